import type { Complex, Position, XValues, YValues } from '@num/core';
import { checkOptions, invalidArgument } from '@num/core/checks';
import { interpolate } from '@num/interp';
import { type ComplexYValues, checkFits, columnsOf, eachPart, limitsWithin, readSeries } from './columns';
import type { TrapezoidOptions } from './trapezoid';

/**
 * The exact integral of the PCHIP curve through the samples, by default from the first x to the last. On smooth data
 * it is closer than `trapezoid`, and the curve never overshoots. It takes two limits, or the options of `trapezoid`. O(n).
 *
 * @example
 * integrateSamples([0, 1, 2, 3], [0, 1, 4, 9], 0, 3); // 9
 */
export function integrateSamples(x: XValues, y: YValues, options: TrapezoidOptions): number;
export function integrateSamples(x: XValues, y: ComplexYValues, options: TrapezoidOptions): Complex;
export function integrateSamples(x: XValues, y: YValues, from?: Position, to?: Position): number;
export function integrateSamples(x: XValues, y: ComplexYValues, from?: Position, to?: Position): Complex;
export function integrateSamples(
  x: XValues,
  y: YValues | ComplexYValues,
  from?: Position | TrapezoidOptions,
  to?: Position,
): number | Complex {
  const hasOptions = typeof from === 'object' && from !== null && !('getTime' in from);
  if (hasOptions && to !== undefined) throw invalidArgument('from', 'a number or a Date, as to is given', from);
  const options: TrapezoidOptions = hasOptions ? checkOptions(from, ['from', 'to', 'nan']) : { from, to };
  const series = readSeries(x, columnsOf(x, y), options.nan, 'refused');
  const [start, end] = limitsWithin(series.x, options.from, options.to);
  return eachPart(series, (column) =>
    checkFits(interpolate(series.x, column, { method: 'pchip' }).integral(start, end)),
  );
}
