// What an operator can do to a domain. Whatever leads to writes is asked twice; stopping never is.

/** Resolves to whether the person agreed. */
function confirmed(title, text, label) {
  const dialog = byId("question");
  byId("question-title").textContent = title;
  byId("question-text").textContent = text;
  byId("confirm").textContent = label;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "yes")));
}

const peakChange = (proposal) => `${fixed(3)(proposal.peak_before)} → ${fixed(3)(proposal.peak_after)}`;

class Controls {
  changes = new PagedTable(
    "changes",
    [
      { label: "Cell", of: (change) => change.cell },
      { label: "Load now", format: fixed(3), of: (change) => change.now?.measured_load },
      { label: "Load after", format: fixed(3), of: (change) => change.loadAfter },
      { label: "Power now, dBm", format: fixed(2), of: (change) => change.from_dbm },
      { label: "Power after, dBm", format: fixed(2), of: (change) => change.to_dbm },
      { label: "Change, dB", format: signed, of: (change) => change.to_dbm - change.from_dbm },
    ],
    { sortedBy: 1, pageRows: 15 },
  );

  /** Each action takes the domain as it was shown at the click, so a newer proposal is never approved in an older one's place. */
  constructor(page) {
    this.page = page;
    byId("pause").onclick = () => (this.domain.paused && !this.domain.restoring ? this.resume(this.domain) : this.pause(this.domain));
    byId("restore").onclick = () => this.restore(this.domain);
    byId("approve").onclick = () => this.approve(this.domain);
    byId("reject").onclick = () => this.reject(this.domain);
    byId("review").onclick = () => this.review(this.domain).catch((error) => page.tell(error.message, "bad"));
    for (const choice of byId("modes").children) {
      choice.onclick = () => this.setMode(this.domain, choice.value);
    }
  }

  show(domain) {
    const { proposal } = domain;
    const resumes = domain.paused && !domain.restoring;
    this.domain = domain;
    Object.assign(byId("pause"), { textContent: resumes ? "Resume" : "Pause", className: resumes ? "good" : "bad" });
    for (const choice of byId("modes").children) {
      choice.ariaPressed = String(choice.value === domain.mode);
    }
    for (const control of [byId("pause"), byId("restore"), byId("reject"), ...byId("modes").children]) {
      control.disabled = !this.page.mayAct;
    }
    byId("proposal").hidden = !proposal;
    if (proposal) {
      const open = proposal.status === "open";
      byId("proposal-title").textContent = `Proposal ${proposal.number}`;
      byId("proposal-status").replaceChildren(open ? badge(plural(proposal.cells_changed, "cell"), "plan") : badge(`Approved by ${proposal.actor}`, "good"));
      byId("proposal-peak").textContent = peakChange(proposal);
      byId("proposal-detail").textContent = proposal.detail;
      byId("approve").disabled = !this.page.mayAct || !open;
    }
  }

  pause({ name }) {
    this.page.act(`${name} is paused`, "POST", path`domains/${name}/pause`);
  }

  async resume({ name, mode }) {
    if (mode !== "auto" || (await confirmed(`Resume ${name}?`, "It is in auto mode, so it may write from the next cycle on.", "Resume"))) {
      this.page.act(`${name} is resumed`, "POST", path`domains/${name}/resume`);
    }
  }

  async restore({ name, cells_off_baseline: moved }) {
    const text = `This writes the baseline power to ${plural(moved, "cell")} at once, and leaves the domain paused.`;
    if (await confirmed(`Restore ${name} to baseline?`, text, "Restore")) {
      this.page.act(`${name} is being restored`, "POST", path`domains/${name}/restore`);
    }
  }

  async setMode({ name }, mode) {
    if (mode !== "auto" || (await confirmed(`Put ${name} in auto mode?`, "Plans will be written without asking anyone.", "Switch to auto"))) {
      this.page.act(`${name} is in ${mode} mode`, "PUT", path`domains/${name}/mode`, { mode });
    }
  }

  async approve({ name, proposal }) {
    const text = `This changes ${plural(proposal.cells_changed, "cell")} in ${name}. Predicted peak load: ${peakChange(proposal)}.`;
    if (await confirmed(`Approve proposal ${proposal.number}?`, text, "Approve")) {
      this.page.act(`Proposal ${proposal.number} is approved`, "POST", path`domains/${name}/proposals/${proposal.number}/approve`);
    }
  }

  reject({ name, proposal }) {
    this.page.act(`Proposal ${proposal.number} is rejected`, "POST", path`domains/${name}/proposals/${proposal.number}/reject`);
  }

  async review({ name, proposal }) {
    const [{ changes }, cells] = await Promise.all([read(path`domains/${name}/proposals/${proposal.number}`), readAll(path`domains/${name}/cells`)]);
    const byName = new Map(cells.map((cell) => [cell.name, cell]));
    byId("changes-title").textContent = `Proposal ${proposal.number}: peak load ${peakChange(proposal)}`;
    this.changes.fill(
      changes.map((change) => {
        const now = byName.get(change.cell);
        // A cell's prediction is of the last cycle's plan, which may not be this one.
        return { ...change, now, loadAfter: Math.abs(now?.planned_dbm - change.to_dbm) < 0.001 ? now.predicted_load : null };
      }),
    );
    byId("changes").showModal();
  }
}
