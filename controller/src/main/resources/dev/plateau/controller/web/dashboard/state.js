// What state a domain is in, and what a person should do about it.

const ALERT_TONES = { critical: "bad", warning: "warn", info: "busy" };
const ALERT_STATES = {
  failing: "Failing",
  "not-running": "Not running",
  "undo-owed": "Rollback or wake owed",
  "not-restored": "Not restored",
  "adapter-down": "Adapter down",
  stalled: "Stalled",
  quarantined: "Cell quarantined",
  "off-air": "Cell off air",
};
const STALE_DATA = ["failing", "not-running", "adapter-down", "stalled"];
const CELLS_IN_A_BANNER = 5;

const hasStaleAlert = (domain) => domain.alerts.some((alert) => STALE_DATA.includes(alert.kind));

function span(seconds) {
  const [size, unit] = [[86_400, "d"], [3600, "h"], [60, "min"]].find(([length]) => seconds >= 2 * length) ?? [1, "s"];
  return `${Math.max(0, Math.floor(seconds / size))} ${unit}`;
}

/** The gravest thing that is true of the domain, as [text, tone]. */
function stateOf(domain) {
  const alerts = (severity) =>
    domain.alerts.filter((alert) => alert.severity === severity).map((alert) => [true, ALERT_STATES[alert.kind] ?? phrase(alert.kind), ALERT_TONES[severity]]);
  const states = [
    ...alerts("critical"),
    [domain.obstacle, "Blocked", "bad"],
    [domain.restoring, "Restoring", "warn"],
    [domain.paused, "Paused", "warn"],
    [freezeOf(domain), "Frozen", "warn"],
    [domain.proposal?.status === "open", "Awaiting approval", "plan"],
    ...alerts("warning"),
    [domain.last_cycle == null, "Waiting for measurements", "calm"],
    [domain.mode === "shadow", "Observing", "busy"],
    [true, "Running", "good"],
  ];
  return states.find(([applies]) => applies).slice(1);
}

function showDomains(domains, current) {
  const links = domains.map((domain) => {
    const [state, tone] = stateOf(domain);
    const properties = { key: domain.name, href: path`#${domain.name}`, className: `dot ${tone}`, title: state, ariaCurrent: String(domain === current) };
    return element("a", properties, `${domain.name} · ${fixed(2)(domain.measured_peak)}`);
  });
  render(byId("domains"), ...links);
}

const showConnection = (text, tone) => (render(byId("connection"), text).className = `dot ${tone}`);

/** A controller that answers is not live unless its measurements are. */
function showFreshness(domain) {
  const stale = hasStaleAlert(domain) || domain.obstacle != null;
  const age = domain.data_age_s == null ? "no data" : `data ${span(domain.data_age_s)} old`;
  showConnection(`${stale ? "Not live" : "Live"}: ${age}`, stale ? "bad" : domain.data_age_s == null ? "calm" : "good");
  byId("domain").classList.toggle("stale", stale);
}

function showStateBadge(name, [state, tone]) {
  document.title = `Plateau: ${name}, ${state.toLowerCase()}`;
  render(byId("state"), state).className = `badge ${tone}`;
}

/** While the controller is silent, nothing may claim that it runs. */
function showUnknownState() {
  showConnection("Not live", "bad");
  showStateBadge(byId("name").textContent, ["State unknown", "bad"]);
  document.querySelectorAll("#domains a, #adapters .dot").forEach((dot) => Object.assign(dot, { className: "dot calm", title: "State unknown" }));
}

function showState(domain) {
  showStateBadge(domain.name, stateOf(domain));
  render(byId("name"), domain.name);
  render(byId("context"), plural(domain.cells, "cell") + (domain.replica ? `, run by ${domain.replica}` : ""));
  const adapters = domain.adapters.map((adapter) =>
    row(
      adapter.name,
      [element("b", { className: `dot ${adapter.reachable ? "good" : "bad"}` }, adapter.name), adapter.reachable ? " up" : " down"],
      adapter.problem ?? [adapter.address, adapter.product].filter(Boolean).join(" · "),
      adapter.since,
    ),
  );
  fillList(byId("adapters").querySelector("ul"), adapters, "None has been called yet.");
}

const banner = (key, tone, text, advice = "", ...buttons) =>
  element(
    "div",
    { key, className: `banner ${tone}` },
    element("p", {}, text, advice ? element("span", { className: "note" }, advice) : ""),
    buttons.length ? element("div", { className: "buttons" }, ...buttons) : "",
  );

function showBanners(domain, page) {
  const { pause, restore } = domain;
  const banners = domain.alerts.map((alert) =>
    banner(alert.kind, ALERT_TONES[alert.severity], alert.message, alert.advice, ...alert.cells.slice(0, CELLS_IN_A_BANNER).map((name) => button(name, () => page.openCell(name)))),
  );
  if (domain.obstacle && !hasStaleAlert(domain)) {
    banners.push(banner("obstacle", "bad", domain.obstacle));
  }
  const freeze = freezeOf(domain);
  if (freeze) {
    banners.push(banner("freeze", "warn", `Frozen by ${freeze.actor} until ${dayAndTime(freeze.until)}: ${freeze.reason}`, ENTRY_EFFECTS.freeze));
  }
  if (restore?.whole) {
    banners.push(banner("restored", "good", "Restored: read-back showed every cell at its baseline."));
  }
  if (domain.paused && !domain.restoring) {
    const who = pause ? `Paused by ${pause.actor} at ${timeOf(pause.since)}${pause.reason ? `: ${pause.reason}` : ""}.` : "Paused.";
    const explain = page.mayAct && !pause?.reason ? [button("Give a reason", () => page.controls.explainPause(domain))] : [];
    banners.push(banner("pause", "warn", who, "Nothing but a wake is written, not even a rollback, until the domain is resumed.", ...explain));
  }
  render(byId("banners"), ...banners);
}
