import * as Plot from '@observablehq/plot';
import type { Analysis } from './analysis';
import type { Figure } from './page';
import type { Series } from './series';

/** More dots than this only make the page heavy. */
const MOST_DOTS = 3000;
const COLOURS = { curve: '#2563eb', data: '#1c2128', level: '#059669', steepest: '#dc2626' };

function pairs(x: Float64Array, y: Float64Array): [number, number][] {
  const stride = Math.ceil(x.length / MOST_DOTS);
  return Array.from({ length: x.length && Math.ceil(x.length / stride) }, (_, k) => [x[k * stride], y[k * stride]]);
}

export function figuresFor(series: Series, { resampled, steepest, meanLevel, crossings, xUnit }: Analysis): Figure[] {
  const x: Plot.ScaleOptions = { type: series.isTime ? 'utc' : 'linear', label: series.xLabel };
  const thinned = series.x.length > MOST_DOTS ? ', thinned out' : '';
  return [
    {
      caption: `The data (dots${thinned}), the curve (blue), its mean level and crossings (green), and its steepest point (red).`,
      plot: {
        height: 420,
        x,
        y: { label: series.yLabel },
        marks: [
          Plot.ruleY([meanLevel], { stroke: COLOURS.level, strokeDasharray: '4 4' }),
          Plot.line(pairs(resampled.x, resampled.y), { stroke: COLOURS.curve, strokeWidth: 1.2 }),
          Plot.dot(pairs(series.x, series.y), { r: series.x.length > 100 ? 1 : 2.5, fill: COLOURS.data }),
          Plot.dot(
            pairs(
              crossings,
              crossings.map(() => meanLevel),
            ),
            { r: 4, stroke: COLOURS.level },
          ),
          Plot.dot([[steepest.x, steepest.y]], { r: 5, fill: COLOURS.steepest }),
        ],
      },
    },
    {
      caption: 'The derivative of the curve.',
      plot: {
        height: 260,
        x,
        y: { label: `${series.yLabel} per ${xUnit}` },
        marks: [
          Plot.ruleY([0]),
          Plot.line(pairs(resampled.x, resampled.slope), { stroke: COLOURS.curve, strokeWidth: 1 }),
          Plot.dot([[steepest.x, steepest.slope]], { r: 5, fill: COLOURS.steepest }),
        ],
      },
    },
  ];
}
