// Scaling by a power of two is exact, so it keeps squares in range and changes no digit.
import { finiteVector } from '@num/core/checks';

const BITS = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** 2^exponent, for an exponent from -1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  BITS.setUint32(0, (exponent + 1023) << 20);
  BITS.setUint32(4, 0);
  return BITS.getFloat64(0);
}

/** The e that puts |value| / 2^e in [0.5, 1), held within ±1022 so that 2^e and 2^-e both exist. */
export function exponentOf(value: number): number {
  BITS.setFloat64(0, value);
  return Math.min(1022, ((BITS.getUint16(0) >> 4) & 2047) - 1022);
}

/** value · 2^exponent, for any whole exponent. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  let product = value;
  let left = exponent;
  while (Math.abs(left) > 1000) {
    const part = left > 0 ? 1000 : -1000;
    product *= powerOfTwo(part);
    left -= part;
  }
  return product * powerOfTwo(left);
}

export interface Range {
  least: number;
  most: number;
}

/** The extremes of values that must be finite. One pass does both jobs. */
export function finiteRange(name: string, values: Float64Array): Range {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (!(value <= most)) {
      most = value;
      if (Number.isNaN(value)) break;
    }
  }
  if (!Number.isFinite(least) || !Number.isFinite(most)) finiteVector(name, values);
  return { least, most };
}

export function exponentOfRange({ least, most }: Range): number {
  return exponentOf(Math.max(-least, most));
}

function sumOfSquares(values: Float64Array, unit: number): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] * unit * (values[i] * unit);
  return total;
}

/** √(Σ values² / divisor), with no overflow or underflow on the way. */
export function norm(values: Float64Array, divisor = 1): number {
  const plain = sumOfSquares(values, 1);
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
