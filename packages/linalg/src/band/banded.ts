import type { Matrix } from '@num/core';
import { checkLength, checkSize } from '@num/core/checks';
import type { RealMatrix } from '../types';
import { checkBand, checkDiagonal } from './checks';
import { solveSides } from './sides';
import { BandedSystem } from './system';

/** The diagonals on one side, each one entry shorter than the one before. */
function checkSide(name: string, bands: ArrayLike<ArrayLike<number>>, size: number): Float64Array[] {
  return Array.from({ length: checkLength(name, bands) }, (_, k) =>
    checkBand(`${name}[${k}]`, bands[k], size, Math.max(0, size - k - 1)),
  );
}

/**
 * Solves a banded system, with row pivoting, in O(n · bands²). `lower` and `upper` list the diagonals outwards from the
 * main one: `lower[k][i]` is entry (i + k + 1, i) and `upper[k][i]` is entry (i, i + k + 1).
 *
 * @example
 * solveBanded([[1, 1]], [4, 4, 4], [[1, 1], [2]], [7, 6, 5]); // [1, 1, 1]
 */
export function solveBanded(
  lower: ArrayLike<ArrayLike<number>>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<ArrayLike<number>>,
  b: ArrayLike<number>,
): Float64Array;
/** Each column of `b` is a right-hand side. */
export function solveBanded(
  lower: ArrayLike<ArrayLike<number>>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<ArrayLike<number>>,
  b: RealMatrix,
): Matrix;
// `ReturnType` sees only the last overload.
export function solveBanded(
  lower: ArrayLike<ArrayLike<number>>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<ArrayLike<number>>,
  b: ArrayLike<number>,
): Float64Array;
export function solveBanded(
  lower: ArrayLike<ArrayLike<number>>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<ArrayLike<number>>,
  b: ArrayLike<number> | RealMatrix,
): Float64Array | Matrix {
  const middle = checkDiagonal(diagonal);
  const size = middle.length;
  const below = checkSide('lower', lower, size);
  const above = checkSide('upper', upper, size);
  checkSize('the band with room for pivoting', size * (2 * below.length + above.length + 1));
  const system = new BandedSystem(size, below.length, above.length);
  for (let i = 0; i < size; i++) system.add(i, i, middle[i]);
  for (const [k, band] of below.entries()) for (let i = 0; i < band.length; i++) system.add(i + k + 1, i, band[i]);
  for (const [k, band] of above.entries()) for (let i = 0; i < band.length; i++) system.add(i, i + k + 1, band[i]);
  return solveSides(b, size, (sides) => system.solve(sides));
}
