// A cell's levers, as the API lists them. The pages name only sleep, whose value is a time.

const SAME_VALUE = 0.005;

const amount = (value) => fixed(2)(value).replace(/\.00$/, "");
const signed = (value) => (value >= SAME_VALUE ? "+" : "") + amount(value);
const withUnit = (text, unit) => (unit ? `${text} ${unit}` : text);
const leverTitle = (lever, unit) => phrase(lever) + (unit ? `, ${unit}` : "");
/** A difference of two levels in dBm is in dB. */
const stepUnit = (unit) => (unit === "dBm" ? "dB" : (unit ?? ""));

/** The owner is a cell, a point of its history, or its part in a proposal. */
const leverOf = (owner, id) => owner?.levers.find(({ lever }) => lever === id);
const offBaseline = (setting) => (setting?.value == null || setting.baseline == null ? null : setting.value - setting.baseline);
/** A cell need not list a lever that was never moved. */
const changeOf = (cell, id) => (leverOf(cell, id) ? offBaseline(leverOf(cell, id)) : 0);
const isOff = (setting) => Math.abs(offBaseline(setting)) > SAME_VALUE;
const isMove = ({ from, to }) => Math.abs(to - from) > SAME_VALUE;

/** One of these entries for each lever among them. */
const leversAmong = (entries) => [...new Map(entries.map((entry) => [entry.lever, entry])).values()];

const isSleep = ({ lever }) => lever === "sleep";
const sleepText = (until) => (until ? `asleep until ${timeOf(until)}` : "awake");
/** Those that are amounts. */
const dialsOf = (owner) => owner.levers.filter((setting) => !isSleep(setting));
const moveText = (move) => (isSleep(move) ? [move.from, move.to].map((end) => sleepText(1000 * end)) : [move.from, move.to].map(amount)).join("\u00a0→ ");
