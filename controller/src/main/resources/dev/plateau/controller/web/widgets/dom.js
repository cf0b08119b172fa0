// Small helpers. Text reaches the page only as text nodes, so no name can become markup.

const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const button = (label, onclick) => element("button", { type: "button", key: label, onclick }, label);

/**
 * Gives a node these children, but keeps those that it has where it can, so that focus and selection outlive new data.
 * A child stands for an old one of the same tag and `key`.
 */
function render(parent, ...children) {
  const keyOf = (node) => `${node.nodeName} ${node.key}`;
  const spare = Map.groupBy(parent.childNodes, keyOf);
  const nodes = children.map((child) => (child instanceof Node ? child : new Text(child))).map((next) => updated(spare.get(keyOf(next))?.shift(), next));
  [...spare.values()].flat().forEach((node) => node.remove());
  let place = parent.firstChild;
  for (const node of nodes) {
    // Moving a node would take its focus and selection, so the others move round it.
    const isAhead = node.parentNode === parent && place?.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING;
    if (node === place || (isAhead && (node.contains(document.activeElement) || node.contains(getSelection().anchorNode)))) {
      place = node.nextSibling;
    } else {
      parent.insertBefore(node, place);
    }
  }
  return parent;
}

function updated(old, next) {
  if (old instanceof Element) {
    old.getAttributeNames().filter((name) => !next.hasAttribute(name)).forEach((name) => old.removeAttribute(name));
    [...next.attributes].forEach(({ name, value }) => old.setAttribute(name, value));
    old.onclick = next.onclick;
    render(old, ...next.childNodes);
  } else if (old && old.data !== next.data) {
    old.data = next.data;
  }
  return old ?? next;
}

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
