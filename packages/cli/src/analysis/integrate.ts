import { integrateSamples, trapezoid, trapezoidError } from '@num/calculus';
import { linspace } from '@num/core';
import { interpolate } from '@num/interp';
import { formatUncertain } from '@num/strings';
import { PLOT_POINTS } from './fitted';
import { rounded, withUnit } from './format';
import { csvOf, type Report } from './report';
import type { ColumnFlags, Selection } from './selection';
import { labelOf, placeOf, readPlace, writtenOn } from './variable';

export interface IntegrateFlags extends ColumnFlags {
  method?: 'trapezoid' | 'pchip';
  from?: string;
  to?: string;
}

export function integrateReport({ x, y }: Selection, flags: IntegrateFlags): Report {
  const { method = 'trapezoid' } = flags;
  const from = flags.from === undefined ? x.least : readPlace(x, '--from', flags.from);
  const to = flags.to === undefined ? x.most : readPlace(x, '--to', flags.to);
  const value = (method === 'pchip' ? integrateSamples : trapezoid)(x.values, y.values, { from, to });
  const error = x.values.length > 2 ? trapezoidError(x.values, y.values, { from, to }) : undefined;
  const unit = y.unit && x.unit ? `${y.unit}·${x.unit}` : '';
  const mean = from === to ? undefined : value / (to - from);
  const [start, end] = writtenOn(x, Float64Array.of(from, to));
  const curve = interpolate(x.values, y.values, { method: method === 'pchip' ? method : 'linear', repeated: 'mean' });
  const grid = linspace(from, to, PLOT_POINTS);
  return {
    facts: [
      ['Limits', `${placeOf(x, from)} to ${placeOf(x, to)}`],
      ['Integral', withUnit(error ? formatUncertain(value, error) : `${Number(value.toPrecision(12))}`, unit)],
      ['Method', `${method}${error ? "; the ± is the trapezoid rule's own error, without that of the readings" : ''}`],
      ['Mean', mean === undefined ? 'none' : withUnit(rounded(mean, (y.most - y.least) / 1000), y.unit)],
    ],
    json: { method, from: start, to: end, integral: value, error, mean },
    csv: csvOf(
      ['from', writtenOn(x, Float64Array.of(from))],
      ['to', writtenOn(x, Float64Array.of(to))],
      ['integral', Float64Array.of(value)],
      ['error', Float64Array.of(error ?? NaN)],
    ),
    drawings: [
      {
        kind: 'curve',
        caption: 'The data, and the area that was summed.',
        x,
        yLabel: labelOf(y),
        points: { x: x.values, y: y.values },
        curve: { x: grid, y: curve.evaluate(grid) },
        zero: 'area',
      },
    ],
  };
}
