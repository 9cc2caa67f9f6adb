// Solutions from the factors that `factorLu` or `factorCholesky` left at `a`.

import {
  clearEntries,
  divideEntries,
  imaginaryOffset,
  scaleEntries,
  subtractCombination,
  subtractDot,
  swapEntries,
  weighEntries,
} from '../field';
import type { i32 } from '../integer';
import { addFourDots, get, getInteger, set, swap } from '../primitives';
import { least } from '../sizes';
import { solveLower, solveUpper } from './triangular';

/** Puts the unknowns, whose rows have `cols` entries, back in the order that they had before columns were swapped. */
function undoColumnSwaps(n: i32, swaps: i32, x: i32, xStride: i32, cols: i32): void {
  for (let i = n - 1; i >= 0; i--) {
    const other = getInteger(swaps + n + i);
    if (other !== i) swapEntries(x + i * xStride, x + other * xStride, cols);
  }
}

/** x = A⁻¹ x. */
export function solveVector(a: i32, stride: i32, n: i32, swaps: i32, x: i32): void {
  for (let i = 0; i < n; i++) swapEntries(x + i, x + getInteger(swaps + i), 1);
  // Real rows go four at a time, and what is left over goes one by one.
  const whole = imaginaryOffset() === 0 ? n & ~3 : 0;
  for (let top = 0; top < whole; top += 4) forwardFour(a + top * stride, stride, top, x);
  for (let i = whole; i < n; i++) subtractDot(x + i, a + i * stride, x, i);
  for (let i = n - 1; i >= whole; i--) {
    const pivot = a + i * stride + i;
    subtractDot(x + i, pivot + 1, x + i + 1, n - 1 - i);
    divideEntries(x + i, 1, pivot);
  }
  for (let top = whole - 4; top >= 0; top -= 4) backwardFour(a + top * stride + top, stride, n - top - 4, x + top);
  undoColumnSwaps(n, swaps, x, 1, 1);
}

function forwardFour(row: i32, stride: i32, top: i32, x: i32): void {
  const y = x + top;
  addFourDots(y, row, stride, x, top, -1);
  const l1 = row + stride + top;
  const l2 = l1 + stride;
  const l3 = l2 + stride;
  const y0 = get(y);
  const y1 = get(y + 1) - get(l1) * y0;
  const y2 = get(y + 2) - get(l2) * y0 - get(l2 + 1) * y1;
  set(y + 1, y1);
  set(y + 2, y2);
  set(y + 3, get(y + 3) - get(l3) * y0 - get(l3 + 1) * y1 - get(l3 + 2) * y2);
}

function backwardFour(u0: i32, stride: i32, known: i32, y: i32): void {
  addFourDots(y, u0 + 4, stride, y + 4, known, -1);
  const u1 = u0 + stride;
  const u2 = u1 + stride;
  const y3 = get(y + 3) / get(u2 + stride + 3);
  const y2 = (get(y + 2) - get(u2 + 3) * y3) / get(u2 + 2);
  const y1 = (get(y + 1) - get(u1 + 3) * y3 - get(u1 + 2) * y2) / get(u1 + 1);
  set(y, (get(y) - get(u0 + 3) * y3 - get(u0 + 2) * y2 - get(u0 + 1) * y1) / get(u0));
  set(y + 1, y1);
  set(y + 2, y2);
  set(y + 3, y3);
}

/** x = A⁻ᵀ x, with nothing conjugated. */
export function solveTransposed(a: i32, stride: i32, n: i32, swaps: i32, x: i32): void {
  for (let i = 0; i < n; i++) swapEntries(x + i, x + getInteger(swaps + n + i), 1);
  for (let i = 0; i < n; i++) {
    const pivot = a + i * stride + i;
    divideEntries(x + i, 1, pivot);
    subtractCombination(x + i + 1, n - 1 - i, pivot + 1, 0, x + i, 1);
  }
  for (let i = n - 1; i >= 0; i--) {
    subtractCombination(x, i, a + i * stride, 0, x + i, 1);
    swapEntries(x + i, x + getInteger(swaps + i), 1);
  }
}

/**
 * Solves the system as it was before scaling. The right-hand sides come contiguous at the end of the room at `x`, and
 * the solutions are left contiguous at its start.
 */
export function solveUnscaled(
  a: i32,
  stride: i32,
  n: i32,
  swaps: i32,
  rowScales: i32,
  columnScales: i32,
  x: i32,
  xStride: i32,
  cols: i32,
): void {
  if (cols === 1) {
    weighEntries(x, x, n, 1, rowScales);
    solveVector(a, stride, n, swaps, x);
    weighEntries(x, x, n, 1, columnScales);
    return;
  }
  const b = x + n * (xStride - cols);
  for (let i = 0; i < n; i++) scaleEntries(x + i * xStride, b + i * cols, cols, get(rowScales + i));
  for (let i = 0; i < n; i++) swapEntries(x + i * xStride, x + getInteger(swaps + i) * xStride, cols);
  solveLower(a, stride, n, x, xStride, cols);
  solveUpper(a, stride, n, x, xStride, cols);
  undoColumnSwaps(n, swaps, x, xStride, cols);
  for (let i = 0; i < n; i++) scaleEntries(x + i * cols, x + i * xStride, cols, get(columnScales + i));
}

/** The inverse of the matrix as it was before scaling, contiguous at `x`. `scratch` holds 2n entries. */
export function invertUnscaled(
  a: i32,
  stride: i32,
  n: i32,
  swaps: i32,
  rowScales: i32,
  columnScales: i32,
  x: i32,
  scratch: i32,
): void {
  const im = imaginaryOffset();
  clearEntries(x, n * stride);
  for (let i = 0; i < n; i++) set(x + i * stride + i, 1);
  // L⁻¹ is lower triangular, so each band of its columns starts at the diagonal.
  const band = n > 128 ? 64 : 16;
  for (let j = 0; j < n; j += band) {
    solveLower(a + j * stride + j, stride, n - j, x + j * stride + j, stride, least(band, n - j));
  }
  solveUpper(a, stride, n, x, stride, n);
  undoColumnSwaps(n, swaps, x, stride, n);

  const order = scratch + n;
  for (let j = 0; j < n; j++) set(order + j, j);
  for (let j = 0; j < n; j++) swap(order + j, order + getInteger(swaps + j), 1);
  for (let i = 0; i < n; i++) {
    scatter(scratch, x + i * stride, n, order);
    if (im !== 0) scatter(scratch + im, x + im + i * stride, n, order);
    weighEntries(x + i * n, scratch, n, get(columnScales + i), rowScales);
  }
}

function scatter(to: i32, from: i32, count: i32, places: i32): void {
  for (let j = 0; j < count; j++) set(to + getInteger(places + j), get(from + j));
}
