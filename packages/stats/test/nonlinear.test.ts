import { describe, expect, test } from 'vitest';
import { fitCurve, fitLine } from '../src';
import bounded from './fixtures/bounded.json';
import nist from './fixtures/nist-nonlinear.json';
import { NIST_MODELS } from './nist-models';
import { digits, hasNaN, noise, sequence, TIMESTAMP } from './samples';
import { STANDARD_PROBLEMS } from './standard-problems';

const { exp, sin, sqrt } = Math;
const x = sequence(41, (i) => i / 4);
const decay = (t, p) => p[0] * exp(-p[1] * t) + p[2];
const peak = (t, p) => p[0] * exp(-(((t - p[1]) / p[2]) ** 2)) + p[3];
const logistic = (t, p) => p[0] / (1 + exp(-p[1] * (t - p[2])));
const sample = (model, truth, scatter = 0) => noise(x.length).map((e, i) => model(x[i], truth) + scatter * e);

function failure(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
}

test.each(nist)('NIST $name has 7 digits from both starts', (data) => {
  for (const start of data.starts) {
    const fit = fitCurve(NIST_MODELS[data.name], data.x, data.y, start);
    expect(digits(fit.coefficients, data.coefficients)).toBeGreaterThan(7);
    // The residuals of Lanczos1 are 1e-13, so rounding its data to doubles changes their third digit.
    expect(digits(fit.standardErrors, data.standardErrors)).toBeGreaterThan(data.name === 'Lanczos1' ? 2 : 6);
  }
});

test.each(Object.entries(STANDARD_PROBLEMS))(
  '%s reaches its published minimum',
  (_, [count, residual, start, least]) => {
    const fit = fitCurve(
      residual,
      sequence(count, (i) => i + 1),
      new Float64Array(count),
      start,
    );
    expect(fit.chiSquared).toBeNear(least, 1e-5, least || 1e-20);
    expect(hasNaN(fit)).toBe(false);
  },
);

test.each([
  ['a decay from zeros', decay, [7, 0.6, 2], [0, 0, 0]],
  ['a decay from a constant', decay, [7, 0.6, 2], [0, 0, 1]],
  ['a large decay from ones', decay, [7e6, 0.2, 2e5], [1, 1, 1]],
  ['a decay to 0', decay, [7, 0.6, 0], [1e-20, 3, 1e3]],
  ['a product of zeros', (t, p) => p[0] * (1 - exp(-p[1] * t)), [4, 0.3], [0, 0]],
  ['a peak', peak, [5, 4, 1.2, 1], [1, 5, 1, 0]],
  ['a logistic curve', logistic, [300, 1.5, 5.5], [1, 1, 1]],
  ['a damped wave', (t, p) => p[0] * exp(-p[1] * t) * sin(p[2] * t + p[3]), [3, 0.3, 2, 0.7], [1, 0, 1.8, 0]],
  [
    'sizes far apart',
    (t, p) => decay(t, [p[0] * 1e-120, p[1] * 1e90, p[2] * 1e70]),
    [7e120, 6e-91, 2e-70],
    [0, 1e-90, 0],
  ],
  ['an odd function of a tiny parameter', (t, p) => Math.tanh(p[0] * 1e12 * t), [3e-13], [0]],
  ['a root that is NaN below 0', (t, p) => sqrt(p[0]) * t + Math.log(p[1]), [1e-4, 1e-3], [100, 100]],
])('%s is recovered', (_, model, truth, start) => {
  const fit = fitCurve(model, x, sample(model, truth), start);
  expect(digits(fit.coefficients, truth)).toBeGreaterThan(10);
  expect(fit.stopReason).toBe('exact');
});

describe('units and offsets', () => {
  const y = sample(peak, [5, 4, 1.2, 1], 0.3);
  const base = fitCurve(peak, x, y, [1, 5, 1, 0]);

  test.each([
    [0, 1e100, 1e-100],
    [0, 1e-100, 1e200],
    [0, 1, 1e-200],
    [TIMESTAMP, 1e3, 1],
    [TIMESTAMP, 1e8, 1],
  ])('x at %d in units of %d, and y in units of %d', (origin, across, up) => {
    const convert = (p, shift) => [p[0] * up, shift + p[1] * across, p[2] * across, p[3] * up];
    const fit = fitCurve(
      peak,
      x.map((t) => origin + t * across),
      y.map((v) => v * up),
      convert([1, 5, 1, 0], origin),
    );
    const misses = convert(base.coefficients, origin).map((v, j) => (fit.coefficients[j] - v) / fit.standardErrors[j]);
    expect(misses).toBeNear([0, 0, 0, 0], 1e-4, 1);
    expect(digits(fit.standardErrors, convert(base.standardErrors, 0))).toBeGreaterThan(6);
    expect(hasNaN(fit)).toBe(false);
  });

  test('a small peak on a huge floor', () => {
    const fit = fitCurve(
      peak,
      x,
      y.map((v) => v + 1e9),
      [1, 5, 1, 1e9],
    );
    expect(fit.coefficients.slice(0, 3)).toBeNear(base.coefficients.slice(0, 3), 1e-5);
  });

  test('a plain line in timestamps agrees with fitLine', () => {
    const times = x.map((t) => TIMESTAMP + 1e5 * t);
    const [fit, line] = [fitCurve((t, p) => p[0] + p[1] * t, times, y, [0, 0]), fitLine(times, y)];
    expect(digits(fit.coefficients, [...line.coefficients])).toBeGreaterThan(3.5);
    expect(digits(fit.standardErrors, [...line.standardErrors])).toBeGreaterThan(3.5);
  });
});

describe('bounds', () => {
  test.each(bounded)('fit %# matches SciPy, and never calls the model outside them', (data) => {
    const { lower, upper, sigma } = data;
    const guarded = (t, p) => {
      if (p.some((v, j) => v < lower[j] || v > upper[j])) throw new Error(`called with ${p}`);
      return peak(t, p);
    };
    for (const start of [lower, upper, lower.map((v, j) => (v + upper[j]) / 2)]) {
      const fit = fitCurve(guarded, data.x, data.y, start, { lower, upper, sigma });
      expect(fit.coefficients).toBeNear(data.coefficients, 1e-7);
      expect(fit.covariance.data).toBeNear(data.covariance, 1e-6);
      const isActive = (j) => Math.min(data.coefficients[j] - lower[j], upper[j] - data.coefficients[j]) < 1e-7;
      expect(fit.atBounds).toEqual([0, 1, 2, 3].filter(isActive));
    }
  });

  test('equal bounds hold a parameter, which then has no error and costs no degree of freedom', () => {
    const y = sample(decay, [7, 0.6, 2], 0.1);
    const held = fitCurve(decay, x, y, [1, 1, 2], { lower: [0, 0, 2], upper: [Infinity, Infinity, 2] });
    const without = fitCurve((t, p) => decay(t, [...p, 2]), x, y, [1, 1]);
    expect(held.coefficients).toBeNear([...without.coefficients, 2], 1e-9);
    expect(held.standardErrors).toBeNear([...without.standardErrors, 0], 1e-8);
    expect(held.residualDegreesOfFreedom).toBe(39);
    expect([...fitCurve(decay, x, y, [1, 1, 2], { lower: [1, 1, 2], upper: [1, 1, 2] }).standardErrors]).toEqual([
      0, 0, 0,
    ]);
  });

  test('a derivative may be infinite on a bound', () => {
    const options = { lower: [0, -Infinity], jacobian: (t, p) => [t / (2 * sqrt(p[0])), 1] };
    const fit = fitCurve((t, p) => sqrt(p[0]) * t + p[1], x, x.toReversed(), [4, 0], options);
    expect([fit.atBounds, hasNaN(fit)]).toEqual([[0], false]);
    expect(fit.coefficients).toBeNear([0, 5], 1e-9);
  });

  test('a height that ends at 0 leaves its rate undetermined', () => {
    const fit = fitCurve(decay, x, x, [1, 1, 0], { lower: [0, 0.5, -Infinity], upper: [9, 2, Infinity] });
    expect([fit.coefficients[0], fit.standardErrors[1]]).toEqual([0, Infinity]);
    expect(fit.coefficients[2]).toBeNear(5, 1e-9);
  });
});

describe('awkward models', () => {
  const y = sample(decay, [7, 0.6, 2], 0.1);
  const base = fitCurve(decay, x, y, [1, 1, 1]);
  const jacobian = (t, p) => [exp(-p[1] * t), -t * p[0] * exp(-p[1] * t), 1];

  test('a Jacobian gives the same fit, with or without weights', () => {
    for (const sigma of [undefined, x.map((t) => 1 + t)]) {
      const [given, found] = [{ jacobian, sigma }, { sigma }].map((options) =>
        fitCurve(decay, x, y, [1, 1, 1], options),
      );
      expect(given.coefficients).toBeNear(found.coefficients, 1e-9);
      expect(given.covariance.data).toBeNear(found.covariance.data, 1e-8);
      expect(given.evaluate(x)).toEqual(given.fitted);
    }
  });

  test('a wrong Jacobian is reported', () => {
    const wrong = (t, p) => jacobian(t, p).map((v, j) => (j === 1 ? -v : v));
    expect(() => fitCurve(decay, x, y, [1, 1, 1], { jacobian: wrong })).toFailWith('no-convergence', /check jacobian/);
  });

  test('redundant parameters get infinite errors, and the others their own', () => {
    const fit = fitCurve((t, p) => decay(t, [p[0] * p[3], p[1], p[2]]), x, y, [1, 1, 1, 2]);
    expect([fit.standardErrors[0], fit.standardErrors[3], hasNaN(fit)]).toEqual([Infinity, Infinity, false]);
    expect(fit.standardErrors[1]).toBeNear(base.standardErrors[1] * sqrt(38 / 37), 1e-5);
  });

  test('a model computed in single precision converges', () => {
    const fit = fitCurve((t, p) => Math.fround(decay(t, p)), x, y, [1, 1, 1]);
    expect(fit.coefficients).toBeNear(base.coefficients, 1e-4);
  });

  test('a minimum on a kink is found', () => {
    const hinge = (t, p) => p[0] + p[1] * Math.abs(t - p[2]);
    const dented = sample(hinge, [1, 2, 5]).map((v, i) => (i === 20 ? v - 1 : v));
    const line = fitLine(
      x.map((t) => Math.abs(t - 5)),
      dented,
    );
    expect(fitCurve(hinge, x, dented, [0, 1, 3.1]).coefficients).toBeNear([...line.coefficients, 5], 1e-6);
  });

  test('a model that scribbles on its parameters changes nothing', () => {
    const start = Float64Array.of(1, 1, 1);
    const scribbler = (t, p) => [decay(t, p), t === 10 && p.fill(0)][0];
    expect(fitCurve(scribbler, x, y, start).coefficients).toEqual(base.coefficients);
    expect([...start]).toEqual([1, 1, 1]);
  });

  test('failure carries the best estimate', () => {
    const error = failure(() => fitCurve(decay, x, y, [1, 1, 1], { maxIterations: 3 }));
    expect(error).toMatchObject({ code: 'no-convergence', estimate: { iterations: 3, stopReason: 'unfinished' } });
    expect(fitCurve(decay, x, y, error.estimate.coefficients).coefficients).toBeNear(base.coefficients, 1e-9);
    expect(() => fitCurve(() => 1, x, y, [1])).toFailWith('no-convergence', /no parameter changes the model/);
    const walled = (t, p) => (p[0] > 5 ? NaN : decay(t, p));
    expect(() => fitCurve(walled, x, y, [1, 1, 1])).toFailWith('no-convergence', /not finite.*lower and upper/);
  });

  test('a looser tolerance stops sooner', () => {
    const rough = fitCurve(decay, x, y, [1, 1, 1], { tolerance: 1e-2 });
    expect([rough.stopReason, rough.iterations < base.iterations]).toEqual(['tolerance', true]);
    expect(fitCurve(decay, x, y, [1, 1, 1], { tolerance: 0 }).stopReason).toBe('rounding');
  });

  test('constant y and as many points as parameters give no NaN', () => {
    const level = fitCurve(
      decay,
      x,
      x.map(() => 0.1),
      [1, 1, 1],
    );
    expect([hasNaN(level), level.rSquared]).toEqual([false, 1]);
    expect(
      hasNaN(
        fitCurve(
          decay,
          x,
          x.map(() => 0),
          [1, 1, 1],
        ),
      ),
    ).toBe(false);
    expect([...fitCurve(decay, [0, 1, 2], [5, 3, 2], [1, 1, 1]).standardErrors]).toEqual([
      Infinity,
      Infinity,
      Infinity,
    ]);
  });
});
