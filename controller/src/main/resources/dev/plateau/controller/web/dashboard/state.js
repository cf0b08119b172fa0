// What state a domain is in, and what a person should do about it.

const ALERT_TONES = { critical: "bad", warning: "warn", info: "busy" };
const ALERT_STATES = {
  failing: "Failing",
  "not-running": "Not running",
  "undo-owed": "Rollback owed",
  "not-restored": "Not restored",
  "adapter-down": "Adapter down",
  stalled: "Stalled",
  quarantined: "Cell quarantined",
  "off-air": "Cell off air",
};
const STALE_DATA = ["failing", "not-running", "adapter-down", "stalled"];
const CELLS_IN_A_BANNER = 5;

const hasAlert = (domain, ...kinds) => domain.alerts.some((alert) => kinds.includes(alert.kind));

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

/** Links are changed in place, so that the one in focus keeps it. */
function showDomains(domains, current) {
  const nav = byId("domains");
  domains.forEach((domain, index) => {
    const [state, tone] = stateOf(domain);
    Object.assign(nav.children[index] ?? nav.appendChild(element("a")), {
      href: path`#${domain.name}`,
      className: `dot ${tone}`,
      textContent: `${domain.name} · ${fixed(2)(domain.measured_peak)}`,
      title: state,
      ariaCurrent: String(domain === current),
    });
  });
  [...nav.children].slice(domains.length).forEach((link) => link.remove());
}

/** A controller that answers is not live unless its measurements are. */
function showFreshness(domain) {
  const stale = hasAlert(domain, ...STALE_DATA);
  const age = domain.data_age_s == null ? "no data" : `data ${span(domain.data_age_s)} old`;
  Object.assign(byId("connection"), { className: `dot ${stale ? "bad" : "good"}`, textContent: `${stale ? "Not live" : "Live"}: ${age}` });
  byId("domain").classList.toggle("stale", stale);
}

function showState(domain) {
  const [state, tone] = stateOf(domain);
  document.title = `Plateau: ${domain.name}, ${state.toLowerCase()}`;
  byId("name").textContent = domain.name;
  Object.assign(byId("state"), { textContent: state, className: `badge ${tone}` });
  byId("context").textContent = plural(domain.cells, "cell") + (domain.replica ? `, run by ${domain.replica}` : "");
  const adapters = domain.adapters.map((adapter) =>
    row(
      [element("b", { className: `dot ${adapter.reachable ? "good" : "bad"}` }, adapter.name), adapter.reachable ? " up" : " down"],
      adapter.problem ?? [adapter.address, adapter.product].filter(Boolean).join(" · "),
      adapter.since,
    ),
  );
  fillList(byId("adapters").querySelector("ul"), adapters, "None has been called yet.");
}

const banner = (tone, text, advice = "", ...buttons) =>
  element(
    "div",
    { className: `banner ${tone}` },
    element("p", {}, text, advice ? element("span", { className: "note" }, advice) : ""),
    buttons.length ? element("div", { className: "buttons" }, ...buttons) : "",
  );

function showBanners(domain, page) {
  const { pause, restore } = domain;
  const banners = domain.alerts.map((alert) =>
    banner(ALERT_TONES[alert.severity], alert.message, alert.advice, ...alert.cells.slice(0, CELLS_IN_A_BANNER).map((name) => button(name, () => page.openCell(name)))),
  );
  if (domain.obstacle && !hasAlert(domain, ...STALE_DATA)) {
    banners.push(banner("warn", domain.obstacle));
  }
  const freeze = freezeOf(domain);
  if (freeze) {
    banners.push(banner("warn", `Frozen by ${freeze.actor} until ${dayAndTime(freeze.until)}: ${freeze.reason}`, ENTRY_EFFECTS.freeze));
  }
  if (restore?.whole) {
    banners.push(banner("good", "Restored: read-back showed every cell at its baseline."));
  }
  if (domain.paused && !domain.restoring) {
    const who = pause ? `Paused by ${pause.actor} at ${timeOf(pause.since)}${pause.reason ? `: ${pause.reason}` : ""}.` : "Paused.";
    const explain = page.mayAct && !pause?.reason ? [button("Give a reason", () => page.controls.explainPause(domain))] : [];
    banners.push(banner("warn", who, "Nothing is written, not even a rollback, until the domain is resumed.", ...explain));
  }
  // A screen reader announces each replacement, and a button in focus would be lost.
  if (banners.map((next) => next.textContent).join("") !== byId("banners").textContent || page.bannersOf !== domain.name) {
    page.bannersOf = domain.name;
    byId("banners").replaceChildren(...banners);
  }
}
