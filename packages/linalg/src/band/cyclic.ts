import type { Matrix } from '@num/core';
import type { RealMatrix } from '../types';
import { checkBands } from './checks';
import { solveSides } from './sides';
import { BandedSystem } from './system';

function folded(i: number, size: number): number {
  return 2 * i < size ? 2 * i : 2 * (size - i) - 1;
}

function fold(b: Float64Array, rowSizes: Float64Array, spare: Float64Array): void {
  for (let i = 0; i < b.length; i++) spare[folded(i, b.length)] = b[i] / rowSizes[i];
  b.set(spare);
}

function unfold(x: Float64Array, spare: Float64Array): void {
  for (let i = 0; i < x.length; i++) spare[i] = x[folded(i, x.length)];
  x.set(spare);
}

/**
 * Solves a tridiagonal system that closes into a ring, in O(n). All four arrays have n entries: `lower[i]` is entry
 * (i + 1, i) and `upper[i]` is entry (i, i + 1), with indices modulo n, so the last of each is a corner.
 *
 * Numbering the unknowns 0, n - 1, 1, n - 2, ... folds the ring into five diagonals. That allows pivoting, whereas
 * the usual Sherman-Morrison correction breaks down on some regular matrices.
 *
 * @example
 * solveCyclicTridiagonal([1, 1, 1], [4, 4, 4], [1, 1, 1], [6, 6, 6]); // [1, 1, 1]
 */
export function solveCyclicTridiagonal(
  lower: ArrayLike<number>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<number>,
  b: ArrayLike<number>,
): Float64Array;
/** Each column of `b` is a right-hand side. */
export function solveCyclicTridiagonal(
  lower: ArrayLike<number>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<number>,
  b: RealMatrix,
): Matrix;
// `ReturnType` sees only the last overload.
export function solveCyclicTridiagonal(
  lower: ArrayLike<number>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<number>,
  b: ArrayLike<number>,
): Float64Array;
export function solveCyclicTridiagonal(
  lower: ArrayLike<number>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<number>,
  b: ArrayLike<number> | RealMatrix,
): Float64Array | Matrix {
  const [below, middle, above] = checkBands(lower, diagonal, upper, 0);
  const size = middle.length;
  const system = new BandedSystem(size, 2, 2);
  const rowSizes = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    const before = i === 0 ? size - 1 : i - 1;
    const after = i === size - 1 ? 0 : i + 1;
    const rowSize = Math.max(Math.abs(below[before]), Math.abs(middle[i]), Math.abs(above[i])) || 1;
    const row = folded(i, size);
    system.add(row, folded(before, size), below[before] / rowSize);
    system.add(row, row, middle[i] / rowSize);
    system.add(row, folded(after, size), above[i] / rowSize);
    rowSizes[i] = rowSize;
  }
  return solveSides(b, size, (sides) => {
    const spare = new Float64Array(size);
    for (const side of sides) fold(side, rowSizes, spare);
    system.solve(sides);
    for (const side of sides) unfold(side, spare);
  });
}
