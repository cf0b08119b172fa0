// The tables of sectors and of advice: settings first, then the sector's other carriers, and only then capacity.

/** One row for each sector, with a column for each carrier. */
function showSectors(cells, rows, mark) {
  const sectors = groupBy(rows.map((row, cell) => ({ ...row, first: cells.sector[cell] })), (row) => row.first);
  if (sectors.length === rows.length) {
    return;
  }
  const loads = (_, row) => (row ? row.note || beforeAndAfter(fixed(2), row.loadBefore, row.load) : "");
  const columns = [
    { label: "Sector", of: (sector) => cells.sectorName[sector[0].first] || sector[0].cell },
    { label: "Highest load now", format: fixed(2), of: (sector) => greatest(sector.map((row) => row.loadBefore)) },
    ...carriersOf(cells).map(({ carrier, label }) => {
      const own = (sector) => sector.find((row) => row.carrier === carrier);
      return { label, of: (sector) => own(sector)?.loadBefore, format: (load, sector) => loads(load, own(sector)) };
    }),
  ];
  const onFind = (found, how) => mark(found.flat().map((row) => row.cell), how);
  const busy = sectors.filter((sector) => sector.some((row) => Math.max(row.loadBefore, row.load) > CONGESTED_LOAD));
  new PagedTable("sectors", columns, { sortedBy: 1, noun: "sector", pageRows: 10, onFind }).printInFull(busy).fill(sectors);
}

function showAdvice(advice, cures, rows, mark) {
  const planned = new Map(rows.map((row) => [row.cell, row.load]));
  const items = advice.map((item, index) => ({
    ...item,
    planned: planned.get(item.cell),
    remedy: [planned.get(item.cell) <= CONGESTED_LOAD && "this plan", (item.levers.length > 0 || planned.get(item.cell) > CONGESTED_LOAD) && cures[index]].filter(Boolean).join("; or by "),
    others: item.other_carriers.map(({ cell, load }) => `${cell} ${fixed(2)(load)}`).join(", "),
  }));
  const columns = [
    ["Cured by", "remedy"],
    ...sides(["Load now", "load", fixed(2)], ["Under this plan", "planned", fixed(2)]),
    ["Lowest load found", "load_after", fixed(2)],
    ...(items.some((item) => item.others) ? [["Its sector's other carriers, then", "others"]] : []),
  ];
  showList("advice", items, columns, { sortedBy: 2, mark });
}

function showAddedCarriers(added, cells, mark) {
  const labels = new Map(carriersOf(cells).map(({ carrier, label }) => [carrier, label]));
  const items = added.map((item) => ({ ...item, label: labels.get(item.carrier) ?? "A new one" }));
  const columns = [["More throughput", "throughput_gain", percent(0)], ["Carrier", "label"], ["Sector's peak without", "peak_before", fixed(2)], ["With it", "peak", fixed(2)]];
  showList("added-carriers", items, columns, { sortedBy: 1, pageRows: 10, mark });
}

function showOvershooting(overshooting, mark) {
  showList("overshooting", overshooting, [["On other sites' ground", "far_share", percent(0)], ["Distance, m", "distance_m", count]], { sortedBy: 1, pageRows: 10, mark });
}

function showHoles(holes, mark) {
  const columns = [
    ["Weak reports", "reports", count],
    ...sides(["Share now", "weak_share_before", percent(0)], ["Under this plan", "weak_share", percent(0)]),
    ["Distance, m", "distance_m", count],
    ["Bearing, °", "bearing_deg", count],
    ...(holes[0].lat == null ? [] : [["Latitude", "lat", fixed(4)], ["Longitude", "lon", fixed(4)]]),
  ];
  showList("holes", holes, columns, { sortedBy: 1, pageRows: 10, mark });
}

function showBottlenecks(bottlenecks, mark) {
  const columns = [["Load at the lowest peak", "load", fixed(3)], ["Load with no interference", "load_alone", fixed(3)]];
  showList("bottlenecks", bottlenecks, columns, { sortedBy: 1, mark });
}
