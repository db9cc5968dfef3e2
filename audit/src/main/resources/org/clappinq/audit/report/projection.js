// The table's coordinates as points of a flat map. A position is [x, y]; a map point is Leaflet's
// [north, east] from the origin, in metres or planar units.

function planarProjection(origin) {
  const toMap = ([x, y]) => [y - origin[1], x - origin[0]];
  return {
    toMap,
    pathToMap: (path) => path.map(toMap),
    move: ([x, y], bearing, distance) =>
      [x + distance * Math.sin(bearing), y + distance * Math.cos(bearing)],
    distance: (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]),
  };
}

/** Azimuthal equidistant about the origin, so the antimeridian and the poles are nothing special. */
function sphericalProjection(origin) {
  const RADIUS = 6371008.8;
  const DEGREE = Math.PI / 180;
  const { sin, cos, atan2, hypot } = Math;

  function offset(from, to) {
    const [gap, start, end] = [to[0] - from[0], from[1], to[1]].map((angle) => angle * DEGREE);
    const east = cos(end) * sin(gap);
    const north = cos(start) * sin(end) - sin(start) * cos(end) * cos(gap);
    const ahead = sin(start) * sin(end) + cos(start) * cos(end) * cos(gap);
    const distance = RADIUS * atan2(hypot(east, north), ahead);
    const bearing = atan2(east, north);
    return [distance * cos(bearing), distance * sin(bearing)];
  }

  function move(from, bearing, distance) {
    const latitude = from[1] * DEGREE;
    const [ahead, aside] = [cos(distance / RADIUS), sin(distance / RADIUS)];
    const x = ahead * cos(latitude) - aside * cos(bearing) * sin(latitude);
    const y = aside * sin(bearing);
    const z = ahead * sin(latitude) + aside * cos(bearing) * cos(latitude);
    return [from[0] + atan2(y, x) / DEGREE, atan2(z, hypot(x, y)) / DEGREE];
  }

  /** Returns points along a great circle, without its start: one per degree keeps it smooth. */
  function arc(from, to) {
    const [north, east] = offset(from, to);
    const length = hypot(north, east);
    const steps = Math.ceil(length / (RADIUS * DEGREE)) || 1;
    return Array.from({ length: steps }, (_, i) => move(from, atan2(east, north), (length * (i + 1)) / steps));
  }

  const toMap = (position) => offset(origin, position);
  return {
    toMap,
    pathToMap: (path) => path.flatMap((to, i) => (i === 0 ? [to] : arc(path[i - 1], to))).map(toMap),
    move,
    distance: (a, b) => hypot(...offset(a, b)),
  };
}
