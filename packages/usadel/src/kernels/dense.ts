import type { i32 } from './integer';
import {
  addOuterProduct,
  clear,
  conjugate,
  get,
  getInteger,
  getPair,
  type Pair,
  pair,
  scaled,
  set,
  setPair,
  squaredSize,
  times,
} from './primitives';

export function reciprocal(p: Pair): Pair {
  return scaled(conjugate(p), 1 / squaredSize(p));
}

/** Swaps `count` entries of `width` numbers each, which lie `stride` apart. */
function swap(one: i32, other: i32, count: i32, stride: i32, width: i32): void {
  for (let k = 0; k < count * stride; k += stride) {
    for (let part = k; part < k + width; part++) {
      const held = get(one + part);
      set(one + part, get(other + part));
      set(other + part, held);
    }
  }
}

/** The largest entry of a column from `first` on. */
function findPivot(column: i32, first: i32, size: i32, isReal: boolean): i32 {
  let best = first;
  let largest: number = 0;
  for (let i = first; i < size; i++) {
    const magnitude = isReal ? Math.abs(get(column + i)) : squaredSize(getPair(column + 2 * i));
    if (magnitude > largest) {
      largest = magnitude;
      best = i;
    }
  }
  return best;
}

/** Moves a column into the multipliers that eliminate it, and leaves a unit vector. A zero pivot gives zeros. */
function takeColumn(multipliers: i32, column: i32, k: i32, length: i32, isReal: boolean): void {
  const at = isReal ? k : 2 * k;
  if (isReal) {
    const inverse = get(column + at) === 0 ? 0 : 1 / get(column + at);
    for (let i = 0; i < length; i += 2) setPair(multipliers + i, scaled(getPair(column + i), -inverse));
    set(multipliers + at, inverse);
  } else {
    const pivot = getPair(column + at);
    const inverse = squaredSize(pivot) === 0 ? pivot : reciprocal(pivot);
    const factor = scaled(inverse, -1);
    for (let i = 0; i < length; i += 2) setPair(multipliers + i, times(getPair(column + i), factor));
    setPair(multipliers + at, inverse);
  }
  clear(column, length);
  set(column + at, 1);
}

/** Moves a row out of a matrix, and leaves zeros. */
function takeRow(row: i32, matrix: i32, k: i32, length: i32, columns: i32, isReal: boolean): void {
  if (isReal) {
    for (let c = 0, at = matrix + k; c < columns; c++, at += length) {
      set(row + c, get(at));
      set(at, 0);
    }
    return;
  }
  for (let c = 0, at = matrix + 2 * k; c < columns; c++, at += length) {
    setPair(row + 2 * c, getPair(at));
    setPair(at, pair(0, 0));
  }
}

/**
 * Turns [B, A] into [A⁻¹B, A⁻¹] by Gauss-Jordan elimination with row pivoting. A is `size` by `size`, which must be even
 * if it is real, and B has `extra` columns. `scratch` needs 5 size + 2 extra numbers.
 *
 * An inverse takes three times the arithmetic of LU factors, but all of it in loops of full length, and each of the many
 * solves that follow is one product. Newton's method removes what it loses to rounding.
 */
export function invert(matrix: i32, size: i32, extra: i32, isReal: boolean, scratch: i32): void {
  const width = isReal ? 1 : 2;
  const length = size * width;
  const columns = extra + size;
  const square = matrix + extra * length;
  const row = scratch + length;
  const swaps = row + columns * width;
  for (let k = 0; k < size; k++) {
    const best = findPivot(square + k * length, k, size, isReal);
    set(swaps + k, best);
    if (best !== k) swap(matrix + k * width, matrix + best * width, columns, length, width);
    takeColumn(scratch, square + k * length, k, length, isReal);
    takeRow(row, matrix, k, length, columns, isReal);
    addOuterProduct(matrix, length, columns, scratch, row, isReal);
  }
  for (let k = size - 1; k >= 0; k--) {
    const other = getInteger(swaps + k);
    if (other !== k) swap(square + k * length, square + other * length, 1, length, length);
  }
}
