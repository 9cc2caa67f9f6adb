// Loops over long arrays. They see nothing but arrays and numbers, so V8 keeps them compiled from one fit to the next.
import { powerOfTwo } from './scaling';

function sumOfSquares(values: Float64Array, unit: number): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] * unit * (values[i] * unit);
  return total;
}

/** √(Σ values² / divisor), with no overflow or underflow on the way. */
export function norm(values: Float64Array, divisor = 1): number {
  const plain = dot(values, 0, values, 0, values.length);
  if (plain > 1e-280 && plain < Infinity) return Math.sqrt(plain / divisor);
  const unit = powerOfTwo(plain < 1 ? 600 : -600);
  return Math.sqrt(sumOfSquares(values, unit) / divisor) / unit;
}

/** The dot product of `count` entries from two places. Four sums let the additions overlap. */
export function dot(a: Float64Array, aStart: number, b: Float64Array, bStart: number, count: number): number {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = aStart | 0;
  let j = bStart | 0;
  const end = (aStart + count) | 0;
  for (const last = (end - 3) | 0; i < last; i = (i + 4) | 0, j = (j + 4) | 0) {
    s0 += a[i] * b[j];
    s1 += a[(i + 1) | 0] * b[(j + 1) | 0];
    s2 += a[(i + 2) | 0] * b[(j + 2) | 0];
    s3 += a[(i + 3) | 0] * b[(j + 3) | 0];
  }
  for (; i < end; i++, j++) s0 += a[i] * b[j];
  return s0 + s1 + (s2 + s3);
}

/** Adds `factor` times `count` entries of b to as many of a. */
export function addMultiple(
  a: Float64Array,
  aStart: number,
  factor: number,
  b: Float64Array,
  bStart: number,
  count: number,
): void {
  const end = (aStart + count) | 0;
  let i = aStart | 0;
  let j = bStart | 0;
  for (const last = (end - 3) | 0; i < last; i = (i + 4) | 0, j = (j + 4) | 0) {
    a[i] += factor * b[j];
    a[(i + 1) | 0] += factor * b[(j + 1) | 0];
    a[(i + 2) | 0] += factor * b[(j + 2) | 0];
    a[(i + 3) | 0] += factor * b[(j + 3) | 0];
  }
  for (; i < end; i++, j++) a[i] += factor * b[j];
}

/** Sets `count` entries of a to `factor` times as many of b. */
export function setMultiple(
  a: Float64Array,
  aStart: number,
  factor: number,
  b: Float64Array,
  bStart: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) a[(aStart + i) | 0] = factor * b[(bStart + i) | 0];
}

/** Multiplies `count` entries of a by as many of b. */
export function multiplyEach(a: Float64Array, aStart: number, b: Float64Array, bStart: number, count: number): void {
  for (let i = 0; i < count; i++) a[(aStart + i) | 0] *= b[(bStart + i) | 0];
}

/** a - b, which may be written over either. */
export function difference(a: Float64Array, b: Float64Array, out: Float64Array): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = a[i] - b[i];
  return out;
}
