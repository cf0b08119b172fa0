// The plan over time: the network's peak in each period, and a heat map of the busiest cells before and after.

const UNSERVED_BAND = "#be1432";
const UNKNOWN_LOAD = "#b8c0cc";
const HEAT = { width: 620, rowHeight: 11, axisHeight: 18, mostNameWidth: 190, labelWidth: 62, sharpness: 2, font: "10px system-ui" };

/** Periods are shown in their own local time, whatever the reader's. */
function localTime(start, withHour = true) {
  const day = new Date(`${start.slice(0, 10)}T00:00Z`).toLocaleDateString("en-GB", { weekday: "short", day: "numeric", month: "short", timeZone: "UTC" });
  return day.replace(",", "") + (withHour ? ` ${start.slice(11, 16)}` : "");
}

/** The periods that begin a day, thinned so that at most this many are left. */
function dayStarts(starts, most) {
  const firsts = starts.flatMap((start, period) => (start.slice(0, 10) === starts[period - 1]?.slice(0, 10) ? [] : [period]));
  const lead = firsts[1] < (firsts[2] - firsts[1]) / 2 ? 1 : 0;
  return firsts.slice(lead).filter((_, day) => day % Math.ceil(firsts.length / most) === 0);
}

/** Bands behind the periods that have no finite load. */
function shadeUnserved(chart, peaks) {
  const { left, top, width, height } = chart.bbox;
  const edge = (period) => Math.max(left, Math.min(left + width, chart.valToPos(period, "x", true)));
  chart.ctx.fillStyle = UNSERVED_BAND;
  peaks.forEach((peak, period) => peak == null && chart.ctx.fillRect(edge(period - 0.5), top, edge(period + 0.5) - edge(period - 0.5), height));
}

function drawPeaks({ starts, before, after }) {
  byId("peaks-unserved").hidden = !before.peaks.includes(null);
  const xs = starts.map((_, period) => period);
  const axis = { splits: (chart) => dayStarts(starts, Math.floor(chart.width / 110)), values: (_, ticks) => ticks.map((period) => localTime(starts[period], false)) };
  drawChart("peaks", {
    x: { legend: "Period", format: (period) => localTime(starts[period]), axis },
    y: { label: "Highest load", format: fixed(3), range: (_, low, high) => [0, Math.max(1, 1.05 * high)] },
    height: 300,
    hooks: { drawAxes: [(chart) => shadeUnserved(chart, before.peaks)] },
    lines: sides(
      { label: "Before", stroke: BEFORE, spanGaps: false, points: { show: false }, xs, ys: before.peaks },
      { label: "After", stroke: AFTER, spanGaps: false, points: { show: false }, xs, ys: after.peaks },
    ),
  });
}

/** A name that is too long loses its start, as cells of one area differ at the end. */
function shortened(pen, name, width) {
  let kept = name.slice(-80);
  while (kept.length > 1 && pen.measureText(`…${kept}`).width > width) {
    kept = kept.slice(1);
  }
  return pen.measureText(name).width <= width ? name : `…${kept}`;
}

function heatMap(caption, names, starts, percent, tell) {
  const height = HEAT.axisHeight + HEAT.rowHeight * names.length;
  const canvas = element("canvas", { width: HEAT.sharpness * HEAT.width, height: HEAT.sharpness * height, role: "img", ariaLabel: `${caption}, by cell and period` });
  const pen = canvas.getContext("2d");
  pen.scale(HEAT.sharpness, HEAT.sharpness);
  Object.assign(pen, { font: HEAT.font, textBaseline: "middle" });
  const left = Math.ceil(Math.min(HEAT.mostNameWidth, greatest(names.map((name) => pen.measureText(name).width)))) + 6;
  const edge = (period) => Math.floor(HEAT.sharpness * (left + ((HEAT.width - left) * period) / starts.length)) / HEAT.sharpness;
  names.forEach((name, row) => {
    const top = HEAT.axisHeight + row * HEAT.rowHeight;
    pen.fillStyle = "#1b2430";
    pen.fillText(shortened(pen, name, left - 6), 0, top + HEAT.rowHeight / 2);
    // Where periods share a pixel, the highest shows.
    let highest = -1;
    percent[row].forEach((load, period) => {
      highest = Math.max(highest, load ?? -1);
      if (edge(period + 1) > edge(period)) {
        pen.fillStyle = highest < 0 ? UNKNOWN_LOAD : colourOf(LOAD_RAMP, highest / 100);
        pen.fillRect(edge(period), top, edge(period + 1) - edge(period), HEAT.rowHeight);
        highest = -1;
      }
    });
  });
  pen.fillStyle = "#566273";
  for (const period of dayStarts(starts, Math.floor((HEAT.width - left) / HEAT.labelWidth))) {
    pen.fillRect(edge(period), 4, 0.5, height);
    pen.fillText(localTime(starts[period], false), edge(period) + 3, HEAT.axisHeight / 2);
  }
  canvas.onpointermove = canvas.onpointerdown = ({ offsetX, offsetY }) => {
    const scale = HEAT.width / canvas.clientWidth;
    tell(Math.floor((offsetY * scale - HEAT.axisHeight) / HEAT.rowHeight), Math.floor(((offsetX * scale - left) / (HEAT.width - left)) * starts.length));
  };
  return element("figure", {}, element("figcaption", {}, caption), element("div", { className: "scroll" }, canvas));
}

/** In a period with no finite load, the cells that cause that show as full, and the others as unknown. */
function drawHeatMaps({ starts, cells, before, after }, allNames, unserved) {
  const causesAt = new Map(unserved.map((period) => [period.time, period.cells]));
  const shown = (side) => side.percent.map((loads, row) => loads.map((load, period) => (causesAt.get(starts[period])?.includes(cells[row]) ? Infinity : load)));
  const names = cells.map((cell) => allNames[cell]);
  const tell = (row, period) => {
    const loads = sides(before, after).map((side) => fixed(2)(side.percent[row]?.[period] / 100));
    const text = causesAt.has(starts[period]) ? "the network has no finite load" : `load ${loads.join(" → ")}`;
    byId("heat-tip").textContent = names[row] && starts[period] ? `${names[row]}, ${localTime(starts[period])}: ${text}` : "";
  };
  reveal("heat").querySelector("p").textContent = `${names.length < allNames.length ? `The ${names.length} busiest cells` : "Every cell"}, the busiest first.${unserved.length > 0 ? " Grey: not known." : ""}`;
  byId("heat-maps").append(...sides(["Load before", before], ["Load after", after]).map(([caption, side]) => heatMap(caption, names, starts, shown(side), tell)));
  const ramp = element("span", { className: "ramp" });
  ramp.style.background = gradientOf(LOAD_RAMP);
  byId("heat-key").append("load 0", ramp, "1 or more");
}
