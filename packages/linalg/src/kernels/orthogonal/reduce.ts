// The direct halves of the SVD and of the eigenproblems (Golub and Van Loan, Matrix Computations, sections 5.4, 7.4 and
// 8.3). Each step makes a reflector or two, and defers what they do to the rest of the matrix.

import { imaginary, setEntry } from '../field';
import type { i32 } from '../integer';
import { get, set } from '../primitives';
import { addScaled, copyEntries, innerRe, multiplyEntries } from './columns';
import {
  defer,
  multiplyAdjoint,
  multiplyBlock,
  readRow,
  roomToDefer,
  startDeferring,
  updateColumn,
  updateIfFull,
} from './deferred';
import { makeReflector } from './householder';

/** The entries of scratch space that a reduction needs. */
export function roomToReduce(stride: i32, cols: i32): i32 {
  return 2 * stride + roomToDefer(stride, cols);
}

/** Makes the reflector of x in place, and writes its v in full. */
function takeReflector(v: i32, x: i32, count: i32, tau: i32): void {
  makeReflector(x, count, tau);
  copyEntries(v, x, count);
  setEntry(v, 1, 0);
}

/** B = Hᴴ B, for the block whose corner is (top, left). `w` is room for a row of it. */
function reflectFromLeft(v: i32, tau: i32, top: i32, left: i32, w: i32, width: i32): void {
  multiplyAdjoint(w, v, top, left);
  multiplyEntries(w, width, get(tau), imaginary(tau));
  defer(v, w, top, left);
}

/** B = B H, for the same block. `w` is room for a column of it. */
function reflectFromRight(v: i32, tau: i32, top: i32, left: i32, w: i32, height: i32): void {
  multiplyBlock(w, v, top, left, false);
  multiplyEntries(w, height, get(tau), imaginary(tau));
  defer(w, v, top, left);
}

/**
 * Reflects a matrix with rows >= cols from both sides into the real diagonal d and superdiagonal e (Golub and Kahan
 * 1965). Left reflector k stays in column k from entry k on, and right reflector k in row k from entry k + 1 on.
 */
export function bidiagonalize(
  a: i32,
  stride: i32,
  rows: i32,
  cols: i32,
  d: i32,
  e: i32,
  leftTaus: i32,
  rightTaus: i32,
  scratch: i32,
): void {
  const v = scratch;
  const w = v + stride;
  startDeferring(a, stride, rows, cols, w + stride);
  for (let k = 0; k < cols; k++) {
    const corner = a + k * stride + k;
    const width = cols - k - 1;
    updateColumn(k, k);
    takeReflector(v, corner, rows - k, leftTaus + k);
    set(d + k, get(corner));
    if (width === 0) break;
    reflectFromLeft(v, leftTaus + k, k, k + 1, w, width);

    readRow(w, k, k + 1);
    takeReflector(v, w, width, rightTaus + k);
    set(e + k, get(w));
    for (let j = 0; j < width; j++) setEntry(corner + (j + 1) * stride, get(v + j), imaginary(v + j));
    reflectFromRight(v, rightTaus + k, k + 1, k + 1, w, rows - k - 1);
    updateIfFull(k + 1, k + 1, false);
  }
}

/**
 * Reflects a Hermitian matrix, of which the lower triangle is used, into the real diagonal d and off-diagonal e.
 * Reflector k stays in column k, from entry k + 1 on.
 */
export function tridiagonalize(a: i32, stride: i32, n: i32, d: i32, e: i32, taus: i32, scratch: i32): void {
  const v = scratch;
  const w = v + stride;
  startDeferring(a, stride, n, n, w + stride);
  for (let k = 0; k < n; k++) {
    const corner = a + k * stride + k;
    const size = n - k - 1;
    updateColumn(k, k);
    set(d + k, get(corner));
    if (size === 0) break;
    takeReflector(v, corner + 1, size, taus + k);
    set(e + k, get(corner + 1));
    const tauRe = get(taus + k);
    const tauIm = imaginary(taus + k);
    if (tauRe === 0) continue;

    // Hᴴ B H = B - v wᴴ - w vᴴ, where w = τ B v - |τ|² (vᴴ B v) v / 2.
    multiplyBlock(w, v, k + 1, k + 1, true);
    const correction = 0.5 * (tauRe * tauRe + tauIm * tauIm) * innerRe(v, w, size);
    multiplyEntries(w, size, tauRe, tauIm);
    addScaled(w, v, size, -correction, 0);
    defer(v, w, k + 1, k + 1);
    defer(w, v, k + 1, k + 1);
    updateIfFull(k + 1, k + 1, true);
  }
}

/** Reflects a square matrix into upper Hessenberg form. Reflector k stays in column k, below the subdiagonal. */
export function reduceToHessenberg(a: i32, stride: i32, n: i32, taus: i32, scratch: i32): void {
  const v = scratch;
  const w = v + stride;
  startDeferring(a, stride, n, n, w + stride);
  for (let k = 0; k < n; k++) {
    const size = n - k - 1;
    updateColumn(0, k);
    if (size === 0) break;
    takeReflector(v, a + k * stride + k + 1, size, taus + k);
    if (get(taus + k) === 0) continue;
    reflectFromRight(v, taus + k, 0, k + 1, w, n);
    reflectFromLeft(v, taus + k, k + 1, k + 1, w, size);
    updateIfFull(0, k + 1, false);
  }
}
