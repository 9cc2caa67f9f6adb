import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bisection, brent, newton } from '../src';
import { counted, estimateOf, formulaOf, noiseOf } from './helpers';

/** Formula, bracket, guess, root, and the relative error that rounding in f allows. */
const ROOTS = [
  ['x**3 - 2', 0, 3, 1, Math.cbrt(2)],
  ['x*x - 2', 0, 1e100, 1e100, Math.SQRT2],
  ['x*x - 2', 2, 0, 0, Math.SQRT2],
  ['x**3 - 2*x + 2', -3, 0, 0, -1.7692923542386314],
  ['sin(x)', -1, 2, 1, 0],
  ['exp(x) - 1', -1, 2, 1, 0],
  ['x**3', -1, 2, 1, 0],
  ['atan(x)', -3, 10, 10, 0],
  ['x - 1e-200', -1, 1, 1, 1e-200],
  ['x**3 - 1e-300', -1, 1, 1, 1e-100],
  ['x - 1e200', -1e308, 1.7e308, 1, 1e200],
  ['log(x) - 460', 1, 1e300, 1, Math.exp(460), 1e-13],
  ['log(x) + 460', 0, 1, 1, Math.exp(-460), 1e-13],
  ['exp(1e100*x) - 2', 0, 1, 0, Math.LN2 * 1e-100],
  ['exp(x) - 2', -700, 1000, 500, Math.LN2],
  ['exp(x) - 2', -1, 1, -30, Math.LN2],
  ['1e-300*(x - 0.3)', 0, 1, 1, 0.3],
  ['(x - 1)**9', 0, 3, 3, 1, 1e-14],
  ['cbrt(x - 1)', 0, 3, 3, 1],
  ['(x - 0.3)*exp(-x*x)', -20, 21, 0.5, 0.3],
  ['sin((x - 1.7e12)/100) - 0.5', 1.7e12, 1.7e12 + 100, 1.7e12, 1.7e12 + (100 * Math.PI) / 6],
];

test.each(ROOTS)('all three solve %s', (formula, a, b, guess, root, tolerance = 5e-16) => {
  const f = formulaOf(formula);
  expect([bisection(f, a, b), brent(f, a, b), newton(f, guess)]).toBeNear([root, root, root], tolerance);
});

test('roots of any size take few calls', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-90, max: 1e90, noNaN: true }), (root) => {
      for (const solve of [bisection, brent]) {
        const f = counted((x) => x ** 3 - root ** 3);
        expect(solve(f, -1e95, 1e100)).toBeNear(root, 1e-15);
        expect(f.calls).toBeLessThan(100);
      }
    }),
  );
});

test('a smooth function takes about ten calls, and fewer with a derivative or a tolerance', () => {
  const callsOf = (solve) => {
    const f = counted((x) => Math.cos(x) - x);
    expect(solve(f)).toBeNear(0.7390851332151607, 1e-3);
    return f.calls;
  };
  expect(callsOf((f) => brent(f, 0, 1))).toBeLessThanOrEqual(10);
  expect(callsOf((f) => newton(f, 1))).toBeLessThanOrEqual(10);
  expect(callsOf((f) => newton(f, 1, { derivative: (x) => -Math.sin(x) - 1 }))).toBeLessThanOrEqual(6);
  expect(callsOf((f) => bisection(f, 0, 1, { tolerance: 1e-3 }))).toBeLessThanOrEqual(13);
});

test('noise is not taken for a pole or a dead end', () => {
  const noise = noiseOf(1e-7);
  const f = (x) => x - 1.3 + noise();
  for (let k = 0; k < 100; k++) expect([brent(f, 0, 3), newton(f, k / 10)]).toBeNear([1.3, 1.3], 1e-7);
});

describe.each([bisection, brent])('bracketing %#', (solve) => {
  test.each([
    ['tan(x)', 1, 2],
    ['1/x', -1, 2],
    ['1/x', -1, 0],
    ['1/(x - 0.5)', 0, 1],
    ['1/cbrt(x*x - 2)', 0, 3],
    ['1/(x*x - 2) + (x*x - 2)**19', 0, 30],
  ])('refuses the pole of %s', (formula, a, b) => {
    for (const tolerance of [0, 1e-3]) {
      expect(() => solve(formulaOf(formula), a, b, { tolerance })).toFailWith('no-convergence', /pole/);
    }
  });

  test('finds a root at an end, and the place of a jump', () => {
    expect([solve(Math.sin, 0, 1), solve(Math.log, 0.5, 1)]).toEqual([0, 1]);
    expect(solve((x) => (x < 0.3 ? -1 : 1), 0, 1)).toBeNear(0.3, 3e-16);
  });

  test('carries its best estimate when out of iterations', () => {
    expect(estimateOf(() => solve(Math.cos, 0, 3, { maxIterations: 2 }))).toBeNear(Math.PI / 2, 0.1);
  });

  test('names bad input', () => {
    expect(() => solve(Math.exp, 0, 1)).toFailWith('invalid-input', /must change sign/);
    expect(() => solve(Math.log, -1, 2)).toFailWith('invalid-input', /f\(-1\) is NaN/);
    expect(() => solve(Math.sin, -1, Infinity)).toFailWith('invalid-input', /b must be/);
    expect(() => solve(() => '1', 0, 1)).toFailWith('invalid-input', /f\(0\) must be a number/);
    expect(() => solve(Math.sin, -1, 1, { maxIterations: 0 })).toFailWith('invalid-input', /maxIterations/);
  });
});

describe('newton', () => {
  test('finds roots that f only touches', () => {
    expect(newton((x) => x * x, 1)).toBe(0);
    expect(newton((x) => (x * x - 2) ** 2, 1)).toBeNear(Math.SQRT2, 1e-15);
  });

  test.each([
    ['x*x + 1', 0.5],
    ['x*x + 1e-30', 1],
    ['exp(-x)', 0],
    ['1/x', 1],
    ['cosh(x)', 3],
    ['1', 0],
  ])('finds no root of %s', (formula, guess) => {
    expect(estimateOf(() => newton(formulaOf(formula), guess))).toBeTypeOf('number');
  });

  test('names bad input', () => {
    expect(() => newton(Math.log, -1)).toFailWith('invalid-input', /f\(-1\)/);
    expect(() => newton(Math.log)).toFailWith('invalid-input', /guess/);
    expect(() => newton(Math.log, 2, { derivative: 1 })).toFailWith('invalid-input', /derivative/);
  });
});
