// Fills the page from its data. A section with nothing to show stays hidden.

const LOAD_RAMP = [[255, 247, 200], [160, 215, 180], [60, 160, 190], [120, 80, 165], [190, 20, 50]];
const CHANGE_RAMP = [[20, 70, 160], [120, 170, 220], [250, 250, 250], [240, 170, 110], [190, 70, 10]];

function showHeader({ title, verdict, version, result }) {
  document.title = `${title}: power plan`;
  byId("title").textContent = title;
  Object.assign(byId("status"), { textContent: result.status.replace("_", " "), className: result.status });
  byId("verdict").textContent = verdict;
  byId("warnings").append(...[...result.warnings, ...result.notes].map((text) => element("li", {}, text)));
  byId("footer").textContent =
    `${count(result.cells)} cells, ${count(result.samples)} samples, ${count(result.links)} links. ` +
    `Objective: ${result.objective}. Solved in ${fixed(3)(result.solve_seconds)} s by Plateau ${version}.`;
}

function showFigures(result) {
  const figure = (label, value, detail) =>
    byId("figures").append(
      element("div", {}, element("dt", {}, label), element("dd", { className: "value" }, value), element("dd", {}, detail)),
    );
  const target = result.target_peak == null ? "" : `target ${fixed(3)(result.target_peak)}, `;
  figure("Peak load", `${fixed(3)(result.peak_before)} → ${fixed(3)(result.peak)}`, `${target}lower bound ${fixed(3)(result.lower_bound)}`);
  figure("Radiated power", percent(0)(result.energy_ratio), "of the present");
  figure("Cells changed", `${count(result.cells_changed)} of ${count(result.cells)}`, `by ${count(result.total_change_db)} dB in all`);
  if (result.headroom?.present != null) {
    const { present, optimised } = result.headroom;
    figure("Traffic headroom", `×${fixed(2)(present)} → ×${fixed(2)(optimised)}`, "now, and at the best powers");
  }
  if (result.coverage) {
    const { strongest_cell_changed_share: changed, handover_share: handovers } = result.coverage;
    figure("Strongest cell changes", percent(1)(changed), handovers > 0 ? `of samples; ${percent(1)(handovers)} hand over` : "of samples");
  }
}

/** A table of the objects in one of the result's lists. Each column is [label, key, format]. */
function showList(id, items, columns, sortedBy) {
  if (items?.length) {
    const all = [["Cell", "cell"], ...columns];
    new PagedTable(id, all.map(([label, key, format]) => ({ label, format, of: (item) => item[key] })), { sortedBy }).fill(items);
  }
}

function showLists({ overloaded, bottlenecks, calibration }) {
  showList("overloaded", overloaded, [["Load", "load", fixed(3)], ["Unserved, kbit/s", "unserved_kbps", count]], 2);
  showList("bottlenecks", bottlenecks, [["Load at the lowest peak", "load", fixed(3)], ["Load with no interference", "load_alone", fixed(3)]], 1);
  if (calibration) {
    byId("calibration-fit").textContent =
      `The RMS error against measured load is ${fixed(4)(calibration.rms_error)}; ` +
      `the samples alone give ${fixed(4)(calibration.rms_error_before)}. Link efficiency is ${fixed(2)(calibration.link_efficiency)}.`;
    const columns = [
      ["Basis", "basis"],
      ["Measured load", "measured_load", fixed(3)],
      ["Samples alone", "reported_load", fixed(3)],
      ["Fitted load", "fitted_load", fixed(3)],
      ["Unreported interference", "unreported_share", percent(0)],
      ["Demand factor", "demand_scale", fixed(2)],
    ];
    showList("calibration", calibration.cells, columns, 2);
  }
}

function showCells(cells) {
  const columns = [
    { label: "Cell", values: cells.name },
    ...(new Set(cells.carrier).size > 1 ? [{ label: "Carrier", values: cells.carrier }] : []),
    { label: "Power before, dBm", values: cells.powerBefore, format: fixed(2) },
    { label: "Power after, dBm", values: cells.power, format: fixed(2) },
    { label: "Change, dB", values: cells.change, format: fixed(2) },
    { label: "Load before", values: cells.loadBefore, format: fixed(3) },
    { label: "Load after", values: cells.load, format: fixed(3) },
  ];
  const byIndex = columns.map(({ values, ...column }) => ({ ...column, of: (cell) => values[cell] }));
  const table = new PagedTable("cells", byIndex, { sortedBy: columns.length - 2, searchAlways: true });
  table.fill(cells.name.map((_, cell) => cell));
  return table;
}

function showMap(cells, places, table) {
  const describe = (cell) => {
    const of = (column, digits) => fixed(digits)(cells[column][cell]);
    return `${cells.name[cell]}\nload ${of("loadBefore", 3)} → ${of("load", 3)}\n${of("powerBefore", 1)} → ${of("power", 1)} dBm`;
  };
  const map = new CellMap({ describe, onPick: (cell) => table.find(cells.name[cell]) });
  map.place(places, cells.azimuth);
  map.offer([
    loadLayer("Before", cells.loadBefore, LOAD_RAMP),
    loadLayer("After", cells.load, LOAD_RAMP),
    changeLayer("Change", cells.change, CHANGE_RAMP),
  ]);
}

function showReport(data) {
  showHeader(data);
  if (!data.cells) {
    return;
  }
  const { result, coverage, tradeOff } = data;
  const cells = { ...data.cells, change: data.cells.power.map((power, cell) => power - data.cells.powerBefore[cell]) };
  showFigures(result);
  showLists(result);
  const table = showCells(cells);
  drawLoads(cells);
  drawChanges(cells);
  const places = placesOf(cells);
  if (places.length > 0) {
    showMap(cells, places, table);
  }
  if (tradeOff?.length > 1) {
    drawTradeOff(tradeOff, result);
  }
  if (coverage?.rsrp[0] != null) {
    drawDistribution("rsrp", "RSRP, dBm", coverage.rsrpBefore, coverage.rsrp);
    drawDistribution("sinr", "SINR, dB", coverage.sinrBefore, coverage.sinr);
  }
}

showReport(JSON.parse(byId("data").textContent));
