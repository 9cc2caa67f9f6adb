import { describe, expect, test } from 'vitest';
import { fixedPoint, fixedPointSteps } from '../src';
import { counted, estimateOf, formulaOf, noiseOf } from './helpers';

const DOTTIE = 0.7390851332151607;
const cosine = ([x]) => [Math.cos(x)];

/** Chandrasekhar's H-equation by the midpoint rule, whose solution has the mean 2 (1 - sqrt(1 - c)) / c. */
function hEquation(c) {
  return (h) =>
    h.map((_, i) => 1 / (1 - (c / (2 * h.length)) * h.reduce((sum, v, j) => sum + ((i + 0.5) * v) / (i + j + 1), 0)));
}

describe.each(['anderson', 'broyden'])('%s', (method) => {
  const solve = (formula, guess) => fixedPoint(([x]) => [formulaOf(formula)(x)], [guess], { method }).x;

  test.each([
    ['cos(x)', 100, DOTTIE],
    ['2/x', 1, Math.SQRT2],
    ['3.9*x*(1 - x)', 0.5, 1 - 1 / 3.9],
    ['sqrt(x)/100', 5, 1e-4],
    ['0.999999*x + 1', 0, 1 / (1 - 0.999999)],
    ['sin(x)/2', 1, 0],
    ['sin(x)', 1, 0],
    ['sin(x)/2 + 1e-200', 1, 2e-200],
    ['x/2 + 1e200', 1, 2e200],
    ['x*x', 1, 1],
  ])('solves x = %s', (formula, guess, exact) => {
    expect(solve(formula, guess)).toBeNear(exact, 1e-9);
  });

  test.each([
    ['x + 1', 0],
    ['x + 1/x', 1],
    ['x + exp(-x)', 1],
    ['x*x + 1', 0],
    ['x*x + 1', 1e15],
  ])('finds no fixed point of %s', (formula, guess) => {
    expect(() => solve(formula, guess)).toFailWith('no-convergence');
  });

  test('solves for 300 unknowns in a few calls, in any unit', () => {
    for (const unit of [1e-100, 1, 1e100]) {
      const g = (x) => hEquation(0.99)(x.map((v) => v / unit)).map((v) => v * unit);
      const { x, evaluations } = fixedPoint(g, new Array(300).fill(unit), { method });
      expect(x.reduce((sum, v) => sum + v) / 300).toBeNear((unit * 1.8) / 0.99, 1e-9);
      expect(evaluations).toBeLessThan(16);
    }
  });

  test('copes with noise below the tolerance', () => {
    const noise = noiseOf(1e-8);
    expect(fixedPoint(([x]) => [Math.cos(x) + noise()], [1], { method, tolerance: 1e-7 }).x).toBeNear(DOTTIE, 1e-7);
    expect(fixedPoint(([x]) => [x / 2 + noise()], [1], { method, tolerance: 1e-7 }).x).toBeNear(0, 1e-7, 1);
  });

  test('resolves an unknown far smaller than the others if given their scale', () => {
    const g = ([big, small]) => [big / 2 + 1e20, Math.cos(small)];
    expect(fixedPoint(g, [0, 0], { method, scale: [1e20, 1] }).x[1]).toBeNear(DOTTIE, 1e-9);
  });
});

test('plain iteration keeps to stable points, and relaxation tames it', () => {
  expect(fixedPoint(([x]) => [(2 * x) / (1 + x)], [0.01], { method: 'plain' }).x).toBeNear(1, 1e-9);
  expect(fixedPoint(([x]) => [2 / x], [1], { method: 'plain', relaxation: 0.5 }).x).toBeNear(Math.SQRT2, 1e-10);
});

test('the steps are lazy, each is where g was last called, and the last is the solution', () => {
  let latest = [];
  const g = counted((x) => {
    latest = x;
    return cosine(x);
  });
  const steps = fixedPointSteps(g, [1]);
  expect(g.calls).toBe(0);
  const seen = [];
  for (const step of steps) {
    expect(step).toMatchObject({ x: latest, iterations: seen.length, evaluations: g.calls });
    seen.push(structuredClone(step));
    step.x.fill(NaN);
  }
  expect(seen.at(-1)).toEqual(fixedPoint(cosine, [1]));
});

test('a failure carries the best point', () => {
  const { x, residual } = estimateOf(() => fixedPoint(cosine, [1], { maxIterations: 3 }));
  expect(x).toBeNear(DOTTIE, 1e-2);
  expect(residual).toBe(Math.abs(Math.cos(x[0]) - x[0]));
});

test.each([{ method: 'newton' }, { memory: 0 }, { relaxation: 0 }, { scale: -1 }, { scale: [1, 1] }, { damping: 1 }])(
  'the option %o is refused before the first step',
  (options) => {
    expect(() => fixedPointSteps(cosine, [1], options)).toFailWith(
      'invalid-input',
      new RegExp(Object.keys(options)[0]),
    );
  },
);
