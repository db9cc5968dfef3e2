// Numbers in words, and elements made from text. Nothing here parses HTML, so names stay text.

const number = (value, digits) =>
  value.toLocaleString('en', digits ? { maximumSignificantDigits: digits } : {});

const count = (n, one, many = `${one}s`) => `${number(n)} ${n === 1 ? one : many}`;

const percent = (share) => `${Math.round(100 * share)}%`;

function duration(seconds) {
  const twoDigits = (n) => String(Math.floor(n)).padStart(2, '0');
  const time = Math.max(0, seconds);
  const rest = `${twoDigits((time / 60) % 60)}:${twoDigits(time % 60)}`;
  return time < 3600 ? rest : `${Math.floor(time / 3600)}:${rest}`;
}

/** Lengths and areas: metric on the sphere, and in a planar table's own unnamed units. */
function unitsOf(sphere) {
  const metres = (m) =>
    m < 999.5 ? `${number(m, m < 100 ? 2 : 3)}\u00a0m` : `${number(m / 1e3, 3)}\u00a0km`;
  const squareMetres = (m2) =>
    m2 >= 5.1e14 ? 'the whole globe'
    : m2 < 1e5 ? `${number(m2, 3)}\u00a0m²`
    : `${number(m2 / 1e6, 3)}\u00a0km²`;
  return sphere
    ? { length: metres, area: squareMetres }
    : {
      length: (d) => `${number(d, 3)}\u00a0units`,
      area: (a) => (a === null ? 'unbounded' : `${number(a, 3)} units²`),
    };
}

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

const byId = (id) => document.getElementById(id);

const colour = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`).trim();
