import { checkDigits, digitsTo, exponentSuffix, leadingDigits, positional, signOf } from './decimal';
import type { Text } from './text';
import { type Numeric, writeValue } from './write-value';

/** What `str` can write. */
export type Printable = Numeric | Text | bigint | boolean | ArrayLike<Printable>;

function writeFinite(value: Numeric, magnitudeOf: (x: number) => string): string {
  return writeValue(value, (x) => (Number.isFinite(x) ? signOf(x) + magnitudeOf(x) : String(x)));
}

/**
 * Writes each number with the fewest digits that read back as the same double. O(entries).
 *
 * @example
 * str(0.1 + 0.2); // '0.30000000000000004'
 * str({ re: 1, im: -2 }); // '1-2i'
 * str(matrix([[1, 2], [3, 4]])); // '[[1, 2], [3, 4]]'
 */
export function str(value: Printable): string {
  return writeValue(value, (x) => signOf(x) + String(Math.abs(x)), true);
}

/**
 * Writes each number with this many decimals, as Python's `.2f` does. O(entries).
 *
 * @example
 * formatFixed([Math.PI, 0.125], 2); // '[3.14, 0.12]'
 */
export function formatFixed(value: Numeric, decimals: number): string {
  const place = -checkDigits('decimals', decimals, 0);
  return writeFinite(value, (x) => positional(digitsTo(x, place), place));
}

/**
 * Writes each number with one digit before the point and this many after, as Python's `.2e` does. O(entries).
 *
 * @example
 * formatScientific(12345, 2); // '1.23e+04'
 */
export function formatScientific(value: Numeric, decimals: number): string {
  checkDigits('decimals', decimals, 0);
  return writeFinite(value, (x) => {
    const { digits, exponent } = leadingDigits(x, decimals + 1);
    return positional(digits, -decimals) + exponentSuffix(exponent);
  });
}

/**
 * Writes each number with this many significant digits, trailing zeros included. As with Python's `#.3g`, an exponent
 * is used below 1e-4 and where the digits do not reach the point. O(entries).
 *
 * @example
 * formatSignificant([0.5, 12345], 3); // '[0.500, 1.23e+04]'
 */
export function formatSignificant(value: Numeric, digits: number): string {
  const count = checkDigits('digits', digits, 1);
  return writeFinite(value, (x) => {
    const { digits: leading, exponent } = leadingDigits(x, count);
    if (exponent >= -4 && exponent < count) return positional(leading, exponent + 1 - count);
    return positional(leading, 1 - count) + exponentSuffix(exponent);
  });
}
