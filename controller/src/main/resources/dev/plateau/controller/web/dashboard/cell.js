// One cell: its history, its holds and its writes.

const WRITE_TONES = { applied: "good", failed: "bad", conflict: "warn", cancelled: "calm" };

const RELEASE_EFFECTS = {
  excluded: () => "Plans may move the cell again.",
  quarantined: () => "Plans may move the cell again, and repeat the harm or the failure if its cause remains.",
  yielded: (cell) =>
    dialsOf(cell)
      .filter(isOff)
      .map(({ lever, unit, value, baseline }) => `Its present ${lever}, ${withUnit(amount(value), unit)}, replaces its baseline of ${withUnit(amount(baseline), unit)} for good. `)
      .join("") + "Plans may move it again, from what it has now. To keep the baseline, restore with the yielded cells instead.",
};

const WRITES_READ = 200;
const WRITING_CYCLES = 5;

/** The writes of one cycle and lever that ended alike, in one row. */
function writesRow(key, writes) {
  const [{ status, lever, unit, cycle, purpose, detail, intended_at: at }] = writes;
  const move = (write) => withUnit(moveText(write).replace("\u00a0", " "), isSleep(write) ? "" : unit) + (write.neighbour ? ` towards ${write.neighbour}` : "");
  const heading = [badge(phrase(status), WRITE_TONES[status] ?? "busy"), ` ${phrase(lever)}, cycle ${cycle} (${purpose}): ${writes.map(move).join(", ")}`];
  return row(key, heading, detail, at);
}

function relationRow({ neighbour, lever, unit, value, baseline, intended }) {
  const shown = (number) => withUnit(signed(number), unit);
  return row(`${lever} ${neighbour}`, [`${phrase(lever)} towards ${neighbour}: ${shown(value)}, baseline ${shown(baseline)}`], intended == null ? "" : `${shown(intended)} is not yet read back`);
}

class CellDialog {
  dialog = byId("cell");

  loads = new LiveChart(byId("cell-load"), TIME_AXIS, LOAD_AXIS, [
    { label: "Measured", colour: "accent", filled: true },
    { label: "Predicted under that cycle's plan", colour: "good", dash: [7, 5] },
  ]);

  leverCharts = new Map();

  constructor(page) {
    this.page = page;
    byId("cell-actions").onsubmit = (event) => {
      event.preventDefault();
      const body = { reason: byId("exclusion-reason").value };
      page.act(`${this.name} is excluded`, "POST", `${this.address}/exclude`, body).then((done) => done && event.target.reset());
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
    return row(`${hold.kind} ${hold.actor} ${hold.expires_at}`, [badge(phrase(hold.kind), "warn"), ` by ${hold.actor}${until} `, release], hold.reason, hold.since);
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
      readPage(`${address}/writes?limit=${WRITES_READ}`),
      readAll(`${address}/relations`),
    ]);
    if (address === this.address) {
      this.show(cell, writes, relations);
      this.showHistory(cell, history.reverse());
    }
  }

  show(cell, writes, relations) {
    render(byId("cell-name"), cell.name);
    render(
      byId("cell-figures"),
      cell.off_air ? figure("Load", "Off air", "it carries nothing", "warn") : figure("Load", fixed(3)(cell.measured_load), `predicted ${fixed(3)(cell.predicted_load)}`),
      ...(cell.asleep_until ? [figure("Sleep", "Asleep", `until ${timeOf(cell.asleep_until)}`)] : []),
      ...dialsOf(cell).map((setting) => {
        const { lever, unit, value, baseline } = setting;
        const note = isOff(setting) ? `${withUnit(signed(offBaseline(setting)), stepUnit(unit))} from its baseline of ${amount(baseline)}` : baseline == null ? "" : "at its baseline";
        return figure(phrase(lever), withUnit(amount(value), unit), note);
      }),
      figure("Adapter", cell.adapter, ""),
    );
    render(byId("cell-holds"), ...cell.holds.map((hold) => this.holdRow(cell, hold)));
    const cycles = [...new Set(writes.map((write) => write.cycle))].slice(0, WRITING_CYCLES);
    const alike = Map.groupBy(writes.filter((write) => cycles.includes(write.cycle)), ({ cycle, lever, status, detail }) => `${cycle} ${lever} ${status} ${detail}`);
    const untouched = relations.length === 0 && (isHeld(cell, "yielded") || !cell.levers.some(isOff));
    fillList(byId("cell-writes"), [...alike].map(([key, some]) => writesRow(key, some)), untouched ? "History holds no write to it." : "Its writes are older than the history that is kept.");
    byId("cell-relations").hidden = relations.length === 0;
    render(byId("cell-relations").querySelector("ul"), ...relations.map(relationRow));
    byId("exclude").disabled = byId("exclusion-reason").disabled = !this.page.mayAct;
  }

  showHistory(cell, history) {
    const times = history.map((point) => seconds(point.period_end));
    this.loads.show(times, ...["measured_load", "predicted_load"].map((key) => history.map((point) => point[key])));
    this.leverCharts.forEach(({ card }) => (card.hidden = true));
    for (const setting of leversAmong(history.flatMap((point) => point.levers))) {
      const { card, chart } = this.leverChart(setting);
      card.hidden = false;
      chart.show(times, history.map((point) => leverOf(point, setting.lever)?.value ?? null), times.map(() => leverOf(cell, setting.lever)?.baseline ?? null));
    }
  }

  leverChart({ lever, unit }) {
    if (!this.leverCharts.has(lever)) {
      const card = byId("cell-charts").appendChild(element("div", {}, element("h3", {}, leverTitle(lever, unit))));
      const axis = { format: fixed(2), range: (_, low, high) => [Math.floor(low - 0.5), Math.ceil(high + 0.5)] };
      const lines = [{ label: "In force", colour: "accent", paths: uPlot.paths.stepped({ align: -1 }) }, guideLine("Baseline", "muted")];
      this.leverCharts.set(lever, { card, chart: new LiveChart(card, TIME_AXIS, axis, lines) });
    }
    return this.leverCharts.get(lever);
  }
}
