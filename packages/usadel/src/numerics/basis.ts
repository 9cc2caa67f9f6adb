import { POINT_COUNT, ROW_COUNT } from '../spectral/layout';
import { gaussRule } from './gauss';

// Both solvers collocate at the 8 Gauss points of each element (de Boor and Swartz 1973), where t runs from 0 to 1.
// Polynomials are lists of ascending powers of x = 2t - 1.

export const { points: POINTS, weights: WEIGHTS, toLegendre: TO_LEGENDRE } = gaussRule(POINT_COUNT);

const legendre = [[1], [0, 1]];
for (let k = 1; k < POINT_COUNT - 1; k++) {
  legendre.push([0, ...legendre[k]].map((c, i) => ((2 * k + 1) * c - k * (legendre[k - 1][i] ?? 0)) / (k + 1)));
}

function valueAt(polynomial: number[], t: number): number {
  return polynomial.reduceRight((sum, c) => sum * (2 * t - 1) + c, 0);
}

/** The integral over t from 0. */
function integralOf(polynomial: number[]): number[] {
  const integral = [0, ...polynomial.map((c, k) => c / (2 * k + 2))];
  integral[0] = -valueAt(integral, 0);
  return integral;
}

/** Each is 1 at its own point and 0 at the others. */
const cardinals = Array.from(POINTS, (_, j) =>
  Array.from(POINTS, (_, power) =>
    legendre.reduce((sum, p, k) => sum + TO_LEGENDRE[POINT_COUNT * k + j] * (p[power] ?? 0), 0),
  ),
);
const ramps = cardinals.map(integralOf);
/** Each is 0 at both ends, and has a cardinal polynomial as its second derivative. */
const bubbles = ramps.map(integralOf).map((p) => p.map((c, k) => (k < 2 ? c - valueAt(p, 1) / 2 : c)));

function table(rows: number, entry: (row: number, j: number) => number): Float64Array {
  return new Float64Array(POINT_COUNT * rows).map((_, i) => entry(Math.floor(i / POINT_COUNT), i % POINT_COUNT));
}

/** Entry (i, j): the integral of cardinal j up to point i. */
export const RAMP = table(POINT_COUNT, (i, j) => valueAt(ramps[j], POINTS[i]));
/** Entry (k, j): the coefficient of x^k in that integral. */
export const RAMP_POWERS = table(POINT_COUNT + 1, (k, j) => ramps[j][k]);
/** Entry (i, j): bubble j at point i. */
export const BUBBLE = table(POINT_COUNT, (i, j) => valueAt(bubbles[j], POINTS[i]));
/** Entry (k, j): the coefficient of x^k in bubble j. */
export const BUBBLE_POWERS = table(ROW_COUNT, (k, j) => bubbles[j][k]);
/** Entry (end, j): the slope of bubble j at t = end. */
export const END_SLOPE = table(2, (end, j) => WEIGHTS[j] * (POINTS[j] - 1 + end));
/** Entry (i, j): the slope of bubble j at point i. */
export const BUBBLE_SLOPE = table(POINT_COUNT, (i, j) => RAMP[POINT_COUNT * i + j] + END_SLOPE[j]);
