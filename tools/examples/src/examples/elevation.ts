import { readFileSync } from 'node:fs';
import { linspace, type Matrix } from '@num/core';
import { smoothingGrid, smoothingScattered } from '@num/fitpack';
import { interpolateScattered } from '@num/interp';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';
import type { Figure } from '../page';

/** Metres between the grid's lines. */
const SPACING = 10;
const SURVEY_POINTS = 400;

/** Maunga Whau in Auckland, in whole metres. Ross Ihaka digitized it from a map, for R's `volcano`. */
function readVolcano(): [Float64Array, Float64Array, Matrix] {
  const file = new URL('../data/volcano.json', import.meta.resolve('vega-datasets'));
  const { width, height, values } = JSON.parse(readFileSync(file, 'utf8'));
  const data = new Float64Array(width * height).map((_, k) => values[(k % height) * width + Math.floor(k / height)]);
  const [x, y] = [width, height].map((count) => linspace(0, SPACING * (count - 1), count));
  return [x, y, { rows: width, cols: height, data }];
}

/** Contour maps side by side, with the dots in each. */
function maps(caption: string, panels: Record<string, Matrix>, levels: number[], dots: number[][] = []): Figure {
  const names = Object.keys(panels);
  const marks = Object.entries(panels).map(([name, { rows, cols, data }]) =>
    Plot.contour(
      Array.from(data, (_, k) => data[(k % rows) * cols + Math.floor(k / rows)]),
      {
        width: rows,
        height: cols,
        x1: 0,
        x2: SPACING * rows,
        y1: 0,
        y2: SPACING * cols,
        fx: () => name,
        thresholds: levels,
        fill: Plot.identity,
        stroke: '#1c2128',
        strokeWidth: 0.3,
      },
    ),
  );
  return {
    caption,
    plot: {
      height: 80 + 600 / names.length,
      grid: false,
      fx: { domain: names, label: null },
      x: { label: 'm', ticks: 4 },
      y: { label: 'm', ticks: 4 },
      color: { type: 'linear', scheme: 'YlOrBr' },
      marks: [...marks, Plot.dot(dots, { r: 1, fill: '#1c2128', fx: () => names[0] })],
    },
  };
}

function rmsDifference(a: Matrix, b: Matrix): number {
  return Math.sqrt(a.data.reduce((total, value, k) => total + (value - b.data[k]) ** 2, 0) / a.data.length);
}

export function run(): Example {
  const [x, y, z] = readVolcano();
  const heights = Array.from(linspace(90.5, 190.5, 11));
  const smooth = smoothingGrid(x, y, z);
  const gradient = [smooth.derivative(1, 0), smooth.derivative(0, 1)].map((slope) => slope.grid(x, y).data);
  const steepness = gradient[0].map((alongX, k) => Math.hypot(alongX, gradient[1][k]));

  // A survey that is spread by the golden ratio, and reads each height with an error of up to 5 m.
  const cells = Array.from({ length: SURVEY_POINTS }, (_, k) => [
    Math.round((k * (z.rows - 1)) / (SURVEY_POINTS - 1)),
    Math.round(((k * 0.618034) % 1) * (z.cols - 1)),
  ]);
  const [east, north] = [cells.map(([i]) => x[i]), cells.map(([, j]) => y[j])];
  const readings = cells.map(([i, j], k) => z.data[i * z.cols + j] + 5 * Math.sin(k * k));
  const survey = {
    interpolateScattered: interpolateScattered(east, north, readings, { outside: 'clamp' }).grid(x, y),
    "method: 'thin-plate'": interpolateScattered(east, north, readings, {
      method: 'thin-plate',
      outside: 'clamp',
    }).grid(x, y),
    smoothingScattered: smoothingScattered(east, north, readings).grid(x, y),
  };

  return {
    title: 'Surfaces of a volcano',
    facts: [
      ['Data', "Maunga Whau, Auckland: R's volcano, digitized by Ross Ihaka, from the vega-datasets package"],
      ['Noise in the grid', `${smooth.noise?.toFixed(2)} m`],
      ['Steepest slope', `${((Math.atan(Math.max(...steepness)) * 180) / Math.PI).toFixed(0)}°`],
      ...Object.entries(survey).map(([name, map]): [string, string] => [
        name,
        `${rmsDifference(map, z).toFixed(1)} m off`,
      ]),
    ],
    figures: [
      maps(
        'The heights, and their smooth, with a contour every 10 m.',
        { data: z, smoothingGrid: smooth.grid(x, y) },
        heights,
      ),
      maps(
        `From ${SURVEY_POINTS} noisy readings.`,
        survey,
        heights,
        cells.map(([i, j]) => [x[i], y[j]]),
      ),
    ],
  };
}
