import { type NanOptions, NumError, type XValues, type YValues } from '@num/core';
import {
  checkFlag,
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
  invalidArgument,
  readSamples,
} from '@num/core/checks';
import { checkEnough } from '../arguments';

/** The indices of the first and the last point of a group. */
export type IndexRange = [first: number, last: number];

/** Merging ends at the first of `count`, `maxCost` and `shouldMerge` that says so. With none of them, `count` is 3. */
export interface SegmentOptions extends NanOptions {
  /** Strictly ascending. By default 0, 1, 2 and so on. */
  x?: ArrayLike<number>;
  /** Stop at this many segments. */
  count?: number;
  /** Make no merge that costs more. */
  maxCost?: number;
  /** Asked before each merge, with the present number of segments. Return false to stop. */
  shouldMerge?: (count: number, cost: number) => boolean;
  /** The cost of making one segment of two neighbours. With Infinity they are never merged. */
  cost?: (left: IndexRange, right: IndexRange) => number;
  /** With true, each segment begins at the point where the last one ended. By default it begins at the next point. */
  connected?: boolean;
}

/** The same, where x may hold dates and gaps. */
export interface DatedSegmentOptions extends Omit<SegmentOptions, 'x'> {
  /** Strictly ascending. By default 0, 1, 2 and so on. */
  x?: XValues;
}

export interface Settings extends Pick<SegmentOptions, 'shouldMerge' | 'cost'> {
  x: Float64Array;
  y: Float64Array;
  /** The index in the input of a point that was kept. */
  indexOf: (point: number) => number;
  count: number;
  maxCost: number;
  /** A segment ends this many points before the next begins. */
  gap: number;
}

function checkAscending(x: Float64Array, indexOf: Settings['indexOf']): Float64Array {
  for (let i = 1; i < x.length; i++) {
    if (x[i] > x[i - 1]) continue;
    throw new NumError('invalid-input', `x must ascend strictly, but x[${indexOf(i)}] is ${x[i]} after ${x[i - 1]}`);
  }
  return x;
}

export function checkSettings(y: YValues, options: DatedSegmentOptions): Settings {
  checkOptions(options, ['x', 'count', 'maxCost', 'shouldMerge', 'cost', 'connected', 'nan']);
  const { x, shouldMerge, cost, nan, maxCost = Infinity } = options;
  const { columns, omitted, kept } = readSamples<string>(x === undefined ? { y } : { x, y }, { nan });
  const { length } = columns.y;
  checkEnough('y', length, 1, 'a segment', omitted.length);
  const indexOf = (point: number): number => kept?.[point] ?? point;
  const { count = options.maxCost === undefined && shouldMerge === undefined ? 3 : 1 } = options;
  if (Number.isNaN(checkNumber('maxCost', maxCost)) || (maxCost < 0 && !cost)) {
    throw invalidArgument('maxCost', 'at least 0', maxCost);
  }
  return {
    x: x === undefined ? new Float64Array(length).map((_, i) => indexOf(i)) : checkAscending(columns.x, indexOf),
    y: columns.y,
    indexOf,
    count: checkInteger('count', count, 1),
    maxCost: Math.min(maxCost, Number.MAX_VALUE),
    shouldMerge: shouldMerge === undefined ? undefined : checkFunction('shouldMerge', shouldMerge),
    cost: cost === undefined ? undefined : checkFunction('cost', cost),
    gap: checkFlag('connected', options.connected, false) && length > 1 ? 0 : 1,
  };
}
