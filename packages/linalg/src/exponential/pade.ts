// The choice of a Padé approximant to the exponential and of the number of squarings, after Al-Mohy and Higham 2009, A new
// scaling and squaring algorithm for the matrix exponential.

import { isNumError } from '@num/core';
import { largestMagnitude, timesPowerOfTwo } from '@num/core/numerics';
import { productOf } from '../basic/multiply';
import { oneNorm, signedMagnitudes } from '../magnitudes';
import { type Dense, mapParts, operand, partsOf } from '../operand';
import { withLu } from '../square/elimination';
import type { AnyMatrix } from '../types';

/** For each degree, the size of A up to which the backward error of the approximant is below one rounding. */
const LARGEST_SIZES = [
  [3, 0.01495585217958292],
  [5, 0.253939833006323],
  [7, 0.9504178996162932],
  [9, 2.097847961257068],
  [13, 4.25],
];

function timesTwoTo(a: Dense, exponent: number): Dense {
  if (exponent === 0) return a;
  return mapParts(a, a.rows, a.cols, (part) => {
    const scaled = new Float64Array(part.length);
    const factor = timesPowerOfTwo(1, exponent);
    for (let i = 0; i < part.length; i++)
      scaled[i] = factor > 0 ? part[i] * factor : timesPowerOfTwo(part[i], exponent);
    return scaled;
  });
}

/** The coefficients of the numerator, ascending. Those of the denominator alternate in sign. */
function coefficientsOf(degree: number): number[] {
  const coefficients = [1];
  for (let k = 1; k <= degree; k++)
    coefficients.push((coefficients[k - 1] * (degree + 1 - k)) / (k * (2 * degree + 1 - k)));
  return coefficients;
}

/**
 * The halvings that bring the first term of the error below one rounding if no entries cancel in it. Cancellation can make
 * the powers of A small, and leave the rounding errors of the approximant large.
 */
function halvingsAgainstCancellation(a: Dense, degree: number): number {
  const n = a.rows;
  const magnitudes = { ...a, re: signedMagnitudes(a).slice(), im: undefined };
  for (let p = 0; p < n * n; p++) magnitudes.re[p] = Math.abs(magnitudes.re[p]);
  let sums: Dense = { rows: 1, cols: n, re: new Float64Array(n).fill(1 / n), im: undefined };
  let log = 53 + 2 * Math.log2(coefficientsOf(degree)[degree]) - Math.log2(2 * degree + 1);
  for (let power = 1; power <= 2 * degree + 1; power++) {
    sums = productOf(sums, magnitudes);
    const largest = largestMagnitude(sums.re);
    if (largest === 0) return 0;
    for (let j = 0; j < n; j++) sums.re[j] = sums.re[j] / largest / n;
    // The error is relative to the norm of A, which the first power gives.
    if (power > 1) log += Math.log2(largest) + Math.log2(n);
  }
  return Math.max(0, Math.ceil(log / (2 * degree)));
}

/** constant · I + Σ weights[k] · terms[k]. */
function combination(constant: number, weights: number[], terms: Dense[]): Dense {
  const n = terms[0].rows;
  const sum = mapParts(terms[0], n, n, () => new Float64Array(n * n));
  for (const [k, weight] of weights.entries()) {
    for (const [p, part] of partsOf(terms[k]).entries()) {
      const total = partsOf(sum)[p];
      for (let i = 0; i < part.length; i++) total[i] += weight * part[i];
    }
  }
  for (let i = 0; i < n; i++) sum.re[i * n + i] += constant;
  return sum;
}

/** The approximant at A, given A², A⁴ and so on, as many as are known. */
function approximant(a: Dense, powers: Dense[], degree: number): Dense {
  const polynomial = ([constant, ...weights]: number[]): Dense => {
    if (weights.length <= powers.length) return combination(constant, weights, powers);
    const higher = productOf(powers[powers.length - 1], combination(0, weights.slice(powers.length), powers));
    return combination(constant, [1, ...weights.slice(0, powers.length)], [higher, ...powers]);
  };
  const coefficients = coefficientsOf(degree);
  const even = polynomial(coefficients.filter((_, k) => k % 2 === 0));
  const odd = productOf(a, polynomial(coefficients.filter((_, k) => k % 2 === 1)));
  const [numerator, denominator] = [1, -1].map((sign) => ({
    ...combination(0, [1, sign], [even, odd]),
    name: 'a',
    isVector: false,
  }));
  return withLu(denominator, a.rows, (factors) => {
    // Its eigenvalues are far from zero, so a large condition number only reflects the scale of its entries.
    factors.condition = 1;
    return operand('the approximant', factors.solve<AnyMatrix>(numerator));
  });
}

function approximateOrOverflow(a: Dense, spareHalvings: number): { start: Dense; squarings: number } {
  const powers = [productOf(a, a)];
  const sizes = [Math.sqrt(oneNorm(powers[0]))];
  // ‖A^k‖^(1/k) can be far below ‖A‖, and the error is bounded by the greater of two in a row, for even k from 2 on.
  const sizeFrom = (k: number): number => {
    while (powers.length <= k + 1) {
      powers.push(productOf(powers[0], powers[powers.length - 1]));
      sizes.push(oneNorm(powers[powers.length - 1]) ** (0.5 / powers.length));
    }
    return Math.max(sizes[k], sizes[k + 1]);
  };
  for (const [degree, largest] of spareHalvings > 0 ? [] : LARGEST_SIZES.slice(0, -1)) {
    if (sizeFrom(degree === 3 ? 0 : 1) <= largest && halvingsAgainstCancellation(a, degree) === 0) {
      return { start: approximant(a, powers, degree), squarings: 0 };
    }
  }
  const [degree, largest] = LARGEST_SIZES[LARGEST_SIZES.length - 1];
  const against = halvingsAgainstCancellation(a, degree);
  const halvingsFor = (k: number): number => Math.ceil(Math.log2(Math.min(sizeFrom(k), Number.MAX_VALUE) / largest));
  // The higher powers are made only while they may still save a squaring.
  let squarings = Math.max(against, halvingsFor(1));
  for (const k of [2, 3]) if (squarings > against) squarings = Math.min(squarings, Math.max(against, halvingsFor(k)));
  squarings += spareHalvings;
  // Given those, the one that completes the polynomials saves two products.
  if (powers.length === 5) sizeFrom(4);
  const scaled = powers.map((power, k) => timesTwoTo(power, -2 * (k + 1) * squarings));
  return { start: approximant(timesTwoTo(a, -squarings), scaled, degree), squarings };
}

/** exp(A / 2^squarings), with as few squarings as serve, and `spareHalvings` more. */
export function approximate(a: Dense, spareHalvings: number): { start: Dense; squarings: number } {
  // The powers of a huge matrix overflow, although its exponential may not.
  for (let halvings = 0; ; halvings = 2 * halvings + 16) {
    try {
      const { start, squarings } = approximateOrOverflow(timesTwoTo(a, -halvings), spareHalvings);
      return { start, squarings: squarings + halvings };
    } catch (error) {
      if (!isNumError(error) || error.code !== 'out-of-range') throw error;
    }
  }
}
