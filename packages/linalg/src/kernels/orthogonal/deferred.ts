// A matrix in the form A - P S, where each column of P and row of S is an update of rank one that has not been made yet.
// The reductions need only products with vectors, and leave the updates to matrix products (Dongarra, Sorensen and
// Hammarling 1989, Block reduction of matrices to condensed forms for eigenvalue computations).

import { clearEntries } from '../field';
import type { i32 } from '../integer';
import { Block, least } from '../sizes';
import {
  addColumnProduct,
  addColumns,
  addHermitianProduct,
  addInnerProducts,
  copyConjugates,
  copyEntries,
} from './columns';

let a: i32 = 0;
let stride: i32 = 0;
let rows: i32 = 0;
let cols: i32 = 0;
let p: i32 = 0;
let s: i32 = 0;
/** A vector with an entry for each update. */
let inner: i32 = 0;
let count: i32 = 0;
let capacity: i32 = 0;

/** The updates that may wait. A small matrix takes fewer, since each adds to the cost of every product. */
function capacityFor(width: i32): i32 {
  return least(Block.Reflectors, 2 + ((width >> 3) & ~1));
}

export function roomToDefer(matrixStride: i32, width: i32): i32 {
  return capacityFor(width) * (matrixStride + width + 1);
}

export function startDeferring(matrix: i32, matrixStride: i32, height: i32, width: i32, scratch: i32): void {
  a = matrix;
  stride = matrixStride;
  rows = height;
  cols = width;
  count = 0;
  capacity = capacityFor(width);
  p = scratch;
  s = p + capacity * stride;
  inner = s + capacity * width;
}

/** Subtracts x yᴴ from the block whose corner is (top, left). Columns before `left` are not asked for again. */
export function defer(x: i32, y: i32, top: i32, left: i32): void {
  clearEntries(p + count * stride, top);
  copyEntries(p + count * stride + top, x, rows - top);
  copyConjugates(s + left * capacity + count, capacity, y, 1, cols - left);
  count++;
}

/** Brings column j up to date from row `top` down. */
export function updateColumn(top: i32, j: i32): void {
  addColumns(a + j * stride + top, p + top, stride, rows - top, count, s + j * capacity, -1);
}

/** y = the conjugate of row i, from column `left` on. */
export function readRow(y: i32, i: i32, left: i32): void {
  copyConjugates(y, 1, a + left * stride + i, stride, cols - left);
  copyConjugates(inner, 1, p + i, stride, count);
  addInnerProducts(y, s + left * capacity, capacity, count, cols - left, inner, -1);
}

/** y = B x, for the block B whose corner is (top, left). Of a Hermitian block only the lower triangle is read. */
export function multiplyBlock(y: i32, x: i32, top: i32, left: i32, isHermitian: boolean): void {
  clearEntries(y, rows - top);
  if (isHermitian) addHermitianProduct(y, a + left * stride + top, stride, rows - top, x);
  else addColumns(y, a + left * stride + top, stride, rows - top, cols - left, x, 1);
  clearEntries(inner, count);
  addColumns(inner, s + left * capacity, capacity, count, cols - left, x, 1);
  addColumns(y, p + top, stride, rows - top, count, inner, -1);
}

/** y = Bᴴ x, for the same block. */
export function multiplyAdjoint(y: i32, x: i32, top: i32, left: i32): void {
  clearEntries(y, cols - left);
  addInnerProducts(y, a + left * stride + top, stride, rows - top, cols - left, x, 1);
  clearEntries(inner, count);
  addInnerProducts(inner, p + top, stride, rows - top, count, x, 1);
  addInnerProducts(y, s + left * capacity, capacity, count, cols - left, inner, -1);
}

/** Makes the updates to the same block if there is no room for more. */
export function updateIfFull(top: i32, left: i32, isHermitian: boolean): void {
  if (count < capacity) return;
  // A triangle is covered by bands of rows, each as long as its last row.
  const height = isHermitian ? Block.Reflectors : rows;
  for (let i = top; i < rows; i += height) {
    const band = least(height, rows - i);
    const width = (isHermitian ? i + band : cols) - left;
    addColumnProduct(
      a + left * stride + i,
      stride,
      p + i,
      stride,
      s + left * capacity,
      capacity,
      band,
      count,
      width,
      -1,
    );
  }
  count = 0;
}
