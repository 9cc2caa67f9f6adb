// The direct halves of the SVD and of the symmetric eigenproblem. Matrices are stored by columns.

import type { i32 } from '../integer';
import { addMultiple, clear, dot, get, scale, set } from '../primitives';
import { makeReflector, reflect } from './householder';

/**
 * Reflects a matrix with rows >= cols from both sides into the diagonal d and the superdiagonal e (Golub and Kahan
 * 1965). The left reflectors stay in `a`. Right reflector k goes to column k of the cols x cols matrix `right`, from
 * entry k + 1 on. `scratch` holds `rows` entries.
 */
export function bidiagonalize(
  a: i32,
  rows: i32,
  cols: i32,
  d: i32,
  e: i32,
  leftTaus: i32,
  right: i32,
  rightTaus: i32,
  scratch: i32,
): void {
  for (let k = 0; k < cols; k++) {
    const u = a + k * rows + k;
    const width = cols - k - 1;
    const height = rows - k - 1;
    set(leftTaus + k, makeReflector(u, rows - k));
    set(d + k, get(u));
    if (width === 0) break;
    reflect(u, rows - k, get(leftTaus + k), u + rows, rows, width);

    const v = right + k * cols + k + 1;
    for (let j = 0; j < width; j++) set(v + j, get(u + (j + 1) * rows));
    const tau = makeReflector(v, width);
    set(rightTaus + k, tau);
    set(e + k, get(v));
    if (tau === 0) continue;
    set(v, 1);
    const rest = u + rows + 1;
    clear(scratch, height);
    for (let j = 0; j < width; j++) addMultiple(scratch, rest + j * rows, height, get(v + j));
    for (let j = 0; j < width; j++) addMultiple(rest + j * rows, scratch, height, -tau * get(v + j));
  }
}

/**
 * Reflects a symmetric matrix, of which the lower triangle is used, into the diagonal d and the off-diagonal e (Golub
 * and Van Loan, Matrix Computations, section 8.3). Reflector k stays in column k, from entry k + 1 on. `w` holds n entries.
 */
export function tridiagonalize(a: i32, n: i32, d: i32, e: i32, taus: i32, w: i32): void {
  for (let k = 0; k < n; k++) {
    const v = a + k * n + k + 1;
    const size = n - k - 1;
    set(d + k, get(v - 1));
    if (size === 0) break;
    const tau = makeReflector(v, size);
    set(taus + k, tau);
    set(e + k, get(v));
    if (tau === 0) continue;
    set(v, 1);

    clear(w, size);
    for (let j = 0; j < size; j++) {
      const column = v + n + j * (n + 1);
      set(w + j, get(w + j) + dot(column, v + j, size - j));
      addMultiple(w + j + 1, column + 1, size - j - 1, get(v + j));
    }
    scale(w, w, size, tau);
    addMultiple(w, v, size, -0.5 * tau * dot(w, v, size));
    for (let j = 0; j < size; j++) {
      const column = v + n + j * (n + 1);
      addMultiple(column, v + j, size - j, -get(w + j));
      addMultiple(column, w + j, size - j, -get(v + j));
    }
  }
}
