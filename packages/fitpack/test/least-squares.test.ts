import { linspace } from '@num/core';
import { interpolate } from '@num/interp';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bSpline, interpolatingSpline, leastSquaresSpline } from '../src/index';
import cases from './fixtures/fits.json';
import { uniformFrom } from './problems';

test.each(cases)('agrees with FITPACK: $options', ({ x, y, options, weights, interior, ...expected }) => {
  const fitted = leastSquaresSpline(x, y, { ...options, weights, knots: interior });
  const through = interpolatingSpline(x, y, options);
  for (const [f, { knots, coefficients }] of [
    [fitted, expected.leastSquares],
    [through, expected.interpolating],
  ]) {
    expect(f.knots).toBeNear(knots, 1e-15);
    expect(f.coefficients).toBeNear(coefficients, 1e-12);
  }
  expect(fitted.residual).toBeNear(expected.leastSquares.residual, 1e-13);
  expect(fitted.meanSquareError).toBe(fitted.residual / (options.periodic ? 17 : 18));
  expect(fitted.derivativesAt(4)).toBeNear(expected.derivativesAt4, 1e-12);
  expect(fitted.integral(2, 7)).toBeNear(expected.integral2To7, 1e-13, 5);
  expect(through.residual).toBe(0);
});

test.each([1, 2, 3, 4, 5])('recovers a spline of degree %i from many points an interval', (degree) => {
  const uniform = uniformFrom(123456);
  const knots = [0.1, 0.11, ...Array(degree).fill(0.5), 0.9];
  const full = [...Array(degree + 1).fill(0), ...knots, ...Array(degree + 1).fill(1)];
  const truth = bSpline(full, full.slice(degree + 1).map(uniform), degree);
  const x = new Float64Array(5000).map(uniform);
  const weights = x.map(() => (uniform() < 0.002 ? 1e8 : 1));
  const f = leastSquaresSpline(x, truth.evaluate(x), { knots, degree, weights, domain: [0, 1] });
  expect(f.coefficients).toBeNear(truth.coefficients, 1e-10);
});

test('the interpolating cubic is the not-a-knot or the periodic spline', () => {
  const x = [0, 1, 3, 4, 7, 9];
  const y = [2, -1, 5, 0, 3, 2];
  const q = linspace(0, 9, 19);
  expect(interpolatingSpline(x, y).evaluate(q)).toBeNear(
    interpolate(x, y, { boundary: 'not-a-knot' }).evaluate(q),
    1e-14,
  );
  const periodic = interpolate(x, y, { boundary: 'periodic' }).evaluate(q);
  expect(interpolatingSpline(x, y, { periodic: true }).evaluate(q)).toBeNear(periodic, 1e-14);
  const unclosed = interpolatingSpline(x.slice(0, -1), y.slice(0, -1), { periodic: true, domain: [0, 9] });
  expect(unclosed.evaluate(q)).toBeNear(periodic, 1e-14);
});

test('a periodic spline meets its points and joins smoothly, however few they are', () => {
  const points = fc.array(fc.tuple(fc.integer({ min: 2, max: 6 }), fc.integer({ min: -9, max: 9 })), { minLength: 1 });
  fc.assert(
    fc.property(points, fc.integer({ min: 1, max: 5 }), (steps, degree) => {
      let end = 0;
      const x = [0, ...steps.map(([step]) => (end += step))];
      const y = [steps.at(-1)[1], ...steps.map(([, value]) => value)];
      const f = interpolatingSpline(x, y, { degree, periodic: true });
      expect(f.evaluate(x.map((v) => v - 2 * end))).toBeNear(y, 1e-12, 10);
      expect(f.derivativesAt(end).slice(0, -1)).toBeNear(f.derivativesAt(0).slice(0, -1), 1e-12, 10);
    }),
  );
});

test('a Schoenberg-Whitney failure names the interval', () => {
  const x = [0, 1, 2, 3, 7, 8, 9, 10];
  const fit = (knots, options) => () => leastSquaresSpline(x, x, { knots, degree: 1, ...options });
  expect(fit([4, 5, 6])).toFailWith('singular', /from 4 to 6 has no x/);
  expect(fit([3, 5, 7])).toFailWith('singular', /from 3 to 7 has no x/);
  expect(fit([1.2, 1.5, 2.5, 2.8])).toFailWith('singular', /from 1.2 to 2.8 has only 1 distinct x for 2 B-splines/);
  expect(fit([4, 5, 6], { degree: 3 })).not.toThrow();
  expect(fit([-0.5], { domain: [-1, 10] })).toFailWith('singular', /from -1 to -0.5 has no x/);
  expect(fit([10], { domain: [0, 11] })).toFailWith('singular', /from 10 to 11 has no x/);
  expect(fit([4, 5, 6], { periodic: true })).toFailWith('singular', /from 4 to 6 has no x/);
  expect(() => leastSquaresSpline([0, 1, 1, 1, 2], [0, 1, 2, 3, 4], { knots: [0.5, 1.5], degree: 1 })).toFailWith(
    'singular',
  );
});

test('periodic B-splines that the points cannot tell apart are refused', () => {
  const options = { knots: [1, 2, 3], periodic: true, domain: [0, 4] };
  expect(() => leastSquaresSpline([0.5, 1.5, 2.5, 3.5], [1, 2, 3, 5], options)).toFailWith('singular', /4 intervals/);
  expect(() => leastSquaresSpline([0.5, 1.5, 2.5], [1, 2, 3], options)).toFailWith('singular');
});

test('interpolation takes a copy of a point, but not two values at one x', () => {
  expect(interpolatingSpline([0, 1, 1, 2], [0, 1, 1, 4], { degree: 2 }).at(1.5)).toBeNear(2.25, 1e-15);
  expect(() => interpolatingSpline([1, 0, 1, 2], [5, 0, 1, 4])).toFailWith(
    'invalid-input',
    /y\[0\] = 5 and y\[2\] = 1/,
  );
  const open = () => interpolatingSpline([0, 1, 2], [0, 1, 2], { periodic: true });
  expect(open).toFailWith('invalid-input', /y\[0\] = 0 and y\[2\] = 2 .* period/);
  const angles = linspace(0, 2 * Math.PI, 9);
  expect(interpolatingSpline(angles, angles.map(Math.sin), { periodic: true }).residual).toBe(0);
});
