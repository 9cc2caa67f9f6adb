// Steps that work on real and on complex entries, so that the algorithms above them need not know which they have.

import type { i32 } from './integer';
import {
  addCombination,
  clear,
  divide,
  dot,
  get,
  largest,
  scale,
  scaleEach,
  set,
  swap,
  transpose,
  unitScale,
} from './primitives';
import { addRealProduct } from './product';

/** How far after its real part every imaginary part lies; 0 if the entries are real. */
let im: i32 = 0;

export function useImaginaryOffset(offset: i32): void {
  im = offset;
}

export function imaginaryOffset(): i32 {
  return im;
}

/** The imaginary part of an entry. */
export function imaginary(x: i32): number {
  return im === 0 ? 0 : get(x + im);
}

export function setEntry(x: i32, real: number, imaginaryPart: number): void {
  set(x, real);
  if (im !== 0) set(x + im, imaginaryPart);
}

export function clearEntries(x: i32, count: i32): void {
  clear(x, count);
  if (im !== 0) clear(x + im, count);
}

export function transposeEntries(to: i32, toStride: i32, from: i32, fromStride: i32, rows: i32, cols: i32): void {
  transpose(to, toStride, from, fromStride, rows, cols);
  if (im !== 0) transpose(to + im, toStride, from + im, fromStride, rows, cols);
}

export function swapEntries(x: i32, y: i32, count: i32): void {
  swap(x, y, count);
  if (im !== 0) swap(x + im, y + im, count);
}

/** The factor is real. */
export function scaleEntries(to: i32, from: i32, count: i32, factor: number): void {
  scale(to, from, count, factor);
  if (im !== 0) scale(to + im, from + im, count, factor);
}

/** The factor and the weights are real. */
export function weighEntries(to: i32, from: i32, count: i32, factor: number, weights: i32): void {
  scaleEach(to, from, count, factor, weights);
  if (im !== 0) scaleEach(to + im, from + im, count, factor, weights);
}

/** The largest real or imaginary part in magnitude, or NaN if one is not finite. */
export function largestPart(x: i32, count: i32): number {
  return im === 0 ? largest(x, count) : Math.max(largest(x, count), largest(x + im, count));
}

/** The place of the first entry that has the largest part, or -1 if all are zero. */
export function findPivot(x: i32, count: i32): i32 {
  const magnitude = largestPart(x, count);
  if (magnitude === 0) return -1;
  for (let i = 0; i < count; i++) {
    if (Math.abs(get(x + i)) === magnitude || Math.abs(get(x + im + i)) === magnitude) return i;
  }
  return 0;
}

/** Divides by the entry at `divisor`. */
export function divideEntries(x: i32, count: i32, divisor: i32): void {
  if (im === 0) divide(x, count, get(divisor));
  else divideComplex(x, count, get(divisor), get(divisor + im));
}

function divideComplex(x: i32, count: i32, divisorRe: number, divisorIm: number): void {
  const factor = unitScale(Math.abs(divisorRe) + Math.abs(divisorIm));
  const c = divisorRe * factor;
  const d = divisorIm * factor;
  const square = c * c + d * d;
  for (let i = x; i < x + count; i++) {
    const a = get(i) * factor;
    const b = get(i + im) * factor;
    set(i, (a * c + b * d) / square);
    set(i + im, (b * c - a * d) / square);
  }
}

/** The entry at `target` -= the sum of x[i] · y[i]. */
export function subtractDot(target: i32, x: i32, y: i32, count: i32): void {
  set(target, get(target) - dot(x, y, count));
  if (im === 0) return;
  set(target, get(target) + dot(x + im, y + im, count));
  set(target + im, get(target + im) - dot(x, y + im, count) - dot(x + im, y, count));
}

/** `subtractCombination` for a y of one entry, where the call would cost more than the sums. */
export function subtractStridedDot(y: i32, x: i32, stride: i32, weights: i32, terms: i32): void {
  if (im === 0) addCombination(y, 1, x, stride, weights, terms, -1);
  else subtractCombination(y, 1, x, stride, weights, terms);
}

/** y -= the sum of `terms` rows, each times its weight. */
export function subtractCombination(y: i32, count: i32, rows: i32, stride: i32, weights: i32, terms: i32): void {
  addCombination(y, count, rows, stride, weights, terms, -1);
  if (im === 0) return;
  addCombination(y, count, rows + im, stride, weights + im, terms, 1);
  addCombination(y + im, count, rows, stride, weights + im, terms, -1);
  addCombination(y + im, count, rows + im, stride, weights, terms, -1);
}

/** C += sign · A B. */
export function addProduct(
  c: i32,
  cStride: i32,
  a: i32,
  aStride: i32,
  b: i32,
  bStride: i32,
  rows: i32,
  depth: i32,
  cols: i32,
  sign: number,
): void {
  addRealProduct(c, cStride, a, aStride, b, bStride, rows, depth, cols, sign);
  if (im === 0) return;
  addRealProduct(c, cStride, a + im, aStride, b + im, bStride, rows, depth, cols, -sign);
  addRealProduct(c + im, cStride, a, aStride, b + im, bStride, rows, depth, cols, sign);
  addRealProduct(c + im, cStride, a + im, aStride, b, bStride, rows, depth, cols, sign);
}
