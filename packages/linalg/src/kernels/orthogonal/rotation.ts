import type { i32 } from '../integer';
import { rotate, unitScale } from '../primitives';

// The rotation that was made last. WebAssembly functions return one value only.
export let cos: number = 1;
export let sin: number = 0;

/** Makes the Givens rotation that takes (x, y) to (r, 0), and returns r. */
export function makeRotation(x: number, y: number): number {
  if (y === 0) {
    cos = 1;
    sin = 0;
    return x;
  }
  const size = Math.abs(x) + Math.abs(y);
  const factor = size > 1e-140 && size < 1e140 ? 1 : unitScale(size);
  const a = x * factor;
  const b = y * factor;
  const r = Math.sqrt(a * a + b * b);
  cos = a / r;
  sin = b / r;
  return r / factor;
}

/** Applies that rotation to the first `count` entries of columns i and j. */
export function rotateColumns(x: i32, stride: i32, count: i32, i: i32, j: i32): void {
  rotate(x + i * stride, x + j * stride, count, cos, sin);
}
