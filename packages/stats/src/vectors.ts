// Loops over long arrays. They see nothing but arrays and numbers, so V8 keeps them compiled from one fit to the next.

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
