import type { i32 } from '../integer';
import { get, set } from '../primitives';
import { blockNorm, blockStart, noiseFloor, Sweeps, split, wilkinsonShift } from './deflation';
import { cos, makeRotation, rotateColumns, sin } from './rotation';

function sweep(d: i32, e: i32, first: i32, last: i32, vectors: i32, stride: i32, count: i32): void {
  let x = get(d + first) - wilkinsonShift(get(d + last - 1), get(e + last - 1), get(d + last));
  let bulge = get(e + first);
  for (let k = first; k < last; k++) {
    const r = makeRotation(x, bulge);
    if (k > first) set(e + k - 1, r);
    const gap = get(d + k + 1) - get(d + k);
    const mixed = sin * gap + 2 * cos * get(e + k);
    set(d + k, get(d + k) + sin * mixed);
    set(d + k + 1, get(d + k + 1) - sin * mixed);
    x = cos * mixed - get(e + k);
    set(e + k, x);
    if (k + 1 < last) {
      bulge = sin * get(e + k + 1);
      set(e + k + 1, cos * get(e + k + 1));
    }
    rotateColumns(vectors, stride, count, k, k + 1);
  }
}

/**
 * Leaves the eigenvalues of a symmetric tridiagonal matrix in d, by implicit QR steps (Golub and Van Loan, Matrix
 * Computations, section 8.3). The columns at `vectors`, of `count` entries, turn along. False if it does not converge.
 */
export function diagonalizeTridiagonal(d: i32, e: i32, n: i32, vectors: i32, stride: i32, count: i32): boolean {
  for (let last = n - 1; last > 0; last--) {
    let sweeps = 0;
    while (get(e + last - 1) !== 0) {
      const first = blockStart(e, last);
      if (split(d, e, first, last, noiseFloor(blockNorm(d, e, first, last), sweeps))) continue;
      if (++sweeps > Sweeps.Limit) return false;
      sweep(d, e, first, last, vectors, stride, count);
    }
  }
  return true;
}
