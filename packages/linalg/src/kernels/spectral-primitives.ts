// The inner loops of the SVD and the eigenproblems. assembly/spectral-primitives.ts replaces them in the WebAssembly build.

import type { i32 } from './integer';
import { addCombination, addFourDots, currentHeap } from './primitives';

/**
 * What `count` rows of four columns, below the diagonal, and their mirror image above it add to y = A x. x and y start
 * at the first of those columns, and the rows start four entries later.
 */
export function addMirrored(y: i32, x: i32, a: i32, stride: i32, count: i32, sign: number, mirrorSign: number): void {
  addCombination(y + 4, count, a, stride, x, 4, sign);
  addFourDots(y, a, stride, x + 4, count, mirrorSign);
}

/**
 * Multiplies three columns by the reflector with v = (1, r[1], r[2]) and τ = r[3]. The SIMD form rounds `count` up to an
 * even number.
 */
export function reflectThree(x: i32, stride: i32, count: i32, r: i32): void {
  const heap = currentHeap();
  const v1 = heap[r + 1];
  const v2 = heap[r + 2];
  const tau = heap[r + 3];
  for (let p = x, q = x + stride, s = q + stride; p < x + count; p++, q++, s++) {
    const step = tau * (heap[p] + v1 * heap[q] + v2 * heap[s]);
    heap[p] -= step;
    heap[q] -= v1 * step;
    heap[s] -= v2 * step;
  }
}

/** The same where imaginary parts lie `im` further on. A `sign` of -1 conjugates the reflector. */
export function reflectThreeComplex(x: i32, stride: i32, count: i32, r: i32, im: i32, sign: number): void {
  const heap = currentHeap();
  const re1 = heap[r + 1];
  const re2 = heap[r + 2];
  const tauRe = heap[r + 3];
  const im1 = sign * heap[r + im + 1];
  const im2 = sign * heap[r + im + 2];
  const tauIm = sign * heap[r + im + 3];
  for (let p = x, q = x + stride, s = q + stride; p < x + count; p++, q++, s++) {
    const sumRe = heap[p] + (re1 * heap[q] - im1 * heap[q + im]) + (re2 * heap[s] - im2 * heap[s + im]);
    const sumIm = heap[p + im] + (re1 * heap[q + im] + im1 * heap[q]) + (re2 * heap[s + im] + im2 * heap[s]);
    const stepRe = tauRe * sumRe - tauIm * sumIm;
    const stepIm = tauRe * sumIm + tauIm * sumRe;
    heap[p] -= stepRe;
    heap[p + im] -= stepIm;
    heap[q] -= re1 * stepRe + im1 * stepIm;
    heap[q + im] -= re1 * stepIm - im1 * stepRe;
    heap[s] -= re2 * stepRe + im2 * stepIm;
    heap[s + im] -= re2 * stepIm - im2 * stepRe;
  }
}

/** Returns Σ z² / (poles - x), and writes its derivative, Σ z² / (poles - x)², at `slope`. */
export function sumPoles(poles: i32, z: i32, count: i32, x: number, slope: i32): number {
  const heap = currentHeap();
  let sum = 0;
  let squares = 0;
  for (let j = 0; j < count; j++) {
    const ratio = heap[z + j] / (heap[poles + j] - x);
    sum += heap[z + j] * ratio;
    squares += ratio * ratio;
  }
  heap[slope] = squares;
  return sum;
}
