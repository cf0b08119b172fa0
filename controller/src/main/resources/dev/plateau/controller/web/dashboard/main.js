// Keeps the page current. It asks for the domains every two seconds, and for the rest only when that shows a change.

const POLL_MS = 2000;
const SILENCE_MS = 3 * POLL_MS;
const TOAST_MS = 6000;
const SHORTCUTS = { p: "#pause:enabled, #resume:enabled", a: "#approve", r: "#restore", m: "#map canvas", "/": "#cells input", d: "#domains [aria-current=true]" };

class Page {
  span = 60;
  mayAct = false;
  refreshes = 0;
  asking = 0;
  history = new PeakHistory();
  controls = new Controls(this);
  cellDialog = new CellDialog(this);
  proposal = new ProposalView(this);
  calendar = new CalendarView(this);
  cellViews = new CellViews((name) => this.openCell(name));

  constructor() {
    for (const choice of byId("spans").children) {
      choice.onclick = () => {
        this.span = Number(choice.value);
        this.refresh();
      };
    }
    byId("show-keys").onclick = () => openDialog("keys");
    byId("sign-out").onclick = () => fetch("session", { method: "DELETE" }).finally(() => location.reload());
    addEventListener("hashchange", () => this.refresh());
    addEventListener("keydown", followShortcut);
    // A frozen controller leaves requests hanging, and must not look live until they time out.
    setInterval(() => this.asking > 0 && Date.now() - lastAnswerAt > SILENCE_MS && this.showOffline("the controller does not answer"), POLL_MS / 2);
  }

  openCell(name) {
    this.cellDialog.open(this.controls.domain.name, name).catch((error) => this.tellOf(error));
  }

  async poll() {
    await this.refresh();
    setTimeout(() => this.poll(), POLL_MS);
  }

  /** Only the newest of overlapping refreshes is shown. */
  async refresh() {
    const turn = ++this.refreshes;
    const isNewest = () => turn === this.refreshes;
    this.asking++;
    try {
      await this.load(isNewest);
      this.updatedAt = Date.now();
      byId("offline").hidden = true;
    } catch (error) {
      this.showOffline(error.message);
    }
    this.asking--;
    rescueFocus();
  }

  showOffline(why) {
    const age = this.updatedAt ? ` What you see is from ${timeOf(this.updatedAt)}, ${span((Date.now() - this.updatedAt) / 1000)} ago.` : "";
    reveal("offline").textContent = `Not live: ${why}.${age}`;
    Object.assign(byId("connection"), { className: "dot bad", textContent: "Not live" });
  }

  async load(isNewest) {
    this.caller ??= await this.identify();
    const domains = await readAll("domains");
    const domain = domains.find(({ name }) => path`#${name}` === location.hash) ?? domains[0];
    const audit = await readPage(path`audit?domain=${domain.name}&limit=50`);
    if (!isNewest()) {
      return;
    }
    showDomains(domains, domain);
    showFreshness(domain);
    const version = JSON.stringify([{ ...domain, data_age_s: null }, audit[0]?.id, this.span]);
    if (version === this.shownVersion) {
      return;
    }
    // The controls do not wait for a large domain's cells.
    reveal("domain");
    showState(domain);
    showBanners(domain, this);
    showAudit(audit);
    this.controls.show(domain);
    this.proposal.show(domain);
    this.calendar.show(domain);
    const address = path`domains/${domain.name}`;
    const [cycles, cells, days] = await Promise.all([readPage(`${address}/cycles?limit=${this.span}`), readAll(`${address}/cells`), read(`${address}/on-off-days`), this.cellDialog.refresh()]);
    this.shownVersion = isNewest() ? version : undefined;
    if (isNewest()) {
      this.show(domain, cycles, cells);
      showOnOffDays(days);
      await this.proposal.refresh(domain, cells);
    }
  }

  show(domain, cycles, cells) {
    for (const choice of byId("spans").children) {
      choice.ariaPressed = String(Number(choice.value) === this.span);
    }
    showFigures(domain, cycles, cells);
    showDecision(cycles);
    this.history.show(domain, cycles);
    this.cellViews.show(domain, cells);
  }

  async identify() {
    const caller = await read("caller");
    this.mayAct = caller.role === "operator";
    byId("caller").textContent = caller.has_token ? `${caller.name} (${caller.role})` : "";
    byId("sign-out").hidden = !caller.has_token;
    return caller;
  }

  /** The news of success is a sentence, or makes one of the answer. */
  async act(success, method, address, body) {
    const waiting = setTimeout(() => this.tell("Sent. The controller has not answered yet", "warn"), POLL_MS);
    const done = await call(method, address, body).then(
      (answer) => {
        this.tell(typeof success === "function" ? success(answer) : success, "good");
        return true;
      },
      (error) => {
        this.tellOf(error, true);
        return false;
      },
    );
    clearTimeout(waiting);
    await this.refresh();
    return done;
  }

  tellOf(error, ofAction = false) {
    if (ofAction && error instanceof NoAnswer) {
      this.tell("No answer came, so that may still take effect. This page will show it once the controller answers", "warn");
    } else {
      this.tell(`That failed: ${error.message.replace(/\.$/, "")}`, "bad");
    }
  }

  /** An open dialog covers the toast, so it shows bad news itself. */
  tell(message, tone) {
    const sentence = `${message}.`;
    document.querySelectorAll("dialog .failure").forEach((line) => (line.textContent = tone === "good" ? "" : sentence));
    Object.assign(byId("toast"), { textContent: sentence, className: tone });
    clearTimeout(this.toastTimer);
    this.toastTimer = setTimeout(() => (byId("toast").textContent = ""), tone === "good" ? TOAST_MS : 4 * TOAST_MS);
  }
}

function followShortcut(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input, select") || document.querySelector("dialog[open]")) {
    return;
  }
  if (event.key === "?") {
    openDialog("keys");
  } else if (Object.hasOwn(SHORTCUTS, event.key)) {
    event.preventDefault();
    document.querySelector(SHORTCUTS[event.key])?.focus();
  }
}

const page = new Page();
page.poll();
