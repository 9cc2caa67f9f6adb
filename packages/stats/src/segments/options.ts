import { NumError } from '@num/core';
import {
  checkFlag,
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
  checkSameLength,
  finiteVector,
  invalidArgument,
} from '@num/core/checks';

/** The indices of the first and the last point of a group. */
export type IndexRange = [first: number, last: number];

/** Merging ends at the first of `count`, `maxCost` and `shouldMerge` that says so. With none of them, `count` is 3. */
export interface SegmentOptions {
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

export interface Settings extends Pick<SegmentOptions, 'shouldMerge' | 'cost'> {
  x: Float64Array;
  count: number;
  maxCost: number;
  /** A segment ends this many points before the next begins. */
  gap: number;
}

function checkAscending(input: ArrayLike<number>, length: number): Float64Array {
  const x = finiteVector('x', input);
  checkSameLength('x', x.length, 'y', length);
  for (let i = 1; i < length; i++) {
    if (x[i] > x[i - 1]) continue;
    throw new NumError('invalid-input', `x must ascend strictly, but x[${i}] is ${x[i]} after ${x[i - 1]}`);
  }
  return x;
}

export function checkSettings(options: SegmentOptions, length: number): Settings {
  checkOptions(options, ['x', 'count', 'maxCost', 'shouldMerge', 'cost', 'connected']);
  const { x, shouldMerge, cost, maxCost = Infinity } = options;
  const { count = options.maxCost === undefined && shouldMerge === undefined ? 3 : 1 } = options;
  if (Number.isNaN(checkNumber('maxCost', maxCost)) || (maxCost < 0 && !cost)) {
    throw invalidArgument('maxCost', 'at least 0', maxCost);
  }
  return {
    x: x === undefined ? new Float64Array(length).map((_, i) => i) : checkAscending(x, length),
    count: checkInteger('count', count, 1),
    maxCost: Math.min(maxCost, Number.MAX_VALUE),
    shouldMerge: shouldMerge === undefined ? undefined : checkFunction('shouldMerge', shouldMerge),
    cost: cost === undefined ? undefined : checkFunction('cost', cost),
    gap: checkFlag('connected', options.connected, false) && length > 1 ? 0 : 1,
  };
}
