// A domain's state, its peak over time, and why it moved or held.

const RESULT_TONES = { held: "calm", planned: "plan", proposed: "plan", moved: "good", "rolled-back": "bad", restored: "warn" };
const EARLIER_CYCLES = 12;

const phrase = (word) => word[0].toUpperCase() + word.slice(1).replaceAll("-", " ");
const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
const badge = (text, tone) => element("span", { className: `badge ${tone}` }, text);
const resultBadge = (cycle) => badge(phrase(cycle.result), RESULT_TONES[cycle.result] ?? "calm");

/** An item of a list: its heading, then a note under it and a time beside it if there are any. */
function row(heading, note, time) {
  return element(
    "li",
    {},
    time ? element("time", { dateTime: time, title: time }, timeOf(time)) : "",
    ...heading,
    note ? element("span", { className: "note", title: note }, note) : "",
  );
}

const fillList = (list, rows, whenEmpty) => list.replaceChildren(...(rows.length ? rows : [row([], whenEmpty)]));

function figure(label, value, note, tone = "") {
  return element(
    "div",
    {},
    element("dt", {}, label),
    element("dd", { className: `large ${tone}` }, value),
    element("dd", { className: "note", title: note }, note),
  );
}

/** The gravest thing that is true of the domain, as [text, tone]. */
function stateOf(domain) {
  const states = [
    [domain.replica == null, "Not running", "bad"],
    [domain.restoring, "Restoring", "warn"],
    [domain.paused, "Paused", "warn"],
    [domain.stalled, "Stalled", "bad"],
    [domain.adapters.some((adapter) => !adapter.reachable), "Adapter down", "bad"],
    [domain.proposal?.status === "open", "Awaiting approval", "plan"],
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

function showState(domain) {
  const [state, tone] = stateOf(domain);
  document.title = `Plateau: ${domain.name}, ${state.toLowerCase()}`;
  byId("name").textContent = domain.name;
  Object.assign(byId("state"), { textContent: state, className: `badge ${tone}` });
  byId("context").textContent = plural(domain.cells, "cell") + (domain.replica ? `, run by ${domain.replica}` : "");
  const banners = [
    [domain.replica == null, "bad", "No replica is running this domain. What you ask for is recorded, and done when one does."],
    [domain.obstacle, domain.stalled ? "bad" : "warn", domain.obstacle],
    [domain.paused && !domain.restoring, "warn", "Paused: nothing is written, not even a rollback, until the domain is resumed."],
  ];
  byId("banners").replaceChildren(
    ...banners.filter(([applies]) => applies).map(([, severity, text]) => element("p", { className: `banner ${severity}` }, text)),
  );
  const adapters = domain.adapters.map((adapter) =>
    row(
      [element("b", { className: `dot ${adapter.reachable ? "good" : "bad"}` }, adapter.name), adapter.reachable ? " up" : " down"],
      [adapter.address, adapter.problem ?? adapter.product].filter(Boolean).join(" · "),
      adapter.since,
    ),
  );
  fillList(byId("adapters").querySelector("ul"), adapters, "None has been called yet.");
}

function showFigures(domain, cycles, cells) {
  const measured = cycles.find((cycle) => cycle.measured_peak != null);
  const reporting = cells.filter((cell) => cell.measured_load != null);
  const busiest = reporting.reduce((most, cell) => (cell.measured_load > most.measured_load ? cell : most), reporting[0]);
  const busyLoad = domain.trigger_load ?? 0.7;
  const busy = reporting.filter((cell) => cell.measured_load >= busyLoad).length;
  const silent = cells.length - reporting.length;
  const held = cells.filter((cell) => cell.holds.length > 0);
  const holding = (kind) => held.filter((cell) => cell.holds.some((hold) => hold.kind === kind)).length;
  const holds = ["excluded", "quarantined", "yielded"].filter(holding).map((kind) => `${count(holding(kind))} ${kind}`);
  const peak = domain.measured_peak;
  const peakTone = peak == null ? "" : peak >= 0.95 ? "bad" : peak >= busyLoad ? "warn" : "good";
  byId("figures").replaceChildren(
    figure("Measured peak", fixed(3)(peak), busiest ? `at ${busiest.name}` : "no load reported", peakTone),
    figure("Predicted peak", fixed(3)(measured?.predicted_peak), measured?.cells_changed ? "under the last plan" : "at the present powers"),
    figure(`Cells at ${busyLoad} or more`, reporting.length ? count(busy) : "–", silent ? `${count(silent)} reported no load` : `of ${count(cells.length)}`, busy ? "warn" : ""),
    figure("Off baseline", count(domain.cells_off_baseline), domain.open_writes ? `${plural(domain.open_writes, "write")} not yet read back` : "no write outstanding"),
    figure("On hold", count(held.length), holds.join(", ") || "no cell is held", holding("quarantined") ? "bad" : ""),
    figure("Cycle", domain.last_cycle ? count(domain.last_cycle.number) : "–", measured ? `decided in ${count(measured.duration_ms)} ms` : "no period yet"),
  );
}

function showDecision([last, ...earlier]) {
  byId("decision-result").replaceChildren(last ? resultBadge(last) : "");
  byId("decision-reason").textContent = last?.reason ?? "No cycle has run yet.";
  byId("rulings").replaceChildren(
    ...(last?.rulings ?? []).map((ruling) =>
      row([element("b", {}, phrase(ruling.guard)), " ", ruling.veto ? badge("Veto", "bad") : badge("Limit", "warn")], ruling.reason),
    ),
  );
  byId("earlier").replaceChildren(
    ...earlier.slice(0, EARLIER_CYCLES).map((cycle) => row([`Cycle ${cycle.number} `, resultBadge(cycle)], cycle.reason, cycle.recorded_at)),
  );
}

function showAudit(entries) {
  const rows = entries.map((entry) => row([element("b", {}, entry.actor), ` ${entry.action} ${entry.cell ?? ""}`], entry.detail, entry.at));
  fillList(byId("audit").querySelector("ul"), rows, "Nothing yet.");
}

/** Each period's measured peak, beside what the cycles before it foresaw. A plan that was not written foresees nothing. */
function peakPoints(cycles) {
  const points = [];
  let foreseen = null;
  for (const cycle of cycles.toReversed()) {
    const unwritten = cycle.result === "planned" || cycle.result === "proposed";
    if (cycle.period_end) {
      const planned = unwritten ? cycle.predicted_peak : null;
      points.push({ at: seconds(cycle.period_end), measured: cycle.measured_peak, foreseen, planned });
    }
    if (cycle.period_end || cycle.cells_changed > 0) {
      foreseen = unwritten ? null : cycle.predicted_peak;
    }
  }
  return points;
}

class PeakHistory {
  chart = new LiveChart("peak", TIME_AXIS, LOAD_AXIS, [
    { label: "Measured", colour: "accent", filled: true, width: 2.5 },
    { label: "Predicted", colour: "good", dash: [7, 5] },
    { label: "Plan, not written", colour: "plan", dash: [2, 4] },
    guideLine("Trigger", "warn"),
  ]);

  table = new PagedTable(
    "cycles",
    [
      { label: "Cycle", format: count, of: (cycle) => cycle.number },
      { label: "Time", format: timeOf, of: (cycle) => Date.parse(cycle.recorded_at) },
      { label: "Result", of: (cycle) => phrase(cycle.result) },
      { label: "Measured", format: fixed(3), of: (cycle) => cycle.measured_peak },
      { label: "Predicted", format: fixed(3), of: (cycle) => cycle.predicted_peak },
      { label: "Cells", format: count, of: (cycle) => cycle.cells_changed },
      { label: "Why", of: (cycle) => [cycle.reason, ...cycle.rulings.map((ruling) => ruling.reason).filter((why) => !cycle.reason.includes(why))].join(" ") },
    ],
    { noun: "cycle", pageRows: 10 },
  );

  show(domain, cycles) {
    const points = peakPoints(cycles);
    const columns = ["at", "measured", "foreseen", "planned"].map((key) => points.map((point) => point[key]));
    this.chart.show(...columns, points.map(() => domain.trigger_load));
    this.table.fill(cycles);
  }
}
