import {
  addProduct,
  divideEntries,
  findPivot,
  largestPart,
  subtractCombination,
  subtractStridedDot,
  swapEntries,
  transposeEntries,
} from '../field';
import type { i32 } from '../integer';
import { set } from '../primitives';
import { Block, splitPoint } from '../sizes';
import { solveLower } from './triangular';

function swapAcross(x: i32, distance: i32, stride: i32, count: i32): void {
  for (let p = x; p < x + count * stride; p += stride) swapEntries(p, p + distance, 1);
}

/** Left-looking elimination of a few columns, in a transposed copy where each is contiguous. Swaps whole rows of A. */
function factorPanel(a: i32, stride: i32, n: i32, first: i32, width: i32, swaps: i32, panel: i32): void {
  const corner = a + first * stride + first;
  const height = n - first;
  transposeEntries(panel, height, corner, stride, height, width);
  for (let j = 0; j < width; j++) {
    const column = panel + j * height;
    for (let i = 1; i < j; i++) subtractStridedDot(column + i, panel + i, height, column, i);
    if (j > 0) subtractCombination(column + j, height - j, panel + j, height, column, j);
    const distance = findPivot(column + j, height - j);
    const row = first + j;
    set(swaps + row, distance > 0 ? row + distance : row);
    set(swaps + n + row, row);
    if (distance > 0) {
      swapAcross(panel + j, distance, height, width);
      swapEntries(a + row * stride, a + (row + distance) * stride, n);
    }
    if (distance >= 0) divideEntries(column + j + 1, height - j - 1, column + j);
  }
  transposeEntries(corner, stride, panel, height, width, height);
}

/**
 * LU with partial pivoting of `width` columns from `first` on, by halves (Toledo 1997, Locality of reference in LU
 * decomposition with partial pivoting). Row k is swapped with row swaps[k], and swaps[n + k] is k: no column moves. A
 * column without a pivot leaves a zero in U.
 */
export function factorLu(a: i32, stride: i32, n: i32, first: i32, width: i32, swaps: i32, panel: i32): void {
  if (width <= Block.Panel) {
    factorPanel(a, stride, n, first, width, swaps, panel);
    return;
  }
  const half = splitPoint(width);
  const corner = a + first * stride + first;
  const below = corner + half * stride;
  factorLu(a, stride, n, first, half, swaps, panel);
  solveLower(corner, stride, half, corner + half, stride, width - half);
  addProduct(below + half, stride, below, stride, corner + half, stride, n - first - half, half, width - half, -1);
  factorLu(a, stride, n, first + half, width - half, swaps, panel);
}

/** The largest part of an entry of U, which measures the pivot growth. NaN if U overflowed. */
export function largestInUpper(a: i32, stride: i32, n: i32): number {
  let found: number = 0;
  for (let i = 0; i < n; i++) found = Math.max(found, largestPart(a + i * stride + i, n - i));
  return found;
}

/**
 * LU with complete pivoting, under which the entries cannot grow exponentially (Wilkinson 1961, Error analysis of direct
 * methods of matrix inversion). Row k is swapped with row swaps[k], and column k with column swaps[n + k].
 */
export function factorLuCompletely(a: i32, stride: i32, n: i32, swaps: i32): void {
  for (let k = 0; k < n; k++) {
    let row = k;
    let greatest: number = 0;
    for (let i = k; i < n; i++) {
      const magnitude = largestPart(a + i * stride + k, n - k);
      if (magnitude > greatest) {
        row = i;
        greatest = magnitude;
      }
    }
    const distance = greatest > 0 ? findPivot(a + row * stride + k, n - k) : 0;
    set(swaps + k, row);
    set(swaps + n + k, k + distance);
    if (greatest === 0) continue;
    swapEntries(a + k * stride, a + row * stride, n);
    swapAcross(a + k, distance, stride, n);
    const pivot = a + k * stride + k;
    for (let below = pivot + stride; below < a + n * stride; below += stride) {
      divideEntries(below, 1, pivot);
      subtractCombination(below + 1, n - k - 1, pivot + 1, 0, below, 1);
    }
  }
}
