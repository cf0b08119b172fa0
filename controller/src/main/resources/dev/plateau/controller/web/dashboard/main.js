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
  underWay = new Set();
  history = new PeakHistory();
  controls = new Controls(this);
  cellDialog = new CellDialog(this);
  proposal = new ProposalView(this);
  calendar = new CalendarView(this);
  cellViews = new CellViews((name) => this.openCell(name));
  sectors = new SectorView((name) => this.openCell(name));

  constructor() {
    for (const choice of byId("spans").children) {
      choice.onclick = () => {
        this.span = Number(choice.value);
        this.refresh();
      };
    }
    byId("show-keys").onclick = () => openDialog("keys");
    byId("sign-out").onclick = () => this.signOut();
    addEventListener("hashchange", () => {
      document.querySelectorAll("dialog[open]").forEach((dialog) => dialog.close());
      byId("domain").hidden = true;
      this.shownVersion = undefined;
      this.refresh();
    });
    addEventListener("keydown", followShortcut);
    // A frozen controller leaves requests hanging, and must not look live until they time out.
    setInterval(() => !this.signedOut && this.asking > 0 && Date.now() - lastAnswerAt > SILENCE_MS && this.showOffline("the controller does not answer"), POLL_MS / 2);
  }

  /** It takes effect in the browser, so the controller need not answer. */
  signOut() {
    localStorage.removeItem(SESSION_KEY);
    this.signedOut = true;
    document.title = "Plateau: signed out";
    document.body.replaceChildren(element("p", { className: "banner calm" }, "You are signed out. ", button("Sign in", () => location.reload())));
    endSession();
  }

  openCell(name) {
    this.cellDialog.open(this.controls.domain.name, name).catch((error) => this.tellOf(error));
  }

  async poll() {
    await this.refresh();
    setTimeout(() => this.signedOut || this.poll(), POLL_MS);
  }

  /** Only the newest of overlapping refreshes is shown. */
  async refresh() {
    const turn = ++this.refreshes;
    const isNewest = () => turn === this.refreshes && !this.signedOut;
    this.asking++;
    try {
      await this.load(isNewest);
      if (isNewest()) {
        this.updatedAt = Date.now();
        byId("offline").hidden = true;
      }
    } catch (error) {
      if (isNewest()) {
        this.showOffline(error.message);
      }
    }
    this.asking--;
    rescueFocus();
  }

  showOffline(why) {
    const age = this.updatedAt ? ` What you see is from ${CLOCK.format(this.updatedAt)}, ${span((Date.now() - this.updatedAt) / 1000)} ago.` : "";
    render(reveal("offline"), `Not live: ${why}.${age}`);
    showUnknownState();
    this.shownVersion = undefined;
  }

  async load(isNewest) {
    const [caller, domains] = await Promise.all([read("caller"), readAll("domains")]);
    const wanted = linkedDomain();
    const domain = wanted ? domains.find(({ name }) => name === wanted) : domains[0];
    const audit = domain ? await readPage(path`audit?domain=${domain.name}&limit=50`) : [];
    if (!isNewest()) {
      return;
    }
    this.showCaller(caller);
    showDomains(domains, domain);
    render(byId("no-domain"), `There is no domain "${wanted}". Choose one above.`).hidden = domain != null;
    if (!domain) {
      byId("domain").hidden = true;
      document.title = "Plateau: no such domain";
      showConnection("Connected", "calm");
      this.shownVersion = undefined;
      return;
    }
    domainNow = new Date(domain.now);
    showFreshness(domain);
    const version = JSON.stringify([{ ...domain, now: null, data_age_s: null }, caller, audit[0]?.id, this.span]);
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
    const [cycles, cells, days, [proposal]] = await Promise.all([
      readPage(`${address}/cycles?limit=${this.span}`),
      readAll(`${address}/cells`),
      read(`${address}/on-off-days`),
      readPage(`${address}/proposals?limit=1`),
      this.cellDialog.refresh(),
    ]);
    this.shownVersion = isNewest() ? version : undefined;
    if (isNewest()) {
      this.show(domain, cycles, cells);
      showDecision(cycles, proposal);
      showOnOffDays(days);
      await this.proposal.refresh(domain, cells);
    }
  }

  show(domain, cycles, cells) {
    for (const choice of byId("spans").children) {
      choice.ariaPressed = String(Number(choice.value) === this.span);
    }
    showFigures(domain, cycles, cells);
    this.history.show(domain, cycles);
    this.cellViews.show(domain, cells);
    this.sectors.show(cells);
  }

  /** A reload of the configuration can change a token's role at any time. */
  showCaller(caller) {
    this.mayAct = caller.role === "operator";
    render(byId("caller"), `${caller.name} (${caller.role})`);
  }

  /** The news of success is a sentence, or makes one of the answer. An action that is under way is not sent again. */
  async act(success, method, address, body) {
    const action = JSON.stringify([method, address, body]);
    if (this.underWay.has(action)) {
      return false;
    }
    this.underWay.add(action);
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
    this.underWay.delete(action);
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

/** The name after the address's "#", if any. A token there has done its work. */
function linkedDomain() {
  if (location.hash.startsWith("#token=")) {
    history.replaceState(null, "", location.pathname);
  }
  return new URLSearchParams(`name=${location.hash.slice(1)}`).get("name");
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
