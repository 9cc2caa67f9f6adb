// Seeded families of hard matrices. Each takes an order and a source of uniform numbers in (-1, 1).

import { at, build, flip, join, times } from './matrices';

export const list = (n, entry) => Array.from({ length: n }, (_, i) => entry(i));
export const between = (next, low, high) => low + Math.floor(((next() + 1) / 2) * (high - low + 1));
const decades = (next, most) => 10 ** (-most * Math.abs(next()));

/** Hides the structure behind two reflections. */
export function disguised(a, next) {
  const reflection = () => {
    const v = list(a.rows, next);
    const square = v.reduce((sum, entry) => sum + entry * entry, 0);
    return build(a.rows, a.rows, (i, j) => +(i === j) - (2 * v[i] * v[j]) / square);
  };
  const q = times(reflection(), reflection());
  return times(times(q, a), flip(q));
}

/** Complex, with the singular values of `a`, and its eigenvalues turned by `angle`. */
export function turned(a, next, angle = 0) {
  const phases = list(Math.max(a.rows, a.cols), () => 3 * next());
  const part = (f) => build(a.rows, a.cols, (i, j) => at(a, i, j) * f(phases[i] - phases[j] + angle));
  return join(part(Math.cos), part(Math.sin));
}

export function companion(roots) {
  const c = [1, ...roots.map(() => 0)];
  for (const root of roots) for (let i = roots.length; i > 0; i--) c[i] -= root * c[i - 1];
  return build(roots.length, roots.length, (i, j) => (i ? +(i === j + 1) : -c[j + 1]));
}

const square = (make) => (n, next) => build(n, n, make(n, next, decades(next, 30)));

export const SQUARE_FAMILIES = {
  random: square((_, next) => next),
  graded: square((n, next, low) => (i, j) => next() * low ** ((i + j) / n)),
  'graded by rows': square((n, next, low) => (i) => next() * low ** (i / n)),
  'graded by columns': square((n, next, low) => (_, j) => next() * low ** (1 - j / n)),
  'badly scaled': square((_, next) => (i, j) => next() * 10 ** (40 * (Math.sin(i * i) - Math.sin(j * j)))),
  defective: (n, next) =>
    disguised(
      build(n, n, (i, j) => (i === j ? (i >> 2) % 3 : +(j === i + 1 && j % 4 > 0))),
      next,
    ),
  nilpotent: (n, next) =>
    disguised(
      build(n, n, (i, j) => +(j === i + 1)),
      next,
    ),
  'lower Jordan': square(() => (i, j) => (i === j ? 2 : +(i === j + 1))),
  companion: (n, next) => companion(list(n, () => 3 * next())),
  'companion of spread roots': (n, next) => companion(list(n, () => 10 ** ((40 / (n + 6)) * next()))),
  cyclic: square((n) => (i, j) => +(i === (j + 1) % n)),
  'nearly triangular cyclic': square(
    (n, _, low) => (i, j) => (i === j ? i % 4 : j === i + 1 ? 1 : i - j === n - 1 ? low : 0),
  ),
  'coupled swaps': square(
    (n, _, low) => (i, j) => ((i ^ 1) === j ? 1 : i % 2 === 0 && j === (i + n - 1) % n ? low ** 0.5 : 0),
  ),
  clustered: square((_, next, low) => (i, j) => +(i === j) + low ** 0.5 * next()),
  'glued Wilkinson': square(
    () => (i, j) => (i === j ? Math.abs((i % 21) - 10) : Math.abs(i - j) !== 1 ? 0 : Math.max(i, j) % 21 ? 1 : 1e-10),
  ),
  'skew tridiagonal': square(
    () => (i, j) => (Math.abs(i - j) === 1 ? (j - i) * 1e-8 ** (Math.sin((i + j) ** 2) ** 2) : 0),
  ),
  'gappy bidiagonal': square(
    (_, next) => (i, j) => ((j === i || j === i + 1) && next() > -0.8 ? Math.min(1, 1e10 * decades(next, 30)) : 0),
  ),
  'rank one': square(() => (i, j) => (i + 1) * ((j % 3) + 1)),
  'sparse signs': square((_, next) => () => Math.trunc(1.4 * next())),
  'near 1e300': square((_, next) => () => 1e300 * next()),
  'near 1e-300': square((_, next) => () => 1e-300 * next()),
  wild: square((_, next) => () => (next() < -0.2 ? 0 : next() < 0 ? 1 : next() * 10 ** (300 * next()))),
};
