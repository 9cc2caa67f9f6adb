// The commonest ISO dates, straight from bytes. parseDate reads these in the same way, and all the others.
import { Ascii } from '../ascii';
import { daysSinceEpoch, isPastMonth } from './dates';
import { POWERS_OF_TEN } from './scan-number';

/** The number that two digits make, or one that is too large for any field. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - Ascii.Zero;
  const ones = bytes[at + 1] - Ascii.Zero;
  return tens >>> 0 > 9 || ones >>> 0 > 9 ? 100 : 10 * tens + ones;
}

/** The length of "2024-01-02T03:04:05". */
const THROUGH_SECONDS = 19;

/** Reads 2024-01-02, with or without a time such as T03:04:05.678Z, into `out[index]`. Returns the position after it, or -1. */
export function scanDate(bytes: Uint8Array, start: number, out: Float64Array, index: number): number {
  if (start + THROUGH_SECONDS >= bytes.length) return -1;
  const century = twoDigits(bytes, start);
  const years = twoDigits(bytes, start + 2);
  const month = twoDigits(bytes, start + 5);
  const day = twoDigits(bytes, start + 8);
  if (bytes[start + 4] !== Ascii.Minus || bytes[start + 7] !== Ascii.Minus || century > 99 || years > 99) return -1;
  const year = 100 * century + years;
  if (month < 1 || month > 12 || day < 1 || isPastMonth(year, month, day)) return -1;
  let at = start + 10;
  let time = 0;
  if (bytes[at] === Ascii.T || bytes[at] === Ascii.Space) {
    const hour = twoDigits(bytes, at + 1);
    const minute = twoDigits(bytes, at + 4);
    const second = twoDigits(bytes, at + 7);
    if (bytes[at + 3] !== Ascii.Colon || bytes[at + 6] !== Ascii.Colon || hour > 23 || minute > 59 || second > 59)
      return -1;
    time = 1000 * (3600 * hour + 60 * minute + second);
    at = start + THROUGH_SECONDS;
    if (bytes[at] === Ascii.Point) {
      const first = ++at;
      let fraction = 0;
      for (; (bytes[at] - Ascii.Zero) >>> 0 <= 9 && at < first + 10; at++)
        fraction = 10 * fraction + bytes[at] - Ascii.Zero;
      if (at === first || at === first + 10) return -1;
      time += (1000 * fraction) / POWERS_OF_TEN[at - first];
    }
    if (bytes[at] === Ascii.Z) at++;
  }
  out[index] = 864e5 * daysSinceEpoch(year, month, day) + time;
  return at;
}
