import { linspace } from '@num/core';
import { expect, test } from 'vitest';
import { prepareSamples } from '../src/data/samples';
import { leastSquaresSpline, smoothingSpline } from '../src/index';
import { autoregression, spacingOf } from '../src/penalized/autoregression';
import { filterCorrelated, filterIndependent } from '../src/penalized/kalman';
import { COARSE, FINE, Problem } from '../src/penalized/problem';
import { evidenceOf, solveAndTraceAt } from '../src/penalized/smoother';
import cases from './fixtures/likelihood.json';
import { readings } from './problems';

const NORMAL_95 = 1.959963984540054;
const halfWidths = ({ lower, upper }) => upper.map((v, i) => (v - lower[i]) / 2);

test.each(cases)('has the dense restricted likelihood and bands: $name', ({ x, y, options, ...expected }) => {
  const f = smoothingSpline(x, y, { ...options, smoothing: 'reml' });
  expect(f.criterion).toBe('reml');
  expect(f.lambda).toBeNear(expected.lambda, 0.005);
  expect(f.correlation ?? 0).toBeNear(expected.correlation, 0.005, 1);
  expect([f.degreesOfFreedom, f.noise].map((v, i) => v / [expected.degreesOfFreedom, expected.noise][i])).toBeNear(
    [1, 1],
    0.005,
  );
  expect(f.evaluate(x)).toBeNear(expected.fitted, 1e-3);
  expect(f.residual).toBeNear(
    x.reduce((sum, v, i) => sum + ((y[i] - f.at(v)) / options.sigma[i]) ** 2, 0),
    1e-10,
  );

  const given = { ...options, smoothing: { lambda: expected.lambda } };
  const tolerance = options.correlated ? 0.005 : 1e-5;
  const known = smoothingSpline(x, y, given);
  expect(halfWidths(known.confidenceBand(x))).toBeNear(
    expected.standardErrors.map((v) => NORMAL_95 * v),
    tolerance,
  );
  const relative = smoothingSpline(x, y, { ...given, relativeSigma: true });
  const spreads = expected.standardErrors.map((v, i) => expected.t * expected.noise * Math.hypot(v, options.sigma[i]));
  expect(halfWidths(relative.predictionBand(x, 0.95, options.sigma))).toBeNear(spreads, tolerance);
});

test.each([2, 3, 5])('the likelihood of degree %i does not depend on the knots that are left out', (degree) => {
  const { x, y } = readings(1, { count: 2000, scattered: true });
  const problem = new Problem(prepareSamples('x', x, y, {}), degree);
  const [coarse, fine] = [COARSE, FINE].map((neglected) => {
    const smoother = problem.smoother(1e-4, neglected);
    solveAndTraceAt(smoother, 1e-3);
    return problem.deviance(evidenceOf(smoother, 1e-3));
  });
  expect(coarse).toBeNear(fine, 0.1, 1);
});

test('the filter agrees with the factorization, also with tight pairs, wide gaps and wild weights', () => {
  const { x: even, y, random } = readings(2, { count: 40 });
  const wild = even.map(() => 10 ** (12 * random.uniform()));
  for (const [x, weights] of [
    [even.map((u, i) => (i % 2 ? even[i - 1] + 1e-8 : u))],
    [even.map((u) => u + 1e5 * Math.round(3 * u))],
    [even, wild],
  ]) {
    const problem = new Problem(prepareSamples('x', x, y, { weights }), 3);
    const offsets = [1e-2, 1e-7, 1e-16].flatMap((lambda) => {
      const smoother = problem.smoother(lambda, 1e-10);
      const { residual, trace } = solveAndTraceAt(smoother, lambda);
      const filtered = filterIndependent(problem.series, lambda);
      expect(filtered.residual).toBeNear(residual, 1e-9);
      expect(40 - filtered.unused).toBeNear(trace, 1e-8);
      const offset = problem.deviance(filtered) - problem.deviance(evidenceOf(smoother, lambda));
      const noise = autoregression(problem.sites, spacingOf(problem.sites), { correlation: 0.7 });
      const whitened = problem.smoother(lambda, 1e-10, noise);
      solveAndTraceAt(whitened, lambda);
      const correlated = filterCorrelated(problem.series, lambda, noise);
      return [offset, problem.deviance(correlated) - problem.deviance(evidenceOf(whitened, lambda))];
    });
    expect(offsets).toBeNear(Array(6).fill(offsets[0]), 1e-5, 1);
  }
});

test('on even sites, the steady filter agrees with the full one', () => {
  const { x, y } = readings(6, { count: 3000 });
  const { series } = new Problem(prepareSamples('x', x, y, { weights: x.map(() => 3) }), 3);
  expect(series.isEven).toBe(true);
  for (const lambda of [1, 1e-4, 1e-8, 1e-11, 1e-16]) {
    const [steady, full] = [series, { ...series, isEven: false }].map((each) => filterIndependent(each, lambda));
    for (const key of Object.keys(full)) expect(steady[key]).toBeNear(full[key], 1e-9);
  }
});

test.each([1, 2, 3, 4, 5])('degree %i meets the degrees of freedom asked for', (degree) => {
  const { x, y } = readings(3, { count: 60, scattered: true });
  for (const periodic of [false, true]) {
    const least = periodic ? 1 : (degree >> 1) + 1;
    for (const degreesOfFreedom of [least, least + 0.01, 7.5, 59, 60]) {
      const f = smoothingSpline(x, y, { degree, periodic, domain: [0, 1], smoothing: { degreesOfFreedom } });
      expect([f.degreesOfFreedom, f.criterion === 'given']).toEqual([expect.closeTo(degreesOfFreedom, 5), true]);
    }
  }
  for (const degreesOfFreedom of [0.5, 61]) {
    expect(() => smoothingSpline(x, y, { degree, smoothing: { degreesOfFreedom } })).toFailWith(
      'invalid-input',
      /to 60/,
    );
  }
});

test('a least-squares line has the textbook bands, beyond the data too', () => {
  // Mean x 2, sum of squares about it 10, and a residual of 3.6 on 3 degrees of freedom, whose t is 3.1824.
  const f = leastSquaresSpline([0, 1, 2, 3, 4], [1, 3, 2, 5, 4], { knots: [], degree: 1, outside: 'extrapolate' });
  const q = [-3, 0.5, 2, 9];
  const half = (extra) => q.map((v) => 3.182446305284263 * Math.sqrt(1.2 * (extra + 1 / 5 + (v - 2) ** 2 / 10)));
  expect(halfWidths(f.confidenceBand(q))).toBeNear(half(0), 1e-12);
  expect(halfWidths(f.predictionBand(q))).toBeNear(half(1), 1e-12);
});

test('bands obey outside, wrap with the period, and scale with the units', () => {
  const { x, y } = readings(4, { count: 50 });
  const band = (options, q, level) => smoothingSpline(x, y, options).confidenceBand(q, level);
  expect(() => band({}, [2])).toFailWith('out-of-range');
  expect(() => band({}, [0.5], 95)).toFailWith('invalid-input', /level/);
  expect([...band({ outside: 'nan' }, [2, NaN]).upper]).toEqual([NaN, NaN]);
  expect(band({ outside: 'clamp' }, [2])).toEqual(band({}, [1]));
  expect(band({ periodic: true }, [2.25]).upper).toBeNear(band({ periodic: true }, [0.25]).upper, 1e-12);
  const q = linspace(0, 1, 7);
  const scaled = (values, unit) => values.map((v) => v * unit);
  const huge = smoothingSpline(scaled(x, 1e-100), scaled(y, 1e100)).predictionBand(scaled(q, 1e-100));
  expect(scaled(huge.lower, 1e-100)).toBeNear(smoothingSpline(x, y).predictionBand(q).lower, 1e-6);
  for (const smoothing of [0, 1, { degreesOfFreedom: 50 }]) {
    expect(() => band({ smoothing }, q)).toFailWith('invalid-input', /no bands/);
  }
});

test('with a given smoothness, all that the curve leaves is the correlated noise', () => {
  const { x, y } = readings(5, { count: 240, noise: 0.02, truth: (u) => u + Math.sin(40 * Math.PI * u) });
  const f = smoothingSpline(x, y, { correlated: true, smoothing: { degreesOfFreedom: 3 } });
  // A wave of 12 points a period has the correlation cos 30°, and the deviation 1 / √2.
  expect([f.correlation, f.noise]).toBeNear([Math.sqrt(3) / 2, Math.SQRT1_2], 0.1);
  for (const lambda of [1e-300, 1e300]) {
    expect(Math.abs(smoothingSpline(x, y, { correlated: true, smoothing: { lambda } }).correlation)).toBeLessThan(1);
  }
});
