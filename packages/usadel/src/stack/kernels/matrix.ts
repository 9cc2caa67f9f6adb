// Complex 2 by 2 matrices in the heap. The entries lie in the order 11, 22, 12, 21, so that a diagonal one is the first half.

import { reciprocal } from '../../kernels/dense';
import type { i32 } from '../../kernels/integer';
import { getPair, minus, type Pair, pair, plus, scaled, setPair, times } from '../../kernels/primitives';

export const MATRIX: i32 = 8;

export function setMatrix(to: i32, a11: Pair, a22: Pair, a12: Pair, a21: Pair): void {
  setPair(to, a11);
  setPair(to + 2, a22);
  setPair(to + 4, a12);
  setPair(to + 6, a21);
}

export function setScalar(to: i32, value: Pair): void {
  setMatrix(to, value, value, pair(0, 0), pair(0, 0));
}

export function addScalar(to: i32, value: Pair): void {
  setPair(to, plus(getPair(to), value));
  setPair(to + 2, plus(getPair(to + 2), value));
}

export function setZero(to: i32): void {
  setScalar(to, pair(0, 0));
}

/** to = factor · a. */
export function setMultiple(to: i32, a: i32, factor: number): void {
  for (let k = 0; k < MATRIX; k += 2) setPair(to + k, scaled(getPair(a + k), factor));
}

/** to += factor · a. */
export function addMatrix(to: i32, a: i32, factor: number): void {
  for (let k = 0; k < MATRIX; k += 2) setPair(to + k, plus(getPair(to + k), scaled(getPair(a + k), factor)));
}

/** to = a b. It may be written over either. */
export function multiply(to: i32, a: i32, b: i32): void {
  const a11 = getPair(a);
  const a22 = getPair(a + 2);
  const a12 = getPair(a + 4);
  const a21 = getPair(a + 6);
  const b11 = getPair(b);
  const b22 = getPair(b + 2);
  const b12 = getPair(b + 4);
  const b21 = getPair(b + 6);
  setPair(to, plus(times(a11, b11), times(a12, b21)));
  setPair(to + 2, plus(times(a21, b12), times(a22, b22)));
  setPair(to + 4, plus(times(a11, b12), times(a12, b22)));
  setPair(to + 6, plus(times(a21, b11), times(a22, b21)));
}

export function trace(a: i32): Pair {
  return plus(getPair(a), getPair(a + 2));
}

export function determinant(a: i32): Pair {
  return minus(times(getPair(a), getPair(a + 2)), times(getPair(a + 4), getPair(a + 6)));
}

export function invertMatrix(a: i32): void {
  const factor = reciprocal(determinant(a));
  const opposite = scaled(factor, -1);
  setMatrix(
    a,
    times(getPair(a + 2), factor),
    times(getPair(a), factor),
    times(getPair(a + 4), opposite),
    times(getPair(a + 6), opposite),
  );
}
