import { NumError } from '@num/core';
import { checkInteger } from '@num/core/checks';

/** Enough to write any double exactly: the smallest has 1,074 decimals. */
const MAX_DIGITS = 1100;

export function checkDigits(name: string, digits: unknown, least: number): number {
  if (typeof digits === 'number' && digits > MAX_DIGITS) {
    throw new NumError('limit', `${name} is ${digits}, but the limit is ${MAX_DIGITS}`);
  }
  return checkInteger(name, digits, least);
}

export function signOf(x: number): string {
  return x < 0 || Object.is(x, -0) ? '-' : '';
}

/** |x| / 10^place as an exact fraction. */
function fractionOf(x: number, place: number): [numerator: bigint, denominator: bigint] {
  let [whole, doublings] = [Math.abs(x), 0n];
  for (; !Number.isInteger(whole); doublings += 16n) whole *= 65536;
  const power = 10n ** BigInt(Math.abs(place));
  return place < 0 ? [BigInt(whole) * power, 1n << doublings] : [BigInt(whole), power << doublings];
}

/** The digits of |x| down to that of 10^place. The exact binary value is rounded, ties to even, as in Python and C. */
export function digitsTo(x: number, place: number): string {
  const [numerator, denominator] = fractionOf(x, place);
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return String(excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient);
}

/** The first `count` digits of |x|, rounded, and the power of ten of the first. */
export function leadingDigits(x: number, count: number): { digits: string; exponent: number } {
  if (x === 0) return { digits: '0'.repeat(count), exponent: 0 };
  // Start too low: the logarithm may be rounded up, and rounding the digits may carry.
  for (let exponent = Math.floor(Math.log10(Math.abs(x))) - 1; ; exponent++) {
    const digits = digitsTo(x, exponent - count + 1);
    if (digits.length === count) return { digits, exponent };
  }
}

/** Writes digits whose last is that of 10^place. */
export function positional(digits: string, place: number): string {
  if (place >= 0) return digits === '0' ? digits : digits + '0'.repeat(place);
  const padded = digits.padStart(1 - place, '0');
  return `${padded.slice(0, place)}.${padded.slice(place)}`;
}

export function exponentSuffix(exponent: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}
