// A sortable, searchable table. Only one page of rows is ever in the document.

const NATURAL_ORDER = new Intl.Collator("en", { numeric: true });

class PagedTable {
  items = [];
  page = 0;
  head = element("tr");
  body = element("tbody");
  range = element("output");

  /**
   * A column is { label, of, format }, where of takes an item, and format its value and the item; one without a
   * format holds text. The first names the items. With onPick, each name is a button that passes it on, as Enter in the search does the first.
   * onFind gets the items that a search names, or the one
   * whose row is clicked.
   */
  constructor(id, columns, { sortedBy = 0, noun = "cell", pageRows = 50, searchAlways = false, onPick, onFind }) {
    Object.assign(this, { columns, noun, pageRows, searchAlways, onPick, onFind });
    const prompt = `Find a ${noun}`;
    this.search = element("input", { type: "search", placeholder: prompt, ariaLabel: prompt, oninput: () => this.runSearch() });
    this.search.onkeydown = (event) => {
      const [first] = this.matching().named;
      if (event.key === "Enter" && first && onPick) {
        event.preventDefault();
        onPick(this.columns[0].of(first.item));
      }
    };
    this.previous = button("Previous", () => this.turnTo(this.page - 1));
    this.next = button("Next", () => this.turnTo(this.page + 1));
    this.tools = element("div", { className: "tools" }, this.search, this.range, element("div", { className: "buttons" }, this.previous, this.next));
    reveal(id).append(
      this.tools,
      element("div", { className: "scroll" }, element("table", {}, element("thead", {}, this.head), this.body)),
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

  /** The order stays with its column, or else goes to the first. */
  setColumns(columns) {
    this.sortedBy = Math.max(0, columns.findIndex(({ label }) => label === this.columns[this.sortedBy].label));
    this.columns = columns;
    this.showHeadings();
  }

  showHeadings() {
    const headings = this.columns.map(({ label, format }, index) => {
      const ariaSort = index !== this.sortedBy ? "none" : this.direction > 0 ? "ascending" : "descending";
      return element("th", { scope: "col", className: format ? "" : "text", ariaSort }, button(label, () => this.sortBy(index)));
    });
    render(this.head, ...headings);
  }

  /** Numbers start from the highest, text from the first; a second click turns the order round. */
  sortBy(index) {
    this.direction = index === this.sortedBy ? -this.direction : this.columns[index].format ? -1 : 1;
    this.sortedBy = index;
    this.showHeadings();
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
    render(this.range, shown.length ? `${count(start + 1)}–${count(start + shown.length)} of ${count(matching.length)}` : `No ${this.noun} matches`);
    this.previous.disabled = start === 0;
    this.next.disabled = start + shown.length >= matching.length;
  }

  /** The focus stays with its item, or else goes to the search box, so that new data does not throw a keyboard user out. */
  showRows(rows) {
    const hadFocus = this.body.contains(document.activeElement);
    render(this.body, ...rows);
    if (hadFocus && !this.body.contains(document.activeElement)) {
      this.search.focus({ preventScroll: true });
    }
  }

  rowOf(item) {
    const fields = this.columns.map(({ of, format }, index) => {
      const value = of(item);
      const text = index === 0 && this.onPick ? button(value, () => this.onPick(value)) : (value ?? "");
      return format ? element("td", {}, format(value, item)) : element("td", { className: "text" }, element("span", {}, text));
    });
    return element("tr", { key: this.columns[0].of(item), onclick: this.onFind && (() => this.onFind([item], { clicked: true })) }, ...fields);
  }
}
