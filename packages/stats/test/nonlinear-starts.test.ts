import { describe, expect, test } from 'vitest';
import * as stats from '../src';
import nist from './fixtures/nist-nonlinear.json';
import { NIST_MODELS } from './nist-models';
import { attempt, FORMULAS, POOR_STARTS, poorStartTally } from './nonlinear-trials';
import { noise, sequence } from './samples';
import { STANDARD_PROBLEMS } from './standard-problems';

const { fitCurve } = stats;
const { exp, sin } = Math;
const x = sequence(41, (i) => i / 4);
const sample = (model, truth, at = x) => noise(at.length).map((e, i) => model(at[i], truth) + 0.05 * e);

function counted(model, at, y, start) {
  let calls = 0;
  const counting = (t, p) => {
    calls++;
    return model(t, p);
  };
  const fit = fitCurve(counting, at, y, start);
  return { fit, passes: calls / at.length };
}

test.each(Object.keys(POOR_STARTS))('%s is found from a poor start', (kind) => {
  expect(poorStartTally(stats, kind, 1).found).toBe(1);
});

describe('a fit with no minimum is an error', () => {
  test('that names a parameter which the data does not feel', () => {
    const spike = x.map((_, i) => (i === 0 ? 5 : 0.01 * (-1) ** i));
    const fit = () => fitCurve(FORMULAS.exponential, x, spike, [1, 1, 1]);
    expect(fit).toFailWith('no-convergence', /does not feel parameter 1/);
  });

  test('that names a parameter which runs off to infinity', () => {
    const convex = x.map((t) => t + 0.05 * t * t);
    const fit = () => fitCurve(FORMULAS['michaelis-menten'], x, convex, [1, 1], { lower: [0, 0] });
    expect(fit).toFailWith('no-convergence', /parameter \d runs off to infinity/);
    expect(attempt(fit).fit.stopReason).toBe('unfinished');
  });
});

test('a peak whose height overflows on its way to a decay is an error', () => {
  const y = x.map((t, i) => 3 * exp(-0.7 * t) + 1 + 0.02 * sin(i * i));
  const peak = (t, p) => p[0] * exp(-(((t - p[1]) / p[2]) ** 2));
  expect(() => fitCurve(peak, x, y, [1, 500, 1])).toFailWith('no-convergence', /parameter 0 has run to the end/);
});

describe('what is no failure', () => {
  test.each([
    ['a product', (t, p) => p[0] * p[1] * t + p[2]],
    ['a quotient', (t, p) => (p[0] / p[1]) * t + p[2]],
    ['a sum', (t, p) => (p[0] + p[1]) * t + p[2]],
    ['an unused parameter', (t, p) => p[0] * t + p[2]],
  ])('%s of redundant parameters fits, and has a band', (_, model) => {
    for (const unit of [1, 3e3, -2e7]) {
      const y = x.map((t) => unit * (1 + 3 * t + sin(t * t)));
      const [fit, line] = [fitCurve(model, x, y, [1, 1, 1]), stats.fitLine(x, y)];
      expect(fit.fitted).toBeNear(line.fitted, 1e-7);
      expect(fit.standardErrors[1]).toBe(Infinity);
      expect(fit.confidenceBand([20]).upper).toBeNear(line.confidenceBand([20]).upper, 1e-3);
    }
  });

  test('a slope that is exactly 0, in units that make it faint', () => {
    const fit = fitCurve((t, p) => p[0] + p[1] * t, [-1e-12, 0, 1e-12], [1, 2, 1], [0, 0]);
    expect(fit.fitted).toBeNear([4 / 3, 4 / 3, 4 / 3], 1e-9);
  });

  test('a start on the smaller of two peaks stays there, and a start of ones finds the larger', () => {
    const y = sample(FORMULAS.gaussian, [1, 1.5, 0.5, 3, 7, 0.5, 0]);
    const peak = (t, p) => FORMULAS.gaussian(t, [...p, 0]);
    expect(fitCurve(peak, x, y, [0.8, 1.3, 0.6]).coefficients[1]).toBeNear(1.5, 0.01);
    expect(fitCurve(peak, x, y, [1, 1, 1]).coefficients[1]).toBeNear(7, 0.01);
  });

  test('a model may throw at the values that a restart tries', () => {
    const strict = (t, p) => {
      if (p[2] < -50) throw new RangeError('a rate cannot be so low');
      return p[0] * p[1] * exp(-p[2] * t);
    };
    const at = x.map((t) => t / 100);
    expect(fitCurve(strict, at, sample(strict, [2, 2, 30], at), [1, 2, 20]).coefficients[2]).toBeNear(30, 0.01);
  });
});

describe('long data', () => {
  const long = sequence(8000, (i) => i / 800);

  test('is first fitted on a sample', () => {
    const y = sample(FORMULAS.exponential, [7, 0.6, 2], long);
    expect(counted(FORMULAS.exponential, long, y, [1, 1, 1]).passes).toBeLessThan(36);
  });

  test('keeps a start on a peak that the sample cannot see', () => {
    const y = sample(FORMULAS.gaussian, [0.05, 6, 0.004, 2], long);
    expect(fitCurve(FORMULAS.gaussian, long, y, [0.05, 6.001, 0.005, 1]).coefficients[1]).toBeNear(6, 1e-3);
  });
});

// Each limit lies between the count with the rule and the count without it.
describe('the rules of the search', () => {
  const set = (name) => nist.find((data) => data.name === name);
  const fromNist = (name, start) => counted(NIST_MODELS[name], set(name).x, set(name).y, start);
  const fromStandard = (name, factor) => {
    const [count, residual, start] = STANDARD_PROBLEMS[name];
    return counted(
      residual,
      sequence(count, (i) => i + 1),
      new Float64Array(count),
      start.map((value) => value * factor),
    );
  };

  test('the second-order correction follows a curved valley', () => {
    expect(fromNist('Bennett5', set('Bennett5').starts[1]).fit.iterations).toBeLessThan(50);
  });

  test('a step onto a plateau is refused', () => {
    expect(fromNist('Eckerle4', [1, 1, 1]).fit.iterations).toBeLessThan(130);
  });

  test('but only so many times', () => {
    expect(fromStandard('Jennrich and Sampson', 10).fit.iterations).toBeLessThan(400);
  });

  test('the radius grows fourfold after a step that was predicted well', () => {
    expect(fromNist('MGH17', set('MGH17').starts[0]).fit.iterations).toBeLessThan(90);
  });

  test('the radius only halves after a step that was not far worse', () => {
    expect(fromStandard('Beale', 100).fit.iterations).toBeLessThan(100);
  });

  test('forward differences save calls', () => {
    const { fit, passes } = fromNist('Thurber', set('Thurber').starts[1]);
    expect(passes / fit.iterations).toBeLessThan(14);
  });

  test('forward differences end when their step is out of date', () => {
    expect(fromStandard('Penalty I', 100).fit.iterations).toBeLessThan(200);
  });

  test('forward differences are not used on nearly dependent columns', () => {
    expect(fromStandard('Powell, singular', 100).fit.iterations).toBeLessThan(200);
  });
});
