import { checkLength, checkSameLength, finiteVector } from './arguments';
import { asComplex } from './complex/arithmetic';
import { NumError } from './errors';
import { RunningSum } from './running-sum';
import type { Complex, ComplexVectorLike } from './types';

type ComplexValues = ComplexVectorLike | ArrayLike<Complex>;

function scaledSum(values: Float64Array, scale: number): number {
  const total = new RunningSum();
  for (let i = 0; i < values.length; i++) total.add(values[i] * scale);
  return total.value;
}

function reduceReal(name: string, input: ArrayLike<number>, average: boolean): number {
  const values = finiteVector(name, input);
  const divisor = average ? values.length : 1;
  if (divisor === 0) throw new NumError('invalid-input', `${name} is empty, but a mean needs at least one value`);
  const total = scaledSum(values, 1);
  // A partial sum can overflow although the result does not.
  return Number.isFinite(total) ? total / divisor : (scaledSum(values, 2 ** -32) / divisor) * 2 ** 32;
}

function splitParts(values: ArrayLike<Complex>): ComplexVectorLike {
  const entries = Array.from(values, (value, i) => asComplex(`values[${i}]`, value));
  return { re: entries.map((z) => z.re), im: entries.map((z) => z.im) };
}

function reduce(values: ArrayLike<number> | ComplexValues, average: boolean): number | Complex {
  let parts = values as ComplexVectorLike;
  if (parts?.re === undefined) {
    const list = values as ArrayLike<Complex>;
    const isComplex = checkLength('values', list) > 0 && list[0]?.re !== undefined;
    if (!isComplex) return reduceReal('values', values as ArrayLike<number>, average);
    parts = splitParts(list);
  }
  checkSameLength('values.re', checkLength('values.re', parts.re), 'values.im', checkLength('values.im', parts.im));
  return { re: reduceReal('values.re', parts.re, average), im: reduceReal('values.im', parts.im, average) };
}

/**
 * The sum of finite real or complex values, as accurate as if added in twice the precision. O(n).
 *
 * @example
 * sum([1e100, 1, -1e100]); // 1
 */
export function sum(values: ArrayLike<number>): number;
export function sum(values: ComplexValues): Complex;
export function sum(values: ArrayLike<number> | ComplexValues): number | Complex {
  return reduce(values, false);
}

/** The mean of finite real or complex values, from their compensated sum. It cannot overflow. O(n). */
export function mean(values: ArrayLike<number>): number;
export function mean(values: ComplexValues): Complex;
export function mean(values: ArrayLike<number> | ComplexValues): number | Complex {
  return reduce(values, true);
}
