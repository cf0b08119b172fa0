// The map: a dot for each cell, or a wedge where a site has several. One canvas, so that it stays quick.

const METRES_PER_DEGREE = 111_320;
const PAN_PIXELS = 40;

/** A layer is one way to colour the cells. */
const loadLayer = (label, values, ramp) => ({ label, values, ramp, low: 0, high: 1, ends: ["load 0", "1 or more"] });

function changeLayer(label, values, ramp) {
  const reachDb = Math.max(1, Math.ceil(greatest(values.map(Math.abs))));
  return { label, values, ramp, low: -reachDb, high: reachDb, ends: [`−${reachDb} dB`, `+${reachDb} dB`] };
}

function colourOf(ramp, share) {
  const position = Math.min(1, Math.max(0, share)) * (ramp.length - 1);
  const step = Math.min(ramp.length - 2, Math.floor(position));
  return `rgb(${ramp[step].map((from, channel) => Math.round(from + (position - step) * (ramp[step + 1][channel] - from)))})`;
}

/** Positions in metres, from whichever kind of coordinates more cells have. */
function placesOf(cells) {
  const having = (column) => column.flatMap((value, cell) => (value == null ? [] : [cell]));
  const metric = having(cells.east);
  const geographic = having(cells.latitude);
  if (metric.length >= geographic.length) {
    return metric.map((cell) => ({ cell, x: cells.east[cell], y: cells.north[cell] }));
  }
  const latitude = geographic.reduce((sum, cell) => sum + cells.latitude[cell], 0) / geographic.length;
  const shrink = Math.cos((latitude * Math.PI) / 180);
  return geographic.map((cell) => ({
    cell,
    x: cells.longitude[cell] * shrink * METRES_PER_DEGREE,
    y: cells.latitude[cell] * METRES_PER_DEGREE,
  }));
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    (groups.get(key) ?? groups.set(key, []).get(key)).push(item);
  }
  return [...groups.values()];
}

/** Gives each place its angles, and its ring where carriers share a direction. Returns the number of sites. */
function shapeSites(places, azimuths) {
  const sites = groupBy(places, (place) => `${place.x},${place.y}`);
  for (const site of sites) {
    const aimed = site.every((place) => azimuths[place.cell] != null);
    const sectors = aimed ? groupBy(site, (place) => azimuths[place.cell]) : site.map((place) => [place]);
    const width = (2 * Math.PI) / sectors.length;
    sectors.forEach((sector, turn) => {
      const middle = aimed ? ((azimuths[sector[0].cell] - 90) * Math.PI) / 180 : -turn * width;
      sector.forEach((place, ring) => Object.assign(place, { from: middle - width / 2, width, reach: 1 - ring / sector.length }));
    });
  }
  return sites.length;
}

/** Fills the page's #map. Give it places, then layers; either may be given again, and the view stays as it was. */
class CellMap {
  places = [];
  zoom = 1;
  /** True for each cell that is to have an outline. */
  marked = [];

  /** Both take a cell's index; describe returns the text of its tip. */
  constructor({ describe, onPick }) {
    Object.assign(this, { describe, canvas: reveal("map").querySelector("canvas") });
    byId("map-zoom").append(
      button("+", () => this.zoomBy(2)),
      button("−", () => this.zoomBy(0.5)),
      button("Fit", () => this.zoomBy(0)),
    );
    this.followPointer(onPick);
    this.followKeys();
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  place(places, azimuths, inMetres = true) {
    const xs = places.map((place) => place.x);
    const ys = places.map((place) => place.y);
    const [width, height] = [greatest(xs) - least(xs), greatest(ys) - least(ys)];
    const sites = shapeSites(places, azimuths);
    const home = { x: least(xs) + width / 2, y: least(ys) + height / 2 };
    if (home.x !== this.home?.x || home.y !== this.home?.y) {
      Object.assign(this, { home, centre: home, zoom: 1 });
    }
    this.spacing = Math.max(Math.sqrt((width * height) / sites), Math.max(width, height) / sites, 1);
    this.extent = { width: width + 1.5 * this.spacing, height: height + 1.5 * this.spacing };
    Object.assign(this, { places, inMetres });
  }

  offer(layers) {
    this.layers = layers;
    if (byId("map-layers").children.length === 0) {
      byId("map-layers").append(...layers.map((layer, index) => button(layer.label, () => this.show(index))));
    }
    this.show(this.shown ?? 0);
  }

  show(index) {
    const layer = this.layers[index];
    this.shown = index;
    this.colours = layer.values.map((value) => (value == null ? null : colourOf(layer.ramp, (value - layer.low) / (layer.high - layer.low))));
    [...byId("map-layers").children].forEach((choice, other) => choice.setAttribute("aria-pressed", other === index));
    const ramp = element("span", { className: "ramp" });
    ramp.style.background = `linear-gradient(to right, ${layer.ramp.map((colour) => `rgb(${colour})`)})`;
    byId("map-key").replaceChildren(layer.ends[0], ramp, layer.ends[1]);
    this.draw();
  }

  panBy(right, down) {
    this.centre = { x: this.centre.x + right / this.scale, y: this.centre.y - down / this.scale };
    this.draw();
  }

  followKeys() {
    const moves = {
      ArrowLeft: () => this.panBy(-PAN_PIXELS, 0),
      ArrowRight: () => this.panBy(PAN_PIXELS, 0),
      ArrowUp: () => this.panBy(0, -PAN_PIXELS),
      ArrowDown: () => this.panBy(0, PAN_PIXELS),
      "+": () => this.zoomBy(2),
      "-": () => this.zoomBy(0.5),
    };
    this.canvas.tabIndex = 0;
    this.canvas.onkeydown = (event) => {
      if (Object.hasOwn(moves, event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        moves[event.key]();
      }
    };
  }

  zoomBy(factor) {
    this.zoom = Math.max(1, this.zoom * factor);
    this.centre = this.zoom === 1 ? this.home : this.centre;
    this.draw();
  }

  followPointer(onPick) {
    const { canvas } = this;
    let dragged = 0;
    canvas.onpointerdown = () => (dragged = 0);
    canvas.onpointerleave = () => this.showTip(undefined);
    canvas.onpointermove = (event) => {
      if (event.buttons === 0) {
        return this.showTip(this.placeAt(event));
      }
      dragged += Math.hypot(event.movementX, event.movementY);
      this.panBy(-event.movementX, -event.movementY);
    };
    canvas.onclick = (event) => {
      const place = this.placeAt(event);
      if (place && dragged < 4) {
        onPick(place.cell);
      }
    };
  }

  showTip(place) {
    const tip = byId("map-tip");
    tip.hidden = !place;
    if (place) {
      tip.textContent = this.describe(place.cell);
    }
  }

  /** The last drawn is on top. */
  placeAt(event) {
    return this.places.findLast((place) => {
      const [dx, dy] = [event.offsetX - place.left, event.offsetY - place.top];
      const turned = (Math.atan2(dy, dx) - place.from + 8 * Math.PI) % (2 * Math.PI);
      return Math.hypot(dx, dy) <= this.radius * place.reach && turned <= place.width;
    });
  }

  draw() {
    const { canvas } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    if (this.places.length === 0 || width === 0) {
      return;
    }
    const pen = canvas.getContext("2d");
    this.ink = getComputedStyle(canvas).color;
    pen.scale(devicePixelRatio, devicePixelRatio);
    this.scale = this.zoom * Math.min(width / this.extent.width, height / this.extent.height);
    this.radius = Math.min(26, Math.max(2, 0.38 * this.spacing * this.scale));
    for (const place of this.places) {
      place.left = width / 2 + (place.x - this.centre.x) * this.scale;
      place.top = height / 2 - (place.y - this.centre.y) * this.scale;
      if (Math.abs(place.left - width / 2) < width / 2 + this.radius && Math.abs(place.top - height / 2) < height / 2 + this.radius) {
        this.drawPlace(pen, place);
      }
    }
    if (this.inMetres) {
      this.drawScale(pen, height);
    }
  }

  drawPlace(pen, place) {
    pen.beginPath();
    pen.arc(place.left, place.top, this.radius * place.reach, place.from, place.from + place.width);
    if (place.width < 2 * Math.PI) {
      pen.lineTo(place.left, place.top);
    }
    pen.closePath();
    const colour = this.colours[place.cell];
    if (colour) {
      pen.fillStyle = colour;
      pen.fill();
    }
    // A cell without a value is hollow: no colour on the ramp may stand for it.
    if (this.marked[place.cell] || !colour || this.radius > 4) {
      pen.lineWidth = this.marked[place.cell] ? 2 : 1;
      pen.strokeStyle = this.marked[place.cell] ? this.ink : colour ? "#1b243055" : "#8391a7";
      pen.stroke();
    }
  }

  drawScale(pen, height) {
    const most = 90 / this.scale;
    const metres = [5, 2, 1].map((step) => step * 10 ** Math.floor(Math.log10(most))).find((length) => length <= most);
    pen.fillStyle = this.ink;
    pen.font = "12px system-ui";
    pen.fillRect(10, height - 12, metres * this.scale, 2);
    pen.fillText(metres >= 1000 ? `${metres / 1000} km` : `${+metres.toPrecision(1)} m`, 10, height - 17);
  }
}
