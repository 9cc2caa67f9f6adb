// From Moré, Garbow and Hillstrom, Testing Unconstrained Optimization Software (1981): for each problem, the number of
// residuals, residual i (from 1), the standard start, and the least sum of squares that is reached from there.
const { abs, atan, cos, exp, log, PI, sin, sqrt } = Math;

const total = (p, term) => p.reduce((sum, value, j) => sum + term(value, j), 0);
const listed = (residuals) => (i, p) => residuals(...p)[i - 1];
const range = (n, at) => Array.from({ length: n }, (_, j) => at(j + 1));
const BARD = [0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37, 0.58, 0.73, 0.96, 1.34, 2.1, 4.39];
const BELL = [0.3989, 0.3521, 0.242, 0.1295, 0.054, 0.0175, 0.0044, 0.0009];
const turn = (a, b) => atan(b / a) / (2 * PI) + (a < 0 ? 0.5 : 0);

function watson(i, p) {
  if (i > 29) return i === 30 ? p[0] : p[1] - p[0] ** 2 - 1;
  const t = i / 29;
  return total(p, (v, j) => j * v * t ** (j - 1)) - total(p, (v, j) => v * t ** j) ** 2 - 1;
}

function chebyquad(i, p) {
  const chebyshev = (t) => range(i, Number).reduce(([before, now]) => [now, 2 * t * now - before], [t, 1])[1];
  return total(p, (v) => chebyshev(2 * v - 1)) / p.length + (i % 2 ? 0 : 1 / (i * i - 1));
}

function gulf(i, [a, b, c]) {
  return exp(-(abs(25 + (-50 * log(i / 100)) ** (2 / 3) - b) ** c) / a) - i / 100;
}

function biggs(i, p) {
  const sum = (a, b, c, d, e, f) => c * exp((-i / 10) * a) - d * exp((-i / 10) * b) + f * exp((-i / 10) * e);
  return sum(...p) - sum(1, 10, 1, 5, 4, 3);
}

function wood(a, b, c, d) {
  return [10 * (b - a * a), 1 - a, sqrt(90) * (d - c * c), 1 - c, sqrt(10) * (b + d - 2), (b - d) / sqrt(10)];
}

export const STANDARD_PROBLEMS = {
  Rosenbrock: [2, listed((a, b) => [10 * (b - a * a), 1 - a]), [-1.2, 1], 0],
  'Freudenstein and Roth': [
    2,
    listed((a, b) => [a - 13 + ((5 - b) * b - 2) * b, a - 29 + ((b + 1) * b - 14) * b]),
    [0.5, -2],
    48.9842,
  ],
  'Powell, badly scaled': [2, listed((a, b) => [1e4 * a * b - 1, exp(-a) + exp(-b) - 1.0001]), [0, 1], 0],
  'Brown, badly scaled': [3, listed((a, b) => [a - 1e6, b - 2e-6, a * b - 2]), [1, 1], 0],
  Beale: [3, (i, [a, b]) => [1.5, 2.25, 2.625][i - 1] - a * (1 - b ** i), [1, 1], 0],
  'Jennrich and Sampson': [10, (i, [a, b]) => 2 + 2 * i - exp(i * a) - exp(i * b), [0.3, 0.4], 124.362],
  'Helical valley': [
    3,
    listed((a, b, c) => [10 * (c - 10 * turn(a, b)), 10 * (sqrt(a * a + b * b) - 1), c]),
    [-1, 0, 0],
    0,
  ],
  Bard: [15, (i, [a, b, c]) => BARD[i - 1] - a - i / ((16 - i) * b + Math.min(i, 16 - i) * c), [1, 1, 1], 8.21487e-3],
  Gaussian: [
    15,
    (i, [a, b, c]) => a * exp((-b * ((8 - i) / 2 - c) ** 2) / 2) - BELL[abs(8 - i)],
    [0.4, 1, 0],
    1.12793e-8,
  ],
  Gulf: [99, gulf, [5, 2.5, 0.15], 0],
  Box: [10, (i, [a, b, c]) => exp((-i * a) / 10) - exp((-i * b) / 10) - c * (exp(-i / 10) - exp(-i)), [0, 10, 20], 0],
  'Powell, singular': [
    4,
    listed((a, b, c, d) => [a + 10 * b, sqrt(5) * (c - d), (b - 2 * c) ** 2, sqrt(10) * (a - d) ** 2]),
    [3, -1, 0, 1],
    0,
  ],
  Wood: [6, listed(wood), [-3, -1, -3, -1], 0],
  'Brown and Dennis': [
    20,
    (i, [a, b, c, d]) => (a + (i / 5) * b - exp(i / 5)) ** 2 + (c + d * sin(i / 5) - cos(i / 5)) ** 2,
    [25, 5, -5, -1],
    85822.2,
  ],
  Biggs: [13, biggs, [1, 2, 1, 1, 1, 1], 0],
  'Watson, 6': [31, watson, range(6, () => 0), 2.28767e-3],
  'Watson, 9': [31, watson, range(9, () => 0), 1.39976e-6],
  'Watson, 12': [31, watson, range(12, () => 0), 4.72238e-10],
  'Penalty I': [
    5,
    (i, p) => (i < 5 ? sqrt(1e-5) * (p[i - 1] - 1) : total(p, (v) => v * v) - 0.25),
    [1, 2, 3, 4],
    2.24997e-5,
  ],
  'Variably dimensioned': [
    12,
    (i, p) => (i <= 10 ? p[i - 1] - 1 : total(p, (v, j) => (j + 1) * (v - 1)) ** (i - 10)),
    range(10, (j) => 1 - j / 10),
    0,
  ],
  'Brown, almost linear': [
    10,
    (i, p) => (i < 10 ? p[i - 1] + total(p, Number) - 11 : p.reduce((product, v) => product * v) - 1),
    range(10, () => 0.5),
    0,
  ],
  'Broyden, tridiagonal': [
    10,
    (i, p) => (3 - 2 * p[i - 1]) * p[i - 1] - (p[i - 2] ?? 0) - 2 * (p[i] ?? 0) + 1,
    range(10, () => -1),
    0,
  ],
  'Linear, rank 1': [10, (i, p) => i * total(p, (v, j) => (j + 1) * v) - 1, range(5, () => 1), 90 / 42],
  Chebyquad: [8, chebyquad, range(8, (j) => j / 9), 3.51687e-3],
};
