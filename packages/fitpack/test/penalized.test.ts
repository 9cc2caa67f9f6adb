import { linspace } from '@num/core';
import { expect, test } from 'vitest';
import { smoothingSpline } from '../src/index';
import cases from './fixtures/penalized.json';
import { noiseFrom, problem, readings, residualOf, seeds, uniformFrom, wave } from './problems';

const DEGREES = [1, 2, 3, 4, 5];
const largestError = (f, x, truth) =>
  f.evaluate(x).reduce((most, v, i) => Math.max(most, Math.abs(v - truth(x[i]))), 0);

test.each(cases)('agrees with the dense solution: $name', ({ name, x, y, options, lambda, ...expected }) => {
  const given = smoothingSpline(x, y, { ...options, smoothing: { lambda } });
  expect(given.evaluate(x)).toBeNear(expected.fitted, 1e-5);
  expect(given.degreesOfFreedom).toBeNear(expected.degreesOfFreedom, 1e-5);
  expect(given.noise).toBeNear(expected.noise, 1e-5);
  const chosen = smoothingSpline(x, y, { ...options, smoothing: 'gcv' });
  expect(chosen.lambda).toBeNear(lambda, 0.02);
  expect(chosen.evaluate(x)).toBeNear(expected.fitted, 1e-3);
  const automatic = smoothingSpline(x, y, options);
  if (!name.startsWith('timestamps')) expect(automatic.lambda).toBe(chosen.lambda);
  else {
    // In this one draw the least score follows the noise, of which it finds only half.
    expect([chosen.noise < 0.06, automatic.criterion]).toEqual([true, 'reml']);
    expect(automatic.noise).toBeNear(0.1, 0.15);
  }
});

test('the fixture has scores with more than one minimum', () => {
  expect(cases.filter(({ name }) => /minimum/.test(name)).map(({ minima }) => minima)).toEqual([2, 2]);
});

test.each(DEGREES)('degree %i reports true figures in any units, open and periodic', (degree) => {
  for (const kind of ['weights', 'periodic', 'repeated x', 'wide domain']) {
    const data = problem({ seed: 424242, kind, count: 300 });
    const { x, y, options } = data;
    const f = smoothingSpline(x, y, { ...options, degree });
    expect(f.residual).toBeNear(residualOf(f, data), 1e-10);
    expect(f.noise).toBeNear(0.1, 0.15);
    const again = smoothingSpline(x, y, { ...options, degree, smoothing: { lambda: f.lambda } });
    expect(again.coefficients).toBeNear(f.coefficients, 1e-12);
    for (const [xUnit, shift, yUnit] of [
      [1e100, 0, 1e-100],
      [1e-100, 0, 1e100],
      [1000, 1.7e12, -3],
    ]) {
      const moved = (values) => values?.map((v) => v * xUnit + shift);
      const scaled = y.map((v) => v * yUnit);
      const weights = options.weights.map((w) => 5 * w);
      const g = smoothingSpline(moved(x), scaled, { ...options, degree, weights, domain: moved(options.domain) });
      expect(g.evaluate(moved(x)).map((v) => v / yUnit)).toBeNear(f.evaluate(x), 1e-6);
      expect([g.lambda / f.lambda / 25, g.noise / f.noise / Math.abs(5 * yUnit)]).toBeNear([1, 1], 1e-5);
    }
  }
});

test.each(DEGREES)('degree %i all but interpolates data with no noise', (degree) => {
  const x = linspace(0, 1, 41);
  for (const periodic of [false, true]) {
    const truth = (u) => Math.exp(wave(u));
    const f = smoothingSpline(x, x.map(truth), { degree, periodic });
    expect(f.degreesOfFreedom).toBeGreaterThan(39.5);
    expect(largestError(f, x, truth)).toBeLessThan(1e-4);
  }
});

test('keeps a constant and a line as they are', () => {
  const x = [0, 1, 3, 4, 7, 9];
  const constant = smoothingSpline(x, [5, 5, 5, 5, 5, 5]);
  expect([constant.at(2), constant.noise, constant.derivative().at(2)]).toEqual([5, 0, 0]);
  const line = smoothingSpline(
    x,
    x.map((v) => 1 - v / 3),
  );
  expect(line.at(6)).toBeNear(-1, 1e-12);
  expect(line.degreesOfFreedom).toBeNear(2, 1e-4);
});

test('takes three points, or two x with several readings', () => {
  expect(smoothingSpline([0, 1, 2], [0, 3, 0]).evaluate([0, 1])).toBeNear([1, 1], 1e-4);
  const f = smoothingSpline([0, 0, 2, 2], [0, 2, 4, 6]);
  expect([f.at(1), f.noise]).toBeNear([3, Math.SQRT2], 1e-9);
});

test('is not misled by copies of points, or by x that nearly repeat', () => {
  const { x, y } = problem({ seed: 31337, kind: 'plain' });
  const f = smoothingSpline(x, y);
  expect(smoothingSpline([...x, ...x], [...y, ...y]).evaluate(x)).toBeNear(f.evaluate(x), 1e-6);
  for (const gap of [0, 1e-13, 1e-9, 1e-5]) {
    expect(smoothingSpline([...x, x[9] + gap], [...y, y[9]]).degreesOfFreedom).toBeNear(f.degreesOfFreedom, 0.05);
  }
});

test.each(DEGREES)('degree %i does not follow the noise within close pairs of a few points', (degree) => {
  const noise = noiseFrom(uniformFrom(555555));
  for (let round = 0; round < 40; round++) {
    const x = Array.from({ length: 12 }, (_, i) => (i >> 1) / 5 + (i % 2) * 10 ** -(6 + (round % 10)));
    const y = x.map((u) => wave(u) + 0.1 * noise());
    expect(largestError(smoothingSpline(x, y, { degree }), linspace(0, 1, 50), wave)).toBeLessThan(1.5);
  }
});

test('goes on straight in a domain wider than the data', () => {
  const { x, y, options } = problem({ seed: 777777, kind: 'wide domain' });
  const f = smoothingSpline(x, y, options);
  expect(f.derivative().evaluate([-25, -10])).toBeNear([0, 0].fill(f.derivative().at(0)), 1e-9);
});

test('an extreme lambda gives the line or the interpolant', () => {
  const fit = (lambda) => smoothingSpline([0, 1, 2, 3, 4], [0, 1, 0, 1, 0], { smoothing: { lambda } });
  expect([fit(1e300).at(1), fit(1e300).degreesOfFreedom]).toBeNear([0.4, 2], 1e-9);
  expect([fit(1e-300).at(1), fit(1e-300).degreesOfFreedom]).toBeNear([1, 5], 1e-9);
});

test('cross-validation seldom interpolates eight points of a noisy line', () => {
  const isRough = (seed) => {
    const { x, y } = readings(seed, { count: 8, noise: 1, truth: (u) => u });
    return smoothingSpline(x, y, { smoothing: 'gcv' }).degreesOfFreedom > 6;
  };
  // Without the handicap on few degrees of freedom, a fifth are.
  expect(seeds(80).filter(isRough).length).toBeLessThan(12);
});

test('cross-validation finds the least score where the nearest decade looks worse than another minimum', () => {
  const { x, y } = readings(38, { count: 60, truth: (u) => wave(u) + 0.11 * wave(10 * u) });
  const scoreOf = (smoothing) => {
    const { residual, degreesOfFreedom } = smoothingSpline(x, y, { smoothing });
    return residual / (60 - degreesOfFreedom) ** 2;
  };
  const scores = linspace(-8, 0, 41).map((decade) => scoreOf({ lambda: 10 ** decade }));
  expect(scoreOf('gcv')).toBeLessThanOrEqual(Math.min(...scores));
});
