// The square systems of Moré, Garbow and Hillstrom, "Testing unconstrained optimization software" (1981).

const { cos, exp, sin, sqrt } = Math;
const list = (n, entry) => Array.from({ length: n }, (_, i) => entry(i));
const total = (n, term) => list(n, term).reduce((sum, value) => sum + value, 0);
const grid = (n) => list(n, (i) => (i + 1) / (n + 1));
const parabola = (n) => grid(n).map((t) => t * (t - 1));

function helicalValley([x, y, z]) {
  const turn = Math.atan(y / x) / (2 * Math.PI) + (x < 0 ? 0.5 : 0);
  return [10 * (z - 10 * turn), 10 * (Math.hypot(x, y) - 1), z];
}

function woodGradient([a, b, c, d]) {
  return [
    -200 * a * (b - a * a) - (1 - a),
    200 * (b - a * a) + 20.2 * (b - 1) + 19.8 * (d - 1),
    -180 * c * (d - c * c) - (1 - c),
    180 * (d - c * c) + 20.2 * (d - 1) + 19.8 * (b - 1),
  ];
}

function watsonGradient(x) {
  const n = x.length;
  const last = x[1] - x[0] ** 2 - 1;
  const gradient = list(n, (k) => [x[0] * (1 - 2 * last), last][k] ?? 0);
  for (const t of list(29, (i) => (i + 1) / 29)) {
    const value = total(n, (j) => x[j] * t ** j);
    const residual = total(n, (j) => j * x[j] * t ** (j - 1)) - value ** 2 - 1;
    for (let k = 0; k < n; k++) gradient[k] += residual * (k * t ** (k - 1) - 2 * value * t ** k);
  }
  return gradient;
}

function chebyquad(x) {
  const chebyshev = (degree, t) => {
    let [before, value] = [1, t];
    for (let k = 1; k < degree; k++) [before, value] = [value, 2 * t * value - before];
    return value;
  };
  const n = x.length;
  return list(n, (i) => total(n, (j) => chebyshev(i + 1, 2 * x[j] - 1)) / n + (i % 2 ? 1 / ((i + 1) ** 2 - 1) : 0));
}

function brownAlmostLinear(x) {
  const n = x.length;
  return list(n, (i) => (i < n - 1 ? x[i] + total(n, (j) => x[j]) - n - 1 : x.reduce((p, v) => p * v) - 1));
}

function boundaryValue(x) {
  const t = grid(x.length);
  return x.map((v, i) => 2 * v - (x[i - 1] ?? 0) - (x[i + 1] ?? 0) + (t[0] ** 2 * (v + t[i] + 1) ** 3) / 2);
}

function integralEquation(x) {
  const t = grid(x.length);
  const kernel = (i, j) => t[Math.min(i, j)] * (1 - t[Math.max(i, j)]);
  return x.map((v, i) => v + (t[0] / 2) * total(x.length, (j) => kernel(i, j) * (x[j] + t[j] + 1) ** 3));
}

function trigonometric(x) {
  return x.map((v, i) => x.length - total(x.length, (j) => cos(x[j])) + (i + 1) * (1 - cos(v)) - sin(v));
}

function variablyDimensioned(x) {
  const s = total(x.length, (j) => (j + 1) * (x[j] - 1));
  return x.map((v, i) => v - 1 + (i + 1) * s * (1 + 2 * s * s));
}

function broydenBanded(x) {
  const band = (i) => total(x.length, (j) => (j !== i && j >= i - 5 && j <= i + 1 ? x[j] * (1 + x[j]) : 0));
  return x.map((v, i) => v * (2 + 5 * v * v) + 1 - band(i));
}

/** Name, equations and standard start. */
export const SYSTEMS = [
  ['Rosenbrock', ([x, y]) => [10 * (y - x * x), 1 - x], [-1.2, 1]],
  ['Freudenstein and Roth', ([x, y]) => [x - 13 + ((5 - y) * y - 2) * y, x - 29 + ((y + 1) * y - 14) * y], [0.5, -2]],
  [
    'Powell singular',
    ([a, b, c, d]) => [a + 10 * b, sqrt(5) * (c - d), (b - 2 * c) ** 2, sqrt(10) * (a - d) ** 2],
    [3, -1, 0, 1],
  ],
  ['Powell badly scaled', ([x, y]) => [1e4 * x * y - 1, exp(-x) + exp(-y) - 1.0001], [0, 1]],
  ['Wood', woodGradient, [-3, -1, -3, -1]],
  ['helical valley', helicalValley, [-1, 0, 0]],
  ...[6, 9].map((n) => [`Watson ${n}`, watsonGradient, list(n, () => 0)]),
  ...[5, 6, 7, 9].map((n) => [`Chebyquad ${n}`, chebyquad, grid(n)]),
  ...[10, 30, 40].map((n) => [`Brown almost linear ${n}`, brownAlmostLinear, list(n, () => 0.5)]),
  ['discrete boundary value', boundaryValue, parabola(10)],
  ['discrete integral equation', integralEquation, parabola(10)],
  ['trigonometric', trigonometric, list(10, () => 0.1)],
  ['variably dimensioned', variablyDimensioned, list(10, (j) => 1 - (j + 1) / 10)],
  [
    'Broyden tridiagonal',
    (x) => x.map((v, i) => (3 - 2 * v) * v - (x[i - 1] ?? 0) - 2 * (x[i + 1] ?? 0) + 1),
    list(10, () => -1),
  ],
  ['Broyden banded', broydenBanded, list(10, () => -1)],
];

/** Chebyquad has no root for 8 unknowns. */
export const WITHOUT_ROOT = [chebyquad, grid(8)];

export function startAt(start, factor) {
  return factor > 1 && start.every((v) => v === 0) ? start.map(() => factor) : start.map((v) => v * factor);
}
