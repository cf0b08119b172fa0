// Small helpers. Text reaches the page only as text nodes, so no name can become markup.

const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const button = (label, onclick) => element("button", { type: "button", onclick }, label);

function reveal(id) {
  byId(id).hidden = false;
  return byId(id);
}

const fixed = (digits) => (value) => (value == null ? "–" : value.toFixed(digits).replace(/^-(?=[0.]+$)/, ""));
const percent = (digits) => (share) => (share == null ? "–" : `${(100 * share).toFixed(digits)}%`);
const count = (value) => Math.round(value).toLocaleString("en");
const ascending = (values) => Array.from(Float64Array.from(values).sort());

// Math.min(...values) overflows the stack on a large network.
const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const greatest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Tick spacings for an axis that counts. */
const WHOLE_STEPS = [0, 1, 2, 3, 4, 5, 6].flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power));
