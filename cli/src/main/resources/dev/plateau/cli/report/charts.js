// The line charts, drawn by uPlot. Dragging across one zooms in; a double click zooms out.

const BEFORE = "#d9730d";
const AFTER = "#1c64c8";
const PAPER_SIZE = { width: 400, height: 230 };

/** A line with `names` names the cell under the pointer. */
function drawChart(id, { x, y, lines, height = 260, hooks = {} }) {
  const card = reveal(id);
  const holder = card.appendChild(element("div"));
  const axis = (label) => ({ label, stroke: "#566273", labelFont: "13px system-ui", grid: { stroke: "#edf0f4", width: 1 }, ticks: { show: false } });
  const shown = (format, names) => (_, value, series, index) => (value == null ? "" : format(value) + (names ? ` (${names[index]})` : ""));
  const chart = new uPlot(
    {
      width: holder.clientWidth,
      height,
      hooks,
      scales: { x: { time: false }, y: y.range ? { range: y.range } : {} },
      axes: [{ ...axis(x.label), size: 28, ...x.axis }, axis(y.label)],
      series: [
        { label: x.legend, value: shown(x.format) },
        ...lines.map(({ xs, ys, names, ...style }) => ({ width: 2, spanGaps: true, value: shown(y.format, names), ...style })),
      ],
    },
    uPlot.join(lines.map(({ xs, ys }) => [xs, ys])),
    holder,
  );
  new ResizeObserver(() => matchMedia("print").matches || chart.setSize({ width: holder.clientWidth, height })).observe(holder);
  // Paper has no way to zoom out, so it gets the whole chart, at a size at which its labels can be read.
  addEventListener("beforeprint", () => {
    const { min, max } = chart.scales.x;
    chart.batch(() => {
      chart.setSize(PAPER_SIZE);
      chart.setData(chart.data);
    });
    const restore = () => {
      chart.setSize({ width: holder.clientWidth, height });
      chart.setScale("x", { min, max });
    };
    addEventListener("afterprint", () => chart.batch(restore), { once: true });
  });
}

/** One point for each cell, from the lowest value to the highest. */
function ranked(values, names) {
  const order = values.map((_, cell) => cell).sort((a, b) => values[a] - values[b]);
  return { xs: order.map((_, rank) => rank + 1), ys: order.map((cell) => values[cell]), names: order.map((cell) => names[cell]) };
}

const RANK_AXIS = {
  label: "Cells, sorted",
  legend: "Rank",
  format: count,
  axis: { incrs: WHOLE_STEPS },
};

function drawLoads(cells) {
  drawChart("loads", {
    x: RANK_AXIS,
    y: { label: "Load", format: fixed(3), range: (_, low, high) => [0, Math.max(1, 1.05 * high)] },
    height: 300,
    lines: sides(
      { label: "Before", stroke: BEFORE, ...ranked(cells.loadBefore, cells.name) },
      { label: "After", stroke: AFTER, fill: `${AFTER}14`, ...ranked(cells.load, cells.name) },
    ),
  });
}

function drawChanges({ id, label, changeUnit, change }, names) {
  const heading = element("h2", {}, `${label} changes`);
  byId("trade-off").before(element("section", { id: `changes-${id}` }, heading, element("p", {}, "Cells sorted from the deepest cut to the highest rise.")));
  const bars = change.length <= 200 ? { paths: uPlot.paths.bars({ size: [0.8, 40] }), width: 0, fill: AFTER } : {};
  drawChart(`changes-${id}`, {
    x: RANK_AXIS,
    y: { label: `Change, ${changeUnit}`, format: fixed(2), range: (_, low, high) => [Math.min(0, 1.05 * low), Math.max(0, 1.05 * high)] },
    lines: [{ label: "Change", stroke: AFTER, fill: `${AFTER}33`, points: { show: false }, ...bars, ...ranked(change, names) }],
  });
}

/** uPlot wants each line's x values strictly ascending. Of equal ones, the last is kept. */
function asLine(points) {
  const sorted = [...new Map(points)].sort((a, b) => a[0] - b[0]);
  return { xs: sorted.map((point) => point[0]), ys: sorted.map((point) => point[1]) };
}

/** Where plans are searched for and not proven, this plan can beat some of the curve's, and then takes their place. */
function drawTradeOff(found, result) {
  const plan = { change: result.total_change_db, peak: result.peak };
  const unbeaten = found.filter((point) => point.peak < plan.peak || point.change <= plan.change);
  const points = unbeaten.length < found.length ? [...unbeaten, plan] : found;
  const dot = (size, fill) => ({ show: true, size, fill });
  drawChart("trade-off", {
    x: { label: "Total change, dB", legend: "Change", format: fixed(1) },
    y: { label: "Peak load", format: fixed(3) },
    lines: [
      { label: "Least change", stroke: "#566273", points: dot(6, "#566273"), ...asLine(points.map((point) => [point.change, point.peak])) },
      { label: "This plan", stroke: AFTER, points: dot(13, AFTER), xs: [plan.change], ys: [plan.peak] },
    ],
  });
}

function drawDistribution(id, label, before, after) {
  const line = (percentiles) => asLine(percentiles.map((level, rank) => [level, rank]));
  drawChart(id, {
    x: { label, legend: "Level", format: fixed(1) },
    y: { label: "Samples, %", format: (rank) => `${rank}%`, range: [0, 100] },
    lines: sides(
      { label: "Before", stroke: BEFORE, points: { show: false }, ...line(before) },
      { label: "After", stroke: AFTER, points: { show: false }, ...line(after) },
    ),
  });
}
