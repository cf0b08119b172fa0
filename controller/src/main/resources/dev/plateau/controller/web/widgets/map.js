// The map: a dot for each cell, or a wedge where a site has several. One canvas, so that it stays quick.

const PAN_PIXELS = 40;
const FOUND_COLOUR = "#ff00ff";

/** A layer is one way to colour the cells. */
const loadLayer = (label, values, ramp) => ({ label, values, ramp, low: 0, high: 1, ends: ["load 0", "1 or more"] });

function changeLayer(label, values, ramp, unit = "dB") {
  const reach = Math.max(1, Math.ceil(greatest(values.map(Math.abs))));
  return { label, values, ramp, low: -reach, high: reach, ends: [`−${reach} ${unit}`, `+${reach} ${unit}`] };
}

const gradientOf = (ramp) => `linear-gradient(to right, ${ramp.map((colour) => `rgb(${colour})`)})`;

function colourOf(ramp, share) {
  const position = Math.min(1, Math.max(0, share)) * (ramp.length - 1);
  const step = Math.min(ramp.length - 2, Math.floor(position));
  return `rgb(${ramp[step].map((from, channel) => Math.round(from + (position - step) * (ramp[step + 1][channel] - from)))})`;
}

/** Fills the page's #map. Give it places, then layers; either may be given again, and the view stays as it was. */
class CellMap {
  places = [];
  zoom = 1;
  /** True for each cell that is to have an outline. */
  marked = [];
  /** The cells to ring, which a reader has asked for. */
  found = new Set();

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

  /** Afterwards, `strays` holds the cells that lie too far out to be in the first view. */
  place(places, azimuths, inMetres = true) {
    this.strays = new Set(straysAmong(places).map((place) => place.cell));
    const near = places.filter((place) => !this.strays.has(place.cell));
    const xs = near.map((place) => place.x);
    const ys = near.map((place) => place.y);
    const [width, height] = [greatest(xs) - least(xs), greatest(ys) - least(ys)];
    const home = { x: least(xs) + width / 2, y: least(ys) + height / 2 };
    if (home.x !== this.home?.x || home.y !== this.home?.y) {
      Object.assign(this, { home, centre: home, zoom: 1 });
    }
    const spacingOf = (count) => Math.max(Math.sqrt((width * height) / count), Math.max(width, height) / count, 1);
    this.spacing = spacingOf(sitesOf(near, spacingOf(near.length) / 4).length);
    this.extent = { width: width + 1.5 * this.spacing, height: height + 1.5 * this.spacing };
    Object.assign(this, { places, azimuths, inMetres, shapedFor: null });
  }

  /** Rings these cells, and brings one into view if none is. */
  find(cells) {
    this.found = new Set(cells);
    const places = this.places.filter((place) => this.found.has(place.cell));
    if (places.length > 0 && !places.some((place) => place.inView)) {
      this.centre = { x: places[0].x, y: places[0].y };
    }
    this.draw();
  }

  offer(layers) {
    this.layers = layers;
    render(byId("map-layers"), ...layers.map((layer, index) => button(layer.label, () => this.show(index))));
    this.show(this.shown < layers.length ? this.shown : 0);
  }

  show(index) {
    const layer = this.layers[index];
    this.shown = index;
    this.colours = layer.values.map((value) => (value == null ? null : colourOf(layer.ramp, (value - layer.low) / (layer.high - layer.low))));
    [...byId("map-layers").children].forEach((choice, other) => choice.setAttribute("aria-pressed", other === index));
    const ramp = element("span", { className: "ramp" });
    ramp.style.background = gradientOf(layer.ramp);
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
      const turned = (Math.atan2(dy, dx) - place.from + 16 * Math.PI) % (2 * Math.PI);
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
    this.shapeSites(this.radius / this.scale);
    for (const place of this.places) {
      place.left = width / 2 + (place.centre.x - this.centre.x) * this.scale;
      place.top = height / 2 - (place.centre.y - this.centre.y) * this.scale;
      place.inView = Math.abs(place.left - width / 2) < width / 2 + this.radius && Math.abs(place.top - height / 2) < height / 2 + this.radius;
      if (place.inView) {
        this.drawPlace(pen, place);
      }
    }
    this.places.filter((place) => place.inView && this.found.has(place.cell)).forEach((place) => this.drawRing(pen, place));
    if (this.inMetres) {
      this.drawScale(pen, height);
    }
  }

  /** Cells that would cover each other at this scale share a disc. Zooming in parts them. */
  shapeSites(radiusM) {
    if (radiusM !== this.shapedFor) {
      sitesOf(this.places, radiusM).forEach((site) => shapeSite(site, this.azimuths));
      this.shapedFor = radiusM;
    }
  }

  trace(pen, place, radius) {
    pen.beginPath();
    pen.arc(place.left, place.top, radius, place.from, place.from + place.width);
    if (place.width < 2 * Math.PI) {
      pen.lineTo(place.left, place.top);
    }
    pen.closePath();
  }

  drawRing(pen, place) {
    this.trace(pen, place, Math.max(8, this.radius * place.reach + 2));
    Object.assign(pen, { lineWidth: 3, lineJoin: "round", strokeStyle: FOUND_COLOUR });
    pen.stroke();
  }

  drawPlace(pen, place) {
    this.trace(pen, place, this.radius * place.reach);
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
