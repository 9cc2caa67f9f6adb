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
  const last = values.length - 1;
  let least = last < 0 ? 0 : values[last];
  let most = least;
  for (let i = 0; i < last; ) {
    for (const end = Math.min(i + 4, last); i < end; i++) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    // Most values change nothing, even sorted ones now that both ends are in. Four at a time spares V8 some checks.
    for (; i < last - 3; i = (i + 4) | 0) {
      const a = values[i];
      const b = values[(i + 1) | 0];
      const c = values[(i + 2) | 0];
      const d = values[(i + 3) | 0];
      if (!(a >= least && a <= most && b >= least && b <= most && c >= least && c <= most && d >= least && d <= most))
        break;
    }
  }
  if (!Number.isFinite(least) || !Number.isFinite(most)) finiteVector(name, values);
  return { least, most };
}

export function exponentOfRange({ least, most }: Range): number {
  return exponentOf(Math.max(-least, most));
}
