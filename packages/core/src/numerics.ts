/** The small loops and exact operations that the packages share. They check nothing, and let NaN through. */

/** The largest magnitude: 0 of nothing, and NaN if any value is. */
export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const magnitude = Math.abs(values[i]);
    // Math.max is slow, and seldom needed.
    if (!(magnitude <= largest)) largest = Math.max(largest, magnitude);
  }
  return largest;
}

/** The dot product of `count` entries, from a start in each array. Four sums let the additions overlap. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>, aStart = 0, bStart = 0, count = a.length): number {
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

/** The indices that sort x. Equal values keep the order that they came in. */
export function ascendingOrder(x: Float64Array): Uint32Array {
  const order = new Uint32Array(x.length).map((_, i) => i);
  return x.every((value, i) => i === 0 || value >= x[i - 1]) ? order : order.sort((i, j) => x[i] - x[j] || i - j);
}

/** Above this, the squares that underflowed are below the rounding of the sum, even if there are 2^28 of them. */
const LEAST_SAFE_SUM = 1e-280;

/** √(Σ values² / divisor), with no overflow or underflow on the way. */
export function euclideanNorm(values: ArrayLike<number>, divisor = 1): number {
  const plain = dot(values, values);
  if (plain > LEAST_SAFE_SUM && plain < Infinity) return Math.sqrt(plain / divisor);
  const unit = powerOfTwo(-exponentOf(largestMagnitude(values)));
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] * unit) ** 2;
  return Math.sqrt(total / divisor) / unit;
}

const BITS = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** 2^exponent, for an exponent from -1022 to 1023. Scaling by it keeps squares in range, and changes no digit. */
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

/** What rounding took from `sum` = a + b: Knuth's two-sum. */
export function sumError(a: number, b: number, sum: number): number {
  const taken = sum - a;
  return a - (sum - taken) + (b - taken);
}

/** The leading 26 bits, by Veltkamp's split. The product of two such halves is exact. */
function upperHalf(value: number): number {
  const spread = 134217729 * value;
  return spread - (spread - value);
}

/** What rounding took from `product` = a · b (Dekker 1971). The factors must stay below 1e300. */
export function productError(a: number, b: number, product: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  return aUpper * bUpper - product + aUpper * (b - bUpper) + (a - aUpper) * bUpper + (a - aUpper) * (b - bUpper);
}

let crcTable: Int32Array | undefined;

/** The checksum of gzip and ZIP (RFC 1952, section 8). `before` is that of the bytes so far. */
export function crc32(bytes: Uint8Array, before = 0): number {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  const table = crcTable;
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
