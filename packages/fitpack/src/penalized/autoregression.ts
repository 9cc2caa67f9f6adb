import { basisValues } from '../basis/recurrence';
import type { SplineSpace } from '../basis/space';
import type { Sites } from '../data/sites';
import { addEquation, type BandedQR, emptyQR } from '../qr/banded-qr';

/** How fast noise is forgotten: `correlation` is what is left after one reading, or after the distance `gap` if given. */
export interface Memory {
  correlation: number;
  gap?: number;
}

/** First-order autoregressive noise: the weighted error at a site is `carried` times the one before, plus a new part. */
export interface Autoregression {
  /** What is carried over the median spacing. */
  correlation: number;
  carried: Float64Array;
  /** The variance of the new part, 1 - carried². */
  fresh: Float64Array;
  /** Of the matrix of correlations. */
  logDeterminant: number;
}

/** The least, median and greatest distance between neighbouring sites. */
export interface Spacing {
  least: number;
  median: number;
  most: number;
}

export function spacingOf({ x }: Sites): Spacing {
  const gaps = x.subarray(1).map((next, i) => next - x[i]);
  gaps.sort();
  return { least: gaps[0], median: gaps[gaps.length >> 1], most: gaps[gaps.length - 1] };
}

/** The noise at these sites. It takes over the arrays of `spent`. O(n). */
export function autoregression({ x }: Sites, spacing: Spacing, memory: Memory, spent?: Autoregression): Autoregression {
  const { correlation, gap } = memory;
  const carried = spent?.carried ?? new Float64Array(x.length);
  const fresh = spent?.fresh ?? new Float64Array(x.length);
  fresh[0] = 1;
  if (gap === undefined) {
    carried.fill(correlation, 1);
    fresh.fill(1 - correlation ** 2, 1);
    return { correlation, carried, fresh, logDeterminant: (x.length - 1) * Math.log(fresh[1]) };
  }
  const rate = Math.log(correlation);
  let logDeterminant = 0;
  let product = 1;
  for (let i = 1; i < x.length; i++) {
    const lost = -Math.expm1(rate * ((x[i] - x[i - 1]) / gap));
    carried[i] = 1 - lost;
    fresh[i] = lost * (2 - lost);
    product *= fresh[i];
    if (product < 1e-100) {
      logDeterminant += Math.log(product);
      product = 1;
    }
  }
  logDeterminant += Math.log(product);
  return { correlation: correlation ** (spacing.median / gap), carried, fresh, logDeterminant };
}

/**
 * The generalized least-squares problem, factored. Each equation loses what it carries of the one before, which leaves
 * independent errors (Prais and Winsten 1954). The knots must be sites, so that two neighbours share an interval. O(n).
 */
export function factorWhitened(sites: Sites, space: SplineSpace, { carried, fresh }: Autoregression): BandedQR {
  const { x, y, weights, dimension } = sites;
  const { knots, degree, intervals } = space;
  const qr = emptyQR(space, degree + 1, dimension);
  const columns = degree + 1 + dimension;
  const equation = new Float64Array(columns);
  let own = new Float64Array(columns);
  let before = new Float64Array(columns);
  for (let i = 0, interval = 0; i < x.length; i++) {
    const earlier = interval;
    while (interval < intervals - 1 && x[i] > knots[degree + interval + 1]) interval++;
    if (i > 0 && interval > earlier) basisValues(knots, degree + interval, degree, x[i - 1], weights[i - 1], before);
    basisValues(knots, degree + interval, degree, x[i], weights[i], own);
    for (let d = 0; d < dimension; d++) own[degree + 1 + d] = weights[i] * y[i * dimension + d];
    const scale = 1 / Math.sqrt(fresh[i]);
    for (let j = 0; j < columns; j++) equation[j] = scale * (own[j] - carried[i] * before[j]);
    addEquation(qr, interval, equation);
    const spare = before;
    before = own;
    own = spare;
  }
  return qr;
}
