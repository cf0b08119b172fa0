// The live proposal: its card, and the list of what it would change.

const MOST_HELPED = 5;
const NOTICEABLE_LOAD = 0.005;

const peakChange = (proposal) => `${fixed(3)(proposal.peak_before)} → ${fixed(3)(proposal.peak_after)}`;

class ProposalView {
  changes = new PagedTable(
    "changes",
    [
      { label: "Cell", of: (change) => change.cell },
      { label: "Load now", format: fixed(3), of: (change) => change.now?.measured_load },
      { label: "Predicted load", format: fixed(3), of: (change) => change.loadAfter },
      { label: "Power now, dBm", format: fixed(2), of: (change) => change.from_dbm },
      { label: "Power after, dBm", format: fixed(2), of: (change) => change.to_dbm },
      { label: "Change, dB", format: signed, of: (change) => change.to_dbm - change.from_dbm },
      { label: "Offset, dB", of: (change) => (change.to_offset_db == null ? null : `${signedWhole(change.from_offset_db)} → ${signedWhole(change.to_offset_db)}`) },
    ],
    { sortedBy: 1, pageRows: 15 },
  );

  /** Each action takes the domain as it was shown at the click, so a newer proposal is never approved in an older one's place. */
  constructor(page) {
    this.page = page;
    byId("approve").onclick = () => this.approve(this.domain);
    byId("approve-range").onclick = () => this.approveRange(this.domain).catch((error) => page.tellOf(error));
    byId("reject").onclick = () => this.reject(this.domain);
    byId("review").onclick = () => this.review(this.domain).catch((error) => page.tellOf(error));
  }

  show(domain) {
    const { proposal } = domain;
    this.domain = domain;
    byId("proposal").hidden = !proposal;
    if (proposal) {
      const open = proposal.status === "open";
      byId("proposal-title").textContent = `Proposal ${proposal.number}`;
      byId("proposal-status").replaceChildren(open ? badge(plural(proposal.cells_changed, "cell"), "plan") : badge(`Approved by ${proposal.actor}`, "good"));
      byId("proposal-peak").textContent = peakChange(proposal);
      byId("proposal-detail").textContent = proposal.detail;
      byId("approve").disabled = !this.page.mayAct || !open;
      byId("reject").disabled = byId("approve-range").disabled = !this.page.mayAct;
    }
  }

  async approve({ name, proposal }) {
    const text = `This changes ${plural(proposal.cells_changed, "cell")} in ${name}. Predicted peak load: ${peakChange(proposal)}.`;
    if (await confirmed(`Approve proposal ${proposal.number}?`, text, "Approve")) {
      const news = `Proposal ${proposal.number} is approved, and is checked once more before it is written`;
      this.page.act(news, "POST", path`domains/${name}/proposals/${proposal.number}/approve`);
    }
  }

  /** Offers the smallest envelope of whole decibels that holds the proposal. */
  async approveRange({ name, proposal }) {
    const [{ changes }, cells] = await Promise.all([read(path`domains/${name}/proposals/${proposal.number}`), readAll(path`domains/${name}/cells`)]);
    const baselines = new Map(cells.map((cell) => [cell.name, cell.baseline_dbm]));
    const furthest = (sign) => Math.max(0, Math.ceil(greatest(changes.map((change) => sign * (change.to_dbm - baselines.get(change.cell))))));
    this.page.calendar.open({ kind: "envelope", cells: changes.map((change) => change.cell).join(", "), max_cut_db: furthest(-1), max_raise_db: furthest(1) });
  }

  reject({ name, proposal }) {
    this.page.act(`Proposal ${proposal.number} is rejected`, "POST", path`domains/${name}/proposals/${proposal.number}/reject`);
  }

  async review(domain) {
    this.listed = null;
    byId("changes-news").hidden = true;
    await this.list(domain, await readAll(path`domains/${domain.name}/cells`));
    openDialog("changes");
  }

  /** Keeps an open list current, and says so when its proposal is no longer the live one. */
  async refresh(domain, cells) {
    if (!byId("changes").open) {
      return;
    }
    const { listed } = this;
    if (domain.proposal) {
      await this.list(domain, cells);
    } else {
      this.changes.fill([]);
      byId("changes-help").textContent = "";
    }
    if (listed !== domain.proposal?.number) {
      const fate = domain.proposal ? `has been replaced. This is proposal ${domain.proposal.number}` : "is no longer open";
      reveal("changes-news").textContent = `Proposal ${listed} ${fate}.`;
    }
  }

  async list({ name, proposal }, cells) {
    const { changes } = await read(path`domains/${name}/proposals/${proposal.number}`);
    const byName = new Map(cells.map((cell) => [cell.name, cell]));
    const moving = new Set(changes.map((change) => change.cell));
    // A cell's prediction is of the last cycle's plan, which may not be this one.
    const predicted = changes.every((change) => Math.abs(byName.get(change.cell)?.planned_dbm - change.to_dbm) < SAME_POWER_DB);
    const helped = cells
      .filter((cell) => predicted && cell.predicted_load != null && cell.predicted_load < cell.measured_load - NOTICEABLE_LOAD)
      .sort((a, b) => b.measured_load - a.measured_load)
      .slice(0, MOST_HELPED);
    const unmoved = helped.filter((cell) => !moving.has(cell.name)).map((cell) => ({ cell: cell.name, from_dbm: cell.power_dbm, to_dbm: cell.power_dbm }));
    const [first] = helped;
    byId("changes-title").textContent = `Proposal ${proposal.number}: peak load ${peakChange(proposal)}`;
    byId("changes-help").textContent = first
      ? `The busiest cell that it helps is ${first.name}: from load ${fixed(3)(first.measured_load)} to a predicted ${fixed(3)(first.predicted_load)}.`
      : "";
    if (this.listed !== proposal.number) {
      this.changes.clearSearch();
    }
    this.listed = proposal.number;
    this.changes.showColumn("Offset, dB", changes.some((change) => change.to_offset_db != null));
    this.changes.fill([...unmoved, ...changes].map((change) => ({ ...change, now: byName.get(change.cell), loadAfter: predicted ? byName.get(change.cell).predicted_load : null })));
  }
}
