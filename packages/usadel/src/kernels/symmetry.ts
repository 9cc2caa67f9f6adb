// On the Matsubara axis the second half of the functions is the conjugate of the first, up to a sign: b = -a*. The
// equations are then solved for the real and imaginary parts of the first half, at a quarter of the arithmetic.

import { ROW_COUNT } from '../spectral/layout';
import { isReal, Slot, slot } from './areas';
import type { i32 } from './integer';
import {
  applyToElement,
  conjugate,
  get,
  getPair,
  imaginaryPart,
  minus,
  type Pair,
  plus,
  realPart,
  scaled,
  setPair,
  times,
  timesI,
} from './primitives';

/** Fills in the second half of each row, if it is no unknown. */
export function completeRows(at: i32, rows: i32): void {
  if (!isReal()) return;
  const half = slot(Slot.Functions);
  const sign = get(Slot.Conjugation);
  for (let row = at; row < at + 2 * half * rows; row += 2 * half) {
    for (let i = row; i < row + half; i += 2) setPair(i + half, scaled(conjugate(getPair(i)), sign));
  }
}

/** Applies a table to every element of `Values`. */
export function tabulate(to: i32, table: i32, rows: i32): void {
  const size = 2 * slot(Slot.Functions);
  const unknowns = slot(Slot.Unknowns);
  const values = slot(Slot.Values);
  const count = slot(Slot.ElementCount);
  for (let e = 0; e < count; e++) {
    applyToElement(to + e * rows * size, table, rows, values + e * ROW_COUNT * size, size, unknowns);
  }
  completeRows(to, count * rows);
}

/**
 * Two numbers, from `row` on, in a column of the derivatives by the unknowns. `matrix` holds the complex derivatives by
 * all the `functions`. The `sign` is that of the conjugation, or 0 if they are all unknowns.
 */
export function derivativeAt(matrix: i32, row: i32, column: i32, functions: i32, sign: number): Pair {
  if (sign === 0) return getPair(matrix + 2 * functions * column + row);
  const at = matrix + functions * (column & ~1) + row;
  const byOwn = getPair(at);
  const byConjugate = scaled(getPair(at + functions * functions), sign);
  return column & 1 ? timesI(minus(byOwn, byConjugate)) : plus(byOwn, byConjugate);
}

export function conjugationSign(): number {
  return isReal() ? get(Slot.Conjugation) : 0;
}

/** Applies a phase jump to the first `length` numbers of a row: its factor to the first half, the inverse to the rest. */
export function turnRow(row: i32, length: i32, turn: Pair): void {
  if (imaginaryPart(turn) === 0 && realPart(turn) === 1) return;
  const half = slot(Slot.Functions);
  for (let i = 0; i < length; i += 2) setPair(row + i, times(getPair(row + i), i < half ? turn : conjugate(turn)));
}
