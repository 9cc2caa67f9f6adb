import { nextCoefficient } from '../kernels/decay';
import { gaussRule } from './gauss';

// Both solvers collocate at the 8 Gauss points of each element (de Boor and Swartz 1973), where t runs from 0 to 1.
// Polynomials are lists of ascending powers of x = 2t - 1.

export const { points: POINTS, weights: WEIGHTS, toLegendre: TO_LEGENDRE } = gaussRule(8);

const legendre = [[1], [0, 1]];
for (let k = 1; k < 7; k++) {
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
  Array.from(POINTS, (_, power) => legendre.reduce((sum, p, k) => sum + TO_LEGENDRE[8 * k + j] * (p[power] ?? 0), 0)),
);
const ramps = cardinals.map(integralOf);
/** Each is 0 at both ends, and has a cardinal polynomial as its second derivative. */
const bubbles = ramps.map(integralOf).map((p) => p.map((c, k) => (k < 2 ? c - valueAt(p, 1) / 2 : c)));

function table(rows: number, entry: (row: number, j: number) => number): Float64Array {
  return new Float64Array(8 * rows).map((_, i) => entry(i >> 3, i & 7));
}

/** Entry (i, j): the integral of cardinal j up to point i. */
export const RAMP = table(8, (i, j) => valueAt(ramps[j], POINTS[i]));
/** Entry (k, j): the coefficient of x^k in that integral. */
export const RAMP_POWERS = table(9, (k, j) => ramps[j][k]);
/** Entry (i, j): bubble j at point i. */
export const BUBBLE = table(8, (i, j) => valueAt(bubbles[j], POINTS[i]));
/** Entry (k, j): the coefficient of x^k in bubble j. */
export const BUBBLE_POWERS = table(10, (k, j) => bubbles[j][k]);
/** Entry (end, j): the slope of bubble j at t = end. */
export const END_SLOPE = table(2, (end, j) => WEIGHTS[j] * (POINTS[j] - 1 + end));
/** Entry (i, j): the slope of bubble j at point i. */
export const BUBBLE_SLOPE = table(8, (i, j) => RAMP[8 * i + j] + END_SLOPE[j]);

/**
 * The likely size of the first Legendre coefficient that 8 samples miss, from how the last four fall. The samples of
 * `count` functions lie side by side from `values[at]` on, and each function's are `stride` apart.
 */
export function missedCoefficient(values: Float64Array, at: number, stride: number, count: number): number {
  const rows = TO_LEGENDRE;
  let c4 = 0;
  let c5 = 0;
  let c6 = 0;
  let c7 = 0;
  for (let first = at; first < at + count; first++) {
    let s4 = 0;
    let s5 = 0;
    let s6 = 0;
    let s7 = 0;
    for (let j = 0; j < 4; j++) {
      const near = values[first + stride * j];
      const far = values[first + stride * (7 - j)];
      s4 += rows[32 + j] * (near + far);
      s5 += rows[40 + j] * (near - far);
      s6 += rows[48 + j] * (near + far);
      s7 += rows[56 + j] * (near - far);
    }
    c4 += s4 * s4;
    c5 += s5 * s5;
    c6 += s6 * s6;
    c7 += s7 * s7;
  }
  return nextCoefficient(c4 + c5, c6, c7);
}
