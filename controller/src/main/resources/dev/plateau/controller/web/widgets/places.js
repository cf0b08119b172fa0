// Where cells stand on the map, and how those that would cover each other share a disc.

const METRES_PER_DEGREE = 111_320;

/** A place further out than both of these would shrink the others to a dot. */
const STRAY_METRES = 2000;
const STRAY_SPREADS = 10;

const quantile = (values, share) => ascending(values)[Math.floor(share * (values.length - 1))];

/** Positions in metres, from whichever kind of coordinates more cells have. Lists write 0°, 0° for "unknown". */
function placesOf(cells) {
  const metric = cells.east.flatMap((east, cell) => (east == null ? [] : [cell]));
  const geographic = cells.latitude.flatMap((latitude, cell) => (latitude || cells.longitude[cell] ? [cell] : []));
  if (metric.length >= geographic.length) {
    return metric.map((cell) => ({ cell, x: cells.east[cell], y: cells.north[cell] }));
  }
  const shrink = Math.cos((quantile(geographic.map((cell) => cells.latitude[cell]), 0.5) * Math.PI) / 180);
  return geographic.map((cell) => ({
    cell,
    x: cells.longitude[cell] * shrink * METRES_PER_DEGREE,
    y: cells.latitude[cell] * METRES_PER_DEGREE,
  }));
}

function straysAmong(places) {
  const [x, y] = ["x", "y"].map((axis) => quantile(places.map((place) => place[axis]), 0.5));
  const distances = places.map((place) => Math.hypot(place.x - x, place.y - y));
  const reach = Math.max(STRAY_METRES, STRAY_SPREADS * quantile(distances, 0.75));
  return places.filter((_, index) => distances[index] > reach);
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    (groups.get(key) ?? groups.set(key, []).get(key)).push(item);
  }
  return [...groups.values()];
}

/** Gathers the places within `reach` of a site's first place into that site. */
function sitesOf(places, reach) {
  const sites = [];
  const squares = new Map();
  for (const place of places) {
    const [column, row] = [Math.floor(place.x / reach), Math.floor(place.y / reach)];
    const near = [-1, 0, 1].flatMap((across) => [-1, 0, 1].flatMap((up) => squares.get(`${column + across},${row + up}`) ?? []));
    const site = near.find(([first]) => Math.hypot(first.x - place.x, first.y - place.y) < reach);
    if (site) {
      site.push(place);
    } else {
      sites.push([place]);
      squares.set(`${column},${row}`, [...(squares.get(`${column},${row}`) ?? []), sites.at(-1)]);
    }
  }
  return sites;
}

/** Gives each of a site's directions an equal wedge, turned towards its azimuth, and each carrier in it a ring. */
function shapeSite(site, azimuths) {
  const aimed = site.every((place) => azimuths[place.cell] != null);
  const angleOf = (place) => (((azimuths[place.cell] % 360) + 360) % 360) * (Math.PI / 180);
  const sectors = aimed ? groupBy(site, angleOf).sort(([a], [b]) => angleOf(a) - angleOf(b)) : site.map((place) => [place]);
  const width = (2 * Math.PI) / sectors.length;
  const first = aimed ? sectors.reduce((sum, [place], turn) => sum + angleOf(place) - turn * width, 0) / sectors.length - Math.PI / 2 : 0;
  sectors.forEach((sector, turn) => {
    const from = first + (aimed ? turn : -turn) * width - width / 2;
    sector.forEach((place, ring) => Object.assign(place, { centre: site[0], from, width, reach: 1 - ring / sector.length }));
  });
}
