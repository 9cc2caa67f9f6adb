import { imaginaryOffset } from './field';
import type { i32 } from './integer';
import { get, set } from './primitives';
import { least } from './sizes';

/** Replaces A with (A + Aᴴ) / 2. Returns -1, or i · n + j for an entry that is not within `tolerance` of its mirror image. */
export function symmetrize(a: i32, stride: i32, n: i32, tolerance: number): i32 {
  const im = imaginaryOffset();
  const fault = averagePart(a, stride, n, tolerance, 1);
  return fault >= 0 || im === 0 ? fault : averagePart(a + im, stride, n, tolerance, -1);
}

function averagePart(a: i32, stride: i32, n: i32, tolerance: number, sign: number): i32 {
  for (let top = 0; top < n; top += 8) {
    for (let j = top; j < n; j++) {
      for (let i = top, end = least(top + 8, j + 1); i < end; i++) {
        const above = get(a + i * stride + j);
        const difference = sign * get(a + j * stride + i) - above;
        if (difference === 0) continue;
        if (!(Math.abs(difference) <= tolerance)) return i * n + j;
        set(a + i * stride + j, above + difference / 2);
        set(a + j * stride + i, sign * (above + difference / 2));
      }
    }
  }
  return -1;
}
