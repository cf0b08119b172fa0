// All of a domain's cells: on the map, sorted by load, and in a table.

const WALL_LOAD_RAMP = [[32, 58, 110], [30, 130, 175], [52, 200, 160], [250, 204, 70], [248, 70, 90]];
const WALL_CHANGE_RAMP = [[125, 215, 255], [50, 120, 200], [48, 60, 82], [200, 125, 45], [255, 205, 110]];

const isHeld = (cell, kind) => cell.holds.some((hold) => hold.kind === kind);
const statusOf = (cell) => [...(cell.off_air ? ["Off air"] : []), ...(cell.asleep_until ? [phrase(sleepText(cell.asleep_until))] : []), ...new Set(cell.holds.map((hold) => phrase(hold.kind)))].join(", ");
const descending = (values) => ascending(values.filter((value) => value != null)).reverse();

/** For cells without positions: rows, in the adapter's order. */
function gridOf(cells) {
  const side = Math.ceil(Math.sqrt(cells.length));
  return cells.map((_, cell) => ({ cell, x: cell % side, y: -Math.floor(cell / side) }));
}

/** A lever that is 0 at baseline is its own change. */
const hasBaseline = (cells, lever) => cells.some((cell) => leverOf(cell, lever)?.baseline);

function leverColumns({ lever, unit }, cells) {
  const change = { label: leverTitle(`${lever} change`, stepUnit(unit)), format: signed, of: (cell) => changeOf(cell, lever) };
  const level = (key, title) => ({ label: leverTitle(title, unit), format: fixed(2), of: (cell) => leverOf(cell, lever)?.[key] });
  return hasBaseline(cells, lever) ? [level("value", lever), level("baseline", `${lever} baseline`), change] : [{ ...change, label: leverTitle(lever, unit) }];
}

const cellColumns = (levers, cells) => [
  { label: "Cell", of: (cell) => cell.name },
  { label: "Load", format: fixed(3), of: (cell) => cell.measured_load },
  { label: "Predicted", format: fixed(3), of: (cell) => cell.predicted_load },
  ...levers.flatMap((lever) => leverColumns(lever, cells)),
  { label: "Adapter", of: (cell) => cell.adapter },
  { label: "Status", of: (cell) => statusOf(cell) || null },
];

class CellViews {
  cells = [];
  levers = [];

  constructor(onPick) {
    this.map = new CellMap({ describe: (index) => this.describe(this.cells[index]), onPick: (index) => onPick(this.cells[index].name) });
    this.chart = new LiveChart(byId("loads"), { legend: "Rank", format: count, scale: { time: false }, axis: { incrs: WHOLE_STEPS } }, LOAD_AXIS, [
      { label: "Measured", colour: "accent", filled: true, width: 2.5, points: { show: false } },
      { label: "Predicted under the last plan", colour: "good", dash: [7, 5], points: { show: false } },
      guideLine("Trigger", "warn"),
    ]);
    this.table = new PagedTable("cells", cellColumns([], []), { sortedBy: 1, pageRows: 15, searchAlways: true, onPick });
  }

  show(domain, cells) {
    const column = (key) => cells.map((cell) => cell[key]);
    this.cells = cells;
    this.levers = leversAmong(cells.flatMap(dialsOf));
    this.table.setColumns(cellColumns(this.levers, cells));
    this.table.fill(cells);
    const loads = [column("measured_load"), column("predicted_load")].map(descending);
    const ranks = cells.map((_, index) => index + 1);
    this.chart.show(ranks, ...loads.map((sorted) => ranks.map((rank) => sorted[rank - 1] ?? null)), ranks.map(() => domain.trigger_load));

    const places = placesOf({ east: column("east_m"), north: column("north_m"), latitude: column("latitude_deg"), longitude: column("longitude_deg") });
    const unplaced = cells.length - places.length;
    const note = places.length ? `Not shown: ${plural(unplaced, "cell")} without a position.` : "No cell has a position, so they stand in rows.";
    render(byId("map-note"), note).hidden = unplaced === 0;
    this.map.place(places.length ? places : gridOf(cells), places.length ? column("azimuth_deg") : [], places.length > 0);
    this.map.marked = cells.map((cell) => cell.holds.length > 0 || cell.off_air);
    this.map.offer([
      loadLayer("Measured", column("measured_load"), WALL_LOAD_RAMP),
      loadLayer("Predicted", column("predicted_load"), WALL_LOAD_RAMP),
      ...this.levers.map(({ lever, unit }) => changeLayer(phrase(hasBaseline(cells, lever) ? `${lever} change` : lever), cells.map((cell) => changeOf(cell, lever)), WALL_CHANGE_RAMP, stepUnit(unit))),
    ]);
  }

  describe(cell) {
    const load = `load ${fixed(3)(cell.measured_load)}, predicted ${fixed(3)(cell.predicted_load)}`;
    const settings = dialsOf(cell).map((setting) => `${setting.lever} ${withUnit(amount(setting.value), setting.unit)}${setting.baseline ? ` (${signed(offBaseline(setting))})` : ""}`);
    return [cell.name, load, ...settings, statusOf(cell)].join("\n").trim();
  }
}
