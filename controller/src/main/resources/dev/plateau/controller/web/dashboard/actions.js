// What an operator can do to a domain. Whatever leads to writes is asked twice; stopping is not, unless it stops a restore.

class Controls {
  constructor(page) {
    this.page = page;
    // Two buttons, so that a second click on one can never undo the first.
    byId("pause").onclick = () => this.pause(this.domain);
    byId("resume").onclick = () => this.resume(this.domain);
    byId("restore").onclick = () => this.restore(this.domain);
    for (const choice of byId("modes").children) {
      choice.onclick = () => this.setMode(this.domain, choice.value);
    }
  }

  show(domain) {
    const { mayAct } = this.page;
    this.domain = domain;
    for (const choice of byId("modes").children) {
      Object.assign(choice, { ariaPressed: String(choice.value === domain.mode), disabled: !mayAct });
    }
    byId("restore").disabled = !mayAct;
    byId("pause").disabled = !mayAct || (domain.paused && !domain.restoring);
    byId("resume").disabled = !mayAct || !domain.paused;
  }

  async pause({ name, restoring }) {
    const warning = "A restore is under way. Pausing stops it, and cells that are not back yet stay where they are.";
    if (!restoring || (await confirmed(`Stop the restore of ${name}?`, warning, "Stop the restore"))) {
      const news = ({ restore }) => (restore?.stopped_by ? `${name} is paused, which stopped its restore` : `${name} is paused`);
      this.page.act(news, "POST", path`domains/${name}/pause`);
    }
  }

  async explainPause({ name }) {
    const reason = element("input", { maxLength: 500 });
    if (await confirmed(`Why is ${name} paused?`, "Whoever thinks of resuming it will see this.", "Save", labelled("Reason", reason))) {
      this.page.act("The reason is saved", "POST", path`domains/${name}/pause`, { reason: reason.value });
    }
  }

  async resume({ name, mode }) {
    if (mode !== "auto" || (await confirmed(`Resume ${name}?`, "It is in auto mode, so it may write from the next cycle on.", "Resume"))) {
      this.page.act(`${name} is resumed`, "POST", path`domains/${name}/resume`);
    }
  }

  async restore({ name, cells_off_baseline: moved, holds }) {
    const text = `This writes the baseline settings to ${plural(moved, "cell")} at once, excluded ones too, and leaves the domain paused.`;
    const yielded = element("input", { type: "checkbox" });
    const choice = holds.yielded ? [labelled(`Also take back ${plural(holds.yielded, "cell")} that someone else changed`, yielded)] : [];
    if (await confirmed(`Restore ${name} to baseline?`, text, "Restore", ...choice)) {
      this.page.act(`${name} is being restored`, "POST", path`domains/${name}/restore`, { yielded: yielded.checked });
    }
  }

  async setMode({ name }, mode) {
    if (mode !== "auto" || (await confirmed(`Put ${name} in auto mode?`, "Plans will be written without asking anyone.", "Switch to auto"))) {
      this.page.act(`${name} is in ${mode} mode`, "PUT", path`domains/${name}/mode`, { mode });
    }
  }
}
