// Decimal text to the nearest double, straight from bytes.
import { productError, timesPowerOfTwo } from '@num/core/numerics';
import { Ascii } from '../ascii';

/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN: Float64Array = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, k) =>
  Number(`1e${k}`),
);

/** Beyond this power of ten, the parts of a product could overflow or underflow. */
const LARGEST_EXPONENT = 250;

/** Each power of ten as the sum of two doubles. They are worked out when first needed, and 0 until then. */
const POWER_PARTS = /* @__PURE__ */ new Float64Array(4 * LARGEST_EXPONENT + 2);

function tabulatePower(exponent: number, slot: number): void {
  // In whole numbers, scaled by a power of two to about 128 bits.
  const shift = 128 - Math.round(exponent * Math.log2(10));
  const [up, down] = [exponent, -exponent].map((power) => 10n ** BigInt(Math.max(power, 0)));
  const scaled = (up << BigInt(shift)) / down;
  const high = Number(scaled);
  POWER_PARTS[slot] = timesPowerOfTwo(high, -shift);
  POWER_PARTS[slot + 1] = timesPowerOfTwo(Number(scaled - BigInt(high)), -shift);
}

/**
 * (head * tailScale + tail) * 10^exponent, carried in two doubles to about 100 bits. NaN if that is too close to a tie
 * between two doubles to round with certainty.
 */
function roundedProduct(head: number, tail: number, tailScale: number, exponent: number): number {
  const slot = 2 * (exponent + LARGEST_EXPONENT);
  if (POWER_PARTS[slot] === 0) tabulatePower(exponent, slot);
  const power = POWER_PARTS[slot];
  const whole = head * tailScale;
  // The tail is under 2^-49 of the whole, so its own rounding does not show.
  const rest = productError(head, tailScale, whole) + tail;
  const high = whole * power;
  const low = productError(whole, power, high) + (whole * POWER_PARTS[slot + 1] + rest * power);
  const doubt = high * 1e-27;
  const value = high + (low + doubt);
  return value === high + (low - doubt) ? value : NaN;
}

/** The number that four bytes spell, first byte lowest, or -1 if one is no digit. All four are handled at once. */
function fourDigits(word: number): number {
  const digits = word ^ 0x30303030;
  if (((digits | (digits + 0x06060606)) & 0xf0f0f0f0) !== 0) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff;
  return Math.imul(pairs, 100 * 65536 + 1) >>> 16;
}

/**
 * Reads a plain number such as -1.5e3 or 1.5D+03 at `start` into `out[index]`, correctly rounded. Returns the position
 * after it, or -1 if there is none, or if it is one of the few that only Number can round.
 */
export function scanNumber(
  bytes: Uint8Array,
  view: DataView,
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
  // The digits before the mark go into an integer, which is quicker to build than a double.
  let leading = 0;
  for (const stop = at + 9; at < stop && (code - Ascii.Zero) >>> 0 <= 9; code = bytes[++at])
    leading = (Math.imul(leading, 10) + code - Ascii.Zero) | 0;
  let head = leading;
  if (code === decimalMark) {
    markAt = at++;
    for (const last = bytes.length - 4; head < 9e11 && at <= last; at = (at + 4) | 0) {
      const four = fourDigits(view.getInt32(at, true));
      if (four < 0) break;
      head = head * 1e4 + four;
    }
    code = bytes[at];
  }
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
  else if (tailDigits <= 9 && Math.abs(exponent) <= LARGEST_EXPONENT)
    value = roundedProduct(head, tail, POWERS_OF_TEN[tailDigits], exponent);
  if (Number.isNaN(value)) return -1;
  out[index] = value * (1 - 2 * negative);
  return at;
}

/** As `scanNumber`, for at most nine digits and no exponent. It is small enough to be inlined in the reader's loop. */
export function scanShortNumber(
  bytes: Uint8Array,
  start: number,
  decimalMark: number,
  out: Float64Array,
  index: number,
): number {
  const negative = +(bytes[start] === Ascii.Minus);
  const first = (start + negative) | 0;
  let at = first;
  let whole = 0;
  let digit = bytes[at] - Ascii.Zero;
  for (; digit >>> 0 <= 9; digit = bytes[++at] - Ascii.Zero) whole = (Math.imul(whole, 10) + digit) | 0;
  let digits = (at - first) | 0;
  let places = 0;
  if (digit + Ascii.Zero === decimalMark) {
    const fraction = ++at;
    for (digit = bytes[at] - Ascii.Zero; digit >>> 0 <= 9; digit = bytes[++at] - Ascii.Zero)
      whole = (Math.imul(whole, 10) + digit) | 0;
    places = (at - fraction) | 0;
    digits = (digits + places) | 0;
  }
  if (digits === 0 || digits > 9 || ((digit + Ascii.Zero) | 33) === 101) return -1;
  out[index] = (whole / POWERS_OF_TEN[places]) * (1 - 2 * negative);
  return at;
}
