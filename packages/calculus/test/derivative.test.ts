import { interpolate } from '@num/interp';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { derivative } from '../src';
import { counted, estimateOf, formulaOf, noiseOf } from './helpers';

const { cos, exp, log, sin } = Math;

test.each([
  ['exp(x)', 0, 1],
  ['exp(x)', 1e-10, 1 + 1e-10],
  ['exp(x)', 700, exp(700)],
  ['exp(x) - 1', 1e-10, 1 + 1e-10],
  ['exp(x) - 1 - x', 1e-3, Math.expm1(1e-3)],
  ['exp(1e100*x)', 0, 1e100],
  ['exp(1e-100*x)', 0, 1e-100],
  ['sin(x)', 1e12, cos(1e12)],
  ['sin(1000*x)', 1, 1000 * cos(1000)],
  ['exp(-(x - 1.7e12)**2)', 1.7e12 + 1, -2 / Math.E],
  ['x - 1.7e12 + sin(x - 1.7e12)', 1.7e12, 2],
  ['1e12 + x', 1, 1],
  ['sqrt(x)', 1e-10, 5e4],
  ['sqrt(1 - x)', 1 - 2 ** -30, -(2 ** 14)],
  ['x < 0 ? NaN : exp(x)', 0, 1],
  ['x > 0 ? NaN : exp(x)', -1e-10, 1 - 1e-10],
  ['1/x', 1e-10, -1e20],
  ['tan(x)', 1.57, cos(1.57) ** -2],
  ['abs(x)', 1e-10, 1],
  ['x**3', 1e-10, 3e-20],
  ['x**3', 0, 0],
  ['cos(x)', 0, 0],
  ['5', 1, 0],
  ['floor(x)', 0.5, 0],
  ['max(0, x)', -1e-3, 0],
])('%s at %d', (formula, x, exact) => {
  expect(derivative(formulaOf(formula), x)).toBeNear(exact, 1e-10);
});

test('works at any magnitude of x', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-290, max: 1e290, noNaN: true }), (x) => {
      expect(derivative(log, x)).toBeNear(1 / x, 1e-10);
      expect(derivative(Math.sqrt, x)).toBeNear(0.5 / Math.sqrt(x), 1e-11);
    }),
  );
});

test('a smooth function takes few calls', () => {
  const f = counted(sin);
  expect(derivative(f, 1)).toBeNear(cos(1), 1e-13);
  expect(f.calls).toBeLessThanOrEqual(15);
});

test('stays inside the domain of a curve', () => {
  const curve = interpolate([0, 1, 2, 3], [0, 1, 4, 9], { boundary: 'not-a-knot' });
  expect(derivative((x) => curve.at(x), 3)).toBeNear(6, 1e-11);
});

test('noise costs digits, and too much of it is refused', () => {
  const noisy =
    (size, noise = noiseOf(size)) =>
    (x) =>
      sin(x) + noise();
  expect(derivative(noisy(1e-9), 1)).toBeNear(cos(1), 1e-6);
  expect(estimateOf(() => derivative(noisy(1e-9), 1, { tolerance: 1e-12 }))).toBeNear(cos(1), 1e-6);
});

test.each([
  ['abs(x)', 0],
  ['1 + abs(x - 1)', 1],
  ['sqrt(x)', 0],
  ['cbrt(x)', 0],
  ['floor(x)', 1],
  ['x === 1 ? 1 : NaN', 1],
])('%s has no derivative at %d', (formula, x) => {
  expect(() => derivative(formulaOf(formula), x)).toFailWith('no-convergence');
});

test('bad input is named', () => {
  expect(() => derivative(log, -1)).toFailWith('invalid-input', /f\(-1\) must be a finite number/);
  expect(() => derivative(log, Infinity)).toFailWith('invalid-input', /x must be/);
  expect(() => derivative(log, 1, { step: 1 })).toFailWith('invalid-input', /step/);
});

test('a slope that large steps had settled on gives way to fine detail', () => {
  expect(derivative((x) => x + 1e-6 * Math.sin(100 * x), 1000)).toBeNear(1 + 1e-4 * Math.cos(1e5), 1e-10);
});
