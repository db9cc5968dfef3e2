// The audit's figures in plain words: a verdict, then a table with a column for each policy.

function verdict(policy, units) {
  const always = 'It learns each cloak, its time, any filter and who asked.';
  if (policy.requests === 0) {
    return 'Nothing of this trip: your device had saved all that it needed.';
  }
  if (!policy.name) {
    return `${always} To measure how much more it could infer, run “clappinq audit” on this track.`;
  }
  return `${always} Knowing the code and its settings, and following the whole trip, it would place `
    + `you ${units.length(policy.attackError[0])} from where you were at a request, on average, and `
    + `miss the start by ${units.length(policy.startError)}. That took ${count(policy.rows, 'row')}. `
    + `Simply guessing the middle of the cloak is off by ${units.length(policy.blindError)}.`;
}

function showFigures(policies, units) {
  const withRange = (format) => ([value, low, high]) =>
    [format(value), element('small', '', `${format(low)} to ${format(high)}`)];
  const plain = (format) => (value) => [format(value)];
  const rows = [
    ['attackError', withRange(units.length), 'Error at requests',
      'How far off its best guess is when you ask, on average. More is better for you.'],
    ['momentError', plain(units.length), 'Error at any moment', 'The same over all your positions.'],
    ['startError', plain(units.length), 'Error at the start', 'How far it misses the door that you left by.'],
    ['rows', plain(number), 'Rows fetched', 'What the privacy cost in traffic.'],
    ['blindError', plain(units.length), 'Error of a blind guess',
      'At requests, for a provider that just takes the middle of the cloak.'],
    ['searchShare', withRange(percent), 'Search share, one request at a time',
      'The area that it must search to find you 9 times in 10, against a blind search of the cloak. '
      + '100% means that it is no smaller.'],
    ['tripSearchShare', withRange(percent), 'Search share, whole trip',
      'The same when it links all your requests and models how people move.'],
    ['area', plain(units.area), 'Trajectory area',
      'The known regions together: it knows that the trip stayed inside them. '
      + 'An answer that holds every matching place sets no bound.'],
    ['requests', plain(number), 'Requests', 'Each shows it one cloak.'],
    ['degraded', plain(number), 'Degraded requests',
      'A rule could not be kept, as after a jump, so these may have told more than their cloak.'],
  ];
  const table = byId('figures');
  const audited = Boolean(policies[0].name);
  if (audited) {
    const heading = ({ name }, i) =>
      element('th', '', name, element('small', '', i === 0 ? 'on the map' : 'for comparison'));
    table.createTHead().append(element('tr', '', element('th', '', 'Policy'), ...policies.map(heading)));
    byId('uncertainty').textContent =
      'Ranges are 90% confidence intervals. A short trip has few requests, so they are wide.';
  }
  table.createTBody().append(...rows
    .filter(([key]) => key in policies[0])
    .map(([key, format, title, meaning]) => element('tr', '',
      element('th', '', title, element('small', '', meaning)),
      ...policies.map((policy) => element('td', '', ...format(policy[key]))))));
  byId('verdict').textContent = verdict(policies[0], units);
}
