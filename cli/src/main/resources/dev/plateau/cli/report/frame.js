// What every report has: a heading with its verdict, warnings, key figures, and what it rests on.

const REPORT = JSON.parse(byId("data").textContent);
const several = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

/** Takes what is shown of the time before a plan and of that after it. With no plan there is only the first. */
const sides = (before, after) => (REPORT.hasPlan ? [before, after] : [before]);

function showFrame(kind) {
  const { source, title, badge, tone, verdict, warnings, basis, made } = REPORT.frame;
  document.title = `${source}: ${kind}, ${title}`;
  byId("kind").textContent = `Plateau ${kind} · ${source}`;
  byId("title").textContent = title;
  Object.assign(byId("status"), { textContent: badge, className: tone });
  byId("verdict").textContent = verdict;
  byId("warnings").append(...warnings.map((text) => element("li", {}, text)));
  for (const [label, lines] of Object.entries(basis).filter(([, given]) => given.length > 0)) {
    byId("basis").querySelector("dl").append(element("dt", {}, label), element("dd", {}, lines.join(" ")));
  }
  byId("made").textContent = made;
}

function showFigure(label, value, detail) {
  byId("figures").append(element("div", {}, element("dt", {}, label), element("dd", { className: "value" }, value), element("dd", {}, detail)));
}
