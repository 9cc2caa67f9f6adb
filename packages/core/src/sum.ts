import { checkLength } from './arguments';
import { asComplex } from './complex/arithmetic';
import { NumError } from './errors';
import { RunningSum } from './running-sum';
import { nanOption, readSamples } from './samples';
import type { Complex, ComplexVectorLike, NanOptions, YValues } from './types';

type ComplexValues = ComplexVectorLike | ArrayLike<Complex>;

function scaledSum(values: Float64Array, scale: number): number {
  const total = new RunningSum();
  for (let i = 0; i < values.length; i++) total.add(values[i] * scale);
  return total.value;
}

function reduceReal(name: string, values: Float64Array, average: boolean): number {
  const divisor = average ? values.length : 1;
  if (divisor === 0) throw new NumError('invalid-input', `${name} is empty, but a mean needs at least one value`);
  const total = scaledSum(values, 1);
  // A partial sum can overflow although the result does not.
  return Number.isFinite(total) ? total / divisor : (scaledSum(values, 2 ** -32) / divisor) * 2 ** 32;
}

function splitParts(values: ArrayLike<Complex | null | undefined>): ComplexVectorLike {
  const entries = Array.from(values, (value, i) => asComplex(`values[${i}]`, value ?? NaN));
  return { re: entries.map((z) => z.re), im: entries.map((z) => z.im) };
}

function reduce(values: YValues | ComplexValues, options: NanOptions, average: boolean): number | Complex {
  const nan = nanOption(options);
  let parts = values as ComplexVectorLike;
  if (parts?.re === undefined) {
    const list = values as ArrayLike<Complex>;
    const isComplex = checkLength('values', list) > 0 && list[0]?.re !== undefined;
    if (!isComplex) return reduceReal('values', readSamples({ values: list }, { nan }).columns.values, average);
    parts = splitParts(list);
  }
  const { columns } = readSamples({ 'values.re': parts.re, 'values.im': parts.im }, { nan });
  const [re, im] = Object.entries(columns).map(([name, part]) => reduceReal(name, part, average));
  return { re, im };
}

/**
 * The sum of finite real or complex values, as accurate as if added in twice the precision. O(n).
 *
 * @example
 * sum([1e100, 1, -1e100]); // 1
 */
export function sum(values: YValues, options: NanOptions): number;
export function sum(values: ComplexValues, options: NanOptions): Complex;
export function sum(values: YValues): number;
export function sum(values: ComplexValues): Complex;
export function sum(values: YValues | ComplexValues, options: NanOptions = {}): number | Complex {
  return reduce(values, options, false);
}

/** The mean of finite real or complex values, from their compensated sum. It cannot overflow. O(n). */
export function mean(values: YValues, options: NanOptions): number;
export function mean(values: ComplexValues, options: NanOptions): Complex;
export function mean(values: YValues): number;
export function mean(values: ComplexValues): Complex;
export function mean(values: YValues | ComplexValues, options: NanOptions = {}): number | Complex {
  return reduce(values, options, true);
}
