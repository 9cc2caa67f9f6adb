import { imaginaryOffset, largestPart, weighEntries } from '../field';
import type { i32 } from '../integer';
import { clear, get, raiseMaxima, set, unitScale } from '../primitives';

/**
 * Powers of two that bring the largest entry of each row near 1, and then that of each column. Returns 0, or NaN if
 * an entry is not finite.
 */
export function findScales(a: i32, n: i32, rowScales: i32, columnScales: i32): number {
  const im = imaginaryOffset();
  let zero: number = 0;
  clear(columnScales, n);
  for (let i = 0; i < n; i++) {
    const magnitude = largestPart(a + i * n, n);
    const factor = unitScale(magnitude);
    zero += 0 * magnitude;
    set(rowScales + i, factor);
    raiseMaxima(columnScales, a + i * n, n, factor);
    if (im !== 0) raiseMaxima(columnScales, a + im + i * n, n, factor);
  }
  // A column that is smaller still has lost digits to underflow, and must not look sound.
  for (let j = 0; j < n; j++) set(columnScales + j, unitScale(get(columnScales + j) + 1e-290));
  return zero;
}

/** Scales the rows and columns of the contiguous matrix at `from`, which may be the end of the room at `a`. */
export function applyScales(a: i32, stride: i32, from: i32, n: i32, rowScales: i32, columnScales: i32): void {
  for (let i = 0; i < n; i++) weighEntries(a + i * stride, from + i * n, n, get(rowScales + i), columnScales);
}
