// The plan's map, with a note on the cells that it cannot show. On paper each layer is a picture of its own.

const LOAD_RAMP = [[255, 247, 200], [160, 215, 180], [60, 160, 190], [120, 80, 165], [190, 20, 50]];
const CHANGE_RAMP = [[20, 70, 160], [120, 170, 220], [250, 250, 250], [240, 170, 110], [190, 70, 10]];
const CAUSE_RAMP = [[225, 230, 236], [190, 20, 50]];
const NAMED_IN_A_NOTE = 5;
const NAMED_ON_PAPER = 10;

/** A cell that is off air has no value, and is hollow. One that has no finite load in some period counts as full. */
function planLayers(cells, levers) {
  const loads = (values) => values.map((load, cell) => (cells.offAir.includes(cell) ? null : cells.unserved[cell] ? Infinity : load));
  return [
    ...sides(
      { ...loadLayer("Before", loads(cells.loadBefore), LOAD_RAMP), caption: "Load before" },
      { ...loadLayer("After", loads(cells.load), LOAD_RAMP), caption: "Load after" },
    ),
    ...levers.map(({ id, label, change, changeUnit }) => {
      const layer = changeLayer(label, change, CHANGE_RAMP);
      return { ...layer, ends: [`−${layer.high} ${changeUnit}`, `+${layer.high} ${changeUnit}`], caption: `Change of ${id}` };
    }),
  ];
}

function causeLayers(cells, causes) {
  const named = new Set(causes);
  const values = cells.name.map((name) => (named.has(name) ? 1 : 0));
  return [{ label: "Causes", caption: "Cells that cause it", values, ramp: CAUSE_RAMP, low: 0, high: 1, ends: ["other cells", "causes"] }];
}

function noteOnMap({ name: names, offAir, unserved = [] }, places, strays) {
  const listed = (cells) => cells.slice(0, NAMED_IN_A_NOTE).map((cell) => names[cell]).join(", ") + (cells.length > NAMED_IN_A_NOTE ? " and others" : "");
  const placed = new Set(places.map((place) => place.cell));
  const unplaced = names.flatMap((_, cell) => (placed.has(cell) ? [] : [cell]));
  const outlined = names.flatMap((_, cell) => (unserved[cell] ? [cell] : []));
  const notes = [
    offAir?.length > 0 && `Hollow, as off air: ${listed(offAir)}.`,
    outlined.length > 0 && `Outlined, with no finite load in some periods: ${listed(outlined)}.`,
    unplaced.length > 0 && `Not shown: ${several(unplaced.length, "cell")} with no position, or at latitude and longitude 0 (${listed(unplaced)}).`,
    strays.size > 0 && `Far outside this view: ${several(strays.size, "cell")} (${listed([...strays])}). Check the positions.`,
  ];
  byId("map-note").textContent = notes.filter(Boolean).join(" ");
  byId("map-note").hidden = !notes.some(Boolean);
}

/** Paper has no tips, so the cells with a layer's largest values are numbered on it. Returns the list of their names. */
function numberLargest(map, { values }, names) {
  const size = (place) => Math.abs(values[place.cell]);
  const largest = map.places.filter((place) => place.inView && size(place) > 0).sort((a, b) => size(b) - size(a)).slice(0, NAMED_ON_PAPER);
  const pen = Object.assign(map.canvas.getContext("2d"), { font: "bold 15px system-ui", textAlign: "center", textBaseline: "middle", lineWidth: 3, strokeStyle: "#fff", fillStyle: map.ink });
  largest.forEach(({ left, top, from, width, reach }, rank) => {
    const out = width < 2 * Math.PI ? Math.max(9, 0.62 * map.radius * reach) : 0;
    const at = [left + out * Math.cos(from + width / 2), top + out * Math.sin(from + width / 2)];
    pen.strokeText(rank + 1, ...at);
    pen.fillText(rank + 1, ...at);
  });
  return element("ol", {}, ...largest.map((place) => element("li", {}, names[place.cell])));
}

/** The whole network once for each layer, whatever the reader has zoomed to. */
function drawSheets(map, names) {
  const view = { centre: map.centre, zoom: map.zoom, found: map.found };
  const shown = map.shown;
  Object.assign(map, { centre: map.home, zoom: 1, found: new Set() });
  Object.assign(map.canvas.style, { width: "480px", height: "420px" });
  const sheets = map.layers.map((layer, index) => {
    map.show(index);
    const numbered = numberLargest(map, layer, names);
    const picture = element("canvas", { width: map.canvas.width, height: map.canvas.height });
    picture.getContext("2d").drawImage(map.canvas, 0, 0);
    return element("figure", {}, element("figcaption", {}, layer.caption), picture, element("div", { className: "key" }, ...byId("map-key").childNodes), numbered);
  });
  byId("map-sheets").replaceChildren(...sheets);
  map.canvas.removeAttribute("style");
  Object.assign(map, view).show(shown);
}

/** Each carrier and its name for a reader, the lowest frequency first. */
function carriersOf({ carrier: carriers, megahertz }) {
  return [...new Set(carriers)]
    .sort((a, b) => megahertz[a] - megahertz[b] || NATURAL_ORDER.compare(a, b))
    .map((carrier) => ({ carrier, label: Object.hasOwn(megahertz, carrier) ? `${carrier} (${Math.round(megahertz[carrier])} MHz)` : carrier || "Unnamed" }));
}

/** Where there are several, adds a choice to a section's heading. It passes on a carrier, or null for all. */
function offerCarriers(section, cells, onChoice) {
  const choices = [{ carrier: null, label: "All carriers" }, ...carriersOf(cells)];
  const onchange = ({ target }) => onChoice(choices[target.selectedIndex].carrier);
  if (choices.length > 2) {
    section.querySelector("h2").after(element("select", { className: "screen", ariaLabel: "Carrier", onchange }, ...choices.map(({ label }) => element("option", {}, label))));
  }
}

/** Returns a function that marks cells, given by name, on the map. */
function showMap(cells, layers, handlers) {
  // A sector's carriers are rings, in this order from the outside.
  const rings = new Map(carriersOf(cells).map(({ carrier }, ring) => [carrier, ring]));
  const places = placesOf(cells).sort((a, b) => rings.get(cells.carrier[a.cell]) - rings.get(cells.carrier[b.cell]));
  if (places.length === 0) {
    reveal("map").replaceChildren(element("h2", {}, "Map"), element("p", {}, "No cell has a position. For a map, add lat and lon, or x_m and y_m, to cells.csv."));
    byId("map").className = "empty";
    return () => {};
  }
  const map = new CellMap(handlers);
  map.place(places, cells.azimuth);
  map.marked = cells.unserved ?? [];
  map.offer(layers);
  noteOnMap(cells, places, map.strays);
  drawSheets(map, cells.name);
  offerCarriers(byId("map"), cells, (carrier) => {
    // Not through place(), which would fit the view to them.
    Object.assign(map, { places: places.filter(({ cell }) => carrier == null || cells.carrier[cell] === carrier), shapedFor: null }).draw();
    drawSheets(map, cells.name);
  });
  byId("map-rings").hidden = rings.size < 2;
  const indexOf = new Map(cells.name.map((name, cell) => [name, cell]));
  return (names, { clicked } = {}) => {
    map.find(names.map((name) => indexOf.get(name)));
    if (clicked) {
      map.canvas.scrollIntoView({ block: "nearest" });
    }
  };
}
