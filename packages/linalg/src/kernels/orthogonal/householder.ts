// A reflector is H = I - τ v vᴴ with v[0] = 1 (Golub and Van Loan, Matrix Computations, section 5.1). A complex τ lets Hᴴ
// take any vector to a real multiple of the first axis (Lehoucq 1996, The computation of elementary unitary matrices).

import { clearEntries, divideEntries, imaginary, largestPart, setEntry } from '../field';
import type { i32 } from '../integer';
import { get, set, unitScale } from '../primitives';
import { Block, least } from '../sizes';
import {
  addColumnProduct,
  addColumns,
  addScaled,
  copyConjugates,
  copyEntries,
  innerIm,
  innerRe,
  length,
  multiplyEntries,
} from './columns';

/** Finds the H for which Hᴴ x is real and zero after its first entry. That entry is updated, and v replaces the rest. */
export function makeReflector(x: i32, count: i32, tau: i32): void {
  setEntry(tau, 0, 0);
  const tail = largestPart(x + 1, count - 1);
  if (tail === 0 && imaginary(x) === 0) return;
  // Subnormal entries have too few digits to make an orthogonal matrix.
  const factor = tail + Math.abs(get(x)) + Math.abs(imaginary(x)) < 1e-280 ? unitScale(1e-280) : 1;
  if (factor !== 1) multiplyEntries(x, count, factor, 0);
  const head = get(x);
  const image = head > 0 ? -length(x, count) : length(x, count);
  setEntry(tau, (image - head) / image, -imaginary(x) / image);
  set(x, head - image);
  divideEntries(x + 1, count - 1, x);
  setEntry(x, image / factor, 0);
}

/**
 * Multiplies `cols` columns of `count` entries by H, or with a `sign` of -1 by Hᴴ. The first entry at `v` is taken as 1,
 * whatever it holds.
 */
export function reflect(v: i32, count: i32, tau: i32, sign: number, x: i32, stride: i32, cols: i32): void {
  const tauRe = get(tau);
  const tauIm = sign * imaginary(tau);
  if (tauRe === 0) return;
  for (let j = 0; j < cols; j++) {
    const column = x + j * stride;
    const re = get(column) + innerRe(v + 1, column + 1, count - 1);
    const im = imaginary(column) + innerIm(v + 1, column + 1, count - 1);
    const stepRe = tauRe * re - tauIm * im;
    const stepIm = tauRe * im + tauIm * re;
    setEntry(column, get(column) - stepRe, imaginary(column) - stepIm);
    addScaled(column + 1, v + 1, count - 1, -stepRe, -stepIm);
  }
}

/** Sets `cols` columns, each `stride` entries long, to those of the identity. */
export function setIdentity(x: i32, stride: i32, cols: i32): void {
  clearEntries(x, stride * cols);
  for (let j = 0; j < least(stride, cols); j++) set(x + j * stride + j, 1);
}

/**
 * Writes a product of `count` reflectors as I - Y Vᴴ, and multiplies X by it with two matrix products (Bischof and Van
 * Loan 1987, The WY representation for products of Householder matrices).
 */
function applyBlock(
  a: i32,
  stride: i32,
  rows: i32,
  taus: i32,
  count: i32,
  x: i32,
  xStride: i32,
  cols: i32,
  scratch: i32,
): void {
  const adjoint = scratch;
  const y = adjoint + count * rows;
  const w = y + count * rows;
  for (let j = 0; j < count; j++) {
    const v = y + j * rows;
    clearEntries(v, j);
    copyEntries(v + j, a + j * stride + j, rows - j);
    setEntry(v + j, 1, 0);
    copyConjugates(adjoint + j, count, v, 1, rows);
    clearEntries(w, j);
    addColumns(w, adjoint + j * count, count, j, rows - j, v + j, 1);
    addColumns(v, y, rows, rows, j, w, -1);
    multiplyEntries(v, rows, get(taus + j), imaginary(taus + j));
  }
  clearEntries(w, count * cols);
  addColumnProduct(w, count, adjoint, count, x, xStride, count, rows, cols, 1);
  addColumnProduct(x, xStride, y, rows, w, count, rows, count, cols, -1);
}

/** The entries of scratch space that `applyQ` needs. Few columns do not repay the making of blocks. */
export function roomToApplyQ(rows: i32, cols: i32): i32 {
  return cols < 2 * Block.Reflectors ? 0 : Block.Reflectors * (2 * rows + cols);
}

/**
 * X = Q X, where Q is the product of `count` reflectors on `rows` entries, and reflector k starts at entry k of column k
 * of `a`. If X is the identity, `isIdentity` saves the work on its zeros.
 */
export function applyQ(
  a: i32,
  stride: i32,
  rows: i32,
  taus: i32,
  count: i32,
  x: i32,
  xStride: i32,
  cols: i32,
  isIdentity: boolean,
  scratch: i32,
): void {
  for (let first = (count - 1) & -Block.Reflectors; first >= 0; first -= Block.Reflectors) {
    const size = least(Block.Reflectors, count - first);
    const skipped = isIdentity ? first : 0;
    if (roomToApplyQ(rows, cols - skipped) > 0) {
      const corner = x + skipped * xStride + first;
      applyBlock(
        a + first * stride + first,
        stride,
        rows - first,
        taus + first,
        size,
        corner,
        xStride,
        cols - skipped,
        scratch,
      );
      continue;
    }
    for (let k = first + size - 1; k >= first; k--) {
      const left = isIdentity ? k : 0;
      reflect(a + k * stride + k, rows - k, taus + k, 1, x + left * xStride + k, xStride, cols - left);
    }
  }
}

/** X = Qᴴ X, for the same Q and columns of `rows` entries. */
export function applyQAdjoint(a: i32, rows: i32, taus: i32, count: i32, x: i32, cols: i32): void {
  for (let k = 0; k < count; k++) reflect(a + k * rows + k, rows - k, taus + k, -1, x + k, rows, cols);
}
