// The map. What seldom changes is drawn on canvases; the few things that follow the slider are SVG.

const MAX_LABELLED_CLOAKS = 40;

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
  const paths = cloaks.map((ring) => (ring.length > 0 ? `M${ring.map(toInset).join('L')}Z` : ''));
  byId('inset').setAttribute('viewBox', `-3 -3 ${width + 6} ${height + 6}`);
  let drawn = 0;
  return (sent) => {
    if (sent !== drawn) byId('inset').firstChild.setAttribute('d', paths.slice(0, sent).join(''));
    drawn = sent;
  };
}

/** Returns the bounds of the trip with its cloaks, and those of all that is known. */
function framing(track, dots, requests, outline) {
  const land = L.latLngBounds(track.concat(dots));
  const diagonal = (bounds) => Math.hypot(bounds.getEast() - bounds.getWest(), bounds.getNorth() - bounds.getSouth());
  const rings = (draw) => requests.map(draw).filter((ring) => ring.length > 0);
  // A cell of empty land may be a continent, beside which the trip would be a dot.
  const modest = (ring) => diagonal(L.latLngBounds(ring)) <= 2 * diagonal(land);
  const cloaks = rings((request) => (request.fix < 0 ? [] : outline.cloak(request)));
  const size = (ring) => diagonal(L.latLngBounds(ring));
  const largest = Math.max(0.6 * size(track), Math.min(...cloaks.map(size)));
  const framed = cloaks.filter((ring) => modest(ring) && size(ring) <= largest);
  const trip = L.latLngBounds(track.concat(framed.length > 0 ? framed.flat() : dots));
  if (diagonal(trip) === 0) trip.extend(cloaks[0] ?? track[0].map((at) => at + 1));
  const all = L.latLngBounds(rings((request) => outline.known(request, 24)).filter(modest).flat());
  return [trip, all.extend(land).extend(trip)];
}

function createMap({ fixes, requests, dots, dotsAfter, guesses, shapes, cells, projection, units }) {
  const { toMap } = projection;
  const track = fixes.map((fix) => toMap(fix.position));
  const places = dots.map(toMap);
  const outline = outlinesOn(projection, track.concat(places));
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
  const shape = (style) => L.polygon([], { interactive: false, fillRule: 'nonzero', smoothFactor: 0.3, ...style });
  const setRings = (polygon, rings) => polygon.setLatLngs(rings.filter((ring) => ring.length > 0).map((ring) => [ring]));
  const line = (points, style) => L.polyline(points, { interactive: false, ...style });

  const cloaks = requests.map((request) => (request.fix < 0 ? [] : outline.cloak(request)));
  const grounds = requests.map((request) => outline.known(request, requests.length > 500 ? 24 : 120));
  const [tripBounds, allBounds] = framing(track, places, requests, outline);
  const zoomTo = (bounds) => map.fitBounds(bounds, { paddingTopLeft: [36, 64], paddingBottomRight: [36, 36], animate: false });
  zoomTo(tripBounds);
  map.setMinZoom(map.getBoundsZoom(allBounds) - 2).setMaxZoom(map.getZoom() + 14);

  const cloakStyle = { color: colour('cloak'), fillColor: colour('cloak-fill'), smoothFactor: 1.5 };
  const ground = shape({ renderer: below, stroke: false, fillColor: 'white', fillOpacity: 1 });
  const placeDots = dotLayer(places);
  const sentCloaks = shape({ renderer: above, ...cloakStyle, weight: 1, fillOpacity: cells ? 0.04 : 0.18 });
  const known = shape({ color: colour('known'), weight: 1.5, dashArray: '6 6', fill: false });
  const proof = shape({ pane: 'gcr', color: colour('gcr'), weight: 2, fillOpacity: 0.08, className: 'user' });
  const cloak = shape({ ...cloakStyle, weight: 2.5, fillOpacity: cells ? 0.14 : 0.3 });
  const travelled = line([], { color: colour('you'), weight: 4, className: 'user' });
  const spokes = line([], { color: colour('ink'), weight: 1.2, className: 'user' });
  const you = pin(track[0], 'you user', 18).setZIndexOffset(1000);
  const youLabel = pin(track[0], 'you-label user', 0, element('span', '', 'You')).setZIndexOffset(-900);
  const guess = pin(track[0], 'guess', 20, element('span', '', '?')).setZIndexOffset(-800);
  const [ranks, labels] = [L.layerGroup(), L.layerGroup()];
  const nearestStyle = { color: colour('ink'), weight: 2, fillOpacity: 0.08, className: 'user nearest' };
  L.layerGroup([
    ground,
    shapeLayer(shapes.flat(), projection, { renderer: below, color: colour('place'), weight: 1.2, fillOpacity: 0.15 }),
    placeDots,
    sentCloaks,
    line(track, { color: colour('you'), weight: 2.5, opacity: 0.4, className: 'user' }),
    known, proof, cloak, travelled, spokes, ranks, labels, youLabel, you,
  ]).addTo(map);
  const showInset = createInset(cloaks, tripBounds);

  let closeUp;
  byId('zoom-here').onclick = () => zoomTo(closeUp.pad(1));
  byId('zoom-trip').onclick = () => zoomTo(tripBounds);
  byId('zoom-all').onclick = () => zoomTo(allBounds);

  let drawn;
  /** Draws the first so many requests, with the ground and the places that they made known. */
  function showAnswers(count) {
    if (count === drawn) return;
    drawn = count;
    const allKnown = requests.slice(0, count).some(({ radius }) => radius === null);
    byId('map').classList.toggle('all-known', allKnown);
    setRings(ground, allKnown ? [] : grounds.slice(0, count));
    setRings(sentCloaks, cloaks.slice(0, count));
    placeDots.showFirst(dotsAfter[count - 1] ?? 0);
    labels.clearLayers();
    const sent = cloaks.filter((ring) => ring.length > 0).length;
    const word = sent <= 8 && !cells && map.getSize().x > 600 ? 'Cloak ' : '';
    cloaks.slice(0, sent <= MAX_LABELLED_CLOAKS ? count : 0).forEach((ring, i) => {
      if (ring.length === 0) return;
      const text = element('span', 'request', word, requests[i].number);
      pin(ring[0], 'label', 0, text).setZIndexOffset(-1000).addTo(labels);
    });
  }

  /** Shows one fix, by which so many answers had come. The user may be on an earlier one. */
  return function show(index, count, asUser) {
    const fix = fixes[index];
    const had = requests.slice(0, count);
    const request = asUser ? fix.request : had.at(-1) ?? requests[0];
    const here = track[index];
    const nearest = fix.neighbours.map(({ place }) => toMap(place.position));
    showAnswers(cells ? count : requests.length);
    if (cells) {
      setRings(known, had.filter(({ isCell }) => !isCell).map((disc) => outline.known(disc, 240)));
      setRings(proof, [outline.circle(fix.position, fix.reach)]);
      setRings(cloak, had.map(({ fix: at }, i) => (at === request.fix ? cloaks[i] : [])));
    } else {
      setRings(known, [outline.known(request, 240)]);
      setRings(proof, [outline.gcr(request)]);
      setRings(cloak, [outline.cloak(request)]);
    }
    byId('map').classList.toggle('all-proven', !cells && request.radius === null);
    travelled.setLatLngs(track.slice(0, index + 1));
    spokes.setLatLngs(nearest.map((point) => [here, point]));
    you.setLatLng(here);
    youLabel.setLatLng(here);
    if (index < guesses.length) guess.setLatLng(toMap(guesses[index])).addTo(map);
    else guess.remove();
    ranks.clearLayers();
    const nearestParts = fix.neighbours.flatMap(({ place }) => shapes[place.shape] ?? []);
    shapeLayer(nearestParts, projection, nearestStyle).addTo(ranks);
    nearest.forEach((point, i) =>
      pin(point, 'rank user', 20, element('span', '', i + 1)).setZIndexOffset(-30 * i).addTo(ranks));
    showInset(count);
    closeUp = L.latLngBounds([here, ...nearest]);
    if (asUser && !map.getBounds().pad(-0.02).contains(here)) {
      map.panTo(here, { animate: false });
    }
  };
}
