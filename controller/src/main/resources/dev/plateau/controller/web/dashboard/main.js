// Keeps the page current. It asks for the domains every two seconds, and for the rest only when that shows a change.

const POLL_MS = 2000;
const TOAST_MS = 6000;
const SHORTCUTS = { p: "#pause", a: "#approve", r: "#restore", m: "#map canvas", "/": "#cells input", d: "#domains [aria-current=true]" };

class Page {
  span = 60;
  mayAct = false;
  refreshes = 0;
  history = new PeakHistory();
  controls = new Controls(this);
  cellDialog = new CellDialog(this);
  cellViews = new CellViews((name) => this.cellDialog.open(this.controls.domain.name, name).catch((error) => this.tell(error.message, "bad")));

  constructor() {
    for (const choice of byId("spans").children) {
      choice.onclick = () => {
        this.span = Number(choice.value);
        this.refresh();
      };
    }
    byId("show-keys").onclick = () => byId("keys").showModal();
    byId("sign-out").onclick = () => fetch("session", { method: "DELETE" }).finally(() => location.reload());
    addEventListener("hashchange", () => this.refresh());
    addEventListener("keydown", followShortcut);
  }

  async poll() {
    await this.refresh();
    setTimeout(() => this.poll(), POLL_MS);
  }

  /** Only the newest of overlapping refreshes is shown. */
  async refresh() {
    const turn = ++this.refreshes;
    const isNewest = () => turn === this.refreshes;
    try {
      await this.load(isNewest);
      this.updatedAt = Date.now();
      byId("offline").hidden = true;
      Object.assign(byId("connection"), { className: "dot good", textContent: `Live, ${timeOf(this.updatedAt)}` });
    } catch (error) {
      const age = this.updatedAt ? ` What you see is from ${timeOf(this.updatedAt)}.` : "";
      reveal("offline").textContent = `Not live: ${error.message}.${age}`;
      Object.assign(byId("connection"), { className: "dot bad", textContent: "Not live" });
    }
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
    const version = JSON.stringify([domain, audit[0]?.id, this.span]);
    if (version === this.shownVersion) {
      return;
    }
    // The controls do not wait for a large domain's cells.
    reveal("domain");
    showState(domain);
    showAudit(audit);
    this.controls.show(domain);
    const address = path`domains/${domain.name}`;
    const [cycles, cells] = await Promise.all([readPage(`${address}/cycles?limit=${this.span}`), readAll(`${address}/cells`), this.cellDialog.refresh()]);
    this.shownVersion = isNewest() ? version : undefined;
    if (isNewest()) {
      this.show(domain, cycles, cells);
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

  async act(success, method, address, body) {
    try {
      await call(method, address, body);
      this.tell(success, "good");
    } catch (error) {
      this.tell(error.message, "bad");
    }
    await this.refresh();
  }

  /** An open dialog covers the toast, so it shows a failure itself. */
  tell(message, tone) {
    const sentence = tone === "bad" ? `That failed: ${message}.` : `${message}.`;
    byId("cell").querySelector(".failure").textContent = tone === "bad" ? sentence : "";
    Object.assign(byId("toast"), { textContent: sentence, className: tone });
    clearTimeout(this.toastTimer);
    this.toastTimer = setTimeout(() => (byId("toast").textContent = ""), tone === "bad" ? 3 * TOAST_MS : TOAST_MS);
  }
}

function followShortcut(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input") || document.querySelector("dialog[open]")) {
    return;
  }
  if (event.key === "?") {
    byId("keys").showModal();
  } else if (Object.hasOwn(SHORTCUTS, event.key)) {
    event.preventDefault();
    document.querySelector(SHORTCUTS[event.key])?.focus();
  }
}

new Page().poll();
