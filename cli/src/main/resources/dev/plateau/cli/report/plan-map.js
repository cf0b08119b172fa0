// The plan's map, with a note on the cells that it cannot show. On paper each layer is a picture of its own.

const LOAD_RAMP = [[255, 247, 200], [160, 215, 180], [60, 160, 190], [120, 80, 165], [190, 20, 50]];
const CHANGE_RAMP = [[20, 70, 160], [120, 170, 220], [250, 250, 250], [240, 170, 110], [190, 70, 10]];
const CAUSE_RAMP = [[225, 230, 236], [190, 20, 50]];
const NAMED_IN_A_NOTE = 5;

function planLayers(cells) {
  return [
    { ...loadLayer("Before", cells.loadBefore, LOAD_RAMP), caption: "Load before" },
    { ...loadLayer("After", cells.load, LOAD_RAMP), caption: "Load after" },
    { ...changeLayer("Change", cells.change, CHANGE_RAMP), caption: "Change of power" },
    ...(cells.offset ? [{ ...changeLayer("Offset", cells.offset, CHANGE_RAMP), caption: "Handover offset" }] : []),
  ];
}

function causeLayers(cells, causes) {
  const named = new Set(causes);
  const values = cells.name.map((name) => (named.has(name) ? 1 : 0));
  return [{ label: "Causes", caption: "Cells that cause it", values, ramp: CAUSE_RAMP, low: 0, high: 1, ends: ["other cells", "causes"] }];
}

function noteUnseen(names, places, strays) {
  const listed = (cells) => cells.slice(0, NAMED_IN_A_NOTE).map((cell) => names[cell]).join(", ") + (cells.length > NAMED_IN_A_NOTE ? " and others" : "");
  const placed = new Set(places.map((place) => place.cell));
  const unplaced = names.flatMap((_, cell) => (placed.has(cell) ? [] : [cell]));
  const notes = [
    unplaced.length > 0 && `Not shown: ${several(unplaced.length, "cell")} with no position, or at latitude and longitude 0 (${listed(unplaced)}).`,
    strays.size > 0 && `Far outside this view: ${several(strays.size, "cell")} (${listed([...strays])}). Check the positions.`,
  ];
  byId("map-note").textContent = notes.filter(Boolean).join(" ");
  byId("map-note").hidden = !notes.some(Boolean);
}

/** The whole network once for each layer, whatever the reader has zoomed to. */
function drawSheets(map) {
  const view = { centre: map.centre, zoom: map.zoom, found: map.found };
  const shown = map.shown;
  Object.assign(map, { centre: map.home, zoom: 1, found: new Set() });
  Object.assign(map.canvas.style, { width: "480px", height: "420px" });
  const sheets = map.layers.map((layer, index) => {
    map.show(index);
    const picture = element("canvas", { width: map.canvas.width, height: map.canvas.height });
    picture.getContext("2d").drawImage(map.canvas, 0, 0);
    return element("figure", {}, element("figcaption", {}, layer.caption), picture, element("div", { className: "key" }, ...byId("map-key").childNodes));
  });
  byId("map-sheets").replaceChildren(...sheets);
  map.canvas.removeAttribute("style");
  Object.assign(map, view).show(shown);
}

/** Returns a function that marks cells, given by name, on the map. */
function showMap(cells, layers, handlers) {
  const places = placesOf(cells);
  if (places.length === 0) {
    reveal("map").replaceChildren(element("h2", {}, "Map"), element("p", {}, "No cell has a position. For a map, add lat and lon, or x_m and y_m, to cells.csv."));
    byId("map").className = "empty";
    return () => {};
  }
  const map = new CellMap(handlers);
  map.place(places, cells.azimuth);
  map.offer(layers);
  noteUnseen(cells.name, places, map.strays);
  drawSheets(map);
  const indexOf = new Map(cells.name.map((name, cell) => [name, cell]));
  return (names, { clicked } = {}) => {
    map.find(names.map((name) => indexOf.get(name)));
    if (clicked) {
      map.canvas.scrollIntoView({ block: "nearest" });
    }
  };
}
