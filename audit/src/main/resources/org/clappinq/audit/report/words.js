// Numbers in words, and elements made from text. Nothing here parses HTML, so names stay text.

const number = (value, digits) =>
  value.toLocaleString('en', digits ? { maximumSignificantDigits: digits } : {});

const count = (n, one, many = `${one}s`) => `${number(n)} ${n === 1 ? one : many}`;

const percent = (share) => `${Math.round(100 * share)}%`;

function duration(seconds) {
  const minutes = Math.floor(seconds / 60);
  return seconds < 60 ? `${seconds} s`
    : minutes < 60 ? `${minutes} min ${seconds % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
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
