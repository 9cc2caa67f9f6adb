import { linspace } from '@num/core';
import { fitModel, type ModelName, type NamedFit } from '@num/stats';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';
import type { Figure } from '../page';

const [GREY, BLUE, RED] = ['#57606a', '#2563eb', '#dc2626'];

/** Noise that looks normal, with a standard deviation of 1, and is the same in every run. */
function noise(i: number, seed = 0): number {
  return (
    (Math.sin(i * i + seed) + Math.sin(3 * i * i + 2 * seed + 1) + Math.sin(7 * i * i + 3 * seed + 2)) / Math.sqrt(1.5)
  );
}

const pairs = (x: ArrayLike<number>, y: ArrayLike<number>): number[][] => Array.from(x, (value, i) => [value, y[i]]);
const bell = (x: number, center: number, width: number): number => Math.exp(-0.5 * ((x - center) / width) ** 2);

function curve(fit: NamedFit<'exponential'>, grid: Float64Array, stroke: string): Plot.Markish {
  return Plot.line(pairs(grid, fit.evaluate(grid)), { stroke, strokeWidth: 2, clip: true });
}

function figure(caption: string, marks: Plot.Markish[]): Figure {
  return { caption, plot: { height: 300, marginLeft: 40, grid: false, x: { label: 'x' }, y: { label: 'y' }, marks } };
}

function gallery(): Figure {
  const truths: [name: ModelName, count: number, f: (x: number) => number][] = [
    ['exponential', 1, (x) => 0.1 + 0.9 * Math.exp(-4 * x)],
    ['power', 1, (x) => x ** 2.5],
    ['gaussian', 1, (x) => 0.1 + 0.8 * bell(x, 0.4, 0.1)],
    ['lorentzian', 1, (x) => 0.95 - 0.8 / (1 + ((x - 0.6) / 0.06) ** 2)],
    ['logistic', 1, (x) => 0.1 + 0.8 / (1 + Math.exp((0.5 - x) / 0.07))],
    ['sine', 1, (x) => 0.5 + 0.4 * Math.sin(16 * x)],
    ['michaelis-menten', 1, (x) => x / (0.12 + x)],
    ['gaussian', 3, (x) => 0.1 + 0.5 * bell(x, 0.25, 0.06) + 0.8 * bell(x, 0.45, 0.06) + 0.4 * bell(x, 0.8, 0.05)],
  ];
  const [x, grid] = [linspace(0, 1, 45), linspace(0, 1, 120)];
  const marks = truths.flatMap(([name, count, f], k) => {
    const y = x.map((value, i) => f(value) + 0.035 * noise(i, k));
    const panel = { fx: () => k % 4, fy: () => k >> 2 };
    return [
      Plot.dot(pairs(x, y), { ...panel, r: 1.5, fill: GREY }),
      Plot.line(pairs(grid, fitModel(name, x, y, { count }).evaluate(grid)), {
        ...panel,
        stroke: BLUE,
        strokeWidth: 1.5,
      }),
      Plot.text([count > 1 ? `${name}, count: ${count}` : name], { ...panel, frameAnchor: 'top', dy: 5 }),
    ];
  });
  const hidden = { axis: null };
  return {
    caption: 'Each model, fitted with no starting values.',
    plot: {
      height: 330,
      marginLeft: 4,
      marginBottom: 4,
      grid: false,
      fx: hidden,
      fy: hidden,
      x: { ...hidden, inset: 5 },
      y: { ...hidden, domain: [-0.12, 1.25] },
      marks: [Plot.frame({ stroke: '#d0d7de' }), ...marks],
    },
  };
}

function bands(): Figure {
  const [x, grid] = [linspace(0, 6, 16), linspace(0, 10, 100)];
  const y = x.map((value, i) => 2 + 7 * Math.exp(-0.45 * value) + 0.4 * noise(i));
  const fit = fitModel('exponential', x, y);
  const areas = [fit.predictionBand(grid), fit.confidenceBand(grid)].map(({ lower, upper }) =>
    Plot.areaY(grid, { x: grid, y1: lower, y2: upper, fill: BLUE, fillOpacity: 0.15 }),
  );
  return figure('A decay with its confidence band, inside its prediction band.', [
    ...areas,
    curve(fit, grid, BLUE),
    Plot.dot(pairs(x, y), { fill: GREY }),
  ]);
}

export function run(): Example {
  const [x, grid] = [linspace(0, 8, 60), linspace(0, 8, 100)];
  const decay = (value: number): number => 1 + 5 * Math.exp(-0.6 * value);
  const spoilt = x.map((value, i) => decay(value) + 0.1 * noise(i, 3) + (i >= 45 ? 2.5 + 0.5 * noise(i, 1) : 0));
  const [plain, robust] = [false, true].map((option) => fitModel('exponential', x, spoilt, { robust: option }));
  const rejected = pairs(x, spoilt).filter((_, i) => robust.outliers.includes(i));

  const places = linspace(0.3, 8, 20);
  const errors = { sigma: 0.05, sigmaX: 0.3 };
  const blurred = places.map((value, i) => value + errors.sigmaX * noise(i, 5));
  const y = places.map((value, i) => decay(value) + errors.sigma * noise(i, 2));
  const [upright, orthogonal] = [{ sigma: errors.sigma }, errors].map((options) =>
    fitModel('exponential', blurred, y, options),
  );
  const rate = ({ parameters, errors }: NamedFit<'exponential'>): string =>
    `${parameters.rate.toFixed(3)} ± ${errors.rate.toFixed(3)}`;
  return {
    title: 'Nonlinear fits of a decay whose rate is 0.6',
    facts: [
      ['With outliers, least squares', rate(plain)],
      ['With outliers, robust', rate(robust)],
      ['With errors in x, ignored', rate(upright)],
      ['With errors in x, as sigmaX', rate(orthogonal)],
    ],
    figures: [
      gallery(),
      bands(),
      figure('The last quarter is bad. Least squares is red, the robust fit blue, and its outliers are ringed.', [
        Plot.dot(pairs(x, spoilt), { r: 2, fill: GREY }),
        Plot.dot(rejected, { r: 5, stroke: GREY, strokeWidth: 1 }),
        curve(plain, grid, RED),
        curve(robust, grid, BLUE),
      ]),
      figure('Errors in x. The fit that ignores them is red, and the one with sigmaX blue.', [
        Plot.ruleY(pairs(blurred, y), {
          y: '1',
          x1: ([v]) => v - errors.sigmaX,
          x2: ([v]) => v + errors.sigmaX,
          stroke: GREY,
        }),
        Plot.dot(pairs(blurred, y), { r: 2.5, fill: GREY }),
        curve(upright, grid, RED),
        curve(orthogonal, grid, BLUE),
      ]),
    ],
  };
}
