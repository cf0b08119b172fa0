// A domain's figures, its peak over time, and why it moved or held.

const RESULT_TONES = { held: "calm", planned: "plan", proposed: "plan", moved: "good", "rolled-back": "bad", restored: "warn" };
// A cycle records what it set out to write. Only read-back can say that a cell is restored.
const RESULT_NAMES = { "rolled-back": "Rollback", restored: "Restore" };
const EARLIER_CYCLES = 12;

const phrase = (word) => word[0].toUpperCase() + word.slice(1).replaceAll("-", " ");
const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
const badge = (text, tone) => element("span", { className: `badge ${tone}` }, text);
const resultOf = (cycle) => RESULT_NAMES[cycle.result] ?? phrase(cycle.result);
const resultBadge = (cycle) => badge(resultOf(cycle), RESULT_TONES[cycle.result] ?? "calm");
// A move that passed verification is recorded as a ruling, but limits nothing.
const rulingBadge = (ruling) => (ruling.veto ? badge("Veto", "bad") : ruling.guard === "verified" ? "" : badge("Limit", "warn"));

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

/** The baseline's peak is the model's, under the traffic of the same period. */
function gainFigure(cycles, moved) {
  const cycle = cycles.find((other) => other.baseline_peak != null && other.measured_peak != null);
  if (!cycle || moved === 0) {
    return figure("Gain", cycle ? "0%" : "–", cycle ? "every cell is at its baseline" : "no model yet");
  }
  const gain = 1 - cycle.measured_peak / Math.min(1, cycle.baseline_peak);
  return figure("Gain", percent(0)(gain).replace("-0%", "0%"), `against a predicted ${fixed(3)(cycle.baseline_peak)} at baseline`, gain >= 0.005 ? "good" : "");
}

function showFigures(domain, cycles, cells) {
  const measured = cycles.find((cycle) => cycle.measured_peak != null);
  const reporting = cells.filter((cell) => cell.measured_load != null);
  const busiest = reporting.reduce((most, cell) => (cell.measured_load > most.measured_load ? cell : most), reporting[0]);
  const busyLoad = domain.trigger_load ?? 0.7;
  const busy = reporting.filter((cell) => cell.measured_load >= busyLoad).length;
  const silent = cells.length - reporting.length;
  const held = cells.filter((cell) => cell.holds.length > 0);
  const holding = (kind) => held.filter((cell) => isHeld(cell, kind)).length;
  const holds = ["excluded", "quarantined", "yielded"].filter(holding).map((kind) => `${count(holding(kind))} ${kind}`);
  const moved = cells.filter((cell) => Math.abs(offBaseline(cell)) > SAME_POWER_DB || cell.offset_db !== 0);
  const foreign = moved.filter((cell) => isHeld(cell, "yielded")).length;
  const shifted = moved.filter((cell) => cell.offset_db !== 0).length;
  const movedNotes = [shifted ? `${count(shifted)} with an offset` : "", foreign ? `${count(foreign)} set by someone else` : "", domain.open_writes ? `${plural(domain.open_writes, "write")} not yet read back` : ""];
  const { proposal } = domain;
  const peak = domain.measured_peak;
  const peakTone = peak == null ? "" : peak >= 0.95 ? "bad" : peak >= busyLoad ? "warn" : "good";
  byId("figures").replaceChildren(
    figure("Measured peak", fixed(3)(peak), busiest ? `at ${busiest.name}` : "no load reported", peakTone),
    gainFigure(cycles, moved.length),
    proposal
      ? figure("Predicted peak", fixed(3)(proposal.peak_after), `under proposal ${proposal.number}`)
      : figure("Predicted peak", fixed(3)(measured?.predicted_peak), measured?.cells_changed ? "under the last plan" : "at the present powers"),
    figure("Busy cells", reporting.length ? count(busy) : "–", `at ${busyLoad} or more` + (silent ? `; ${count(silent)} reported no load` : `, of ${count(cells.length)}`), busy ? "warn" : ""),
    figure("Off baseline", count(moved.length), movedNotes.filter(Boolean).join(", ") || "no write outstanding"),
    figure("On hold", count(held.length), holds.join(", ") || "no cell is held", holding("quarantined") ? "bad" : ""),
    figure("Cycle", domain.last_cycle ? count(domain.last_cycle.number) : "–", measured ? `decided in ${count(measured.duration_ms)} ms` : "no period yet"),
  );
}

function showDecision([last, ...earlier]) {
  byId("decision-result").replaceChildren(last ? resultBadge(last) : "");
  byId("decision-reason").textContent = last?.reason ?? "No cycle has run yet.";
  byId("rulings").replaceChildren(
    ...(last?.rulings ?? []).map((ruling) =>
      row([element("b", {}, phrase(ruling.guard)), " ", rulingBadge(ruling)], ruling.reason),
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
      points.push({ at: seconds(cycle.period_end), measured: cycle.measured_peak, baseline: cycle.baseline_peak, foreseen, planned });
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
