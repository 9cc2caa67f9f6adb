import { finiteVector, invalidArgument, numberVector } from '@num/core/checks';
import { selectRank } from '@num/core/statistics';
import { checkEnough } from '../arguments';

/** Exact at both ends, and free of overflow. */
function between(low: number, high: number, share: number): number {
  const gap = high - low;
  if (gap === Infinity) return low * (1 - share) + high * share;
  return share < 0.5 ? low + gap * share : high - gap * (1 - share);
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

function checkShare(name: string, p: unknown): number {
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
export function quantile(x: ArrayLike<number>, p: number): number;
export function quantile(x: ArrayLike<number>, p: ArrayLike<number>): Float64Array;
export function quantile(x: ArrayLike<number>, p: number | ArrayLike<number>): number | Float64Array {
  const given = finiteVector('x', x);
  checkEnough('x', given.length, 1, 'a quantile');
  const values = given === x ? given.slice() : given;
  if (typeof p !== 'object' || p === null) return quantileOf(values, checkShare('p', p), false);
  const shares = numberVector('p', p).map((share, i) => checkShare(`p[${i}]`, share));
  const sorts = shares.length > 8;
  if (sorts) values.sort();
  return shares.map((share) => quantileOf(values, share, sorts));
}

/**
 * The middle value, or halfway between the middle two. O(n).
 *
 * @example
 * median([4, 1, 3, 2]); // 2.5
 */
export function median(x: ArrayLike<number>): number {
  return quantile(x, 0.5);
}
