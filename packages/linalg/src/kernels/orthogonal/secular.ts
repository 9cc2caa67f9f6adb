// The secular equation 1 + Σ z[j]² / (p[j] - λ) = 0, whose roots are the eigenvalues of diag(p) + z zᵀ. The poles p are
// the ascending d, or for an SVD their squares.

import type { i32 } from '../integer';
import { get, set } from '../primitives';
import { sumPoles } from '../spectral-primitives';
import { realDot } from './columns';
import { EPSILON } from './deflation';

let d: i32 = 0;
let z: i32 = 0;
let count: i32 = 0;
let isSquared: boolean = false;

/** p[j] - p[k], with no error but a rounding or two. */
function poleGap(j: i32, k: i32): number {
  const difference = get(d + j) - get(d + k);
  return isSquared ? difference * (get(d + j) + get(d + k)) : difference;
}

function measureFrom(origin: i32, gaps: i32): void {
  for (let j = 0; j < count; j++) set(gaps + j, poleGap(j, origin));
}

/** The root between 0 and `gap` of c + near / (0 - x) + far / (gap - x). */
function rootOfModel(c: number, near: number, far: number, gap: number): number {
  const middle = c * gap + near + far;
  const apart = c * gap - near + far;
  const root = Math.sqrt(apart * apart + 4 * near * far);
  return middle > 0 ? (2 * near * gap) / (middle + root) : (middle - root) / (2 * c);
}

/**
 * Finds the root above pole i, and leaves p - λ in `gaps`. It is sought as a distance from the nearer pole, which keeps
 * all the digits of those differences. Each step models the terms on either side by one pole (Li 1993, Solving secular
 * equations stably and efficiently), and bisects if that would leave the bracket. The entry at `spare` is used up.
 */
function findRoot(i: i32, gaps: i32, spare: i32): number {
  const isLast = i === count - 1;
  const width = isLast ? 2 * realDot(z, z, count) : poleGap(i + 1, i);
  let origin = i;
  let x = width / 2;
  let low: number = 0;
  let high = width;
  measureFrom(i, gaps);
  for (let step = 0; high - low > 2 * EPSILON * Math.abs(x); step++) {
    const below = sumPoles(gaps, z, i + 1, x, spare);
    const belowSlope = get(spare);
    const above = sumPoles(gaps + i + 1, z + i + 1, count - i - 1, x, spare);
    const aboveSlope = get(spare);
    const value = 1 + below + above;
    if (!(Math.abs(value) > 2 * EPSILON * (1 + above - below))) break;
    if (step === 0 && value < 0 && !isLast) {
      origin = i + 1;
      measureFrom(origin, gaps);
      x = -x;
      high = 0;
    }
    if (value < 0) low = x;
    else high = x;

    const toLower = get(gaps + i) - x;
    const toUpper = isLast ? 0 : get(gaps + i + 1) - x;
    const lowerWeight = toLower * toLower * belowSlope;
    const upperWeight = toUpper * toUpper * aboveSlope;
    const c = value - toLower * belowSlope - toUpper * aboveSlope;
    const next =
      origin === i ? rootOfModel(c, lowerWeight, upperWeight, width) : rootOfModel(c, upperWeight, lowerWeight, -width);
    if (Math.abs(next - x) <= 2 * EPSILON * Math.abs(x)) break;
    x = next > low && next < high ? next : (low + high) / 2;
  }
  for (let j = 0; j < count; j++) set(gaps + j, get(gaps + j) - x);
  const pole = get(d + origin);
  return isSquared ? Math.sqrt(pole * pole + x) : pole + x;
}

/**
 * Writes the roots, or for an SVD their square roots, and p - λ for each in a column of `gaps`. Then it replaces the
 * weights with those for which the computed roots are exact, so that the vectors z / (p - λ) are orthogonal (Gu and
 * Eisenstat 1994, A stable and efficient algorithm for the rank-one modification of the symmetric eigenproblem).
 */
export function solveSecular(
  poles: i32,
  weights: i32,
  size: i32,
  squares: boolean,
  roots: i32,
  gaps: i32,
  products: i32,
): void {
  d = poles;
  z = weights;
  count = size;
  isSquared = squares;
  for (let j = 0; j < count; j++) set(products + j, 1);
  for (let i = 0; i < count; i++) {
    const column = gaps + i * count;
    set(roots + i, findRoot(i, column, roots + i));
    for (let j = 0; j < count; j++)
      set(products + j, get(products + j) * (get(column + j) / (j === i ? 1 : poleGap(j, i))));
  }
  for (let j = 0; j < count; j++) set(z + j, (get(z + j) < 0 ? -1 : 1) * Math.sqrt(Math.abs(get(products + j))));
}
