import { readFileSync } from 'node:fs';
import { linspace } from '@num/core';
import { type Band, fitLine, fitPolynomial, fitSegments, MovingLineFit } from '@num/stats';
import { parseTable } from '@num/table';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';
import type { Figure } from '../page';

const [GREY, BLUE, ORANGE] = ['#8c959f', '#0969da', '#bc4c00'];

/** Pearson's ten points (1901), with the errors that York (1966) gave them. */
const PEARSON = {
  x: [0, 0.9, 1.8, 2.6, 3.3, 4.4, 5.2, 6.1, 6.5, 7.4],
  y: [5.9, 5.4, 4.4, 4.6, 3.5, 3.7, 2.8, 2.8, 2.4, 1.5],
  sigmaX: [1000, 1000, 500, 800, 200, 80, 60, 20, 1.8, 1].map((weight) => weight ** -0.5),
  sigma: [1, 1.8, 4, 8, 20, 20, 70, 70, 100, 500].map((weight) => weight ** -0.5),
};

function read(name: string): string {
  return readFileSync(new URL(`../data/${name}`, import.meta.resolve('vega-datasets')), 'utf8');
}

function figure(caption: string, x: string, y: string, marks: Plot.Markish[]): Figure {
  return { caption, plot: { width: 720, height: 340, x: { label: x, tickFormat: 'd' }, y: { label: y }, marks } };
}

function dots(x: ArrayLike<number | null>, y: ArrayLike<number | null>): Plot.Markish {
  return Plot.dot(Array.from(x), { x: Array.from(x), y: Array.from(y), r: 2.2, fill: GREY });
}

function line(x: Float64Array, y: ArrayLike<number>, stroke: string): Plot.Markish {
  return Plot.line(x, { x, y: Array.from(y), stroke, strokeWidth: 2 });
}

function band(x: Float64Array, { lower, upper }: Band, fill: string, fillOpacity = 0.25): Plot.Markish {
  return Plot.areaY(x, { x, y1: lower, y2: upper, fill, fillOpacity });
}

function label(text: string, x: number, y: number, fill: string): Plot.Markish {
  return Plot.text([[x, y]], { text: [text], fill, textAnchor: 'start' });
}

function bands(): Figure {
  const cars: Record<string, number | null>[] = JSON.parse(read('cars.json'));
  const [weight, mileage] = ['Weight_in_lbs', 'Miles_per_Gallon'].map((key) => cars.map((car) => car[key]));
  const fit = fitPolynomial(weight, mileage, 2, { nan: 'omit' });
  const x = linspace(1600, 5200, 40);
  return figure('A parabola through the mileage of cars, with its two bands.', 'weight (lb)', 'miles per gallon', [
    band(x, fit.predictionBand(x), BLUE, 0.1),
    dots(weight, mileage),
    band(x, fit.confidenceBand(x), BLUE, 0.35),
    line(x, fit.evaluate(x), BLUE),
  ]);
}

function sigmas(): Figure[] {
  const { x, y, sigma, sigmaX } = PEARSON;
  const grid = linspace(-0.5, 8.5, 30);
  const points = [dots(x, y), Plot.ruleX(x, { x, y1: (_, i) => y[i] - sigma[i], y2: (_, i) => y[i] + sigma[i] })];
  const absolute = fitLine(x, y, { sigma });
  const relative = fitLine(x, y, { sigma, relativeSigma: true });
  const both = fitLine(x, y, { sigma, sigmaX });
  return [
    figure('Points that scatter more than their error bars allow.', 'x', 'y', [
      band(grid, relative.confidenceBand(grid), ORANGE),
      band(grid, absolute.confidenceBand(grid), BLUE, 0.4),
      points,
      label('sigma', 6, 6, BLUE),
      label('sigma, relativeSigma', 6, 5.5, ORANGE),
    ]),
    figure('The same points, with errors in x too.', 'x', 'y', [
      points,
      Plot.ruleY(y, { y, x1: (_, i) => x[i] - sigmaX[i], x2: (_, i) => x[i] + sigmaX[i] }),
      line(grid, absolute.evaluate(grid), BLUE),
      line(grid, both.evaluate(grid), ORANGE),
      label('sigma', 6, 6, BLUE),
      label('sigma, sigmaX', 6, 5.5, ORANGE),
    ]),
  ];
}

function robust(): Figure {
  const x = linspace(0, 39, 40);
  const y = x.map((t) => (t < 30 ? 2 + t / 2 : 3) + Math.sin(t * t));
  return figure('A made-up sensor that fails for the last quarter of its readings.', 'x', 'y', [
    dots(x, y),
    line(x, fitLine(x, y).fitted, BLUE),
    line(x, fitLine(x, y, { robust: true }).fitted, ORANGE),
    label('robust: true', 2, 19, ORANGE),
    label('least squares', 2, 17, BLUE),
  ]);
}

function warming(): Figure[] {
  const table = parseTable(read('global-temp.csv'));
  const [year, anomaly] = [table.column(0), table.column(1)];
  const fit = fitSegments(year, anomaly);
  const slopes = (window: number): number[] => {
    const stream = new MovingLineFit(window);
    return Array.from(year, (x, i) => 100 * (stream.push(x, anomaly[i]).line()?.slope ?? NaN)).slice(29);
  };
  return [
    figure('Global temperature as a broken line.', 'year', 'anomaly (°C)', [
      dots(year, anomaly),
      Plot.ruleX(fit.breakPoints, { stroke: GREY, strokeDasharray: '4' }),
      band(year, fit.confidenceBand(year), BLUE),
      line(year, fit.fitted, BLUE),
    ]),
    figure('Its trend, as each year is pushed.', 'year', 'slope (°C per century)', [
      line(year.slice(29), slopes(30), BLUE),
      line(year.slice(29), slopes(Infinity), ORANGE),
      label('MovingLineFit(30)', 1955, 2, BLUE),
      label('MovingLineFit(Infinity)', 1955, 1.7, ORANGE),
    ]),
  ];
}

export function run(): Example {
  return {
    title: 'Fits of measured data',
    facts: [['Data', "The 1983 ASA Data Exposition's cars and NASA's GISTEMP, from the vega-datasets package"]],
    figures: [bands(), ...sigmas(), robust(), ...warming()],
  };
}
