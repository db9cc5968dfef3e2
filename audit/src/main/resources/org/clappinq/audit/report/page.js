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
  const held = data.requests.filter(([fix]) => fix < 0).length;
  const requests = data.requests.map(
    ([fix, minX, minY, maxX, maxY, askedK, rows, degraded, radius, ...gcr], i) => ({
      number: i + 1 - held, fix, askedK, rows, degraded, radius, gcr,
      isCell: askedK === 0,
      isWorld: askedK === 0 && (maxY - minY) * data.step > (data.sphere ? 179 : 1.5e38),
      min: at(minX, minY),
      max: at(maxX, maxY),
      centre: at((minX + maxX) / 2, (minY + maxY) / 2),
    }));
  const fixes = data.fixes.map(([x, y, seconds, request, proven, found, last, ...neighbours]) => ({
    position: at(x, y),
    seconds, proven, found,
    reach: found < data.k && data.within !== null ? data.within : last,
    request: requests[request],
    neighbours: pairs(neighbours, (place, distance) => ({ place: places[place], distance })),
  }));
  const middle = fixes[fixes.length >> 1].position;
  return {
    ...data, fixes, requests, shapes,
    dots: pairs(data.dots, at),
    guesses: pairs(data.guesses, at),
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

const rowsOf = (requests) => requests.reduce((sum, { rows }) => sum + rows, 0);

/** Says where the answer at a fix came from, given the requests that this fix sent. */
function source({ cells }, request, sentNow) {
  if (sentNow.length === 0) {
    const from = cells ? 'the places it already has'
      : request.fix < 0 ? 'an answer that it had saved' : `the answer to cloak ${request.number}`;
    return `Nothing was sent: your device worked this out from ${from}.`;
  }
  const [first, last] = [sentNow[0].number, sentNow.at(-1).number];
  const sent = sentNow[0].isWorld ? 'asked for the whole table'
    : first === last ? `sent cloak ${first}` : `sent cloaks ${first} to ${last}`;
  return `Your device has just ${sent} and got ${count(rowsOf(sentNow), 'place')} back.`;
}

function showNeighbours(trip, index, sent) {
  const { neighbours, request, proven, found } = trip.fixes[index];
  const sentNow = sent.filter(({ fix }) => fix === index);
  const proof = !proven ? 'These are not proven: an unseen place may be nearer.'
    : request.radius === null ? 'That answer holds every matching place there is.'
    : trip.confidence === 1 ? 'No other place can be nearer.'
    : `No unseen place can be nearer than ${percent(trip.confidence)} of these distances.`;
  const caveat = sentNow.some(({ degraded }) => degraded) ? ' This request was degraded.' : '';
  byId('user-status').textContent = `${source(trip, request, sentNow)} ${proof}${caveat}`;
  byId('neighbours').replaceChildren(...neighbours.map(({ place, distance }, i) =>
    listItem('rank', i + 1, place.name, trip.units.length(distance))));
  const unlisted = found - neighbours.length;
  byId('unlisted').textContent = unlisted > 0 ? `and ${number(unlisted)} more, not listed here` : '';
}

function lastWord(fixes, index, latest) {
  if (!latest) return 'No word so far.';
  if (latest.fix !== index) {
    return `No word for ${duration(fixes[index].seconds - fixes[latest.fix].seconds)}, since cloak ${latest.number}.`;
  }
  if (latest.isWorld) return 'Someone, anywhere at all, is asking for the whole table.';
  return `Someone somewhere ${latest.isCell ? 'near' : 'in'} cloak ${latest.number} is asking.`;
}

function showLog({ fixes, projection, units }, index, sent) {
  byId('provider-status').textContent =
    `${lastWord(fixes, index, sent.at(-1))} It never gets your position, or which places you were shown.`;
  byId('log').replaceChildren(...sent.slice(-LOG_LENGTH).reverse().map((request) => {
    const { min, max, centre, askedK, rows } = request;
    const width = projection.distance([min[0], centre[1]], [max[0], centre[1]]);
    const height = projection.distance([centre[0], min[1]], [centre[0], max[1]]);
    const size = request.isWorld ? 'Everywhere' : `${units.length(width)} × ${units.length(height)}`;
    const asked = request.isCell ? 'all in it' : `${number(askedK)} nearest`;
    const entry = element('span', '', size, element('small', '', `asked for ${asked}, got ${count(rows, 'place')}`));
    return listItem('request', request.number, entry, duration(fixes[request.fix].seconds));
  }));
}

function showGuess({ fixes, guesses, projection, units }, index) {
  byId('guess-error').textContent = index < guesses.length
    ? `, now ${units.length(projection.distance(guesses[index], fixes[index].position))} off` : '';
}

function showSummary({ fixes, requests: answers, guesses, k, confidence, cells, placesPerDot, shapesThinned }) {
  const requests = answers.filter(({ fix }) => fix >= 0);
  const nearest = k === 1 ? 'nearest place' : `${number(k)} nearest places`;
  const sure = confidence < 1 ? `, with confidence ${confidence}` : '';
  const seen = requests.length === 0 ? 'nothing'
    : requests[0].isWorld ? 'one request, for everything' : count(requests.length, 'rectangle');
  document.body.dataset.ground = cells ? 'cells' : 'discs';
  byId('guess-key').hidden = guesses.length === 0;
  byId('got').textContent = `You got your ${nearest} at ${count(fixes.length, 'position')}${sure}.`;
  byId('saw').textContent = `The provider saw ${seen}.`;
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
    const had = trip.requests.filter((request) => request.fix <= index);
    const sent = had.filter((request) => request.fix >= 0);
    showOnMap(index, had.length, document.body.dataset.view === 'user');
    showNeighbours(trip, index, sent);
    showLog(trip, index, sent);
    showGuess(trip, index);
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
