// The plan's tables. Searching one, or clicking a row, marks those cells on the map.

const PRINTED_FITS = 20;
const PRINTED_ORDER_ROWS = 400;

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

function showNewlyCongested(rows, mark) {
  showList("congested", rows, [["Load before", "loadBefore", fixed(3)], ["Load after", "load", fixed(3)]], { sortedBy: 2, mark });
}

function showUnserved(rows, mark) {
  const times = ({ unserved }) => unserved.slice(0, NAMED_IN_A_NOTE).map((time) => localTime(time)).join(", ") + (unserved.length > NAMED_IN_A_NOTE ? " and others" : "");
  const items = rows.map((row) => ({ cell: row.cell, periods: row.unserved.length, times: times(row) }));
  showList("unserved", items, [["Periods", "periods", count], ["When", "times"]], { sortedBy: 1, mark });
}

function showOrder(changes, mark) {
  const rows = changes.flatMap(({ rows: steps, share }, index) => steps.map((step, place) => ({ ...step, number: index + 1, share: place === 0 ? share : null })));
  const columns = [
    ...(rows.some((row) => row.neighbour) ? [["Neighbour", "neighbour"]] : []),
    ["Parameter", "parameter"],
    ["From", "from"],
    ["To", "to"],
    ["Change", "change", trimmed],
    ["Share of the gain", "share", (share) => (share == null ? "" : percent(1)(share))],
    ["No.", "number", count],
  ];
  if (rows.length > PRINTED_ORDER_ROWS) {
    byId("order").append(element("p", { className: "paper" }, `The first ${PRINTED_ORDER_ROWS} rows of ${count(rows.length)} are printed.`));
  }
  showList("order", rows, columns, { sortedBy: columns.length, pageRows: 20, printed: rows.slice(0, PRINTED_ORDER_ROWS), mark }).sortBy(columns.length);
}

function showFits(calibration, mark) {
  const columns = [
    ["Misfit", "misfit", fixed(3), "How far the samples, times one factor for all cells, are from the measured load."],
    ["Basis", "basis", undefined, "fitted: the load is reproduced; saturated: the counter was full; no-load and no-samples: the case lacks those."],
    ["Measured load", "measured_load", fixed(3), "What the counter read; over many periods, the mean of the busier half."],
    ["Samples alone", "reported_load", fixed(3), "The load that the samples and the traffic give, with nothing fitted."],
    ["Fitted load", "fitted_load", fixed(3), "The same with the fitted link efficiency and unreported interference."],
    ["Unreported interference", "unreported_share", percent(0), "The share of interference that the samples do not name."],
    ["Demand factor", "demand_scale", fixed(2), "What the samples' demand is multiplied by, to give the counted traffic and then the measured load."],
  ];
  byId("calibration").querySelector("dl").append(...columns.flatMap(([label, , , meaning]) => [element("dt", {}, label), element("dd", {}, meaning)]));
  const printed = [...calibration.cells].sort((a, b) => b.misfit - a.misfit).slice(0, PRINTED_FITS);
  const cut = calibration.cells.length > PRINTED_FITS ? ` The ${PRINTED_FITS} worst fits are printed.` : "";
  byId("calibration-fit").append(calibration.summary, element("span", { className: "paper" }, cut));
  showList("calibration", calibration.cells, columns, { sortedBy: 1, pageRows: 10, printed, mark });
}

/** Returns a function that finds a cell by its name. */
function showCells(rows, levers, mark) {
  const leverColumns = ({ label, unit, changeUnit }, index) => [
    [`${label} before, ${unit}`, `before${index}`, trimmed],
    [`${label} after, ${unit}`, `after${index}`, trimmed],
    [`${label} change, ${changeUnit}`, `change${index}`, trimmed],
  ].slice(levers[index].before.some(Boolean) ? 0 : 2);
  const columns = [
    ...(rows.some((row) => row.note) ? [["Note", "note"]] : []),
    ...(rows.some((row) => row.carrier !== rows[0].carrier) ? [["Carrier", "carrier"]] : []),
    ...levers.flatMap(leverColumns),
    ...sides(["Load before", "loadBefore", fixed(3)], ["Load after", "load", fixed(3)]),
    ...(rows[0].worst ? sides(["Worst period before", "worstBefore"], ["Worst period after", "worst"]) : []),
  ];
  const changed = rows.filter((row) => row.changed);
  const sortedBy = 1 + columns.findIndex(([, key]) => key === "loadBefore");
  const table = showList("cells", rows, columns, { sortedBy, searchAlways: true, printed: changed, mark });
  const changedOnly = byId("changed-only");
  changedOnly.onchange = () => table.fill(changedOnly.checked ? changed : rows);
  byId("cells").classList.toggle("screen", changed.length === 0);
  return (name) => {
    changedOnly.checked &&= changed.some((row) => row.cell === name);
    changedOnly.onchange();
    table.find(name);
  };
}
