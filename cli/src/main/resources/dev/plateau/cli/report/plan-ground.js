// Maps of the placed samples: their mean RSRP and SINR in each square, before and after.

const LEVEL_RAMP = [[190, 20, 50], [240, 170, 110], [255, 247, 200], [120, 190, 200], [20, 70, 160]];
const GROUND_PIXELS = 640;
const GROUND_MEASURES = [
  { key: "rsrp", label: "RSRP", unit: "dBm", low: -120, high: -80 },
  { key: "sinr", label: "SINR", unit: "dB", low: -5, high: 25 },
];

/** One carrier's squares, or those of all carriers together. */
function squaresOf(patches, carrier) {
  const chosen = patches.filter((patch) => carrier == null || patch[2] === carrier);
  return groupBy(chosen, ([column, row]) => `${column} ${row}`).map((parts) => {
    const samples = parts.reduce((sum, part) => sum + part[3], 0);
    const mean = (at) => parts.reduce((sum, part) => sum + part[3] * part[at], 0) / samples;
    return { column: parts[0][0], row: parts[0][1], samples, rsrp: mean(4), sinr: mean(5) };
  });
}

/** Where masts and holes are, in squares. */
function landmarksOf({ sideM, anchor, anchorColumn, anchorRow }, cells, holes) {
  const places = new Map(placesOf(cells).map((place) => [cells.name[place.cell], place]));
  const origin = places.get(cells.name[anchor]);
  const at = ({ cell, x, y }, metres = 0, degrees = 0) => ({
    cell,
    column: anchorColumn + (x - origin.x + metres * Math.sin((degrees * Math.PI) / 180)) / sideM,
    row: anchorRow + (y - origin.y + metres * Math.cos((degrees * Math.PI) / 180)) / sideM,
  });
  return {
    masts: origin ? [...places.values()].map((place) => at(place)) : [],
    rings: holes.filter((hole) => origin && places.has(hole.cell)).map((hole) => at(places.get(hole.cell), hole.distance_m, hole.bearing_deg)),
  };
}

/** The columns and rows to show. A few stray samples must not shrink the rest. */
function frameOf(squares) {
  const [[west, east], [south, north]] = ["column", "row"].map((axis) => [0.03, 0.97].map((share) => quantile(squares.map((square) => square[axis]), share)));
  const span = 1.25 * Math.max(east - west, north - south) + 4;
  return { west: (west + east + 1 - span) / 2, north: (south + north + 1 + span) / 2, pixels: GROUND_PIXELS / span };
}

function drawGround(squares, { key, unit, low, high }, { west, north, pixels }, { masts, rings }) {
  const canvas = element("canvas", { width: GROUND_PIXELS, height: GROUND_PIXELS, role: "img", ariaLabel: "Map of the samples' levels" });
  const pen = canvas.getContext("2d");
  const corner = (column, row) => [Math.round((column - west) * pixels), Math.round((north - row) * pixels)];
  for (const square of squares) {
    pen.fillStyle = colourOf(LEVEL_RAMP, (square[key] - low) / (high - low));
    pen.fillRect(...corner(square.column, square.row + 1), Math.ceil(pixels), Math.ceil(pixels));
  }
  const circles = (spots, radius, paint) => spots.forEach(({ column, row }) => {
    pen.beginPath();
    pen.arc(...corner(column, row), radius, 0, 2 * Math.PI);
    pen[paint]();
  });
  Object.assign(pen, { fillStyle: "#1b2430", strokeStyle: "#1b2430", lineWidth: 3 });
  // Where sites are closer than squares, their dots would hide the map.
  circles(masts.length < squares.length ? masts : [], Math.min(6, pixels / 2), "fill");
  circles(rings, Math.max(12, 2 * pixels), "stroke");
  canvas.onpointermove = ({ offsetX, offsetY }) => {
    const perPixel = GROUND_PIXELS / canvas.clientWidth / pixels;
    const square = squares.find(({ column, row }) => column === Math.floor(west + offsetX * perPixel) && row === Math.floor(north - offsetY * perPixel));
    byId("ground-tip").textContent = square ? `${fixed(0)(square[key])} ${unit}, from ${several(square.samples, "sample")}` : "";
  };
  return canvas;
}

function showGround(ground, cells, holes) {
  const frame = frameOf(squaresOf(ground.before));
  const { masts, rings } = landmarksOf(ground, cells, holes);
  const show = (carrier) => {
    const marks = { masts: masts.filter(({ cell }) => carrier == null || cells.carrier[cell] === carrier), rings };
    const times = sides(["before", ground.before], ["after", ground.after]).map(([time, patches]) => [time, squaresOf(patches, carrier)]);
    byId("ground-maps").replaceChildren(...GROUND_MEASURES.map((measure) => {
      const pictures = times.map(([time, squares]) => element("figure", {}, element("figcaption", {}, `${measure.label} ${time}`), drawGround(squares, measure, frame, marks)));
      const ramp = element("span", { className: "ramp" });
      ramp.style.background = gradientOf(LEVEL_RAMP);
      const key = element("div", { className: "key" }, ...[measure.low, ramp, measure.high].map((end) => (end === ramp ? end : `${end} ${measure.unit}`.replace("-", "−"))));
      return element("div", {}, element("div", { className: "pair" }, ...pictures), key);
    }));
  };
  byId("ground-side").textContent = count(ground.sideM);
  offerCarriers(reveal("ground"), cells, show);
  show(null);
}
