// Fills the plan's page from its data. A section with nothing to show stays hidden.

const beforeAndAfter = (format, before, after) => `${format(before)} → ${format(after)}`;

function showFigures(result) {
  const aims = [
    result.target_peak != null && `target ${fixed(3)(result.target_peak)}`,
    result.lower_bound > 0 && `lower bound ${fixed(3)(result.lower_bound)}`,
  ];
  showFigure("Peak load", beforeAndAfter(fixed(3), result.peak_before, result.peak), ["predicted", ...aims.filter(Boolean)].join("; "));
  showFigure("Radiated power", percent(0)(result.energy_ratio), "of the present");
  showFigure("Cells changed", `${count(result.cells_changed)} of ${count(result.cells)}`, `by ${count(result.total_change_db)} dB in all`);
  if (result.headroom?.present != null) {
    const { present, optimised } = result.headroom;
    showFigure("Traffic headroom", `×${fixed(2)(present)} → ×${fixed(2)(optimised)}`, "now, and at the best powers");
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

function showPlan({ result, coverage, tradeOff, cells: given }) {
  const cells = { ...given, change: given.power.map((power, cell) => power - given.powerBefore[cell]) };
  showFigures(result);
  drawLoads(cells);
  drawChanges(cells);
  if (tradeOff?.length > 1) {
    drawTradeOff(tradeOff, result);
  }
  if (coverage?.rsrp[0] != null) {
    drawDistribution("rsrp", "RSRP, dBm", coverage.rsrpBefore, coverage.rsrp);
    drawDistribution("sinr", "SINR, dB", coverage.sinrBefore, coverage.sinr);
  }
  const describe = (cell) =>
    `${cells.name[cell]}\nload ${beforeAndAfter(fixed(3), cells.loadBefore[cell], cells.load[cell])}\n` +
    `${beforeAndAfter(fixed(1), cells.powerBefore[cell], cells.power[cell])} dBm`;
  const mark = showMap(cells, planLayers(cells), { describe, onPick: (cell) => table.find(cells.name[cell]) });
  const table = showCells(cells, mark);
  if (result.overloaded.length > 0) {
    showOverloaded(result.overloaded, mark);
  }
  if (result.bottlenecks?.length > 0) {
    showBottlenecks(result.bottlenecks, mark);
  }
  return mark;
}

function showReport(report) {
  showFrame("plan");
  const mark = report.cells.load ? showPlan(report) : report.result.infeasibility ? showInfeasible(report) : () => {};
  if (report.result.calibration) {
    showFits(report.result.calibration, mark);
  }
}

showReport(REPORT);
