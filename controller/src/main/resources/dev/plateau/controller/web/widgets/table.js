// A sortable, searchable table. Only one page of rows is ever in the document.

const NATURAL_ORDER = new Intl.Collator("en", { numeric: true });

class PagedTable {
  items = [];
  page = 0;
  body = element("tbody");
  range = element("output");

  /**
   * A column is { label, of, format }, where of takes an item; one without a format holds text. The first names the
   * items. With onPick, each name is a button that passes it on, as Enter in the search does the first.
   * onFind gets the items that a search names, or the one
   * whose row is clicked.
   */
  constructor(id, columns, { sortedBy = 0, noun = "cell", pageRows = 50, searchAlways = false, onPick, onFind }) {
    Object.assign(this, { columns, noun, pageRows, searchAlways, onPick, onFind });
    this.headings = columns.map((column, index) =>
      element("th", { scope: "col", className: column.format ? "" : "text" }, button(column.label, () => this.sortBy(index))),
    );
    const prompt = `Find a ${noun}`;
    this.search = element("input", { type: "search", placeholder: prompt, ariaLabel: prompt, oninput: () => this.runSearch() });
    this.search.onkeydown = (event) => {
      const [first] = this.matching().named;
      if (event.key === "Enter" && first && onPick) {
        event.preventDefault();
        onPick(columns[0].of(first.item));
      }
    };
    this.previous = button("Previous", () => this.turnTo(this.page - 1));
    this.next = button("Next", () => this.turnTo(this.page + 1));
    this.tools = element("div", { className: "tools" }, this.search, this.range, element("div", { className: "buttons" }, this.previous, this.next));
    reveal(id).append(
      this.tools,
      element("div", { className: "scroll" }, element("table", {}, element("thead", {}, element("tr", {}, ...this.headings)), this.body)),
    );
    this.sortBy(sortedBy);
  }

  /** The order, the search and the page stay as they were. */
  fill(items) {
    this.items = items;
    this.tools.hidden = !this.searchAlways && items.length <= this.pageRows && !this.search.value;
    this.sort();
    this.turnTo(this.page);
  }

  /** Hides the column with this label, or shows it again. */
  showColumn(label, shown) {
    const index = this.columns.findIndex((column) => column.label === label);
    this.headings[index].hidden = !shown;
  }

  /** Numbers start from the highest, text from the first; a second click turns the order round. */
  sortBy(index) {
    this.direction = index === this.sortedBy ? -this.direction : this.columns[index].format ? -1 : 1;
    this.sortedBy = index;
    this.headings.forEach((heading, other) =>
      heading.setAttribute("aria-sort", other !== index ? "none" : this.direction > 0 ? "ascending" : "descending"),
    );
    this.sort();
    this.turnTo(0);
  }

  sort() {
    this.rows = this.sorted(this.items);
  }

  sorted(items) {
    const { of, format } = this.columns[this.sortedBy];
    const compare = format ? (a, b) => a - b : NATURAL_ORDER.compare;
    return items
      .map((item) => ({ item, key: of(item), name: String(this.columns[0].of(item)).toLowerCase() }))
      .sort((a, b) => (a.key == null) - (b.key == null) || this.direction * compare(a.key, b.key));
  }

  find(name) {
    this.search.value = name;
    this.runSearch();
    this.search.scrollIntoView({ behavior: "smooth", block: "center" });
  }

  clearSearch() {
    this.search.value = "";
    this.page = 0;
  }

  /** The rows that the search leaves, an exact match first. */
  matching() {
    const wanted = this.search.value.trim().toLowerCase();
    const rows = this.rows.filter((row) => row.name.includes(wanted)).sort((a, b) => (b.name === wanted) - (a.name === wanted));
    return { rows, named: wanted === "" ? [] : rows[0]?.name === wanted ? [rows[0]] : rows };
  }

  runSearch() {
    this.turnTo(0);
    this.onFind?.(this.matching().named.map((row) => row.item));
  }

  /** On paper there is no next page and no search box, so every row is printed, or those of the given items. */
  printInFull(items) {
    addEventListener("beforeprint", () => {
      const rows = this.sorted(items ?? this.items);
      this.body.replaceChildren();
      rows.forEach((row) => this.body.append(this.rowOf(row.item)));
    });
    addEventListener("afterprint", () => this.turnTo(this.page));
    return this;
  }

  turnTo(page) {
    const matching = this.matching().rows;
    this.page = Math.max(0, Math.min(page, Math.ceil(matching.length / this.pageRows) - 1));
    const start = this.page * this.pageRows;
    const shown = matching.slice(start, start + this.pageRows);
    this.showRows(shown.map((row) => this.rowOf(row.item)));
    this.range.textContent = shown.length ? `${count(start + 1)}–${count(start + shown.length)} of ${count(matching.length)}` : `No ${this.noun} matches`;
    this.previous.disabled = start === 0;
    this.next.disabled = start + shown.length >= matching.length;
  }

  /** The focus stays with its item, or else goes to the search box, so that new data does not throw a keyboard user out. */
  showRows(rows) {
    const focused = this.body.contains(document.activeElement) ? document.activeElement.textContent : null;
    this.body.replaceChildren(...rows);
    if (focused != null) {
      ([...this.body.querySelectorAll("button")].find((name) => name.textContent === focused) ?? this.search).focus({ preventScroll: true });
    }
  }

  rowOf(item) {
    const fields = this.columns.map(({ of, format }, index) => {
      const value = of(item);
      const text = index === 0 && this.onPick ? button(value, () => this.onPick(value)) : (value ?? "");
      return format ? element("td", {}, format(value)) : element("td", { className: "text" }, element("span", {}, text));
    });
    fields.forEach((field, index) => (field.hidden = this.headings[index].hidden));
    return element("tr", this.onFind ? { onclick: () => this.onFind([item], { clicked: true }) } : {}, ...fields);
  }
}
