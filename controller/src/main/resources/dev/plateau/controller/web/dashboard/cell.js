// One cell: its history, its holds and its writes.

const WRITE_TONES = { applied: "good", failed: "bad", conflict: "warn", cancelled: "calm" };

const RELEASE_EFFECTS = {
  excluded: () => "Plans may move the cell again.",
  quarantined: () => "Plans may move the cell again, and repeat the harm or the failure if its cause remains.",
  yielded: (cell) =>
    `Its present power, ${fixed(2)(cell.power_dbm)} dBm, replaces its baseline of ${fixed(2)(cell.baseline_dbm)} dBm for good, and plans may move it again. ` +
    "To keep the baseline, restore with the yielded cells instead.",
};

class CellDialog {
  dialog = byId("cell");

  loads = new LiveChart("cell-load", TIME_AXIS, LOAD_AXIS, [
    { label: "Measured", colour: "accent", filled: true },
    { label: "Predicted under that cycle's plan", colour: "good", dash: [7, 5] },
  ]);

  powers = new LiveChart("cell-power", TIME_AXIS, { format: fixed(2), range: (_, low, high) => [Math.floor(low - 0.5), Math.ceil(high + 0.5)] }, [
    { label: "In force", colour: "accent", paths: uPlot.paths.stepped({ align: -1 }) },
    guideLine("Baseline", "muted"),
  ]);

  constructor(page) {
    this.page = page;
    byId("cell-actions").onsubmit = (event) => {
      event.preventDefault();
      page.act(`${this.name} is excluded`, "POST", `${this.address}/exclude`, { reason: byId("exclusion-reason").value });
    };
  }

  async release(cell, { kind }) {
    const { address } = this;
    const others = cell.holds.filter((hold) => hold.kind !== kind).map((hold) => hold.kind);
    const rest = others.length ? ` It stays ${others.join(" and ")}, and is not moved until that ends too.` : "";
    if (await confirmed(`Release ${cell.name} from being ${kind}?`, RELEASE_EFFECTS[kind](cell) + rest, "Release")) {
      this.page.act(`${cell.name} is no longer ${kind}`, "POST", `${address}/release`, { kind });
    }
  }

  holdRow(cell, hold) {
    const until = hold.expires_at ? ` until ${timeOf(hold.expires_at)}` : "";
    const release = this.page.mayAct && hold.releasable ? button("Release", () => this.release(cell, hold)) : "";
    return row([badge(phrase(hold.kind), "warn"), ` by ${hold.actor}${until} `, release], hold.reason, hold.since);
  }

  async open(domain, name) {
    Object.assign(this, { name, address: path`domains/${domain}/cells/${name}` });
    await this.load();
    byId("cell-actions").reset();
    this.dialog.querySelector(".failure").textContent = "";
    openDialog("cell");
  }

  async refresh() {
    if (this.dialog.open) {
      await this.load();
    }
  }

  async load() {
    const { address } = this;
    const [cell, history, writes, relations] = await Promise.all([
      read(address),
      readPage(`${address}/history?limit=${this.page.span}`),
      readPage(`${address}/writes?limit=5`),
      readAll(`${address}/relations`),
    ]);
    if (address === this.address) {
      this.show(cell, history.reverse(), writes);
      this.showRelations(cell, relations);
    }
  }

  showRelations(cell, relations) {
    byId("cell-offsets").hidden = relations.length === 0;
    byId("cell-offsets").querySelector("h3").textContent = `Handover offset: ${signedWhole(cell.offset_db)} dB`;
    const rows = relations.map(({ neighbour, offset_db: now, baseline_db: baseline, intended_db: next }) =>
      row([`Towards ${neighbour}: ${signedWhole(now)} dB, baseline ${signedWhole(baseline)} dB`], next == null ? "" : `${signedWhole(next)} dB is not yet read back`),
    );
    byId("cell-offsets").querySelector("ul").replaceChildren(...rows);
  }

  show(cell, history, writes) {
    const column = (key) => history.map((point) => point[key]);
    const times = column("period_end").map(seconds);
    byId("cell-name").textContent = cell.name;
    byId("cell-figures").replaceChildren(
      cell.off_air ? figure("Load", "Off air", "it carries nothing", "warn") : figure("Load", fixed(3)(cell.measured_load), `predicted ${fixed(3)(cell.predicted_load)}`),
      figure("Power", `${fixed(2)(cell.power_dbm)} dBm`, `through ${cell.adapter}`),
      figure("From baseline", `${signed(offBaseline(cell))} dB`, `baseline ${fixed(2)(cell.baseline_dbm)} dBm`),
    );
    this.loads.show(times, column("measured_load"), column("predicted_load"));
    this.powers.show(times, column("power_dbm"), times.map(() => cell.baseline_dbm));
    byId("cell-holds").replaceChildren(...cell.holds.map((hold) => this.holdRow(cell, hold)));
    const rows = writes.map((write) => {
      const move = ` ${fixed(2)(write.from_dbm)} → ${fixed(2)(write.to_dbm)} dBm, cycle ${write.cycle} (${write.purpose})`;
      return row([badge(phrase(write.status), WRITE_TONES[write.status] ?? "busy"), move], write.detail, write.intended_at);
    });
    fillList(byId("cell-writes"), rows, "It has not been written to.");
    byId("exclude").disabled = byId("exclusion-reason").disabled = !this.page.mayAct;
  }
}
