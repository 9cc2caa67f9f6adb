import {
  type Complex,
  type ComplexVector,
  type NanOptions,
  type Position,
  RunningSum,
  type XValues,
  type YValues,
} from '@num/core';
import { checkOptions, nanOption } from '@num/core/checks';
import { type ComplexYValues, checkFits, columnsOf, eachPart, eachSample, limitsWithin, readSeries } from './columns';

export interface TrapezoidOptions extends NanOptions {
  /** Default: the first x. */
  from?: Position;
  /** Default: the last x. */
  to?: Position;
}

/** What each sample contributes, for a value of 1, to the area under the broken line between the limits. */
export function trapezoidWeights(x: Float64Array, options: TrapezoidOptions): Float64Array {
  const [from, to] = limitsWithin(x, options.from, options.to);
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
export function trapezoid(x: XValues, y: YValues, options?: TrapezoidOptions): number;
export function trapezoid(x: XValues, y: ComplexYValues, options?: TrapezoidOptions): Complex;
export function trapezoid(x: XValues, y: YValues | ComplexYValues, options: TrapezoidOptions = {}): number | Complex {
  const series = readSeries(x, columnsOf(x, y), checkOptions(options, ['from', 'to', 'nan']).nan, 'allowed');
  const weights = trapezoidWeights(series.x, options);
  return eachPart(series, (column) => {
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
export function cumulativeTrapezoid(x: XValues, y: YValues, options?: NanOptions): Float64Array;
export function cumulativeTrapezoid(x: XValues, y: ComplexYValues, options: NanOptions | undefined): ComplexVector;
export function cumulativeTrapezoid(x: XValues, y: ComplexYValues): ComplexVector;
export function cumulativeTrapezoid(
  x: XValues,
  y: YValues | ComplexYValues,
  options: NanOptions = {},
): Float64Array | ComplexVector {
  const series = readSeries(x, columnsOf(x, y), nanOption(options), 'allowed');
  const positions = series.x;
  return eachSample(series, (column) => {
    const areas = new Float64Array(column.length);
    const area = new RunningSum();
    for (let i = 1; i < column.length; i++) {
      areas[i] = checkFits(area.add((positions[i] - positions[i - 1]) * (column[i - 1] / 2 + column[i] / 2)).value);
    }
    return areas;
  });
}
