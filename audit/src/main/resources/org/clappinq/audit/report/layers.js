// What the map is drawn with: places, shapes, pins, and the outlines of requests.

/** Draws places tile by tile: tens of thousands of markers would be too slow. */
function dotLayer(points) {
  const radius = points.length > 5000 ? 1.2 : points.length > 1000 ? 1.7 : 2.4;
  let shown = [];
  const Dots = L.GridLayer.extend({
    showFirst(count) {
      shown = points.slice(0, count);
      this.redraw();
    },
    createTile({ x, y, z }) {
      const size = this.getTileSize().x;
      const sharpness = 1.5 * devicePixelRatio;
      const tile = element('canvas', '');
      tile.width = tile.height = Math.round(size * sharpness);
      const pen = tile.getContext('2d');
      pen.scale(sharpness, sharpness);
      pen.fillStyle = colour('place');
      const scale = 2 ** z;
      for (const [north, east] of shown) {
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

/** The outlines of a request, as clockwise lists of map points, for a map that shows these points. */
function outlinesOn({ toMap, move }, points) {
  const star = (centre, distances) =>
    distances.map((distance, i) => toMap(move(centre, (2 * Math.PI * i) / distances.length, distance)));
  // The plane's cells reach up to 1e38, which no browser draws.
  const far = 1e3 * points.reduce((most, point) => Math.max(most, Math.hypot(...point)), 1e3);
  const nearer = (point) => point.map((at) => Math.max(-far, Math.min(far, at)));
  function cloak({ min, max, isWorld }) {
    const corners = isWorld ? [] : [[min[0], max[1]], max, [max[0], min[1]], min];
    // An edge bends on the map, and a cell of empty land may be a continent long.
    const shares = Array.from({ length: 64 }, (_, i) => i / 64);
    return corners.flatMap((from, i) => shares.map((share) =>
      nearer(toMap(from.map((at, axis) => at + share * (corners[(i + 1) % 4][axis] - at))))));
  }
  return {
    cloak,
    known: (request, corners) => (request.radius === null ? []
      : request.isCell ? cloak(request)
      : star(request.centre, Array(corners).fill(request.radius)).map(nearer)),
    circle: (centre, radius) => star(centre, Array(90).fill(radius)),
    gcr: ({ centre, radius, gcr }) => star(centre, gcr.map((permille) => (permille * radius) / 1000)),
  };
}
