import { findPivot } from '../field';
import type { i32 } from '../integer';
import { addMultiple, dot, get, getInteger, set, swap } from '../primitives';
import { least } from '../sizes';
import { length, makeReflector, reflect } from './householder';

/**
 * Householder QR of a matrix stored by columns, where the next column is the one whose remainder is longest once
 * multiplied by its weight (Businger and Golub 1965). Column k of the result is column order[k] of the input, and the
 * weights stay in the input's order. `scratch` holds 2 · cols entries.
 *
 * Unless `rowSwaps` is negative, row k is swapped with row rowSwaps[k] so that each reflector starts at its largest
 * entry. That keeps small rows accurate beside large ones (Powell and Reid 1969).
 */
export function factorQr(
  a: i32,
  rows: i32,
  cols: i32,
  weights: i32,
  taus: i32,
  order: i32,
  rowSwaps: i32,
  scratch: i32,
): void {
  const remainders = scratch;
  const lastExact = scratch + cols;
  for (let j = 0; j < cols; j++) {
    set(order + j, j);
    set(remainders + j, length(a + j * rows, rows));
    set(lastExact + j, get(remainders + j));
  }
  for (let k = 0; k < least(rows, cols); k++) {
    let best = k;
    let longest: number = 0;
    for (let j = k; j < cols; j++) {
      const weighted = get(remainders + j) * get(weights + getInteger(order + j));
      if (weighted > longest) {
        best = j;
        longest = weighted;
      }
    }
    swap(a + k * rows, a + best * rows, rows);
    swap(order + k, order + best, 1);
    set(remainders + best, get(remainders + k));
    set(lastExact + best, get(lastExact + k));

    const v = a + k * rows + k;
    if (rowSwaps >= 0) {
      const distance = findPivot(v, rows - k);
      set(rowSwaps + k, distance > 0 ? k + distance : k);
      if (distance > 0) for (let j = 0; j < cols; j++) swap(a + j * rows + k, a + j * rows + k + distance, 1);
    }
    set(taus + k, makeReflector(v, rows - k));
    reflect(v, rows - k, get(taus + k), v + rows, rows, cols - k - 1);
    for (let j = k + 1; j < cols; j++) shorten(remainders + j, lastExact + j, a + j * rows + k, rows - k);
  }
}

/**
 * Takes the first entry of x out of its length. The length is measured afresh once cancellation has cost half of its
 * digits (Drmač and Bujanović 2008, On the failure of rank-revealing QR factorization software).
 */
function shorten(remainder: i32, lastExact: i32, x: i32, count: i32): void {
  const before = get(remainder);
  if (before === 0) return;
  const fraction = get(x) / before;
  const after = before * Math.sqrt(Math.max(0, (1 - fraction) * (1 + fraction)));
  const isSound = after > 1.3e-4 * get(lastExact);
  set(remainder, isSound ? after : length(x + 1, count - 1));
  if (!isSound) set(lastExact, get(remainder));
}

/** x = R⁻¹ x, for the leading n x n triangle of a matrix stored by columns. Remainders up to `noise` count as 0. */
export function solveR(a: i32, stride: i32, n: i32, x: i32, noise: number): void {
  for (let j = n - 1; j >= 0; j--) {
    set(x + j, Math.abs(get(x + j)) <= noise ? 0 : get(x + j) / get(a + j * stride + j));
    addMultiple(x, a + j * stride, j, -get(x + j));
  }
}

/** x = R⁻ᵀ x. */
export function solveRTransposed(a: i32, stride: i32, n: i32, x: i32): void {
  for (let j = 0; j < n; j++) set(x + j, (get(x + j) - dot(a + j * stride, x, j)) / get(a + j * stride + j));
}
