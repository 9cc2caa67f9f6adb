import type { NanOptions, YValues } from '@num/core';
import { invalidArgument, nanOption, numberVector, readSamples } from '@num/core/checks';
import { selectRank } from '@num/core/statistics';
import { checkEnough } from '../arguments';

/** Exact at both ends, and free of overflow. */
function between(low: number, high: number, fraction: number): number {
  const gap = high - low;
  if (gap === Infinity) return low * (1 - fraction) + high * fraction;
  return fraction < 0.5 ? low + gap * fraction : high - gap * (1 - fraction);
}

function quantileOf(values: Float64Array, p: number, isSorted: boolean): number {
  const place = (values.length - 1) * p;
  const rank = Math.floor(place);
  if (!isSorted) selectRank(values, rank);
  if (place === rank) return values[rank];
  let next = values[rank + 1];
  if (!isSorted) for (let i = rank + 2; i < values.length; i++) if (values[i] < next) next = values[i];
  return between(values[rank], next, place - rank);
}

function checkFraction(name: string, p: unknown): number {
  if (typeof p !== 'number' || !(p >= 0 && p <= 1)) throw invalidArgument(name, 'a number from 0 to 1', p);
  return p;
}

/**
 * The value at place (n - 1) p in the sorted data, interpolated linearly: NumPy's default, and definition 7 of Hyndman
 * and Fan (1996). O(n) for one p; a list of them costs at most one sort.
 *
 * @example
 * quantile([4, 1, 3, 2], 0.25); // 1.75
 */
export function quantile(x: YValues, p: number, options?: NanOptions): number;
export function quantile(x: YValues, p: ArrayLike<number>, options?: NanOptions): Float64Array;
export function quantile(x: YValues, p: number | ArrayLike<number>, options: NanOptions = {}): number | Float64Array {
  const { columns, omitted } = readSamples({ x }, { nan: nanOption(options) });
  const given = columns.x;
  checkEnough('x', given.length, 1, 'a quantile', omitted.length);
  const values = given === x ? given.slice() : given;
  if (typeof p !== 'object' || p === null) return quantileOf(values, checkFraction('p', p), false);
  const fractions = numberVector('p', p).map((fraction, i) => checkFraction(`p[${i}]`, fraction));
  const sorts = fractions.length > 8;
  if (sorts) values.sort();
  return fractions.map((fraction) => quantileOf(values, fraction, sorts));
}

/**
 * The middle value, or halfway between the middle two. O(n).
 *
 * @example
 * median([4, 1, 3, 2]); // 2.5
 */
export function median(x: YValues, options: NanOptions): number;
export function median(x: YValues): number;
export function median(x: YValues, options: NanOptions = {}): number {
  return quantile(x, 0.5, options);
}
