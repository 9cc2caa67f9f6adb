// The other files in and under this folder are both TypeScript and AssemblyScript, so each algorithm is written once. They
// reach memory only through these functions, which assembly/primitives.ts replaces in the WebAssembly build.
// An array is named by the index of its first entry in the heap.

import type { i32 } from './integer';

let current: Float64Array;

export function useHeap(heap: Float64Array): void {
  current = heap;
}

export function currentHeap(): Float64Array {
  return current;
}

export function get(index: i32): number {
  return current[index];
}

export function getInteger(index: i32): i32 {
  return current[index] | 0;
}

export function set(index: i32, value: number): void {
  current[index] = value;
}

let bits: DataView | undefined;

/** The power of two that takes a magnitude into [1, 2), or as near as a normal double can. Scaling by it is exact. */
export function unitScale(magnitude: number): number {
  bits ??= new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, magnitude);
  const exponent = (bits.getUint32(0) >>> 20) & 2047;
  bits.setUint32(0, Math.max(2046 - exponent, 1) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

export function clear(x: i32, count: i32): void {
  const heap = current;
  for (let i = 0; i < count; i++) heap[x + i] = 0;
}

export function swap(x: i32, y: i32, count: i32): void {
  const heap = current;
  for (let i = 0; i < count; i++) {
    const held = heap[x + i];
    heap[x + i] = heap[y + i];
    heap[y + i] = held;
  }
}

/** to = from · factor. The two may overlap if `to` does not start later. */
export function scale(to: i32, from: i32, count: i32, factor: number): void {
  const heap = current;
  for (let i = 0; i < count; i++) heap[to + i] = heap[from + i] * factor;
}

/** Like `scale`, and then each entry is multiplied by its weight. */
export function scaleEach(to: i32, from: i32, count: i32, factor: number, weights: i32): void {
  const heap = current;
  for (let i = 0; i < count; i++) heap[to + i] = heap[from + i] * factor * heap[weights + i];
}

export function divide(x: i32, count: i32, divisor: number): void {
  const heap = current;
  for (let i = 0; i < count; i++) heap[x + i] /= divisor;
}

/** The largest magnitude, or NaN if an entry is not finite. */
export function largest(x: i32, count: i32): number {
  const heap = current;
  let found = 0;
  let zeros = 0;
  for (let i = 0; i < count; i++) {
    const magnitude = Math.abs(heap[x + i]);
    if (magnitude > found) found = magnitude;
    zeros += magnitude - magnitude;
  }
  return found + zeros;
}

/** maxima = max(maxima, |x · factor|), entry by entry. */
export function raiseMaxima(maxima: i32, x: i32, count: i32, factor: number): void {
  const heap = current;
  for (let i = 0; i < count; i++) {
    const magnitude = Math.abs(heap[x + i] * factor);
    if (magnitude > heap[maxima + i]) heap[maxima + i] = magnitude;
  }
}

export function dot(x: i32, y: i32, count: i32): number {
  const heap = current;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += heap[x + i] * heap[y + i];
  return sum;
}

/** y[i] += sign · the dot product of x with row i, for four rows. */
export function addFourDots(y: i32, rows: i32, stride: i32, x: i32, count: i32, sign: number): void {
  for (let i = 0; i < 4; i++) current[y + i] += sign * dot(rows + i * stride, x, count);
}

/** y += factor · x. */
export function addMultiple(y: i32, x: i32, count: i32, factor: number): void {
  const heap = current;
  for (let i = 0; i < count; i++) heap[y + i] += factor * heap[x + i];
}

/** y += sign · (the sum of `terms` rows, `stride` apart, each times its weight). */
export function addCombination(
  y: i32,
  count: i32,
  rows: i32,
  stride: i32,
  weights: i32,
  terms: i32,
  sign: number,
): void {
  const heap = current;
  for (let j = 0; j < count; j++) {
    let sum = 0;
    for (let k = 0, p = rows + j; k < terms; k++, p += stride) sum += heap[weights + k] * heap[p];
    heap[y + j] += sign * sum;
  }
}

/** (x, y) = (cos · x + sin · y, cos · y - sin · x). */
export function rotate(x: i32, y: i32, count: i32, cos: number, sin: number): void {
  const heap = current;
  for (let i = 0; i < count; i++) {
    const a = heap[x + i];
    const b = heap[y + i];
    heap[x + i] = cos * a + sin * b;
    heap[y + i] = cos * b - sin * a;
  }
}

/** Writes the transpose of a `rows` x `cols` matrix. */
export function transpose(to: i32, toStride: i32, from: i32, fromStride: i32, rows: i32, cols: i32): void {
  const heap = current;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) heap[to + j * toStride + i] = heap[from + i * fromStride + j];
  }
}

export function copyFour(to: i32, from: i32): void {
  scale(to, from, 4, 1);
}

/** A 4 x 4 tile of C += sign · (4 rows of A) · (a packed strip of B, `depth` x 4). */
export function addTile(c: i32, cStride: i32, a: i32, aStride: i32, strip: i32, depth: i32, sign: number): void {
  addHalfTile(c, cStride, a, aStride, strip, depth, sign);
  addHalfTile(c + 2 * cStride, cStride, a + 2 * aStride, aStride, strip, depth, sign);
}

/** Eight sums are as many as stay in registers. */
function addHalfTile(c: i32, cStride: i32, a: i32, aStride: i32, strip: i32, depth: i32, sign: number): void {
  const heap = current;
  let upper0 = 0;
  let upper1 = 0;
  let upper2 = 0;
  let upper3 = 0;
  let lower0 = 0;
  let lower1 = 0;
  let lower2 = 0;
  let lower3 = 0;
  for (let p = a, q = strip; p < a + depth; p++, q += 4) {
    const upper = heap[p];
    const lower = heap[p + aStride];
    upper0 += upper * heap[q];
    lower0 += lower * heap[q];
    upper1 += upper * heap[q + 1];
    lower1 += lower * heap[q + 1];
    upper2 += upper * heap[q + 2];
    lower2 += lower * heap[q + 2];
    upper3 += upper * heap[q + 3];
    lower3 += lower * heap[q + 3];
  }
  heap[c] += sign * upper0;
  heap[c + 1] += sign * upper1;
  heap[c + 2] += sign * upper2;
  heap[c + 3] += sign * upper3;
  heap[c + cStride] += sign * lower0;
  heap[c + cStride + 1] += sign * lower1;
  heap[c + cStride + 2] += sign * lower2;
  heap[c + cStride + 3] += sign * lower3;
}
