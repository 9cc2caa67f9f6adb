import * as Plot from '@observablehq/plot';
import type { Analysis } from './analysis';
import type { Figure } from './page';
import type { Series } from './series';

/** More dots than this only make the page heavy. */
const MOST_DOTS = 3000;
const COLOURS = { curve: '#2563eb', data: '#1c2128', level: '#059669', steepest: '#dc2626', smooth: '#9333ea' };

function pairs(x: Float64Array, y: Float64Array): [number, number][] {
  const stride = Math.ceil(x.length / MOST_DOTS);
  return Array.from({ length: x.length && Math.ceil(x.length / stride) }, (_, k) => [x[k * stride], y[k * stride]]);
}

function xScale({ isTime, xLabel }: Series): Plot.ScaleOptions {
  return { type: isTime ? 'utc' : 'linear', label: xLabel };
}

/** A dot for each point, at the height `y`. */
function dots({ x }: Series, y: Float64Array): Plot.Markish {
  return Plot.dot(pairs(x, y), { r: x.length > 100 ? 1 : 2.5, fill: COLOURS.data });
}

function smoothFigures(series: Series, { resampled, smooth, xUnit }: Analysis): Figure[] {
  if (typeof smooth === 'string') return [];
  const { yLabel } = series;
  const line = (y: Float64Array): Plot.Markish =>
    Plot.line(pairs(resampled.x, y), { stroke: COLOURS.smooth, strokeWidth: 1.2 });
  const figure = (caption: string, height: number, label: string, ...marks: Plot.Markish[]): Figure => ({
    caption,
    plot: { height, x: xScale(series), y: { label }, marks },
  });
  const band = Plot.ruleY([-smooth.noise, smooth.noise], { stroke: COLOURS.smooth, strokeDasharray: '4 4' });
  return [
    figure('The data and the automatic smooth (purple).', 420, yLabel, dots(series, series.y), line(smooth.y)),
    figure(
      'The residuals of the smooth, and the estimated noise (dashed).',
      260,
      `${yLabel} less the smooth`,
      Plot.ruleY([0]),
      band,
      dots(series, smooth.residuals),
    ),
    figure('The derivative of the smooth.', 260, `${yLabel} per ${xUnit}`, Plot.ruleY([0]), line(smooth.slope)),
  ];
}

export function figuresFor(series: Series, analysis: Analysis): Figure[] {
  const { resampled, steepest, meanLevel, crossings, xUnit } = analysis;
  const x = xScale(series);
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
          dots(series, series.y),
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
    ...smoothFigures(series, analysis),
  ];
}
