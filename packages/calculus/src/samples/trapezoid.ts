import { type Complex, type ComplexVector, RunningSum } from '@num/core';
import { checkOptions, invalidArgument } from '@num/core/checks';
import { euclidean } from '../vectors';
import {
  type ComplexSamples,
  checkColumn,
  checkFits,
  checkLimit,
  checkPositions,
  eachPart,
  type Samples,
} from './columns';

export interface TrapezoidOptions {
  /** Default: the first x. */
  from?: number;
  /** Default: the last x. */
  to?: number;
}

/** What each sample contributes, for a value of 1, to the area under the broken line between the limits. */
function trapezoidWeights(x: Float64Array, options: TrapezoidOptions): Float64Array {
  checkOptions(options, ['from', 'to']);
  const from = checkLimit('from', options.from, x, x[0]);
  const to = checkLimit('to', options.to, x, x[x.length - 1]);
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const sign = to < from ? -1 : 1;
  const weights = new Float64Array(x.length);
  for (let i = 1; i < x.length; i++) {
    const start = Math.max(low, Math.min(x[i - 1], x[i]));
    const end = Math.min(high, Math.max(x[i - 1], x[i]));
    if (end <= start) continue;
    const half = (sign * (end - start)) / 2;
    const width = x[i] - x[i - 1];
    weights[i - 1] += half * ((x[i] - start) / width + (x[i] - end) / width);
    weights[i] += half * ((start - x[i - 1]) / width + (end - x[i - 1]) / width);
  }
  return weights;
}

/**
 * The area under the broken line through the samples, from the first x to the last or between limits, which may lie
 * between samples. The sum is compensated. O(n).
 *
 * @example
 * trapezoid([0, 1, 2], [0, 2, 2]); // 3
 * trapezoid([0, 1, 2], [0, 2, 2], { from: 0.5 }); // 2.75
 */
export function trapezoid(x: ArrayLike<number>, y: ArrayLike<number>, options?: TrapezoidOptions): number;
export function trapezoid(x: ArrayLike<number>, y: ComplexSamples, options?: TrapezoidOptions): Complex;
export function trapezoid(x: ArrayLike<number>, y: Samples, options: TrapezoidOptions = {}): number | Complex {
  const positions = checkPositions(x, 'allowed');
  const weights = trapezoidWeights(positions, options);
  return eachPart(positions, y, (column) => {
    const area = new RunningSum();
    for (let i = 0; i < column.length; i++) area.add(weights[i] * column[i]);
    return checkFits(area.value);
  });
}

/**
 * The trapezoid area from the first x to each x, so the result is as long as x and starts with 0. O(n).
 *
 * @example
 * cumulativeTrapezoid([0, 1, 2], [0, 2, 2]); // [0, 1, 3]
 */
export function cumulativeTrapezoid(x: ArrayLike<number>, y: ArrayLike<number>): Float64Array;
export function cumulativeTrapezoid(x: ArrayLike<number>, y: ComplexSamples): ComplexVector;
export function cumulativeTrapezoid(x: ArrayLike<number>, y: Samples): Float64Array | ComplexVector {
  const positions = checkPositions(x, 'allowed');
  return eachPart(positions, y, (column) => {
    const areas = new Float64Array(column.length);
    const area = new RunningSum();
    for (let i = 1; i < column.length; i++) {
      areas[i] = checkFits(area.add((positions[i] - positions[i - 1]) * (column[i - 1] / 2 + column[i] / 2)).value);
    }
    return areas;
  });
}

/**
 * The standard error of `trapezoid(x, counts, options)` when the counts are independent Poisson variables, each its
 * own estimate of its variance: the root of the sum of weight² × count. O(n).
 *
 * @example
 * trapezoidPoissonError([0, 1, 2], [16, 8, 16]); // 4
 */
export function trapezoidPoissonError(
  x: ArrayLike<number>,
  counts: ArrayLike<number>,
  options: TrapezoidOptions = {},
): number {
  const positions = checkPositions(x, 'allowed');
  const weights = trapezoidWeights(positions, options);
  const deviations = checkColumn('counts', counts, positions).map((count, i) => {
    if (count < 0) throw invalidArgument(`counts[${i}]`, 'at least 0', count);
    return weights[i] * Math.sqrt(count);
  });
  return checkFits(euclidean(deviations));
}
