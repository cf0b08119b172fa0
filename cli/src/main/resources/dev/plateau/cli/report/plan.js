// Fills the plan's page from its data. A section with nothing to show stays hidden.

const beforeAndAfter = (format, before, after) => `${format(before)} → ${format(after)}`;

function showFigures({ result, ranges, lowerBound }) {
  const detail = (measure, ...parts) => [...parts, ranges && `${ranges[measure]} on other days`].filter(Boolean).join("; ");
  const aims = [result.target_peak != null && `target ${fixed(3)(result.target_peak)}`, lowerBound > 0 && `lower bound ${fixed(3)(lowerBound)}`];
  const megabits = (kbps) => fixed(1)(kbps == null ? null : kbps / 1000);
  showFigure("Predicted peak load", beforeAndAfter(fixed(3), result.peak_before, result.peak), detail("peak", ...aims));
  showFigure(result.periods > 1 ? "Congested cell-periods" : "Congested cells", beforeAndAfter(count, result.congested_before, result.congested), detail("congested", "over load 0.8"));
  showFigure("User throughput, Mbit/s", beforeAndAfter(megabits, result.throughput_before_kbps, result.throughput_kbps), detail("throughput", "mean"));
  showFigure("Edge traffic", beforeAndAfter(percent(1), result.edge_share_before, result.edge_share), `SINR under ${result.edge_sinr_db} dB at full load`);
  showFigure("Radiated power", percent(0)(result.energy_ratio), "of the present");
  const relations = result.relations_changed > 0 ? `; ${several(result.relations_changed, "relation")}` : "";
  showFigure("Cells changed", `${count(result.cells_changed)} of ${count(result.cells)}`, `by ${count(result.total_change_db)} dB in all${relations}`);
  if (result.headroom?.present != null) {
    const { present, optimised } = result.headroom;
    showFigure("Traffic headroom", `×${fixed(2)(present)} → ×${fixed(2)(optimised)}`, "now, and at the best settings found");
  }
  if (result.coverage) {
    const { strongest_cell_changed_share: changed, handover_share: handovers } = result.coverage;
    showFigure("Strongest cell changes", percent(1)(changed), handovers > 0 ? `of samples; ${percent(1)(handovers)} hand over` : "of samples");
  }
}

function showInfeasible({ cells, result }) {
  const causes = result.infeasibility.cells;
  const mark = showMap(cells, causeLayers(cells, causes), { describe: (cell) => cells.name[cell], onPick: (cell) => table.find(cells.name[cell]) });
  const table = showCauses(causes, mark);
  return mark;
}

function drawCharts({ result, periods, coverage, tradeOff }, cells) {
  if (periods) {
    drawPeaks(periods);
    drawHeatMaps(periods, cells.name);
  } else {
    byId("map").before(byId("loads"));
  }
  drawLoads(cells);
  drawChanges(cells);
  if (tradeOff?.length > 1) {
    drawTradeOff(tradeOff, result);
  }
  if (coverage?.rsrp[0] != null) {
    drawDistribution("rsrp", "RSRP, dBm", coverage.rsrpBefore, coverage.rsrp);
    drawDistribution("sinr", "SINR, dB", coverage.sinrBefore, coverage.sinr);
  }
}

function showLists({ result, periods, cures, relations, order }, mark) {
  const showIfAny = (items, show, ...more) => items?.length > 0 && show(items, ...more, mark);
  showIfAny(result.overloaded, showOverloaded);
  showIfAny(periods && result.busy_periods_worse, showWorsePeriods);
  showIfAny(result.advice, showAdvice, cures);
  showIfAny(result.advice?.length === 0 && result.bottlenecks, showBottlenecks);
  showIfAny(order, showOrder);
  showIfAny(relations, showRelations);
}

function showPlan(report) {
  const given = report.cells;
  const worst = report.periods && report.result.worst_periods.map((cell) => localTime(cell.time));
  const cells = { ...given, worst, change: given.power.map((power, cell) => power - given.powerBefore[cell]) };
  showFigures(report);
  drawCharts(report, cells);
  const describe = (cell) =>
    `${cells.name[cell]}\nload ${beforeAndAfter(fixed(3), cells.loadBefore[cell], cells.load[cell])}\n` +
    `${beforeAndAfter(fixed(1), cells.powerBefore[cell], cells.power[cell])} dBm${cells.offset?.[cell] ? `, offset ${cells.offset[cell]} dB` : ""}`;
  const mark = showMap(cells, planLayers(cells), { describe, onPick: (cell) => table.find(cells.name[cell]) });
  const table = showCells(cells, mark);
  showLists(report, mark);
  return mark;
}

function showReport(report) {
  showFrame("plan");
  // On paper, the tables can run to many pages.
  document.querySelector(".cards").after(byId("basis"));
  const mark = report.cells.load ? showPlan(report) : report.result.infeasibility ? showInfeasible(report) : () => {};
  if (report.result.calibration) {
    showFits(report.result.calibration, mark);
  }
}

showReport(REPORT);
