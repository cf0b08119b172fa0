// A domain's figures, its peak over time, and why it moved or held.

const RESULT_TONES = { held: "calm", planned: "plan", proposed: "plan", moved: "good", "rolled-back": "bad", restored: "warn" };
// A cycle records what it set out to write. Only read-back can say that a cell is restored.
const RESULT_NAMES = { "rolled-back": "Rollback", restored: "Restore" };
const EARLIER_CYCLES = 12;
/** A load counter stops at or just under 1, whatever the demand. */
const FULL_LOAD = 0.97;

const phrase = (word) => word[0].toUpperCase() + word.slice(1).replaceAll("-", " ");
const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
const badge = (text, tone) => element("span", { className: `badge ${tone}` }, text);
// An operator's restore is a cycle without a period.
const restoreOf = (cycle) => (cycle.reason.startsWith("Waking") ? "Wake" : cycle.period_end ? "Outage cover" : null);
const resultOf = (cycle) => (cycle.result === "restored" ? restoreOf(cycle) : null) ?? RESULT_NAMES[cycle.result] ?? phrase(cycle.result);
const resultBadge = (cycle) => badge(resultOf(cycle), RESULT_TONES[cycle.result] ?? "calm");
// A move that passed verification is recorded as a ruling, but limits nothing.
const rulingBadge = (ruling) => (ruling.veto ? badge("Veto", "bad") : ruling.guard === "verified" ? "" : badge("Limit", "warn"));

/** An item of a list: its heading, then a note under it and a time beside it if there are any. */
function row(key, heading, note, time) {
  return element(
    "li",
    { key },
    time ? element("time", { dateTime: time, title: WITH_YEAR.format(new Date(time)) }, timeOf(time)) : "",
    ...heading,
    note ? element("span", { className: "note", title: note }, note) : "",
  );
}

const fillList = (list, rows, whenEmpty) => render(list, ...(rows.length ? rows : [row("none", [], whenEmpty)]));

function figure(label, value, note, tone = "") {
  return element(
    "div",
    { key: label },
    element("dt", {}, label),
    element("dd", { className: `large ${tone}` }, value),
    element("dd", { className: "note", title: note }, note),
  );
}

/** The baseline's peak is the model's, under the traffic of the same period, and without the cells that sleep. */
function gainFigure(cycle, moved, asleep) {
  if (cycle && moved === 0) {
    return figure("Gain", "0%", "every cell is at its baseline");
  }
  if (cycle?.baseline_peak == null) {
    return figure("Gain", "–", cycle ? "no prediction for the last period" : "no period yet");
  }
  if (cycle.measured_peak >= FULL_LOAD) {
    return figure("Gain", "–", "cannot be measured while a counter is full");
  }
  const gain = 1 - cycle.measured_peak / cycle.baseline_peak;
  return figure("Gain", percent(0)(gain).replace("-0%", "0%"), `against a predicted ${fixed(3)(cycle.baseline_peak)} at baseline${asleep ? ", sleep aside" : ""}`, gain >= 0.005 ? "good" : "");
}

/** It counts what a restore would write, and the cells that someone else moved. */
function offBaselineFigure(domain, cells) {
  const [theirs, ours] = [true, false].map((yielded) => cells.filter((cell) => cell.levers.some(isOff) && isHeld(cell, "yielded") === yielded));
  const byLever = Map.groupBy(ours.flatMap((cell) => cell.levers.filter(isOff)), ({ lever }) => lever);
  const notes = [
    ...[...byLever].map(([lever, moved]) => [moved.length, isSleep({ lever }) ? "asleep" : `in ${lever}`]),
    [domain.cells_off_baseline - ours.length, "only in their relations"],
    [theirs.length, "set by someone else"],
    [domain.open_writes, `${domain.open_writes === 1 ? "write" : "writes"} not yet read back`],
  ];
  const note = notes.filter(([number]) => number > 0).map(([number, text]) => `${count(number)} ${text}`);
  return figure("Off baseline", count(domain.cells_off_baseline + theirs.length), note.join(", ") || "no write outstanding");
}

/** Only where radios may sleep. */
function sleepFigures({ cells_asleep: asleep, energy }, cells) {
  const able = cells.filter((cell) => cell.levers.some(isSleep)).length;
  if (able === 0) {
    return [];
  }
  const saved = energy
    ? [fixed(1)(energy.saved_kwh), `kWh, or about ${percent(1)(energy.saved_kwh / (energy.used_kwh + energy.saved_kwh))}, in the last day`, energy.saved_kwh > 0 ? "good" : ""]
    : ["–", "no cell reports its energy"];
  return [figure("Asleep", count(asleep), `of ${plural(able, "cell")} that can sleep`), figure("Energy saved", ...saved)];
}

/** The figures of load all come from one cycle, the newest that had a period. */
function showFigures(domain, cycles, cells) {
  const cycle = cycles.find(({ period_end: end }) => end);
  const reporting = cells.filter((cell) => cell.measured_load != null);
  const busiest = reporting.reduce((most, cell) => (cell.measured_load > most.measured_load ? cell : most), reporting[0]);
  const busyLoad = domain.trigger_load ?? 0.7;
  const busy = reporting.filter((cell) => cell.measured_load >= busyLoad).length;
  const unknown = cells.length - reporting.length;
  const held = cells.filter((cell) => cell.holds.length > 0);
  const holding = (kind) => held.filter((cell) => isHeld(cell, kind)).length;
  const holds = ["excluded", "quarantined", "yielded"].filter(holding).map((kind) => `${count(holding(kind))} ${kind}`);
  const peak = cycle?.measured_peak;
  const peakTone = peak == null ? "" : peak >= 0.95 ? "bad" : peak >= busyLoad ? "warn" : "good";
  const { proposal } = domain;
  render(
    byId("figures"),
    figure("Measured peak", fixed(3)(peak), busiest ? `at ${busiest.name}` : "no load is known", peakTone),
    gainFigure(cycle, domain.cells_off_baseline + holding("yielded"), domain.cells_asleep),
    proposal
      ? figure("Predicted peak", fixed(3)(proposal.peak_after), `under proposal ${proposal.number}`)
      : figure("Predicted peak", fixed(3)(cycle?.predicted_peak), cycle?.cells_changed ? `under the plan of cycle ${cycle.number}` : "at that period's settings"),
    figure("Busy cells", reporting.length ? count(busy) : "–", `at ${busyLoad} or more` + (unknown ? `; ${count(unknown)} unknown` : `, of ${count(cells.length)}`), busy ? "warn" : ""),
    offBaselineFigure(domain, cells),
    ...sleepFigures(domain, cells),
    figure("On hold", count(held.length), holds.join(", ") || "no cell is held", holding("quarantined") ? "bad" : ""),
    figure("Cycle", cycles.length ? count(cycles[0].number) : "–", cycle ? `decided in ${count(cycle.duration_ms)} ms` : "no period yet"),
  );
}

/** A cycle's reason tells of its own time. */
function fateOf({ number, status, actor, detail }) {
  return { rejected: `${actor} has since rejected proposal ${number}.`, stale: `Proposal ${number} has since lapsed: ${detail}` }[status] ?? "";
}

function showDecision([last, ...earlier], newestProposal) {
  render(byId("decision-result"), last ? resultBadge(last) : "");
  render(byId("decision-reason"), last?.reason ?? "No cycle has run yet.", last?.result === "proposed" && newestProposal ? ` ${fateOf(newestProposal)}` : "");
  render(byId("rulings"), ...(last?.rulings ?? []).map((ruling) => row(ruling.guard, [element("b", {}, phrase(ruling.guard)), " ", rulingBadge(ruling)], ruling.reason)));
  render(byId("earlier"), ...earlier.slice(0, EARLIER_CYCLES).map((cycle) => row(cycle.number, [`Cycle ${cycle.number} `, resultBadge(cycle)], cycle.reason, cycle.recorded_at)));
}

function showAudit(entries) {
  const rows = entries.map((entry) => row(entry.id, [element("b", {}, entry.actor), ` ${entry.action} ${entry.cell ?? ""}`], entry.detail, entry.at));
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
      points.push({ at: seconds(cycle.period_end), measured: cycle.measured_peak, baseline: cycle.baseline_peak, foreseen, planned });
    }
    if (cycle.period_end || cycle.cells_changed > 0) {
      foreseen = unwritten ? null : cycle.predicted_peak;
    }
  }
  return points;
}

class PeakHistory {
  chart = new LiveChart(byId("peak"), TIME_AXIS, LOAD_AXIS, [
    { label: "Measured", colour: "accent", filled: true, width: 2.5 },
    { label: "Predicted at baseline", colour: "bad", dash: [7, 5], spanGaps: true },
    { label: "Predicted", colour: "good", dash: [7, 5] },
    { label: "Plan, not written", colour: "plan", dash: [2, 4] },
    guideLine("Trigger", "warn"),
  ]);

  table = new PagedTable(
    "cycles",
    [
      { label: "Cycle", format: count, of: (cycle) => cycle.number },
      { label: "Time", format: timeOf, of: (cycle) => Date.parse(cycle.recorded_at) },
      { label: "Result", of: resultOf },
      { label: "Measured", format: fixed(3), of: (cycle) => cycle.measured_peak },
      { label: "Predicted", format: fixed(3), of: (cycle) => cycle.predicted_peak },
      { label: "Cells", format: count, of: (cycle) => cycle.cells_changed },
      { label: "Why", of: (cycle) => [cycle.reason, ...cycle.rulings.map((ruling) => ruling.reason).filter((why) => !cycle.reason.includes(why))].join(" ") },
    ],
    { noun: "cycle", pageRows: 10 },
  );

  show(domain, cycles) {
    const points = peakPoints(cycles);
    const columns = ["at", "measured", "baseline", "foreseen", "planned"].map((key) => points.map((point) => point[key]));
    this.chart.show(...columns, points.map(() => domain.trigger_load));
    this.table.fill(cycles);
  }
}
