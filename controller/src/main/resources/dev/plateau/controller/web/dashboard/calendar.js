// The calendar: what is in force or to come, and the form that adds to it.

const ENTRY_NAMES = { freeze: "Freeze", exclusion: "Exclusion", event: "Event", envelope: "Approved envelope" };
const ENTRY_EFFECTS = {
  freeze: "No plan is written. Rollbacks and restores still are.",
  exclusion: "The cells keep their settings, and the others are planned around them.",
  event: "From two hours before, plans are made for this traffic.",
  envelope: "In approve mode, moves of these cells within this range are written without asking.",
};
const CELLS_IN_AN_ENTRY = 6;

const freezeOf = (domain) => domain.calendar.find((entry) => entry.in_force && entry.kind === "freeze");
const namesIn = (text) => text.split(",").map((name) => name.trim()).filter(Boolean);

function scopeOf({ cells, traffic_factor: factor, ranges }) {
  const more = cells.length > CELLS_IN_AN_ENTRY ? ` and ${count(cells.length - CELLS_IN_AN_ENTRY)} more` : "";
  const parts = [cells.slice(0, CELLS_IN_AN_ENTRY).join(", ") + more, factor == null ? "" : `${factor} times the traffic`, ...ranges.map(({ lever, under, over }) => `${lever} −${under} to +${over} from baseline`)];
  return parts.filter(Boolean).join(", ") || "the whole domain";
}

function rangeField(range, side) {
  const input = element("input", { id: `${side}-${range.lever}`, type: "number", min: 0, step: "any", defaultValue: range[side] ?? "" });
  const label = labelled(leverTitle(`${range.lever}: furthest ${side} baseline`, stepUnit(range.unit)), input);
  label.dataset.kinds = "envelope";
  return label;
}

class CalendarView {
  form = byId("entry-form");

  constructor(page) {
    this.page = page;
    byId("schedule").onclick = () => this.open();
    this.form.elements.kind.onchange = () => this.showFields();
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.add();
    };
  }

  show(domain) {
    this.domain = domain;
    byId("schedule").disabled = !this.page.mayAct;
    const rows = domain.calendar.map((entry) =>
      row(
        entry.id,
        [badge(ENTRY_NAMES[entry.kind], entry.in_force ? "warn" : "calm"), ` ${scopeOf(entry)} `, this.page.mayAct ? button("Cancel", () => this.cancel(domain, entry)) : ""],
        `${entry.in_force ? "In force. " : ""}${dayAndTime(entry.from)} to ${dayAndTime(entry.until)}. ${entry.actor}: ${entry.reason}`,
      ),
    );
    fillList(byId("calendar").querySelector("ul"), rows, "Nothing is scheduled.");
  }

  /** The values fill the fields of their names. A range is { lever, unit, under, over }. */
  open(values = {}, ranges = []) {
    this.name = this.domain.name;
    this.levers = leversAmong([...this.page.cellViews.levers, ...ranges]);
    byId("entry-ranges").replaceChildren(...this.levers.flatMap((range) => ["under", "over"].map((side) => rangeField(range, side))));
    byId("entry-now").textContent = `Times are in this browser's zone. By the domain's clock it is now ${WITH_YEAR.format(domainNow)}.`;
    this.form.reset();
    Object.entries(values).forEach(([name, value]) => (this.form.elements[name].value = value));
    this.form.querySelector(".failure").textContent = "";
    this.showFields();
    openDialog("entry");
  }

  showFields() {
    const kind = this.form.elements.kind.value;
    byId("entry-effect").textContent = ENTRY_EFFECTS[kind];
    for (const label of this.form.querySelectorAll("[data-kinds]")) {
      label.hidden = label.control.disabled = !label.dataset.kinds.includes(kind);
    }
  }

  async add() {
    const convert = (name, value) => {
      const { type } = this.form.elements[name];
      return type === "datetime-local" ? new Date(value).toISOString() : type === "number" ? Number(value) : ["cells", "sites"].includes(name) ? namesIn(value) : value;
    };
    const body = Object.fromEntries([...new FormData(this.form)].filter(([, value]) => value !== "").map(([name, value]) => [name, convert(name, value)]));
    if (body.kind === "envelope") {
      const given = this.levers.filter(({ lever }) => byId(`under-${lever}`).value + byId(`over-${lever}`).value !== "");
      body.ranges = given.map(({ lever }) => ({ lever, under: Number(byId(`under-${lever}`).value), over: Number(byId(`over-${lever}`).value) }));
    }
    if (await this.page.act(`The ${body.kind} is scheduled`, "POST", path`domains/${this.name}/calendar`, body)) {
      byId("entry").close();
    }
  }

  async cancel({ name }, entry) {
    if (await confirmed(`End this ${entry.kind} now?`, `${entry.actor} scheduled it until ${dayAndTime(entry.until)}: ${entry.reason}`, "End it")) {
      this.page.act(`The ${entry.kind} has ended`, "DELETE", path`domains/${name}/calendar/${entry.id}`);
    }
  }
}
