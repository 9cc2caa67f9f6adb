import type { ComplexVector } from '@num/core';
import { type ComplexSamples, checkFits, checkPositions, eachPart, type Samples } from './columns';

function secants(x: Float64Array, y: Float64Array): Float64Array {
  const last = x.length - 1;
  const slopes = new Float64Array(x.length);
  for (let i = 0; i <= last; i++) {
    const before = Math.max(i - 1, 0);
    const after = Math.min(i + 1, last);
    slopes[i] = checkFits((y[after] - y[before]) / (x[after] - x[before]));
  }
  return slopes;
}

/**
 * The slope at each sample: the secant over its two neighbours, one-sided at the ends. x rises or falls strictly, with
 * any spacing. O(n).
 *
 * @example
 * differentiate([0, 1, 2, 3], [0, 1, 4, 9]); // [1, 2, 4, 5]
 */
export function differentiate(x: ArrayLike<number>, y: ArrayLike<number>): Float64Array;
export function differentiate(x: ArrayLike<number>, y: ComplexSamples): ComplexVector;
export function differentiate(x: ArrayLike<number>, y: Samples): Float64Array | ComplexVector {
  const positions = checkPositions(x, 'refused');
  return eachPart(positions, y, (column) => secants(positions, column));
}
