// The plan's tables. Searching one, or clicking a row, marks those cells on the map.

const PRINTED_FITS = 20;
const PRINTED_RELATIONS = 200;

/** A table of objects that each name a cell, kept in their order unless sortedBy is given. A column is [label, key, format]. */
function showList(id, items, columns, { mark, printed, ...options }) {
  const all = [["Cell", "cell"], ...columns].map(([label, key, format]) => ({ label, format, of: (item) => item[key] }));
  const onFind = (found, how) => mark(found.map((item) => item.cell), how);
  const table = new PagedTable(id, all, { ...options, onFind }).printInFull(printed);
  table.fill(items);
  return table;
}

function showCauses(names, mark) {
  const causes = names.map((cell, index) => ({ cell, rank: index + 1 }));
  const table = showList("causes", causes, [["Rank", "rank", count]], { sortedBy: 1, searchAlways: true, mark });
  table.sortBy(1);
  return table;
}

function showOverloaded(overloaded, mark) {
  const rows = overloaded.map((cell) => ({ ...cell, why: cell.pushed_over ? "Pushed over by the plan" : "Over already" }));
  const columns = [["Cause", "why"], ["Load before", "load_before", fixed(3)], ["Load after", "load", fixed(3)], ["Unserved, kbit/s", "unserved_kbps", count]];
  showList("overloaded", rows, columns, { sortedBy: 4, mark });
}

function showWorsePeriods(periods) {
  const columns = [
    { label: "Period", of: (period) => localTime(period.time) },
    { label: "Peak before", format: fixed(3), of: (period) => period.peak_before },
    { label: "Peak after", format: fixed(3), of: (period) => period.peak },
  ];
  new PagedTable("worse", columns, { sortedBy: 2, noun: "period", pageRows: 10 }).printInFull().fill(periods);
}

function showAdvice(advice, cures, mark) {
  const columns = [["Cured by", "remedy"], ["Load now", "load", fixed(3)], ["Lowest load found", "load_after", fixed(3)]];
  showList("advice", advice.map((cell, index) => ({ ...cell, remedy: cures[index] })), columns, { sortedBy: 2, mark });
}

function showRelations(relations, mark) {
  const columns = [
    ["Neighbour", "neighbour"],
    ["Offset before", "from"],
    ["Offset after", "to"],
    ["Change, dB", "change", fixed(0)],
  ];
  if (relations.length > PRINTED_RELATIONS) {
    const cut = `The first ${PRINTED_RELATIONS} of ${count(relations.length)} are printed. A work order's changes.csv has them all.`;
    byId("relations").append(element("p", { className: "paper" }, cut));
  }
  showList("relations", relations, columns, { pageRows: 20, printed: relations.slice(0, PRINTED_RELATIONS), mark });
}

function showOrder(steps, mark) {
  showList("order", steps, [["Parameter", "parameter"], ["From", "from"], ["To", "to"]], { pageRows: 20, mark });
}

function showBottlenecks(bottlenecks, mark) {
  const columns = [["Load at the lowest peak", "load", fixed(3)], ["Load with no interference", "load_alone", fixed(3)]];
  showList("bottlenecks", bottlenecks, columns, { sortedBy: 1, mark });
}

function showFits(calibration, mark) {
  const columns = [
    ["Misfit", "misfit", fixed(3)],
    ["Basis", "basis"],
    ["Measured load", "measured_load", fixed(3)],
    ["Samples alone", "reported_load", fixed(3)],
    ["Fitted load", "fitted_load", fixed(3)],
    ["Unreported interference", "unreported_share", percent(0)],
    ["Demand factor", "demand_scale", fixed(2)],
  ];
  const printed = [...calibration.cells].sort((a, b) => b.misfit - a.misfit).slice(0, PRINTED_FITS);
  const cut = calibration.cells.length > PRINTED_FITS ? ` The ${PRINTED_FITS} worst fits are printed.` : "";
  byId("calibration-fit").append(calibration.summary, element("span", { className: "paper" }, cut));
  showList("calibration", calibration.cells, columns, { sortedBy: 1, pageRows: 10, printed, mark });
}

function showCells(cells, mark) {
  const columns = [
    ...(new Set(cells.carrier).size > 1 ? [["Carrier", "carrier"]] : []),
    ["Power before, dBm", "powerBefore", fixed(2)],
    ["Power after, dBm", "power", fixed(2)],
    ["Change, dB", "change", fixed(2)],
    ...(cells.offset ? [["Offset, dB", "offset", fixed(0)]] : []),
    ["Load before", "loadBefore", fixed(3)],
    ["Load after", "load", fixed(3)],
    ...(cells.worst ? [["Worst period", "worst"]] : []),
  ];
  const rows = cells.name.map((cell, index) => ({ cell, ...Object.fromEntries(columns.map(([, key]) => [key, cells[key][index]])) }));
  const changed = cells.changed.map((index) => rows[index]);
  const sortedBy = 1 + columns.findIndex(([, key]) => key === "loadBefore");
  const table = showList("cells", rows, columns, { sortedBy, searchAlways: true, printed: changed, mark });
  byId("changed-only").onchange = ({ target }) => table.fill(target.checked ? changed : rows);
  byId("cells").classList.toggle("screen", changed.length === 0);
  return table;
}
