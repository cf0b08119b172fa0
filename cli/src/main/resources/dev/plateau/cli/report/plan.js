// Fills the plan's page from its data. A section with nothing to show stays hidden.

const CONGESTED_LOAD = 0.8;

const beforeAndAfter = (format, before, after) => sides(before, after).map(format).join(" → ");
const trimmed = (value) => String(+fixed(2)(value));
const isNewlyCongested = (row) => row.loadBefore <= CONGESTED_LOAD && row.load > CONGESTED_LOAD;

/** The budget holds the mean shortfall, so that comes first: the share under the level can rise within it. */
function showEdge({ result, edge }) {
  const limit = edge.budgetDb == null ? "no limit" : `may rise by ${edge.budgetDb}`;
  const shares = beforeAndAfter(percent(1), result.edge_share_before, result.edge_share);
  showFigure("Edge shortfall, dB", beforeAndAfter(fixed(3), edge.beforeDb, edge.afterDb), `${limit}; how far SINR at full load is under ${result.edge_sinr_db} dB, on average. Share under: ${shares}`);
}

function describeMoves({ id, change, changeUnit }) {
  return `${id} in ${count(change.filter(Boolean).length)}, by up to ${trimmed(greatest(change.map(Math.abs)))} ${changeUnit}`;
}

function showFigures(report, levers, rows, sleepers) {
  const { result, ranges, lowerBound } = report;
  const detail = (measure, ...parts) => [ranges && `likely ${ranges[measure]}`, ...parts].filter(Boolean).join("; ");
  const aims = [result.target_peak != null && `target ${fixed(3)(result.target_peak)}`, lowerBound > 0 && `lower bound ${fixed(3)(lowerBound)}`];
  const megabits = (kbps) => fixed(1)(kbps == null ? null : kbps / 1000);
  const newly = rows.filter(isNewlyCongested).length;
  const congested = detail("congested", `over load ${CONGESTED_LOAD}`, newly > 0 && `the plan makes ${several(newly, "cell")} congested`);
  showFigure("Predicted peak load", beforeAndAfter(fixed(3), result.peak_before, result.peak), detail("peak", ...aims));
  showFigure(result.periods > 1 ? "Congested cell-periods" : "Congested cells", beforeAndAfter(count, result.congested_before, result.congested), congested);
  showFigure("Mean user throughput, Mbit/s", beforeAndAfter(megabits, result.throughput_before_kbps, result.throughput_kbps), detail("throughput"));
  showEdge(report);
  showEnergyFigure(result, report.energyBasis);
  if (!report.hasPlan) {
    return;
  }
  showFigure("Radiated power", percent(0)(result.energy_ratio), "of the present");
  const moves = [...levers.map(describeMoves), ...(sleepers > 0 ? [`sleep in ${count(sleepers)}`] : []), ...(result.relations_changed > 0 ? [several(result.relations_changed, "relation")] : [])];
  showFigure("Cells changed", `${count(rows.filter((row) => row.changed).length)} of ${count(result.cells)}`, moves.join("; "));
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

function drawCharts({ result, periods, coverage, tradeOff, unserved }, cells, levers) {
  if (periods) {
    drawPeaks(periods);
    drawHeatMaps(periods, cells.name.map((name, cell) => (cells.offAir.includes(cell) ? `${name} (off air)` : name)), unserved);
  } else {
    byId("map").before(byId("loads"));
  }
  drawLoads(cells);
  levers.forEach((lever) => drawChanges(lever, cells.name));
  if (tradeOff?.length > 1 && REPORT.hasPlan) {
    drawTradeOff(tradeOff, result);
  }
  if (coverage?.rsrp[0] != null) {
    drawDistribution("rsrp", "RSRP, dBm", coverage.rsrpBefore, coverage.rsrp);
    drawDistribution("sinr", "SINR, dB", coverage.sinrBefore, coverage.sinr);
  }
}

function showLists({ result, cells, periods, cures, hasPlan }, rows, mark) {
  const showIfAny = (items, show, ...more) => items?.length > 0 && show(items, ...more, mark);
  showIfAny(rows.filter((row) => row.unserved), showUnserved);
  showIfAny(result.changes, showOrder);
  showIfAny(hasPlan && result.overloaded, showOverloaded);
  showIfAny(rows.filter(isNewlyCongested), showNewlyCongested);
  showIfAny(hasPlan && periods && result.busy_periods_worse, showWorsePeriods);
  showIfAny(result.advice, showAdvice, cures, rows);
  showSectors(cells, rows, mark);
  showIfAny(result.added_carriers, showAddedCarriers, cells);
  showIfAny(result.overshooting, showOvershooting);
  showIfAny(result.holes, showHoles);
  showIfAny(result.advice?.length === 0 && result.bottlenecks, showBottlenecks);
}

/** A level in dBm changes by dB. */
function leverOf(given) {
  return {
    ...given,
    label: given.id[0].toUpperCase() + given.id.slice(1),
    changeUnit: given.unit.replace(/^dBm$/, "dB"),
    before: given.after.map((value, cell) => value - given.change[cell]),
  };
}

/** All that the page says of one cell. */
function rowOf(cell, cells, levers, worst) {
  const unserved = cells.unserved[cell];
  return {
    cell: cells.name[cell],
    note: cells.offAir.includes(cell) ? "Off air" : unserved ? `No finite load in ${several(unserved.length, "period")}` : "",
    carrier: cells.carrier[cell],
    loadBefore: cells.loadBefore[cell],
    load: cells.load[cell],
    unserved,
    changed: levers.some((lever) => lever.change[cell] !== 0),
    ...(worst && { worstBefore: localTime(worst.time_before), worst: localTime(worst.time) }),
    ...Object.fromEntries(levers.flatMap((lever, index) => ["before", "after", "change"].map((key) => [key + index, lever[key][cell]]))),
  };
}

function showPlan(report) {
  const levers = report.levers.map(leverOf);
  const cells = { ...report.cells, unserved: [] };
  report.unserved.forEach((period) => period.cells.forEach((cell) => (cells.unserved[cell] ??= []).push(period.time)));
  const worst = new Map(report.result.worst_periods?.map((period) => [period.cell, period]));
  const rows = cells.name.map((name, cell) => rowOf(cell, cells, levers, report.periods && worst.get(name)));
  const sleepers = new Set(report.result.sleep.filter((sleeper) => report.hasPlan && sleeper.changed).map((sleeper) => sleeper.cell));
  rows.forEach((row) => (row.changed ||= sleepers.has(row.cell)));
  showFigures(report, levers, rows, sleepers.size);
  drawCharts(report, cells, levers);
  if (report.ground) {
    showGround(report.ground, cells, report.result.holes);
  }
  const describe = (cell) => {
    const moves = levers.filter((lever) => lever.change[cell]).map((lever) => `${lever.id} ${beforeAndAfter(trimmed, lever.before[cell], lever.after[cell])} ${lever.unit}`);
    return [cells.name[cell], rows[cell].note, `load ${beforeAndAfter(fixed(3), cells.loadBefore[cell], cells.load[cell])}`, ...moves].filter(Boolean).join("\n");
  };
  const mark = showMap(cells, planLayers(cells, levers), { describe, onPick: (cell) => findRow(cells.name[cell]) });
  const findRow = showCells(rows, levers, mark);
  showLists(report, rows, mark);
  showSleep(report, mark);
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
