// A reflector is I - τ v vᵀ with v[0] = 1 (Golub and Van Loan, Matrix Computations, section 5.1). Here matrices are
// stored by columns, so that every reflection and rotation runs along contiguous memory.

import type { i32 } from '../integer';
import { addMultiple, clear, divide, dot, get, largest, scale, set, unitScale } from '../primitives';
import { least } from '../sizes';

/** The Euclidean norm, also where the squares would underflow or overflow. */
export function length(x: i32, count: i32): number {
  const square = dot(x, x, count);
  if (square > 1e-280 && square < 1e300) return Math.sqrt(square);
  const factor = unitScale(largest(x, count));
  let sum: number = 0;
  for (let i = x; i < x + count; i++) sum += get(i) * factor * (get(i) * factor);
  return Math.sqrt(sum) / factor;
}

/** Finds the reflector that zeroes all of x but its first entry. That entry is updated, v replaces the rest; returns τ. */
export function makeReflector(x: i32, count: i32): number {
  if (largest(x + 1, count - 1) === 0) return 0;
  // Subnormal entries have too few digits to make an orthogonal matrix.
  const factor = largest(x, count) < 1e-280 ? unitScale(1e-280) : 1;
  if (factor !== 1) scale(x, x, count, factor);
  const head = get(x);
  const image = head > 0 ? -length(x, count) : length(x, count);
  divide(x + 1, count - 1, head - image);
  set(x, image / factor);
  return (image - head) / image;
}

/** Reflects `cols` columns of `count` entries. The first entry at `v` is taken as 1, whatever it holds. */
export function reflect(v: i32, count: i32, tau: number, x: i32, stride: i32, cols: i32): void {
  if (tau === 0) return;
  for (let j = 0; j < cols; j++) {
    const column = x + j * stride;
    const step = tau * (get(column) + dot(v + 1, column + 1, count - 1));
    set(column, get(column) - step);
    addMultiple(column + 1, v + 1, count - 1, -step);
  }
}

/** Sets `cols` columns of `rows` entries to those of the identity. */
export function setIdentity(x: i32, rows: i32, cols: i32): void {
  clear(x, rows * cols);
  for (let j = 0; j < least(rows, cols); j++) set(x + j * rows + j, 1);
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
): void {
  // A few columns at a time stay in the cache while all the reflectors pass.
  for (let first = 0; first < cols; first += 8) {
    const width = least(8, cols - first);
    for (let k = (isIdentity ? least(count, first + width) : count) - 1; k >= 0; k--) {
      reflect(a + k * stride + k, rows - k, get(taus + k), x + first * xStride + k, xStride, width);
    }
  }
}

/** X = Qᵀ X, for the same Q and columns of `rows` entries. */
export function applyQTransposed(a: i32, rows: i32, taus: i32, count: i32, x: i32, cols: i32): void {
  for (let k = 0; k < count; k++) reflect(a + k * rows + k, rows - k, get(taus + k), x + k, rows, cols);
}
