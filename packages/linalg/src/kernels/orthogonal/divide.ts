// Divide and conquer finds the vectors of a tridiagonal or bidiagonal matrix mostly by matrix products. The vectors must
// start as the identity. The values replace d, in no order.

import type { i32 } from '../integer';
import { get, largest, scale, set, unitScale } from '../primitives';
import { split } from './deflation';
import { merge, useMergeArea } from './merge';
import { makeRotation, rotateColumns } from './rotation';

let z: i32 = 0;
let uStride: i32 = 0;
let vStride: i32 = 0;

/** Tears the matrix in two by an update of rank one (Cuppen 1981). */
function conquerTridiagonal(d: i32, e: i32, n: i32, v: i32): void {
  if (n === 1) return;
  const half = n >> 1;
  const link = get(e + half - 1);
  set(d + half - 1, get(d + half - 1) - Math.abs(link));
  set(d + half, get(d + half) - Math.abs(link));
  conquerTridiagonal(d, e, half, v);
  conquerTridiagonal(d + half, e + half, n - half, v + half * vStride + half);

  const factor = unitScale(Math.max(largest(d, n), Math.abs(link)));
  const root = Math.sqrt(Math.abs(link) * factor);
  for (let j = 0; j < half; j++) set(z + j, root * get(v + j * vStride + half - 1));
  for (let j = half; j < n; j++) set(z + j, (link < 0 ? -root : root) * get(v + j * vStride + half));
  scale(d, d, n, factor);
  merge(d, z, n, half, v, vStride, -1, 0);
  scale(d, d, n, 1 / factor);
}

/**
 * Takes the middle row out of an n x (n + 1) matrix, which leaves two more of that kind (Gu and Eisenstat 1995, A
 * divide-and-conquer algorithm for the bidiagonal SVD). Column n of `v` is the null vector.
 */
function conquerBidiagonal(d: i32, e: i32, n: i32, u: i32, v: i32): void {
  if (n === 0) return;
  const middle = n >> 1;
  const next = middle + 1;
  conquerBidiagonal(d, e, middle, u, v);
  conquerBidiagonal(d + next, e + next, n - next, u + next * uStride + next, v + next * vStride + next);

  const norm = Math.max(largest(d, n), Math.abs(get(e + middle)));
  if (norm === 0) return;
  const factor = unitScale(norm);
  scale(d, d, n, factor);
  const diagonal = get(d + middle);
  const link = get(e + middle) * factor;
  set(d + middle, 0);
  for (let j = 0; j < n; j++)
    set(z + j, j < next ? diagonal * get(v + j * vStride + middle) : link * get(v + j * vStride + next));
  // Of the two null vectors of the halves, one combination is still null.
  set(z + middle, makeRotation(get(z + middle), link * get(v + n * vStride + next)));
  rotateColumns(v, vStride, n + 1, middle, n);
  merge(d, z, n, next, v, vStride, u, uStride);
  scale(d, d, n, 1 / factor);
}

/**
 * Solves a symmetric tridiagonal matrix if `u` is negative. Otherwise it solves a bidiagonal one, and `v` must have a
 * row and a column to spare. Blocks that a negligible entry of e parts are solved apart, and keep their own accuracy.
 */
export function divideAndConquer(
  d: i32,
  e: i32,
  n: i32,
  u: i32,
  leftStride: i32,
  v: i32,
  rightStride: i32,
  scratch: i32,
): void {
  z = useMergeArea(scratch, n);
  uStride = leftStride;
  vStride = rightStride;
  set(e + n - 1, 0);
  split(d, e, 0, n - 1, 0);
  for (let first = 0, last = 0; last < n; last++) {
    if (get(e + last) !== 0) continue;
    const corner = v + first * vStride + first;
    if (u < 0) conquerTridiagonal(d + first, e + first, last + 1 - first, corner);
    else conquerBidiagonal(d + first, e + first, last + 1 - first, u + first * uStride + first, corner);
    first = last + 1;
  }
}
