import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as stats from '../src';
import cases from './fixtures/nonlinear.json';
import { attempt, FORMULAS, MODEL_TRIALS, modelMisses, robustMisses } from './nonlinear-trials';
import { digits, hasNaN, noise, sequence, TIMESTAMP } from './samples';

const { fitCurve, fitFromJSON, fitModel } = stats;
const { exp, PI, sin } = Math;
const x = sequence(81, (i) => i / 8);

function sample(name, truth, scatter = 0.1, at = x) {
  return noise(at.length).map((e, i) => FORMULAS[name](at[i], truth) + scatter * e);
}

describe.each(cases)('$name', ({ name, x, y, sigma, sigmaX, truth, queries, plain, orthogonal }) => {
  const fits = (options) => [fitModel(name, x, y, options), fitCurve(FORMULAS[name], x, y, truth, options)];

  test("has MINPACK's fit, and the band of the delta method", () => {
    for (const fit of fits()) {
      expect(digits(fit.coefficients, plain.coefficients)).toBeGreaterThan(7);
      expect(fit.covariance.data).toBeNear(plain.covariance, 1e-7);
      expect(fit.confidenceBand(queries).upper).toBeNear(plain.upper, 1e-8);
      expect(fit.evaluate(x)).toBeNear(fit.fitted, 1e-14);
    }
  });

  test("has ODRPACK's fit when x has errors", () => {
    for (const fit of fits({ sigma, sigmaX })) {
      expect(digits(fit.coefficients, orthogonal.coefficients)).toBeGreaterThan(6);
      expect(digits(fit.standardErrors, orthogonal.errors)).toBeGreaterThan(4);
      expect(fit.chiSquared).toBeNear(orthogonal.chiSquared, 1e-10);
      expect(fit.fitted).toBeNear(x.map(fit.at), 1e-14);
    }
  });

  test('recovers exact data', () => {
    const fit = fitModel(name, x, sample(name, truth, 0, x));
    expect(digits(fit.coefficients, truth)).toBeGreaterThan(11);
  });

  test('comes back whole from JSON', () => {
    const fit = fitModel(name, [...x, 3], [...y, NaN], { nan: 'omit' });
    const loaded = fitFromJSON(JSON.stringify(fit));
    expect({ ...loaded }).toEqual({ ...fit });
    expect([`${loaded}`, loaded.predictionBand(queries)]).toEqual([`${fit}`, fit.predictionBand(queries)]);
    expect(structuredClone(fit).parameters).toEqual(fit.parameters);
  });
});

test.each(MODEL_TRIALS)('%s, count %d, is found in random units', (name, count) => {
  expect(modelMisses(stats, name, count, count > 1 ? 1 : 4)).toEqual([]);
});

test('units of 1e±100 and the order of the points change nothing', () => {
  const unit = fc.constantFrom(1e-100, 1, 1e100);
  const property = fc.property(fc.constantFrom(...cases), unit, unit, ({ name, x, y }, across, up) => {
    const base = fitModel(name, x, y);
    const fit = fitModel(name, x.map((v) => v * across).reverse(), y.map((v) => v * up).reverse());
    expect(fit.fitted.map((v) => v / up).reverse()).toBeNear(base.fitted, 1e-8);
    expect(fit.confidenceBand([2 * across]).upper[0] / up).toBeNear(base.confidenceBand([2]).upper[0], 1e-7);
  });
  fc.assert(property, { numRuns: 25 });
});

describe('timestamps', () => {
  const times = x.map((t) => new Date(TIMESTAMP + 8000 * t));
  const y = sample('exponential', [7, 0.6, 2]);
  const base = fitModel('exponential', x, y);

  test('an amplitude out of range leaves the curve right, and the report says what to do', () => {
    const fit = fitModel('exponential', times, y);
    expect([fit.parameters.amplitude, fit.errors.amplitude]).toEqual([Infinity, Infinity]);
    expect(fit.parameters.rate * 8000).toBeNear(base.parameters.rate, 1e-9);
    expect(times.map(fit.at)).toBeNear(base.fitted, 1e-9);
    expect(`${fit}`).toMatch(/set origin/);
    expect(fitFromJSON(JSON.stringify(fit)).at(times[3])).toBe(fit.at(times[3]));
    expect(fitModel('exponential', times, y.toReversed()).errors.amplitude).toBe(Infinity);
  });

  test('origin gives the amplitude and the phase there', () => {
    const fit = fitModel('exponential', times, y, { origin: times[0] });
    expect([fit.parameters.amplitude, fit.errors.amplitude]).toBeNear(
      [base.coefficients[0], base.standardErrors[0]],
      1e-9,
    );
    const wave = fitModel('sine', times, sample('sine', [2, 0.7, -2, 1], 0), { origin: TIMESTAMP });
    expect(wave.parameters.phase).toBeNear(-2, 1e-9);
  });
});

describe('fixed and bounded parameters', () => {
  test.each([
    ['exponential', [7, 0.6, 2], { fixed: { offset: 1.5 } }],
    ['exponential', [7, 0.6, 2], { fixed: { amplitude: 5 } }],
    ['exponential', [7, -0.2, 2], { upper: { amplitude: 6 } }],
    ['exponential', [7, 0.6, 2], { lower: { rate: 0.8, amplitude: 0 } }],
    ['power', [2, 0.6], { fixed: { amplitude: 1.7 } }],
    ['gaussian', [3, 4, 1.2, 1], { fixed: { center: 4.3 }, upper: { width: 1 } }],
    ['lorentzian', [-3, 4, 1.2, 1], { lower: { height: -2 } }],
    ['logistic', [0.1, 1, 4, 0.8], { fixed: { start: 0, end: 1 } }],
    ['sine', [2, 0.7, 1, 3], { fixed: { frequency: 0.69 } }],
    ['sine', [2, 0.7, 1, 3], { fixed: { phase: 0 } }],
    ['sine', [2, 0.7, 5, 3], { lower: { phase: 0 }, upper: { phase: 2 * PI } }],
    ['michaelis-menten', [6, 1.5], { upper: { limit: 5.5 } }],
  ])('%s at %j with %j is the fit of fitCurve within those bounds', (name, truth, options) => {
    const y = sample(name, truth);
    const fit = fitModel(name, x, y, options);
    const side = (key, none) => Object.keys(fit.parameters).map((p) => options.fixed?.[p] ?? options[key]?.[p] ?? none);
    const [lower, upper] = [side('lower', -Infinity), side('upper', Infinity)];
    const start = truth.map((value, j) => Math.min(Math.max(value, lower[j]), upper[j]));
    const expected = fitCurve(FORMULAS[name], x, y, start, { lower, upper });
    expect(fit.coefficients).toBeNear(expected.coefficients, 1e-7);
    expect(fit.standardErrors).toBeNear(expected.standardErrors, 1e-6);
    expect([fit.atBounds, fit.residualDegreesOfFreedom]).toEqual([
      expected.atBounds,
      expected.residualDegreesOfFreedom,
    ]);
  });

  const peaks = sample('gaussian', [2, 2, 0.3, -5, 5, 0.31, 3, 8, 0.3, 1]);

  test('bounds pick a peak that is not the strongest', () => {
    const centerWith = (options) => fitModel('gaussian', x, peaks, options).parameters.center;
    const found = [{}, { lower: { height: 0 }, upper: { width: 1 } }, { upper: { center: 3, width: 1 } }].map(
      centerWith,
    );
    expect(found).toBeNear([5, 8, 2], 0.01);
  });

  test('terms are numbered in order, and a name without its number stands for all', () => {
    const { parameters, errors } = fitModel('gaussian', x, peaks, { count: 3, fixed: { width: 0.3, width2: 0.31 } });
    expect([parameters.center1, parameters.center2, parameters.center3]).toBeNear([2, 5, 8], 0.01);
    expect([parameters.width1, parameters.width2, parameters.width3, errors.width3]).toEqual([0.3, 0.31, 0.3, 0]);
  });

  test('a numbered bound holds its term out of order', () => {
    const { parameters } = fitModel('gaussian', x, peaks, { count: 3, fixed: { center1: 8 } });
    expect([parameters.center1, parameters.center2, parameters.center3]).toBeNear([8, 2, 5], 0.01);
  });

  test('a bound opens the search to frequencies above those of the spacing', () => {
    const uneven = noise(60, 3).map((e) => 30 + 60 * e);
    const y = sample('sine', [1, 7.31, 0, 0], 0.2, uneven);
    expect(fitModel('sine', uneven, y, { upper: { frequency: 10 } }).parameters.frequency).toBeNear(7.31, 1e-3);
  });
});

describe('hard data', () => {
  const long = sequence(6000, (i) => i);

  test.each([
    ['a peak two points wide', 'gaussian', [1, 4321, 2, 5], long],
    ['a decay over ten points', 'exponential', [1, 0.2, 5], long],
    ['a step over five points', 'logistic', [0, 1, 1234.5, 1.5], long],
    ['times over six decades', 'exponential', [1, 3, 2, 3e4, 0], sequence(60, (i) => 10 ** (i / 10 - 6))],
    ['a rise and a fall', 'exponential', [5, 0.3, -5, 2, 0], x],
    ['a shoulder', 'gaussian', [3, 4, 0.8, 1.5, 5.6, 0.7, 0], x],
    ["a sine near Nyquist's frequency", 'sine', [1, 3.9, 1, 0], x],
    ['half a cycle', 'sine', [1, 0.05, 0.3, 0], x],
    ['seasons of readings', 'sine', [1, 0.31, 1, 0], noise(90).map((e, i) => 365 * (i % 3) + 20 * e)],
    ['a power from x = 0', 'power', [2, 0.5], x],
    ['negative x', 'michaelis-menten', [2, -1], x.map((t) => -t)],
    ['repeated x', 'lorentzian', [2, 4, 1, 0], x.map(Math.round)],
  ])('%s', (_, name, truth, at) => {
    const y = noise(at.length, 2).map((e, i) => FORMULAS[name](at[i], truth) + 0.05 * e);
    const count = { exponential: (truth.length - 1) / 2, gaussian: (truth.length - 1) / 3 }[name];
    const fit = fitModel(name, at, y, { count });
    expect(fit.chiSquared).toBeNear(fitCurve(FORMULAS[name], at, y, truth).chiSquared, 1e-8);
    expect(fit.coefficients).toBeNear(truth, 0.1);
  });

  test('a term that fits one point does not displace a second decay that fits nearly as well', () => {
    // Indomethacin in the plasma of subject 1 (Kwan et al. 1976). R's nls gives the rates 1.785 and 0.167 with no offset.
    const hours = [0.25, 0.5, 0.75, 1, 1.25, 2, 3, 4, 5, 6, 8];
    const level = [1.5, 0.94, 0.78, 0.48, 0.37, 0.19, 0.12, 0.11, 0.08, 0.07, 0.05];
    expect(fitModel('exponential', hours, level, { count: 2 }).parameters.rate2).toBeNear(1.785, 0.01);
  });

  test.each([
    ['logistic', x.map((t, i) => (t > 5 ? 1 : 0) + 0.01 * (i % 2 ? 1 : -1)), /does not feel (center|width)/],
    ['gaussian', x.map((t) => exp(t / 3) + 0.003 * exp(t) + exp(-t / 3)), /has no minimum/],
  ])('data with no best %s is an error that carries the best so far', (name, y, message) => {
    expect(() => fitModel(name, x, y)).toFailWith('no-convergence', message);
    const { fit } = attempt(() => fitModel(name, x, y));
    expect([fit.stopReason, fit.rSquared > 0.99]).toEqual(['unfinished', true]);
  });

  test.each(cases)('$name fits constant y with no NaN', ({ name, x }) => {
    const { fit } = attempt(() =>
      fitModel(
        name,
        x,
        x.map(() => 3),
      ),
    );
    expect(hasNaN(fit)).toBe(false);
    expect(fit.fitted).toBeNear(
      x.map(() => 3),
      1e-9,
    );
  });
});

describe('options together', () => {
  test.each(['spikes', 'a bad end'])('a robust fit finds a narrow peak among %s', (spoiler) => {
    expect(robustMisses((t, y) => fitModel('lorentzian', t, y, { robust: true }), 'lorentzian', spoiler, 2)).toEqual(
      [],
    );
  });

  test('a robust fit does not take a peak of a few points for outliers', () => {
    const at = sequence(1500, (i) => i);
    const fit = fitModel('gaussian', at, sample('gaussian', [3, 700, 2, 1], 0.3, at), { robust: true });
    expect([fit.outliers, Math.round(fit.parameters.center)]).toEqual([[], 700]);
  });

  test('gaps, outliers, errors in x and relative sigmas', () => {
    const y = sample('exponential', [7, 0.6, 2]).map((v, i) => (i === 5 ? null : i === 30 ? 20 : v));
    const options = { nan: 'omit', robust: true, relativeSigma: true };
    const fit = fitModel('exponential', x, y, { ...options, sigma: 1, sigmaX: 0.2 });
    const general = fitCurve(FORMULAS.exponential, x, y, [1, 1, 1], { ...options, sigma: 10, sigmaX: 2 });
    expect([fit.omitted, fit.outliers, general.outliers]).toEqual([[5], [30], [30]]);
    expect(fit.coefficients).toBeNear([7, 0.6, 2], 0.01);
    expect(general.coefficients).toBeNear(fit.coefficients, 1e-5);
    expect(general.standardErrors).toBeNear(fit.standardErrors, 1e-3);
  });

  test('a sigmaX of 0 changes nothing', () => {
    const y = x.map((t) => sin(t) + 0.1 * sin(40 * t * t));
    const [exact, plain] = [{ sigmaX: 0 }, {}].map((more) => fitModel('sine', x, y, { sigma: 0.1, ...more }));
    expect(exact.covariance.data).toBeNear(plain.covariance.data, 1e-9);
  });
});
