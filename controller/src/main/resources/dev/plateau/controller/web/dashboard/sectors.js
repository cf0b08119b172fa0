// Each sector's carriers side by side, since its users move between them.

const sectorName = (cell) => `${cell.site} / ${cell.sector}`;

function carrierColumn(carrier) {
  const cellOf = (sector) => sector.find((cell) => cell.carrier === carrier);
  const textOf = (cell) => (cell.off_air ? "off air" : cell.asleep_until ? sleepText(cell.asleep_until) : fixed(3)(cell.measured_load));
  return { label: carrier ?? "No carrier", of: (sector) => cellOf(sector)?.measured_load, format: (_, sector) => (cellOf(sector) ? textOf(cellOf(sector)) : "") };
}

const busiestOf = (sector) => sector.reduce((most, cell) => ((cell.measured_load ?? -1) > (most.measured_load ?? -1) ? cell : most));

const sectorColumns = (carriers) => [
  { label: "Sector", of: ([cell]) => sectorName(cell) },
  { label: "Peak", format: fixed(3), of: (sector) => busiestOf(sector).measured_load },
  ...carriers.map(carrierColumn),
  { label: "Off baseline", of: (sector) => leversAmong(sector.flatMap((cell) => dialsOf(cell).filter(isOff))).map(({ lever }) => lever).join(", ") || null },
];

class SectorView {
  sectors = new Map();

  /** A sector opens its busiest cell. */
  constructor(onPick) {
    this.table = new PagedTable("sectors", sectorColumns([]), { sortedBy: 1, noun: "sector", pageRows: 12, onPick: (name) => onPick(busiestOf(this.sectors.get(name)).name) });
  }

  show(cells) {
    const placed = cells.filter((cell) => cell.site && cell.sector);
    this.sectors = Map.groupBy(placed, sectorName);
    byId("sectors").hidden = this.sectors.size === placed.length;
    this.table.setColumns(sectorColumns([...new Set(placed.map((cell) => cell.carrier))].sort(NATURAL_ORDER.compare)));
    this.table.fill([...this.sectors.values()]);
  }
}
