// The map. What never changes is drawn on canvases; the few things that follow the slider are SVG.

const MAX_LABELLED_CLOAKS = 40;

/** Draws places tile by tile: tens of thousands of markers would be too slow. */
function dotLayer(points) {
  const radius = points.length > 5000 ? 1.2 : points.length > 1000 ? 1.7 : 2.4;
  const Dots = L.GridLayer.extend({
    createTile({ x, y, z }) {
      const size = this.getTileSize().x;
      const sharpness = 1.5 * devicePixelRatio;
      const tile = element('canvas', '');
      tile.width = tile.height = Math.round(size * sharpness);
      const pen = tile.getContext('2d');
      pen.scale(sharpness, sharpness);
      pen.fillStyle = colour('place');
      const scale = 2 ** z;
      for (const [north, east] of points) {
        const [left, top] = [east * scale - x * size, -north * scale - y * size];
        if (Math.min(left, top) > -radius && Math.max(left, top) < size + radius) {
          pen.beginPath();
          pen.arc(left, top, radius, 0, 2 * Math.PI);
          pen.fill();
        }
      }
      return tile;
    },
  });
  // So many dots run together, and at full strength would drown the trip.
  const opacity = points.length > 20000 ? 0.4 : 1;
  return new Dots({ minZoom: -Infinity, tileSize: 512, opacity });
}

/** Draws the parts of lines and areas. A part that is one point is a small ring. */
function shapeLayer(parts, { pathToMap }, style) {
  const options = { interactive: false, smoothFactor: 0.5, ...style };
  return L.layerGroup(parts.map(({ isArea, paths }) => {
    const [first, ...holes] = paths.map(pathToMap);
    if (isArea) return L.polygon([first, ...holes], options);
    return first.length > 1 ? L.polyline(first, options) : L.circleMarker(first[0], { ...options, radius: 2 });
  }));
}

function pin(point, className, size, content = element('span', '')) {
  const icon = L.divIcon({ className: `pin ${className}`, iconSize: [size, size], html: content });
  return L.marker(point, { icon, interactive: false, keyboard: false });
}

/** The outlines of a request, as lists of map points. */
function outlinesOn({ toMap, move }) {
  const star = (centre, distances) =>
    distances.map((distance, i) => toMap(move(centre, (2 * Math.PI * i) / distances.length, distance)));
  return {
    cloak({ min, max }) {
      const shares = [0, 0.25, 0.5, 0.75, 1];
      const along = (y) => shares.map((share) => toMap([min[0] + share * (max[0] - min[0]), y]));
      return [...along(max[1]), ...along(min[1]).reverse()];
    },
    known: ({ centre, radius }, corners) =>
      radius === null ? [] : star(centre, Array(corners).fill(radius)),
    gcr: ({ centre, radius, gcr }) => star(centre, gcr.map((permille) => (permille * radius) / 1000)),
  };
}

function addScaleBar(map, units) {
  map.on('zoomend', () => {
    const perPixel = 2 ** -map.getZoom();
    const power = 10 ** Math.floor(Math.log10(160 * perPixel));
    const length = power * [5, 2, 1].find((factor) => factor * power <= 160.01 * perPixel);
    byId('scale').style.width = `${length / perPixel}px`;
    byId('scale').textContent = units.length(length);
  });
}

/** Frames the small picture beside the list, and returns what draws the first so many cloaks. */
function createInset(cloaks, bounds) {
  const size = Math.max(bounds.getEast() - bounds.getWest(), bounds.getNorth() - bounds.getSouth());
  const toInset = ([north, east]) =>
    [east - bounds.getWest(), bounds.getNorth() - north].map((offset) => (100 * offset) / size);
  const [width, height] = toInset([bounds.getSouth(), bounds.getEast()]);
  const paths = cloaks.map((ring) => `M${ring.map(toInset).join('L')}Z`);
  byId('inset').setAttribute('viewBox', `-3 -3 ${width + 6} ${height + 6}`);
  let drawn = 0;
  return (sent) => {
    if (sent !== drawn) byId('inset').firstChild.setAttribute('d', paths.slice(0, sent).join(''));
    drawn = sent;
  };
}

function createMap({ fixes, requests, dots, shapes, projection, units }) {
  const { toMap } = projection;
  const outline = outlinesOn(projection);
  const map = L.map('map', {
    crs: L.CRS.Simple,
    minZoom: -200,
    maxZoom: 200,
    zoomSnap: 0.125,
    fadeAnimation: false,
    attributionControl: false,
  });
  addScaleBar(map, units);
  map.createPane('regions').style.zIndex = 150;
  map.createPane('gcr').style.zIndex = 160;
  map.createPane('trip').style.zIndex = 300;
  const [below, above] = ['regions', 'trip'].map((pane) => L.canvas({ pane }));
  const shape = (rings, style) =>
    L.polygon(rings.map((ring) => [ring]), { interactive: false, fillRule: 'nonzero', smoothFactor: 0.3, ...style });
  const line = (points, style) => L.polyline(points, { interactive: false, ...style });

  const track = fixes.map((fix) => toMap(fix.position));
  const cloaks = requests.map(outline.cloak);
  const discs = requests
    .map((request) => outline.known(request, requests.length > 500 ? 24 : 120))
    .filter((ring) => ring.length > 0);
  const allKnown = discs.length < requests.length;
  const tripBounds = L.latLngBounds(track.concat(cloaks.flat()));
  const allBounds = L.latLngBounds(discs.flat()).extend(tripBounds);
  const zoomTo = (bounds) => map.fitBounds(bounds, { paddingTopLeft: [36, 64], paddingBottomRight: [36, 36], animate: false });
  zoomTo(tripBounds);
  map.setMinZoom(map.getBoundsZoom(allBounds) - 2).setMaxZoom(map.getZoom() + 14);

  const known = shape([], { color: colour('known'), weight: 1.5, dashArray: '6 6', fill: false });
  const gcr = shape([], { pane: 'gcr', color: colour('gcr'), weight: 2, fillOpacity: 0.08, className: 'user' });
  const cloakStyle = { color: colour('cloak'), fillColor: colour('cloak-fill'), smoothFactor: 1.5 };
  const cloak = shape([], { ...cloakStyle, weight: 2.5, fillOpacity: 0.3 });
  const travelled = line([], { color: colour('you'), weight: 4, className: 'user' });
  const spokes = line([], { color: colour('ink'), weight: 1.2, className: 'user' });
  const you = pin(track[0], 'you user', 18).setZIndexOffset(1000);
  const youLabel = pin(track[0], 'you-label user', 0, element('span', '', 'You')).setZIndexOffset(-900);
  const ranks = L.layerGroup();
  const nearestStyle = { color: colour('ink'), weight: 2, fillOpacity: 0.08, className: 'user nearest' };
  L.layerGroup([
    shape(allKnown ? [] : discs, { renderer: below, stroke: false, fillColor: 'white', fillOpacity: 1 }),
    shapeLayer(shapes.flat(), projection, { renderer: below, color: colour('place'), weight: 1.2, fillOpacity: 0.15 }),
    dotLayer(dots.map(toMap)),
    shape(cloaks, { renderer: above, ...cloakStyle, weight: 1, fillOpacity: 0.18 }),
    line(track, { color: colour('you'), weight: 2.5, opacity: 0.4, className: 'user' }),
    known, gcr, cloak, travelled, spokes, ranks, youLabel, you,
  ]).addTo(map);
  if (requests.length <= MAX_LABELLED_CLOAKS) {
    const word = requests.length <= 8 && map.getSize().x > 600 ? 'Cloak ' : '';
    cloaks.forEach((ring, i) =>
      pin(ring[0], 'label', 0, element('span', 'request', word, i + 1)).setZIndexOffset(-1000).addTo(map));
  }
  byId('map').classList.toggle('all-known', allKnown);
  const showInset = createInset(cloaks, tripBounds);

  let closeUp;
  byId('zoom-here').onclick = () => zoomTo(closeUp.pad(1));
  byId('zoom-trip').onclick = () => zoomTo(tripBounds);
  byId('zoom-all').onclick = () => zoomTo(allBounds);

  /** Shows one fix. The user may be on an earlier answer than the provider's latest. */
  return function show(index, latest, asUser) {
    const request = asUser ? fixes[index].request : latest;
    const here = track[index];
    const nearest = fixes[index].neighbours.map(({ place }) => toMap(place.position));
    known.setLatLngs(outline.known(request, 240));
    gcr.setLatLngs(outline.gcr(request));
    byId('map').classList.toggle('all-proven', request.radius === null);
    cloak.setLatLngs(outline.cloak(request));
    travelled.setLatLngs(track.slice(0, index + 1));
    spokes.setLatLngs(nearest.map((point) => [here, point]));
    you.setLatLng(here);
    youLabel.setLatLng(here);
    ranks.clearLayers();
    const nearestParts = fixes[index].neighbours.flatMap(({ place }) => shapes[place.shape] ?? []);
    shapeLayer(nearestParts, projection, nearestStyle).addTo(ranks);
    nearest.forEach((point, i) =>
      pin(point, 'rank user', 20, element('span', '', i + 1)).setZIndexOffset(-30 * i).addTo(ranks));
    showInset(latest.number);
    closeUp = L.latLngBounds([here, ...nearest]);
    if (asUser && !map.getBounds().pad(-0.02).contains(here)) {
      map.panTo(here, { animate: false });
    }
  };
}
