import { NumError } from '@num/core';
import { finiteVector } from '@num/core/checks';

export function checkDiagonal(diagonal: ArrayLike<number>): Float64Array {
  const vector = finiteVector('diagonal', diagonal);
  if (vector.length > 0) return vector;
  throw new NumError('invalid-input', 'diagonal is empty, but a system needs at least one equation');
}

export function checkBand(name: string, values: ArrayLike<number>, size: number, length: number): Float64Array {
  const vector = finiteVector(name, values);
  if (vector.length === length) return vector;
  throw new NumError('invalid-input', `${name} has ${vector.length} entries, but ${size} equations need ${length}`);
}

/** Checks the three bands of a system whose side bands are `shorterBy` entries shorter. */
export function checkBands(
  lower: ArrayLike<number>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<number>,
  shorterBy: 0 | 1,
): [lower: Float64Array, diagonal: Float64Array, upper: Float64Array] {
  const middle = checkDiagonal(diagonal);
  const size = middle.length;
  const side = size - shorterBy;
  return [checkBand('lower', lower, size, side), middle, checkBand('upper', upper, size, side)];
}

/** a - b, or 0 if rounding error is all that is left. */
export function significantDifference(a: number, b: number): number {
  const difference = a - b;
  return Math.abs(difference) > 4 * Number.EPSILON * Math.abs(a) ? difference : 0;
}
