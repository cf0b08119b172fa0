// What every report has: a heading with its verdict, warnings, key figures, and what it rests on.

const REPORT = JSON.parse(byId("data").textContent);
const several = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

function showFrame(kind) {
  const { title, badge, tone, verdict, warnings, basis, made } = REPORT.frame;
  document.title = `${title}: ${kind}`;
  byId("kind").textContent = `Plateau ${kind}`;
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
