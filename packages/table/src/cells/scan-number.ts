// Decimal text to the nearest double, straight from bytes.
import { Ascii } from '../ascii';

/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN: Float64Array = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, k) =>
  Number(`1e${k}`),
);
/** Veltkamp's constant, 2^27 + 1. */
const SPLITTER = 134217729;

/** What rounding took from the product a * b (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * (head * tailScale + tail) * 10^exponent, carried in two doubles to about 100 bits. NaN if that is too close to a tie
 * between two doubles to round with certainty.
 */
function roundedProduct(head: number, tail: number, tailScale: number, exponent: number): number {
  let high = head * tailScale;
  let low = productError(head, tailScale, high) + tail;
  const sum = high + low;
  low -= sum - high;
  high = sum;
  for (let left = Math.abs(exponent); left > 0; left -= 22) {
    const power = POWERS_OF_TEN[Math.min(left, 22)];
    if (exponent > 0) {
      const product = high * power;
      low = low * power + productError(high, power, product);
      high = product;
    } else {
      const quotient = high / power;
      const back = quotient * power;
      low = (high - back - productError(quotient, power, back) + low) / power;
      high = quotient;
    }
  }
  const doubt = high * 1e-27;
  const value = high + (low + doubt);
  return value === high + (low - doubt) ? value : NaN;
}

/**
 * Reads a plain number such as -1.5e3 or 1.5D+03 at `start` into `out[index]`, correctly rounded. Returns the position
 * after it, or -1 if there is none, or if it is one of the few that only Number can round.
 */
export function scanNumber(
  bytes: Uint8Array,
  start: number,
  decimalMark: number,
  out: Float64Array,
  index: number,
): number {
  // A line break follows, so no loop here runs off the end.
  let at = start | 0;
  let code = bytes[at];
  // Arithmetic, not a branch: the signs of measurements cannot be predicted.
  const negative = +(code === Ascii.Minus);
  at += negative | +(code === Ascii.Plus);
  code = bytes[at];
  const digitsStart = at;
  let markAt = -1;
  // The first eight digits go into an integer, which is quicker to build than a double.
  let leading = 0;
  for (const stop = at + 8; at < stop; code = bytes[++at]) {
    const digit = code - Ascii.Zero;
    if (digit >>> 0 <= 9) leading = (Math.imul(leading, 10) + digit) | 0;
    else if (code === decimalMark && markAt < 0) markAt = at;
    else break;
  }
  let head = leading;
  let tail = 0;
  let tailDigits = 0;
  for (; ; code = bytes[++at]) {
    const digit = code - Ascii.Zero;
    if (digit >>> 0 > 9) {
      if (code !== decimalMark || markAt >= 0) break;
      markAt = at;
    } else if (head < 9e14) {
      // With one more digit it is still below 2^53, and so exact.
      head = head * 10 + digit;
    } else {
      tail = tail * 10 + digit;
      tailDigits++;
    }
  }
  if (at - digitsStart === (markAt < 0 ? 0 : 1)) return -1;
  let exponent = markAt < 0 ? 0 : markAt + 1 - at;

  // e, E, d or D.
  if ((code | 33) === 101) {
    code = bytes[++at];
    const sign = code === Ascii.Minus ? -1 : 1;
    if (code === Ascii.Minus || code === Ascii.Plus) code = bytes[++at];
    const exponentStart = at;
    let size = 0;
    for (; (code - Ascii.Zero) >>> 0 <= 9; code = bytes[++at]) size = Math.min(size * 10 + code - Ascii.Zero, 1e8);
    if (at === exponentStart) return -1;
    exponent += size === 0 ? 0 : sign * size;
  }

  let value = NaN;
  // Exact operands make one operation correctly rounded (Clinger 1990).
  if (tailDigits === 0 && exponent <= 0 && exponent >= -22) value = head / POWERS_OF_TEN[0 - exponent];
  else if (tailDigits <= 9 && Math.abs(exponent) <= 250)
    value = roundedProduct(head, tail, POWERS_OF_TEN[tailDigits], exponent);
  if (Number.isNaN(value)) return -1;
  out[index] = value * (1 - 2 * negative);
  return at;
}

/** As `scanNumber`, for at most nine digits and no exponent. It is small enough to be inlined in the reader's loop. */
export function scanShortNumber(bytes: Uint8Array, start: number, decimalMark: number, out: Float64Array, index: number): number {
  const negative = +(bytes[start] === Ascii.Minus);
  const first = (start + negative) | 0;
  let at = first;
  let whole = 0;
  let digit = bytes[at] - Ascii.Zero;
  for (; digit >>> 0 <= 9; digit = bytes[(at = (at + 1) | 0)] - Ascii.Zero) whole = (Math.imul(whole, 10) + digit) | 0;
  let digits = (at - first) | 0;
  let places = 0;
  if (digit + Ascii.Zero === decimalMark) {
    const fraction = (at + 1) | 0;
    for (at = fraction, digit = bytes[at] - Ascii.Zero; digit >>> 0 <= 9; digit = bytes[(at = (at + 1) | 0)] - Ascii.Zero)
      whole = (Math.imul(whole, 10) + digit) | 0;
    places = (at - fraction) | 0;
    digits = (digits + places) | 0;
  }
  if (digits === 0 || digits > 9 || ((digit + Ascii.Zero) | 33) === 101) return -1;
  out[index] = (whole / POWERS_OF_TEN[places]) * (1 - 2 * negative);
  return at;
}
