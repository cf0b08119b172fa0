// Charts that fill their card and take new data in place.

const themed = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const rem = () => parseFloat(getComputedStyle(document.documentElement).fontSize);
const seconds = (time) => Date.parse(time) / 1000;

const CLOCK = new Intl.DateTimeFormat("en-GB", { timeStyle: "medium" });
const DAY_AND_CLOCK = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" });
const WITH_YEAR = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** The shown domain's time, which a simulator can set apart from the browser's. */
let domainNow = new Date();
const dayAndTime = (time) => (new Date(time).getFullYear() === domainNow.getFullYear() ? DAY_AND_CLOCK : WITH_YEAR).format(new Date(time));
const timeOf = (time) => (Math.abs(domainNow - new Date(time)) < 12 * 3600_000 ? CLOCK.format(new Date(time)) : dayAndTime(time));

const TIME_AXIS = {
  legend: "Period",
  format: (at) => timeOf(1000 * at),
  // A single period has no span of its own.
  scale: { time: true, range: ({ data: [times] }, first, last) => (times.length === 1 ? [times[0] - 1800, times[0] + 1800] : [first, last]) },
  // For ticks of a day, a minute and a second: the label, then what is added when the year, month or day turns.
  axis: {
    values: [
      [86_400, "{D} {MMM}"],
      [60, "{HH}:{mm}", "\n{D} {MMM}", null, "\n{D} {MMM}", null, null, null, null, 1],
      [0.001, "{HH}:{mm}:{ss}"],
    ],
  },
};
const LOAD_AXIS = { format: fixed(3), range: (_, low, high) => [0, Math.max(1, 1.05 * high)] };

class LiveChart {
  /** A line is { label, colour, filled } and any of uPlot's options for a series. */
  constructor(card, x, y, lines) {
    const holder = card.appendChild(element("div", { className: "chart" }));
    const axis = { stroke: themed("muted"), font: `${Math.round(0.8 * rem())}px system-ui`, grid: { stroke: `${themed("line")}90`, width: 1 }, ticks: { show: false } };
    const shown = (format) => (_, value) => (value == null ? "" : format(value));
    const series = lines.map(({ colour, filled, ...style }) => ({
      stroke: themed(colour),
      fill: filled ? `${themed(colour)}1c` : undefined,
      width: 2,
      value: shown(y.format),
      ...style,
    }));
    const options = {
      width: 100,
      height: 100,
      scales: { x: x.scale, y: { range: y.range } },
      axes: [{ ...axis, size: 2.8 * rem(), space: 6 * rem(), ...x.axis }, { ...axis, size: 3 * rem(), space: 2.5 * rem() }],
      series: [{ label: x.legend, value: shown(x.format) }, ...series],
    };
    this.plot = new uPlot(options, [[], ...lines.map(() => [])], holder);
    const fit = () => this.plot.setSize({ width: holder.clientWidth, height: holder.clientHeight - holder.querySelector(".u-legend").offsetHeight - 0.3 * rem() });
    // On a narrow screen the legend wraps, and takes its room from the plot.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => holder.clientWidth > 0 && fit()));
    [holder, holder.querySelector(".u-legend")].forEach((part) => observer.observe(part));
  }

  show(xs, ...lines) {
    this.plot.setData([xs, ...lines]);
  }
}

const guideLine = (label, colour) => ({ label, colour, width: 1, dash: [3, 5], points: { show: false } });
