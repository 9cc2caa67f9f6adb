import { checkChoice, checkNumber, checkOptions, invalidArgument } from '@num/core/checks';
import { checkDigits, digitsTo, exponentSuffix, leadingDigits, positional, signOf } from './decimal';
import { str } from './format';

export interface UncertainOptions {
  /** The significant digits of the error. Default: 2. */
  digits?: number;
  /** 'plus-minus' (default) gives 1.234 ± 0.056, and 'parentheses' gives 1.234(56). */
  style?: 'plus-minus' | 'parentheses';
}

/**
 * A value with its error. The error is rounded to a few digits, and the value to the same place. Very large and very
 * small pairs share an exponent.
 *
 * @example
 * formatUncertain(1.23456, 0.0123); // '1.235 ± 0.012'
 * formatUncertain(6.6743e-11, 1.5e-15, { style: 'parentheses' }); // '6.67430(15)e-11'
 */
export function formatUncertain(value: number, error: number, options: UncertainOptions = {}): string {
  checkNumber('value', value);
  if (checkNumber('error', error) < 0) throw invalidArgument('error', 'at least 0', error);
  const { digits = 2, style = 'plus-minus' } = checkOptions(options, ['digits', 'style']);
  checkDigits('digits', digits, 1);
  const isConcise = checkChoice('style', style, ['plus-minus', 'parentheses']) === 'parentheses';
  const pair = (first: string, second: string): string => (isConcise ? `${first}(${second})` : `${first} ± ${second}`);
  if (error === 0 || !Number.isFinite(value) || !Number.isFinite(error)) return pair(str(value), str(Math.abs(error)));

  const rounded = leadingDigits(error, digits);
  const place = rounded.exponent + 1 - digits;
  const valueDigits = digitsTo(value, place);
  const leading = place + Math.max(valueDigits.length, digits) - 1;
  const exponent = leading < -4 || (leading >= 6 && place > 0) ? leading : 0;
  const last = place - exponent;
  const text = pair(
    (valueDigits === '0' ? '' : signOf(value)) + positional(valueDigits, last),
    positional(rounded.digits, isConcise ? Math.max(last, 0) : last),
  );
  return exponent === 0 ? text : (isConcise ? text : `(${text})`) + exponentSuffix(exponent);
}
