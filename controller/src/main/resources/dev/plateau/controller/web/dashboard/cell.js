// One cell: its history, its holds and its writes.

const WRITE_TONES = { applied: "good", failed: "bad", conflict: "warn", cancelled: "calm" };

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
    byId("release").onclick = () => page.act(`${this.name} is released`, "POST", `${this.address}/release`);
  }

  async open(domain, name) {
    Object.assign(this, { name, address: path`domains/${domain}/cells/${name}` });
    await this.load();
    byId("cell-actions").reset();
    this.dialog.querySelector(".failure").textContent = "";
    this.dialog.showModal();
  }

  async refresh() {
    if (this.dialog.open) {
      await this.load();
    }
  }

  async load() {
    const { address } = this;
    const [cell, history, writes] = await Promise.all([
      read(address),
      readPage(`${address}/history?limit=${this.page.span}`),
      readPage(`${address}/writes?limit=5`),
    ]);
    if (address === this.address) {
      this.show(cell, history.reverse(), writes);
    }
  }

  show(cell, history, writes) {
    const column = (key) => history.map((point) => point[key]);
    const times = column("period_end").map(seconds);
    byId("cell-name").textContent = cell.name;
    byId("cell-figures").replaceChildren(
      figure("Load", fixed(3)(cell.measured_load), `predicted ${fixed(3)(cell.predicted_load)}`),
      figure("Power", `${fixed(2)(cell.power_dbm)} dBm`, `through ${cell.adapter}`),
      figure("From baseline", `${signed(offBaseline(cell))} dB`, `baseline ${fixed(2)(cell.baseline_dbm)} dBm`),
    );
    this.loads.show(times, column("measured_load"), column("predicted_load"));
    this.powers.show(times, column("power_dbm"), times.map(() => cell.baseline_dbm));
    byId("cell-holds").replaceChildren(
      ...cell.holds.map((hold) =>
        row([badge(phrase(hold.kind), "warn"), ` by ${hold.actor}`, hold.expires_at ? ` until ${timeOf(hold.expires_at)}` : ""], hold.reason, hold.since),
      ),
    );
    const rows = writes.map((write) => {
      const move = ` ${fixed(2)(write.from_dbm)} → ${fixed(2)(write.to_dbm)} dBm, cycle ${write.cycle} (${write.purpose})`;
      return row([badge(phrase(write.status), WRITE_TONES[write.status] ?? "busy"), move], write.detail, write.intended_at);
    });
    fillList(byId("cell-writes"), rows, "It has not been written to.");
    byId("exclude").disabled = byId("exclusion-reason").disabled = !this.page.mayAct;
    byId("release").disabled = !this.page.mayAct || cell.holds.length === 0;
  }
}
