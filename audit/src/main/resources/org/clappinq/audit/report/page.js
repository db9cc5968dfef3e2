// Unpacks the data that ReportData.java wrote, and wires the controls to the map and the panels.

const LOG_LENGTH = 8;
const PLAY_SECONDS = 25;

function unpack(data) {
  const at = (x, y) => [data.originX + x * data.step, data.originY + y * data.step];
  const pairs = (flat, make) =>
    Array.from({ length: flat.length / 2 }, (_, i) => make(flat[2 * i], flat[2 * i + 1]));
  const shapes = data.shapes.map((parts) =>
    parts.map(([isArea, ...paths]) => ({ isArea, paths: paths.map((path) => pairs(path, at)) })));
  const places = data.listed.map(([x, y, name, shape]) => ({ position: at(x, y), name, shape }));
  const requests = data.requests.map(
    ([fix, minX, minY, maxX, maxY, askedK, rows, degraded, radius, ...gcr], i) => ({
      number: i + 1, fix, askedK, rows, degraded, radius, gcr,
      min: at(minX, minY),
      max: at(maxX, maxY),
      centre: at((minX + maxX) / 2, (minY + maxY) / 2),
    }));
  const fixes = data.fixes.map(([x, y, seconds, request, ...neighbours]) => ({
    position: at(x, y),
    seconds,
    request: requests[request],
    neighbours: pairs(neighbours, (place, distance) => ({ place: places[place], distance })),
  }));
  const middle = fixes[fixes.length >> 1].position;
  return {
    ...data, fixes, requests, shapes,
    dots: pairs(data.dots, at),
    projection: (data.sphere ? sphericalProjection : planarProjection)(middle),
    units: unitsOf(data.sphere),
  };
}

function listItem(badgeClass, badge, name, detail) {
  return element('li', '',
    element('span', `badge ${badgeClass}`, badge),
    element('span', 'name', name),
    element('span', 'detail', detail));
}

function showNeighbours({ fixes, k, confidence, units }, index, latest) {
  const { neighbours, request } = fixes[index];
  const source = latest.fix === index
    ? `Your device has just sent cloak ${latest.number} and got ${count(latest.rows, 'place')} back.`
    : `Nothing was sent: your device worked this out from the answer to cloak ${request.number}.`;
  const proof = request.radius === null ? 'That answer holds every matching place there is.'
    : confidence === 1 ? 'No other place can be nearer.'
    : `No unseen place can be nearer than ${percent(confidence)} of these distances.`;
  const caveat = latest.fix === index && latest.degraded ? ' This request was degraded.' : '';
  byId('user-status').textContent = `${source} ${proof}${caveat}`;
  byId('neighbours').replaceChildren(...neighbours.map(({ place, distance }, i) =>
    listItem('rank', i + 1, place.name, units.length(distance))));
  const unlisted = Math.min(k, request.rows) - neighbours.length;
  byId('unlisted').textContent = unlisted > 0 ? `and ${number(unlisted)} more, not listed here` : '';
}

function showLog({ fixes, requests, projection, units }, index, latest) {
  const since = fixes[index].seconds - fixes[latest.fix].seconds;
  byId('provider-status').textContent = (latest.fix === index
    ? `Someone somewhere in cloak ${latest.number} is asking.`
    : `No word for ${duration(since)}, since cloak ${latest.number}.`)
    + ' It never gets your position, or which places you were shown.';
  const recent = requests.slice(Math.max(0, latest.number - LOG_LENGTH), latest.number).reverse();
  byId('log').replaceChildren(...recent.map(({ number: n, fix, min, max, centre, askedK, rows }) => {
    const width = projection.distance([min[0], centre[1]], [max[0], centre[1]]);
    const height = projection.distance([centre[0], min[1]], [centre[0], max[1]]);
    const entry = element('span', '', `${units.length(width)} × ${units.length(height)}`,
      element('small', '', `asked for ${number(askedK)} nearest, got ${count(rows, 'place')}`));
    return listItem('request', n, entry, duration(fixes[fix].seconds));
  }));
}

function showSummary({ fixes, requests, k, confidence, placesPerDot, shapesThinned }) {
  const nearest = k === 1 ? 'nearest place' : `${number(k)} nearest places`;
  const sure = confidence < 1 ? `, with confidence ${confidence}` : '';
  byId('got').textContent = `You got your ${nearest} at ${count(fixes.length, 'position')}${sure}.`;
  byId('saw').textContent = `The provider saw ${count(requests.length, 'rectangle')}.`;
  byId('nearest-title').textContent = `Your ${nearest}`;
  byId('thinned').textContent = placesPerDot > 1 ? ` (1 in ${placesPerDot} is drawn)`
    : shapesThinned ? ' (not every detail is drawn)' : '';
  const ticks = byId('ticks');
  const pen = ticks.getContext('2d');
  pen.fillStyle = colour('cloak');
  requests.forEach(({ fix }) => pen.fillRect(((ticks.width - 8) * fix) / Math.max(1, fixes.length - 1), 0, 8, 1));
}

/** Makes the play button move the slider, and returns a function that pauses. */
function addPlayer(slider, show) {
  const button = byId('play');
  const last = Number(slider.max);
  let frame = null;
  function pause() {
    cancelAnimationFrame(frame);
    frame = null;
    button.textContent = 'Play';
  }
  function play() {
    const from = slider.valueAsNumber < last ? slider.valueAsNumber : 1;
    const start = performance.now();
    const perSecond = Math.max(3, last / PLAY_SECONDS);
    button.textContent = 'Pause';
    (function advance() {
      const fix = Math.min(last, from + Math.floor((perSecond * (performance.now() - start)) / 1000));
      if (fix !== slider.valueAsNumber) {
        slider.value = fix;
        show();
      }
      frame = fix < last ? requestAnimationFrame(advance) : null;
      if (frame === null) pause();
    })();
  }
  button.onclick = () => (frame === null ? play() : pause());
  slider.onkeydown = (event) => {
    if (event.key === ' ') {
      event.preventDefault();
      button.click();
    }
  };
  return pause;
}

function start(trip) {
  const slider = byId('slider');
  slider.max = trip.fixes.length;
  showSummary(trip);
  showFigures(trip.policies, trip.units);
  const showOnMap = createMap(trip);

  function show() {
    const index = slider.valueAsNumber - 1;
    const fix = trip.fixes[index];
    const latest = trip.requests.findLast((request) => request.fix <= index) ?? trip.requests[0];
    showOnMap(index, latest, document.body.dataset.view === 'user');
    showNeighbours(trip, index, latest);
    showLog(trip, index, latest);
    const place = `Fix ${number(index + 1)} of ${number(trip.fixes.length)}`;
    byId('clock').textContent = `${place}\n${duration(fix.seconds)}`;
    slider.setAttribute('aria-valuetext', place);
  }

  const pause = addPlayer(slider, show);
  slider.oninput = () => {
    pause();
    show();
  };
  for (const choice of document.getElementsByName('view')) {
    choice.onchange = () => {
      document.body.dataset.view = choice.value;
      show();
    };
  }
  show();
}

start(unpack(JSON.parse(byId('data').textContent)));
