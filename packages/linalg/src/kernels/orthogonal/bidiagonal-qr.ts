import type { i32 } from '../integer';
import { get, set, unitScale } from '../primitives';
import { blockNorm, blockStart, noiseFloor, Sweeps, split, wilkinsonShift } from './deflation';
import { cos, makeRotation, rotateColumns, sin } from './rotation';

// The columns that turn along: `count` entries each, which is 0 when only the values are wanted.
let u: i32 = 0;
let uStride: i32 = 0;
let v: i32 = 0;
let vStride: i32 = 0;
let count: i32 = 0;

/** With d[k] = 0, rotates the one other entry of row k along that row and out of the block. */
function clearRow(d: i32, e: i32, k: i32, last: i32): void {
  let stray = get(e + k);
  set(e + k, 0);
  for (let j = k + 1; j <= last; j++) {
    set(d + j, makeRotation(get(d + j), stray));
    rotateColumns(u, uStride, count, j, k);
    if (j === last) break;
    stray = -sin * get(e + j);
    set(e + j, cos * get(e + j));
  }
}

/** With d[last] = 0, rotates the one other entry of that column up and out of the block. */
function clearColumn(d: i32, e: i32, first: i32, last: i32): void {
  let stray = get(e + last - 1);
  set(e + last - 1, 0);
  for (let j = last - 1; j >= first; j--) {
    set(d + j, makeRotation(get(d + j), stray));
    rotateColumns(v, vStride, count, j, last);
    if (j === first) break;
    stray = -sin * get(e + j - 1);
    set(e + j - 1, cos * get(e + j - 1));
  }
}

/** Splits the block at a negligible diagonal entry, which a QR step could not pass. Tells whether there was one. */
function splitAtZero(d: i32, e: i32, first: i32, last: i32, floor: number): boolean {
  for (let k = last; k >= first; k--) {
    if (Math.abs(get(d + k)) > floor) continue;
    set(d + k, 0);
    if (k === last) clearColumn(d, e, first, last);
    else clearRow(d, e, k, last);
    return true;
  }
  return false;
}

/** One QR step on BᵀB, without forming it. `factor` brings the block near 1, so that its squares are safe. */
function sweep(d: i32, e: i32, first: i32, last: i32, factor: number): void {
  const above = last - 1 > first ? get(e + last - 2) * factor : 0;
  const p = get(d + last - 1) * factor;
  const q = get(e + last - 1) * factor;
  const r = get(d + last) * factor;
  const top = get(d + first) * factor;
  let x = top * top - wilkinsonShift(p * p + above * above, p * q, q * q + r * r);
  let bulge = top * (get(e + first) * factor);
  for (let k = first; k < last; k++) {
    const joined = makeRotation(x, bulge);
    if (k > first) set(e + k - 1, joined);
    rotateColumns(v, vStride, count, k, k + 1);
    const diagonal = cos * get(d + k) + sin * get(e + k);
    const beside = cos * get(e + k) - sin * get(d + k);
    const next = cos * get(d + k + 1);

    set(d + k, makeRotation(diagonal, sin * get(d + k + 1)));
    rotateColumns(u, uStride, count, k, k + 1);
    x = cos * beside + sin * next;
    set(e + k, x);
    set(d + k + 1, cos * next - sin * beside);
    if (k + 1 < last) {
      bulge = sin * get(e + k + 1);
      set(e + k + 1, cos * get(e + k + 1));
    }
  }
}

/**
 * Leaves the singular values of a bidiagonal matrix in d, up to their signs (Golub and Reinsch 1970). The columns at
 * `left` and `right` turn along. False if it does not converge.
 */
export function diagonalizeBidiagonal(
  d: i32,
  e: i32,
  n: i32,
  left: i32,
  leftStride: i32,
  right: i32,
  rightStride: i32,
  entries: i32,
): boolean {
  u = left;
  uStride = leftStride;
  v = right;
  vStride = rightStride;
  count = entries;
  for (let last = n - 1; last > 0; last--) {
    let sweeps = 0;
    while (get(e + last - 1) !== 0) {
      const first = blockStart(e, last);
      const norm = blockNorm(d, e, first, last);
      const floor = noiseFloor(norm, sweeps);
      if (split(d, e, first, last, floor) || splitAtZero(d, e, first, last, floor)) continue;
      if (++sweeps > Sweeps.Limit) return false;
      sweep(d, e, first, last, unitScale(norm));
    }
  }
  return true;
}
