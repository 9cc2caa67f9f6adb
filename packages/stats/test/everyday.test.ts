import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import * as stats from '../src';
import { withError } from '../src/fit/report';
import bands from './fixtures/bands.json';
import { digits, normal, sequence, TIMESTAMP } from './samples';

const { fitBasis, fitFromJSON, fitLine, fitLinear, fitPolynomial, fitSegments, MovingLineFit } = stats;
const omit = { nan: 'omit' };
const x = sequence(20, (i) => i);
const y = normal(20).map((error, i) => Math.abs(i - 8) + error / 5);
const power = (n, t) => t ** n;
const fits = {
  line: fitLine,
  polynomial: (x, y, options) => fitPolynomial(x, y, 2, options),
  basis: (x, y, options) => fitBasis(power, 2, x, y, options),
  linear: (x, y, options) =>
    fitLinear(
      x.map((t) => [1, t]),
      y,
      options,
    ),
  segments: fitSegments,
};

test.each(Object.keys(fits))('%s: a gap in x, y or sigma leaves its point out, on request', (name) => {
  const sigma = x.map((t) => 1 + t);
  const without = (values) => values.filter((_, i) => ![0, 7, 9].includes(i));
  const fit = fits[name](x.with(0, null), y.with(7, NaN), { ...omit, sigma: sigma.with(9, undefined) });
  const expected = fits[name](without(x), without(y), { sigma: without(sigma) });
  expect(fit.omitted).toEqual([0, 7, 9]);
  expect(fit.standardErrors).toEqual(expected.standardErrors);
  expect(without([...fit.residuals])).toEqual([...expected.residuals]);
  expect(fit.fitted[7]).toBeNaN();
  expect(() => fits[name](x.with(3, null), y)).toFailWith('invalid-input', /nan: 'omit'/);
  expect(() => fits[name](x, y.with(3, NaN))).toFailWith('invalid-input', /y\[3\].*nan: 'omit'/);
  expect(() => fits[name](x.with(3, Infinity), y.with(0, NaN), omit)).toFailWith('invalid-input', /3/);
  expect(() => fits[name](x.map(String), y)).toFailWith('invalid-input', /convert text/);
  expect(() => fits[name](x, y, { relativeSigma: true })).toFailWith('invalid-input', /without sigma/);
});

test.each(Object.keys(fits))('%s: JSON loses nothing, and console.log shows the report', (name) => {
  const fit = fits[name](x, y.with(7, NaN), omit);
  const loaded = fitFromJSON(JSON.stringify(fit));
  expect({ ...loaded }).toEqual({ ...fit });
  expect(loaded.toJSON()).toEqual(fit.toJSON());
  expect(inspect(loaded)).toBe(`${fit}`);
  expect(structuredClone(fit).coefficients).toEqual(fit.coefficients);
  if (fit.domain) expect(loaded.predictionBand(x)).toEqual(fit.predictionBand(x));
  else expect(() => loaded.at(1)).toFailWith('invalid-input', /without its model/);
});

test('a derivative is stored, and the wrong loader names the right one', () => {
  const slope = fitPolynomial(x, y, 3).derivative();
  expect(x.map(stats.polynomialFromJSON(JSON.stringify(slope)).at)).toEqual(x.map(slope.at));
  expect(() => fitFromJSON(JSON.stringify(slope))).toFailWith('parse', /polynomialFromJSON/);
});

test('summaries, streams and segments leave out gaps too', () => {
  const holed = [1, null, 2, NaN, 6];
  expect([stats.median(holed, omit), stats.quantile(holed, 1, omit), stats.variance(holed, omit)]).toEqual([2, 6, 7]);
  expect(stats.correlation([1, 9, 2, 9, 6], holed, omit)).toBe(1);
  expect([[1, 2, 9]].map(stats.median)).toEqual([2]);
  expect(() => stats.median([null], omit)).toFailWith('invalid-input', /1 with gaps/);
  expect(holed.reduce((fit, v, i) => fit.push(i, v), new MovingLineFit(9, omit)).count).toBe(3);
  expect(holed.reduce((fit, v, i) => fit.push(i, v), new stats.EndpointLineFit(omit)).line().slope).toBe(1.25);
  const seen = [];
  const cost = (left, right) => seen.push(...left, ...right);
  expect(stats.segmentLines(holed, { ...omit, count: 1, cost })).toEqual([
    [
      [0, 1],
      [4, 6],
    ],
  ]);
  expect(new Set(seen)).toEqual(new Set([0, 2, 4]));
});

test('dates serve as x and as queries, and at as a callback', () => {
  const dates = x.map((t) => new Date(TIMESTAMP + 1000 * t));
  const stream = dates.reduce((fit, date, i) => fit.push(date, y[i]), new MovingLineFit(Infinity));
  expect(digits(dates.map(stream.line().at), x.map(fitLine(x, y).at))).toBeGreaterThan(12);
  for (const fit of [fits.line, fits.polynomial, fits.segments]) {
    expect(digits(dates.map(fit(dates, y).at), x.map(fit(x, y).at))).toBeGreaterThan(5);
    expect(digits(fit(dates, y).confidenceBand(dates).upper, [...fit(x, y).confidenceBand(x).upper])).toBeGreaterThan(
      5,
    );
    expect(fit(dates, y).integral(dates[0], dates[9]) / 1000).toBeCloseTo(fit(x, y).integral(0, 9), 4);
  }
  expect(fitBasis(power, 1, x, x).at(new Date(5))).toBeCloseTo(5, 12);
  expect(stats.segmentLines(y, { x: dates, count: 1 })[0][0]).toEqual([TIMESTAMP, y[0]]);
  expect(() => stream.points()).toFailWith('invalid-input', /keeps no points/);
});

test.each(['polynomial', 'basis'])("%s: bands with relative sigmas are those of R's predict", (name) => {
  const [{ x, y, sigma, at, errors, confidence, prediction }] = bands;
  const fit = fits[name](x, y, { sigma, relativeSigma: true });
  const edges = ({ lower, upper }) => [...lower, ...upper];
  expect(digits(fit.standardErrors, errors)).toBeGreaterThan(12);
  expect(digits(edges(fit.confidenceBand(at, 0.9)), confidence.flat())).toBeGreaterThan(11);
  expect(digits(edges(fit.predictionBand(at, 0.9, [1, 2, 3])), prediction.flat())).toBeGreaterThan(11);
});

test('with an absolute sigma, bands follow from it and the normal distribution', () => {
  const fit = fitPolynomial([0, 1, 2, 3], [5, -5, 5, -5], 0, { sigma: 2 });
  expect(fit.confidenceBand([7]).upper[0]).toBeCloseTo(1.959963984540054, 13);
  expect(fit.predictionBand([7]).upper[0]).toBeCloseTo(1.959963984540054 * Math.sqrt(5), 13);
  expect([...fitLine([0, 1], [0, 1]).confidenceBand([3, NaN]).lower]).toEqual([-Infinity, NaN]);
});

test.each([
  [2.2, 0.4243, '2.20 ± 0.42'],
  [-0.0004, 0.0996, '0.00 ± 0.10'],
  [12345.6, 789, '(1.235 ± 0.079)e4'],
  [4.6032e-12, 3.21e-13, '(4.60 ± 0.32)e-12'],
  [1700000000123.4, 25, '1700000000123 ± 25'],
  [2, 0, '2 ± 0'],
  [1 / 3, Infinity, '0.333333 ± Infinity'],
])('%d ± %d is reported as %s', (value, error, text) => {
  expect(withError(value, error)).toBe(text);
});
