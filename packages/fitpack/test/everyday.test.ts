import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import {
  bSpline,
  interpolatingSpline,
  leastSquaresSpline,
  parametricSpline,
  smoothingSpline,
  splineFromJSON,
} from '../src/index';
import { problem } from './problems';

const { x, y, options } = problem({ seed: 8642, count: 30 });
const sigma = options.weights.map((weight) => 1 / weight);
const knots = [x[10], x[20]];
const WEIGHTED = [
  smoothingSpline,
  (a, b, more) => smoothingSpline(a, b, { smoothing: 1, ...more }),
  (a, b, more) => leastSquaresSpline(a, b, { knots, ...more }),
];
const FITS = [...WEIGHTED, interpolatingSpline];
const without = (values, ...gaps) => values.filter((_, i) => !gaps.includes(i));

test('points with a gap are left out on request, and listed', () => {
  for (const fit of FITS) {
    const f = fit(x.with(2, undefined), y.with(5, NaN).with(7, null), { nan: 'omit' });
    expect(f.omitted).toEqual([2, 5, 7]);
    expect(f.coefficients).toEqual(fit(without(x, 2, 5, 7), without(y, 2, 5, 7)).coefficients);
    expect(fit(x, y).omitted).toEqual([]);
    expect(() => fit(x, y.with(5, NaN))).toFailWith('invalid-input', /y\[5\].*nan: 'omit'/);
    expect(() => fit(x, y.with(5, Infinity), { nan: 'omit' })).toFailWith('invalid-input', /y\[5\]/);
    expect(() => fit([0, 1], [NaN, 1], { nan: 'omit' })).toFailWith('invalid-input', /the gaps leave 1/);
    expect(() => fit(x, y.with(5, '1.5'))).toFailWith('invalid-input', /convert text/);
  }
});

test('messages name the index in the input, gaps included', () => {
  const [holed, nan] = [y.with(0, NaN), 'omit'];
  expect(() => smoothingSpline(x, holed, { nan, sigma: sigma.with(4, 0) })).toFailWith('invalid-input', /sigma\[4\]/);
  expect(() => smoothingSpline(x, holed, { nan, domain: [0, x[28]] })).toFailWith('invalid-input', /x\[29\]/);
  expect(() => interpolatingSpline(x.with(4, x[3]), holed, { nan })).toFailWith('invalid-input', /y\[3\].*y\[4\]/);
});

test('sigma is 1 / weights', () => {
  for (const fit of WEIGHTED) {
    expect(fit(x, y, { sigma }).evaluate(x)).toBeNear(fit(x, y, { weights: options.weights }).evaluate(x), 1e-9);
    expect(fit(x, y, { sigma: sigma.with(3, null), nan: 'omit' }).omitted).toEqual([3]);
    expect(fit(x, y, { sigma: 0.5 }).pack()).toEqual(fit(x, y, { sigma: x.map(() => 0.5) }).pack());
    expect(() => fit(x, y, { sigma: NaN, nan: 'omit' })).toFailWith('invalid-input', /sigma must be positive/);
    expect(() => fit(x, y, { sigma, weights: sigma })).toFailWith('invalid-input', /only one/);
    expect(() => fit(x, y, { relativeSigma: true })).toFailWith('invalid-input', /needs sigma/);
  }
});

test('a date is its milliseconds, wherever an x goes', () => {
  const dated = (values) => values.map((v) => new Date(v));
  const [date, later] = dated([x[4], x[9]]);
  const f = leastSquaresSpline(dated(x), y, { knots: dated(knots), domain: dated([-5, 999]) });
  const g = leastSquaresSpline(x, y, { knots, domain: [-5, 999] });
  const results = (h, a, b) => [
    h.at(a),
    h.evaluate([a, b]),
    h.integral(a, b),
    h.derivativesAt(a),
    h.insertKnots([b]).knots,
    h.confidenceBand([a]),
  ];
  expect(results(f, date, later)).toEqual(results(g, x[4], x[9]));
  expect(smoothingSpline(dated(x), y, { smoothing: 1, initialKnots: [date] }).interiorKnots).toContain(x[4]);
  expect(() => smoothingSpline(dated(x.with(1, NaN)), y)).toFailWith('invalid-input', /x\[1\]/);
});

test('at works as a callback, and a fit can still be cloned', () => {
  const f = smoothingSpline(x, y);
  expect(x.map(f.at)).toEqual([...f.evaluate(x)]);
  expect(x.map(f.derivative().at)).toEqual([...f.derivative().evaluate(x)]);
  expect(structuredClone(f)).toEqual({ ...f });
});

test('writing to the arrays of a spline changes nothing that it computes or stores', () => {
  const f = bSpline([0, 0, 1, 2, 2], [0, 2, 1], 1);
  const results = () => [f.at(0.5), f.derivative().at(0.5), f.interiorKnots, f.pack(), f.fourier([1]), f.toPiecewise()];
  const before = results();
  for (const array of [f.coefficients, f.knots, f.domain]) array.fill(9);
  expect(results()).toEqual(before);
  expect(splineFromJSON(JSON.stringify(f)).at(0.5)).toBe(1);
});

test('console.log shows what the spline is, and how it was fitted', () => {
  expect(inspect(bSpline([0, 0, 1, 2, 2], [0, 2, 1], 1))).toBe('Spline of degree 1 from 0 to 2, 1 interior knot');
  const f = smoothingSpline(x, y.with(3, NaN).with(9, 50), { nan: 'omit', robust: true, correlated: true });
  expect(inspect(f)).toMatch(
    /degrees of freedom, chosen by restricted likelihood\n.*noise.*\n.*\n {2}1 outlier\n {2}1 point omitted$/,
  );
  expect(
    inspect(
      parametricSpline(
        [
          [0, 0],
          [3, 4],
        ],
        { degree: 1, smoothing: 0 },
      ),
    ),
  ).toMatch(/^Parametric spline in 2 dim/);
});

test('steps whose last knot repeats take their last coefficient there, but a slope stays that from the left', () => {
  const steps = bSpline([0, 1, 2, 2], [5, 6, 7], 0, { outside: 'clamp' });
  expect([...steps.evaluate([0, 1, 1.99, 2, 3]), steps.integral(0, 2)]).toEqual([5, 6, 6, 7, 7, 11]);
  expect(splineFromJSON(JSON.stringify(steps)).at(2)).toBe(7);
  expect(bSpline([0, 0, 1, 2, 2, 2], [0, 1, 4, 9], 1).derivative().at(2)).toBe(3);
});

test('a path takes gaps, sigma and dates', () => {
  const points = x.map((v, i) => [v, y[i]]);
  const parameters = x.map((v) => new Date(v));
  const f = parametricSpline(points.with(2, [1, null]), { parameters, sigma: sigma.with(6, NaN), nan: 'omit' });
  const g = parametricSpline(without(points, 2, 6), { parameters: without(x, 2, 6), sigma: without(sigma, 2, 6) });
  expect([f.omitted, f.at(parameters[4]), f.evaluate([parameters[1]])]).toEqual([
    [2, 6],
    g.at(x[4]),
    g.evaluate([x[1]]),
  ]);
  expect(() => parametricSpline(points.with(2, [1, NaN]))).toFailWith('invalid-input', /points\[2\]\[1\].*'omit'/);
  expect(() => parametricSpline(points, { robust: true })).toFailWith('invalid-input', /robust/);
});
