// All of a domain's cells: on the map, sorted by load, and in a table.

const WALL_LOAD_RAMP = [[32, 58, 110], [30, 130, 175], [52, 200, 160], [250, 204, 70], [248, 70, 90]];
const WALL_CHANGE_RAMP = [[125, 215, 255], [50, 120, 200], [48, 60, 82], [200, 125, 45], [255, 205, 110]];

const SAME_POWER_DB = 0.005;

const signed = (value) => (value >= 0.005 ? "+" : "") + fixed(2)(value);
const signedWhole = (value) => (value == null ? "–" : `${value > 0 ? "+" : ""}${value}`);
const isHeld = (cell, kind) => cell.holds.some((hold) => hold.kind === kind);
const statusOf = (cell) => [...(cell.off_air ? ["Off air"] : []), ...new Set(cell.holds.map((hold) => phrase(hold.kind)))].join(", ");
const offBaseline = (cell) => cell.power_dbm - cell.baseline_dbm;
const descending = (values) => ascending(values.filter((value) => value != null)).reverse();

/** For cells without positions: rows, in the adapter's order. */
function gridOf(cells) {
  const side = Math.ceil(Math.sqrt(cells.length));
  return cells.map((_, cell) => ({ cell, x: cell % side, y: -Math.floor(cell / side) }));
}

class CellViews {
  cells = [];

  constructor(onPick) {
    this.map = new CellMap({ describe: (index) => this.describe(this.cells[index]), onPick: (index) => onPick(this.cells[index].name) });
    this.chart = new LiveChart("loads", { legend: "Rank", format: count, scale: { time: false }, axis: { incrs: WHOLE_STEPS } }, LOAD_AXIS, [
      { label: "Measured", colour: "accent", filled: true, width: 2.5, points: { show: false } },
      { label: "Predicted under the last plan", colour: "good", dash: [7, 5], points: { show: false } },
      guideLine("Trigger", "warn"),
    ]);
    const columns = [
      { label: "Cell", of: (cell) => cell.name },
      { label: "Load", format: fixed(3), of: (cell) => cell.measured_load },
      { label: "Predicted", format: fixed(3), of: (cell) => cell.predicted_load },
      { label: "Power, dBm", format: fixed(2), of: (cell) => cell.power_dbm },
      { label: "Baseline, dBm", format: fixed(2), of: (cell) => cell.baseline_dbm },
      { label: "Change, dB", format: signed, of: offBaseline },
      { label: "Offset, dB", format: signedWhole, of: (cell) => cell.offset_db },
      { label: "Adapter", of: (cell) => cell.adapter },
      { label: "Status", of: (cell) => statusOf(cell) || null },
    ];
    this.table = new PagedTable("cells", columns, { sortedBy: 1, pageRows: 15, searchAlways: true, onPick });
  }

  show(domain, cells) {
    const column = (key) => cells.map((cell) => cell[key]);
    this.cells = cells;
    const offsets = domain.max_offset_db != null || cells.some((cell) => cell.offset_db !== 0);
    this.table.showColumn("Offset, dB", offsets);
    this.table.fill(cells);
    const loads = [column("measured_load"), column("predicted_load")].map(descending);
    const ranks = cells.map((_, index) => index + 1);
    this.chart.show(ranks, ...loads.map((sorted) => ranks.map((rank) => sorted[rank - 1] ?? null)), ranks.map(() => domain.trigger_load));

    const places = placesOf({ east: column("east_m"), north: column("north_m"), latitude: column("latitude_deg"), longitude: column("longitude_deg") });
    const unplaced = cells.length - places.length;
    const note = places.length ? `Not shown: ${plural(unplaced, "cell")} without a position.` : "No cell has a position, so they stand in rows.";
    Object.assign(byId("map-note"), { hidden: unplaced === 0, textContent: note });
    this.map.place(places.length ? places : gridOf(cells), places.length ? column("azimuth_deg") : [], places.length > 0);
    this.map.marked = cells.map((cell) => cell.holds.length > 0 || cell.off_air);
    this.map.offer([
      loadLayer("Measured", column("measured_load"), WALL_LOAD_RAMP),
      loadLayer("Predicted", column("predicted_load"), WALL_LOAD_RAMP),
      changeLayer("Power change", cells.map(offBaseline), WALL_CHANGE_RAMP),
      changeLayer("Offset", column("offset_db"), WALL_CHANGE_RAMP),
    ]);
    byId("map-layers").lastChild.hidden = !offsets;
  }

  describe(cell) {
    const load = `load ${fixed(3)(cell.measured_load)}, predicted ${fixed(3)(cell.predicted_load)}`;
    return [cell.name, load, `${fixed(2)(cell.power_dbm)} dBm (${signed(offBaseline(cell))} dB)`, cell.offset_db ? `offset ${signedWhole(cell.offset_db)} dB` : "", statusOf(cell)].filter(Boolean).join("\n").trim();
  }
}
