import {
  addProduct,
  divideEntries,
  findPivot,
  imaginaryOffset,
  subtractCombination,
  subtractStridedDot,
  swapEntries,
} from './field';
import type { i32 } from './integer';
import { set, swap, transpose } from './primitives';
import { Block, splitPoint } from './sizes';
import { solveLower } from './triangular';

function transposeEntries(to: i32, toStride: i32, from: i32, fromStride: i32, rows: i32, cols: i32): void {
  const im = imaginaryOffset();
  transpose(to, toStride, from, fromStride, rows, cols);
  if (im !== 0) transpose(to + im, toStride, from + im, fromStride, rows, cols);
}

function swapAcross(x: i32, distance: i32, stride: i32, count: i32): void {
  for (let p = x; p < x + count * stride; p += stride) swap(p, p + distance, 1);
}

/** Left-looking elimination of a few columns, in a transposed copy where each is contiguous. Swaps whole rows of A. */
function factorPanel(a: i32, stride: i32, n: i32, first: i32, width: i32, swaps: i32, panel: i32): void {
  const corner = a + first * stride + first;
  const height = n - first;
  const im = imaginaryOffset();
  transposeEntries(panel, height, corner, stride, height, width);
  for (let j = 0; j < width; j++) {
    const column = panel + j * height;
    for (let i = 1; i < j; i++) subtractStridedDot(column + i, panel + i, height, column, i);
    if (j > 0) subtractCombination(column + j, height - j, panel + j, height, column, j);
    const distance = findPivot(column + j, height - j);
    const row = first + j;
    set(swaps + row, distance > 0 ? row + distance : row);
    if (distance > 0) {
      swapAcross(panel + j, distance, height, width);
      if (im !== 0) swapAcross(panel + im + j, distance, height, width);
      swapEntries(a + row * stride, a + (row + distance) * stride, n);
    }
    if (distance >= 0) divideEntries(column + j + 1, height - j - 1, column + j);
  }
  transposeEntries(corner, stride, panel, height, width, height);
}

/**
 * LU with partial pivoting of `width` columns from `first` on, by halves (Toledo 1997, Locality of reference in LU
 * decomposition with partial pivoting). Row k is swapped with row swaps[k]. A column without a pivot leaves a zero in U.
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
