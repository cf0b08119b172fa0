// A plan's energy: the saving, who sleeps when, and what more or less sleep would cost.

const HOURS_OF_A_DAY = Array.from({ length: 25 }, (_, hour) => hour);

function showEnergyFigure({ energy_before_kwh: before, energy_kwh: after, energy_hours: hours }, basis) {
  const saving = REPORT.hasPlan ? `${percent(1)(Math.abs(1 - after / before))} ${after > before ? "more" : "less"}; ` : "";
  showFigure(`Energy in ${trimmed(hours)} h, kWh`, beforeAndAfter(before < 100 ? fixed(2) : count, before, after), saving + basis);
}

function addSection(place, id, title, text) {
  byId(place).before(element("section", { id }, element("h2", {}, title), element("p", {}, text)));
}

function drawSleepHours(sleepers) {
  const covers = (windows, hour) => [...windows.matchAll(/(\d+):00-(\d+):00/g)].some(([, from, to]) => hour >= +from && hour < +to);
  const line = (label, stroke, days) => ({
    label,
    stroke,
    paths: uPlot.paths.stepped({ align: 1 }),
    points: { show: false },
    xs: HOURS_OF_A_DAY,
    ys: HOURS_OF_A_DAY.map((hour) => sleepers.filter((sleeper) => covers(sleeper[days], Math.min(hour, 23))).length),
  });
  addSection("trade-off", "sleep-hours", "Cells asleep", "By the hour of the day, in the time of the case's periods.");
  drawChart("sleep-hours", {
    x: { label: "Hour", legend: "From", format: (hour) => `${hour}:00`, axis: { incrs: [3, 6, 12] } },
    y: { label: "Cells", format: count, range: (_, low, high) => [0, Math.max(1, 1.05 * high)] },
    lines: [line("Weekdays", AFTER, "weekdays"), line("Weekends", BEFORE, "weekends")],
  });
}

function drawSleepCurve(curve, maxLoss) {
  addSection("trade-off", "sleep-curve", "Energy against throughput", "What sleep saves for each --max-sleep-loss, against this plan awake. Estimated from the mean traffic of each hour.");
  const points = curve.map((point) => [100 * point.max_sleep_loss, point.saved_kwh]);
  const chosen = points.filter(([loss]) => Math.abs(loss - 100 * maxLoss) < 1e-6);
  const dot = (size, fill) => ({ show: true, size, fill });
  drawChart("sleep-curve", {
    x: { label: "Throughput given up, %", legend: "At most", format: (loss) => `${trimmed(loss)}%` },
    y: { label: "Energy saved, kWh", format: fixed(1), range: (_, low, high) => [0, Math.max(0.1, 1.05 * high)] },
    lines: [
      { label: "Saved", stroke: "#566273", points: dot(6, "#566273"), ...asLine(points) },
      ...chosen.map((point) => ({ label: "This plan", stroke: AFTER, points: dot(13, AFTER), ...asLine([point]) })),
    ],
  });
}

function showSleep({ result, hasPlan }, mark) {
  const sleepers = result.sleep.filter((sleeper) => hasPlan || !sleeper.changed);
  if (sleepers.length > 0) {
    drawSleepHours(sleepers);
    addSection("overloaded", "sleep", "Who sleeps when", "A work order has the new windows in changes.csv, after all other rows. The saving is against the same radio idle.");
    const columns = [
      ...(sleepers.some(({ cell, radio }) => cell !== radio) ? [["Radio", "radio"]] : []),
      ["Weekdays", "weekdays"],
      ["Weekends", "weekends"],
      ...(sleepers.some(({ changed }) => !changed) ? [["Windows", "state"]] : []),
      ["Saves, W", "saves_w", count],
      ["Hours a week", "weekly_hours", count],
    ];
    showList("sleep", sleepers.map((sleeper) => ({ ...sleeper, state: sleeper.changed ? "New" : "As now" })), columns, { sortedBy: columns.length, pageRows: 20, mark });
  }
  if (hasPlan && result.sleep_curve) {
    drawSleepCurve(result.sleep_curve, result.max_sleep_loss);
  }
}
