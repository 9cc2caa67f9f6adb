import { clearEntries, divideEntries, findPivot, imaginary, setEntry, swapEntries } from '../field';
import type { i32 } from '../integer';
import { addScaled, innerIm, innerRe, length, squaredModulus } from '../orthogonal/columns';
import { makeReflector, reflect } from '../orthogonal/householder';
import { get, getInteger, set, swap } from '../primitives';
import { least } from '../sizes';

/**
 * Householder QR, where the next column is the one whose remainder is longest once multiplied by its weight (Businger
 * and Golub 1965). A remainder that falls to the column's floor is taken as zero, so that the rounding noise of a huge
 * column is never preferred to a tiny one (Hough and Vavasis 1997, Complete orthogonal decomposition for weighted least
 * squares). Column k of the result is column order[k] of the input, and weights and floors stay in the input's order.
 * `scratch` holds 2 · cols entries.
 *
 * Unless `rowSwaps` is negative, row k is swapped with row rowSwaps[k] so that each reflector starts at its largest
 * entry. That keeps small rows accurate beside large ones (Powell and Reid 1969).
 */
export function factorQr(
  a: i32,
  rows: i32,
  cols: i32,
  weights: i32,
  floors: i32,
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
    swapEntries(a + k * rows, a + best * rows, rows);
    swap(order + k, order + best, 1);
    set(remainders + best, get(remainders + k));
    set(lastExact + best, get(lastExact + k));

    const v = a + k * rows + k;
    if (rowSwaps >= 0) {
      const distance = findPivot(v, rows - k);
      set(rowSwaps + k, distance > 0 ? k + distance : k);
      if (distance > 0) for (let j = 0; j < cols; j++) swapEntries(a + j * rows + k, a + j * rows + k + distance, 1);
    }
    makeReflector(v, rows - k, taus + k);
    reflect(v, rows - k, taus + k, -1, v + rows, rows, cols - k - 1);
    for (let j = k + 1; j < cols; j++) {
      shorten(remainders + j, lastExact + j, a + j * rows + k, rows - k, get(floors + getInteger(order + j)));
    }
  }
}

/**
 * Takes the first entry of x out of its length. The length is measured afresh once cancellation has cost half of its
 * digits (Drmač and Bujanović 2008, On the failure of rank-revealing QR factorization software).
 */
function shorten(remainder: i32, lastExact: i32, x: i32, count: i32, floor: number): void {
  const before = get(remainder);
  if (before === 0) return;
  const after = before * Math.sqrt(Math.max(0, 1 - squaredModulus(x, 1 / before)));
  const isSound = after > 1.3e-4 * get(lastExact);
  set(remainder, isSound ? after : length(x + 1, count - 1));
  if (!isSound) set(lastExact, get(remainder));
  if (get(remainder) > floor) return;
  set(remainder, 0);
  clearEntries(x + 1, count - 1);
}

/** x = R⁻¹ x, for the leading n x n triangle. */
export function solveR(a: i32, stride: i32, n: i32, x: i32): void {
  for (let j = n - 1; j >= 0; j--) {
    divideEntries(x + j, 1, a + j * stride + j);
    addScaled(x, a + j * stride, j, -get(x + j), -imaginary(x + j));
  }
}

/** x = R⁻ᴴ x. The diagonal of R is real. */
export function solveRAdjoint(a: i32, stride: i32, n: i32, x: i32): void {
  for (let j = 0; j < n; j++) {
    const column = a + j * stride;
    setEntry(x + j, get(x + j) - innerRe(column, x, j), imaginary(x + j) - innerIm(column, x, j));
    divideEntries(x + j, 1, column + j);
  }
}
