// Decimal text to the nearest double, with no substring and no call to Number in the usual cases.

const ZERO = 48;
const MINUS = 45;
const PLUS = 43;

/** The powers of ten that a double holds exactly. */
const POWERS = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
/** Below this, one more digit still leaves an integer exact. */
const ROOM_FOR_A_DIGIT = 9e14;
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
    const power = POWERS[Math.min(left, 22)];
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
 * after it, or -1 if there is none or it is too large for a double.
 */
export function scanNumber(text: string, start: number, decimalMark: number, out: Float64Array, index: number): number {
  // The text ends in a line break, so no loop here runs off its end.
  let at = start;
  let code = text.charCodeAt(at);
  const negative = code === MINUS;
  if (negative || code === PLUS) code = text.charCodeAt(++at);
  const digitsStart = at;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let markAt = -1;
  for (; ; code = text.charCodeAt(++at)) {
    const digit = code - ZERO;
    if (digit >>> 0 > 9) {
      if (code !== decimalMark || markAt >= 0) break;
      markAt = at;
    } else if (head < ROOM_FOR_A_DIGIT) head = head * 10 + digit;
    else {
      tail = tail * 10 + digit;
      tailDigits++;
    }
  }
  if (at - digitsStart === (markAt < 0 ? 0 : 1)) return -1;
  let exponent = markAt < 0 ? 0 : markAt + 1 - at;

  // e, E, d or D.
  if ((code | 33) === 101) {
    code = text.charCodeAt(++at);
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = text.charCodeAt(++at);
    const exponentStart = at;
    let size = 0;
    for (; (code - ZERO) >>> 0 <= 9; code = text.charCodeAt(++at)) size = Math.min(size * 10 + code - ZERO, 1e8);
    if (at === exponentStart) return -1;
    exponent += size === 0 ? 0 : sign * size;
  }

  let value = NaN;
  // Exact operands make one operation correctly rounded (Clinger 1990).
  if (tailDigits === 0 && exponent <= 0 && exponent >= -22) value = head / POWERS[0 - exponent];
  else if (tailDigits <= 9 && Math.abs(exponent) <= 250)
    value = roundedProduct(head, tail, POWERS[tailDigits], exponent);
  if (Number.isNaN(value)) {
    value = Number(text.slice(digitsStart, at).replace(',', '.').replace(/d/i, 'e'));
    if (value === Infinity) return -1;
  }
  out[index] = negative ? -value : value;
  return at;
}
