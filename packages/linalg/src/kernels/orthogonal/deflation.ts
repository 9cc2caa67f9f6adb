import type { i32 } from '../integer';
import { get, largest, set } from '../primitives';

export enum Sweeps {
  /** A value takes about two. After this many, only the accuracy of the largest value is asked for. */
  Patience = 8,
  Limit = 100,
}

export const EPSILON: number = 2.220446049250313e-16;

/** Where the run of nonzero off-diagonal entries that ends at row `last` starts. */
export function blockStart(e: i32, last: i32): i32 {
  let first = last;
  while (first > 0 && get(e + first - 1) !== 0) first--;
  return first;
}

export function blockNorm(d: i32, e: i32, first: i32, last: i32): number {
  return Math.max(largest(d + first, last - first + 1), largest(e + first, last - first));
}

/** The size below which an entry counts as zero, whatever its neighbours are. */
export function noiseFloor(norm: number, sweeps: i32): number {
  // Rotations cannot refine subnormal numbers.
  return Math.max(norm * EPSILON * (sweeps < Sweeps.Patience ? EPSILON : 1), 2.3e-308);
}

/** Zeroes the negligible off-diagonal entries of a block, and tells whether there were any. */
export function split(d: i32, e: i32, first: i32, last: i32, floor: number): boolean {
  let isSplit = false;
  for (let i = first; i < last; i++) {
    const entry = Math.abs(get(e + i));
    if (entry <= floor || entry <= EPSILON * Math.min(Math.abs(get(d + i)), Math.abs(get(d + i + 1)))) {
      set(e + i, 0);
      isSplit = true;
    }
  }
  return isSplit;
}

/** The eigenvalue of [[a, b], [b, c]] that is nearer to c (Wilkinson 1968). */
export function wilkinsonShift(a: number, b: number, c: number): number {
  if (b === 0) return c;
  const ratio = (a - c) / (2 * b);
  const root = Math.sqrt(ratio * ratio + 1);
  return c - b / (ratio < 0 ? ratio - root : ratio + root);
}
