import { linspace } from '@num/core';
import type { Band } from '@num/core/statistics';
import { csvOf, type Report } from './report';
import type { Selection } from './selection';
import { labelOf, writtenOn } from './variable';

/** One for each pixel of a plot's width. */
export const PLOT_POINTS = 900;

export interface FittedCurve {
  evaluate(xs: Float64Array): Float64Array;
  /** Absent if the fit has none. */
  band?: (xs: Float64Array) => Band;
  outliers?: number[];
}

export function percent(level = 0.95): string {
  return `${Number((100 * level).toPrecision(6))} %`;
}

/** The values, band and residuals of a curve near the data, for a file and for plots. */
export function fittedParts(
  { x, y }: Selection,
  name: string,
  curve: FittedCurve,
  level?: number,
): Pick<Report, 'csv' | 'drawings'> {
  const fitted = curve.evaluate(x.values);
  const residuals = y.values.map((value, i) => value - fitted[i]);
  const band = curve.band?.(x.values);
  const grid = linspace(x.least, x.most, PLOT_POINTS);
  const { outliers } = curve;
  const common = { kind: 'curve', x, yLabel: labelOf(y) } as const;
  return {
    csv: csvOf(
      [labelOf(x), writtenOn(x, x.values)],
      [labelOf(y), y.values],
      [name, fitted],
      ['lower', band?.lower],
      ['upper', band?.upper],
      ['residual', residuals],
    ),
    drawings: [
      {
        ...common,
        caption: `The data and the ${name}${band ? `, with its ${percent(level)} confidence band` : ''}.${outliers?.length ? ' Outliers are red.' : ''}`,
        points: { x: x.values, y: y.values, outliers },
        curve: { x: grid, y: curve.evaluate(grid), band: curve.band?.(grid) },
      },
      {
        ...common,
        caption: `The residuals: the data less the ${name}.`,
        points: { x: x.values, y: residuals, outliers },
        zero: 'line',
      },
    ],
  };
}
