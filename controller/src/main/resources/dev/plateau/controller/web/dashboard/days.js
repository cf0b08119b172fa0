// On and off days: what control has gained, as measured, and which days come next.

const FINDING_TONES = { better: "good", worse: "bad" };
const DAYS_SHOWN = 7;

const weekdayOf = (day) => new Date(day.date).toLocaleDateString("en-GB", { weekday: "short", timeZone: "UTC" });

function showOnOffDays(days) {
  const effects = Object.values(days.effects);
  byId("on-off").hidden = !days.enabled && effects.length === 0;
  render(
    byId("on-off-schedule"),
    ...days.schedule.slice(0, DAYS_SHOWN).map((day, index) =>
      Object.assign(badge(`${index === 0 ? "Today" : weekdayOf(day)} ${day.on ? "on" : "off"}`, day.on ? "good" : "calm"), { title: `From ${dayAndTime(day.starts_at)}` }),
    ),
  );
  const basis = effects.length
    ? `Measured over ${plural(days.days_on, "day")} with control and ${count(days.days_off)} at baseline, in like hours at like traffic.`
    : "No on day can be compared with an off day yet.";
  render(byId("on-off-verdict"), [days.verdict, basis, ...days.warnings].join(" "));
  render(
    byId("on-off-effects"),
    ...effects.map((effect) => figure(effect.label, effect.change, `${phrase(effect.finding)}. ${effect.interval}`, FINDING_TONES[effect.finding])),
  );
}
