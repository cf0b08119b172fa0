// Fills the assessment's page: each effect with its interval, and the days as they were measured.

const SECONDS_A_DAY = 86_400;
const DAILY_AXES = {
  throughput: { label: "Mbit/s", scale: 1e-3, format: fixed(1) },
  congested: { label: "Cell-periods over 0.8", scale: 1, format: count },
  peak: { label: "Load", scale: 1, format: fixed(3) },
  energy: { label: "kWh", scale: 1, format: fixed(1) },
};

const dateOf = (day) => new Date(1000 * SECONDS_A_DAY * day).toLocaleDateString("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });

function drawDays({ measure, days, amounts }) {
  const { scale, ...y } = DAILY_AXES[measure];
  const line = (label, stroke, changed) => ({
    label,
    stroke,
    spanGaps: false,
    points: { show: true, size: 7, fill: stroke },
    ...asLine(days.filter((day) => day.changed === changed).map((day) => [Date.parse(day.date) / 1000 / SECONDS_A_DAY, scale * day.value])),
  });
  byId(measure).append(element("p", {}, `Each day as measured. In all: ${amounts}.`));
  drawChart(measure, {
    x: { legend: "Day", format: dateOf, axis: { incrs: WHOLE_STEPS, space: 70, values: (_, ticks) => ticks.map(dateOf) } },
    y: { ...y, range: (_, low, high) => [0, 1.1 * high || 1] },
    height: 200,
    lines: [line("Without the change", BEFORE, false), line("With it", AFTER, true)],
  });
}

showFrame("assessment");
REPORT.effects.forEach(({ label, change, interval, finding }) => showFigure(`${label}: ${finding}`, change, interval));
REPORT.effects.forEach(drawDays);
