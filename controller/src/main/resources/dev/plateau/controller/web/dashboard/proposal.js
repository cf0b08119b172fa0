// The live proposal: its card, and the list of what it would change.

const MOST_HELPED = 5;
const NOTICEABLE_LOAD = 0.005;

const peakChange = (proposal) => `${fixed(3)(proposal.peak_before)} → ${fixed(3)(proposal.peak_after)}`;

function moveColumn({ lever, unit }) {
  const moveOf = (change) => change.levers.find((move) => move.lever === lever && isMove(move));
  return {
    label: leverTitle(lever, isSleep({ lever }) ? "" : unit),
    of: (change) => moveOf(change) && moveOf(change).to - moveOf(change).from,
    format: (step, change) => (step == null ? "" : moveText(moveOf(change))),
  };
}

const changeColumns = (levers) => [
  { label: "Cell", of: (change) => change.cell },
  { label: "Load now", format: fixed(3), of: (change) => change.now?.measured_load },
  { label: "Predicted load", format: fixed(3), of: (change) => change.loadAfter },
  ...levers.map(moveColumn),
];

class ProposalView {
  changes = new PagedTable("changes", changeColumns([]), { sortedBy: 1, pageRows: 15 });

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
      const mayApprove = this.page.mayAct && !freezeOf(domain);
      render(byId("proposal-title"), `Proposal ${proposal.number}`);
      render(byId("proposal-status"), open ? badge(plural(proposal.cells_changed, "cell"), "plan") : badge(`Approved by ${proposal.actor}`, "good"));
      render(byId("proposal-peak"), peakChange(proposal));
      render(
        byId("proposal-detail"),
        "The predicted peak load, without it and with it.",
        domain.measured_peak >= FULL_LOAD ? " A counter is full, so the demand behind it is an estimate." : "",
        freezeOf(domain) ? " Nothing is approved or written during the freeze." : "",
      );
      byId("approve").disabled = !mayApprove || !open;
      byId("approve-range").disabled = !mayApprove;
      byId("reject").disabled = !this.page.mayAct;
    }
  }

  async approve({ name, proposal }) {
    const text = `This changes ${plural(proposal.cells_changed, "cell")} in ${name}. Predicted peak load: ${peakChange(proposal)}.`;
    if (await confirmed(`Approve proposal ${proposal.number}?`, text, "Approve")) {
      const news = `Proposal ${proposal.number} is approved, and is checked once more before it is written`;
      this.page.act(news, "POST", path`domains/${name}/proposals/${proposal.number}/approve`);
    }
  }

  /** Offers the smallest envelope of whole units that holds the proposal, on every lever that it moves. */
  async approveRange({ name, proposal }) {
    const [{ changes }, cells] = await Promise.all([read(path`domains/${name}/proposals/${proposal.number}`), readAll(path`domains/${name}/cells`)]);
    const byName = new Map(cells.map((cell) => [cell.name, cell]));
    const reaches = changes.flatMap((change) => dialsOf(change).filter(isMove).map(({ lever, unit, to }) => ({ lever, unit, reach: to - (leverOf(byName.get(change.cell), lever)?.baseline ?? 0) })));
    const ranges = leversAmong(reaches).map(({ lever, unit }) => {
      const furthest = (sign) => Math.max(0, Math.ceil(greatest(reaches.filter((other) => other.lever === lever).map(({ reach }) => sign * reach)) - SAME_VALUE));
      return { lever, unit, under: furthest(-1), over: furthest(1) };
    });
    this.page.calendar.open({ kind: "envelope", cells: changes.map((change) => change.cell).join(", ") }, ranges);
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
      render(byId("changes-help"));
    }
    if (listed !== domain.proposal?.number) {
      const fate = domain.proposal ? `has been replaced. This is proposal ${domain.proposal.number}` : "is no longer open";
      render(reveal("changes-news"), `Proposal ${listed} ${fate}.`);
    }
  }

  async list({ name, proposal, last_cycle: cycle }, cells) {
    const { changes } = await read(path`domains/${name}/proposals/${proposal.number}`);
    const byName = new Map(cells.map((cell) => [cell.name, cell]));
    const moving = new Set(changes.map((change) => change.cell));
    // A cell's prediction is of the last cycle's plan, which may not be this one.
    const predicted = cycle?.result === "proposed";
    const helped = cells
      .filter((cell) => predicted && cell.predicted_load != null && cell.predicted_load < cell.measured_load - NOTICEABLE_LOAD)
      .sort((a, b) => b.measured_load - a.measured_load)
      .slice(0, MOST_HELPED);
    const unmoved = helped.filter((cell) => !moving.has(cell.name)).map((cell) => ({ cell: cell.name, levers: [] }));
    const [first] = helped;
    render(byId("changes-title"), `Proposal ${proposal.number}: peak load ${peakChange(proposal)}`);
    render(byId("changes-help"), first ? `The busiest cell that it helps is ${first.name}: from load ${fixed(3)(first.measured_load)} to a predicted ${fixed(3)(first.predicted_load)}.` : "");
    if (this.listed !== proposal.number) {
      this.changes.clearSearch();
    }
    this.listed = proposal.number;
    this.changes.setColumns(changeColumns(leversAmong(changes.flatMap((change) => change.levers.filter(isMove)))));
    this.changes.fill([...unmoved, ...changes].map((change) => ({ ...change, now: byName.get(change.cell), loadAfter: predicted ? byName.get(change.cell)?.predicted_load : null })));
  }
}
