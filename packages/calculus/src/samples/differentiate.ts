import type { ComplexVector, NanOptions, XValues, YValues } from '@num/core';
import { nanOption } from '@num/core/checks';
import { type ComplexYValues, checkFits, columnsOf, eachSample, readSeries } from './columns';

function secants(x: Float64Array, y: Float64Array): Float64Array {
  const last = x.length - 1;
  const slopes = new Float64Array(x.length);
  for (let i = 0; i <= last; i++) {
    const before = Math.max(i - 1, 0);
    const after = Math.min(i + 1, last);
    slopes[i] = checkFits((y[after] - y[before]) / (x[after] - x[before]));
  }
  return slopes;
}

/**
 * The slope at each sample: the secant over its two neighbours, one-sided at the ends. x rises or falls strictly, with
 * any spacing. O(n).
 *
 * @example
 * differentiate([0, 1, 2, 3], [0, 1, 4, 9]); // [1, 2, 4, 5]
 */
export function differentiate(x: XValues, y: YValues, options?: NanOptions): Float64Array;
export function differentiate(x: XValues, y: ComplexYValues, options: NanOptions | undefined): ComplexVector;
export function differentiate(x: XValues, y: ComplexYValues): ComplexVector;
export function differentiate(
  x: XValues,
  y: YValues | ComplexYValues,
  options: NanOptions = {},
): Float64Array | ComplexVector {
  const series = readSeries(x, columnsOf(x, y), nanOption(options), 'refused');
  return eachSample(series, (column) => secants(series.x, column));
}
