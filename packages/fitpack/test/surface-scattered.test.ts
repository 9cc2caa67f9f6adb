import { isNoConvergence, linspace } from '@num/core';
import { expect, test } from 'vitest';
import { smoothingScattered } from '../src/index';
import dense from './fixtures/surfaces.json';
import { hills, rms, seededPoints } from './surface-problems';

const [, oracle] = dense;
const inner = linspace(0.1, 0.9, 17);
const onInner = (f) => Array.from(inner, (u) => Array.from(inner, (v) => f(u, v))).flat();

test('weighted least squares agrees with FITPACK, by weights or by sigma', () => {
  const { x, y, z, weights, knots, leastSquares } = oracle;
  for (const options of [{ weights }, { sigma: weights.map((weight) => 1 / weight) }]) {
    const fit = smoothingScattered(x, y, z, { knots, ...options });
    expect(fit.coefficients.data).toBeNear(leastSquares.coefficients, 1e-12);
    expect(fit.residual).toBeNear(leastSquares.residual, 1e-13);
  }
});

test('given lambdas agree with a dense solution', () => {
  const { x, y, z, weights, knots, lambda } = oracle;
  const fit = smoothingScattered(x, y, z, { knots, weights, smoothing: { lambda } });
  expect(fit.coefficients.data).toBeNear(oracle.coefficients, 1e-11);
  expect([fit.degreesOfFreedom, ...fit.lambda]).toBeNear([oracle.degreesOfFreedom, ...lambda], 1e-11);
});

test.each([1, 2, 3, 4, 5])('degree %d reaches a residual, and smooths by itself', (degree) => {
  const { x, y, z, truth } = seededPoints(degree, 500);
  for (const smoothing of [0.7, 1.3, 5]) {
    expect(smoothingScattered(x, y, z, { degree, smoothing }).residual).toBeNear(smoothing, 0.001);
  }
  const small = smoothingScattered(x.slice(0, 100), y.slice(0, 100), z.slice(0, 100), { degree: [degree, 3] });
  expect(rms(small.evaluate(x.slice(0, 100), y.slice(0, 100)), truth.slice(0, 100))).toBeLessThan(0.05);
});

test('the automatic fit finds the noise, whatever the units of either axis', () => {
  const { x, y, z, truth } = seededPoints(1, 600);
  const fit = smoothingScattered(x, y, z);
  expect(rms(fit.evaluate(x, y), truth)).toBeLessThan(0.02);
  expect(fit.noise).toBeNear(0.05, 0.1);
  const [p, q] = [x.map((u) => u * 1e-100), y.map((v) => new Date(1.7e12 + v * 1e11))];
  expect(smoothingScattered(p, q, z).evaluate(p, q)).toBeNear(fit.evaluate(x, y), 1e-6);
});

const knots = [0, 1].map(() => linspace(0.1, 0.9, 9));
test.each([{}, { smoothing: 3 }, { knots }])('a hole is bridged with %j', (options) => {
  const { x, y, z } = seededPoints(2, 1500, { keep: (u, v) => Math.hypot(u - 0.5, v - 0.5) > 0.25 });
  expect(smoothingScattered(x, y, z, options).grid(inner, inner).data).toBeNear(onInner(hills), 0.35);
});

test('least squares with fewer points than coefficients passes through them, and keeps a plane', () => {
  const plane = (u, v) => 1 + u - 2 * v;
  const { x, y, z } = seededPoints(3, 60, { shape: plane, noise: 0 });
  expect(smoothingScattered(x, y, z, { knots }).grid(inner, inner).data).toBeNear(onInner(plane), 1e-9);
});

test('a residual above that of the stiffest surface gives that surface', () => {
  const { x, y, z } = seededPoints(4, 200, { shape: (u, v) => u * v });
  const fit = smoothingScattered(x, y, z, { smoothing: 100 });
  expect(fit.derivative(2, 0).grid(inner, inner).data).toBeNear(
    onInner(() => 0),
    1e-3,
    1,
  );
  expect(fit.grid(inner, inner).data).toBeNear(
    onInner((u, v) => u * v),
    0.03,
  );
});

test('a residual below the scatter of repeated points is no-convergence, with the closest fit', () => {
  const { x, y, z } = seededPoints(5, 20);
  try {
    smoothingScattered([...x, x[0]], [...y, y[0]], [...z, z[0] + 1], { smoothing: 0.1 });
    expect.unreachable();
  } catch (error) {
    expect(isNoConvergence(error) && error.estimate.residual).toBeNear(0.5, 0.01);
  }
});

test('gaps are left out on request', () => {
  const { x, y, z } = seededPoints(6, 40);
  const fit = smoothingScattered([null, ...x, 0.5], [0, ...y, 0.5], [0, ...z, NaN], { nan: 'omit' });
  expect([fit.omitted, fit.coefficients]).toEqual([[0, 41], smoothingScattered(x, y, z).coefficients]);
});

const line = linspace(0, 1, 30);
test.each([
  [line, line.map((u) => 5e6 + 3 * u), {}, /on a line/],
  [line.map((u, i) => (i % 2 ? u : 0.5)), line.map((u, i) => (i % 2 ? 0.5 : u)), {}, /on a line/],
  [line, line.map(() => 1), {}, /entries of y must differ/],
  [line, line.map((u) => Math.sin(40 * u)), { smoothing: 0 }, /interpolateScattered/],
  [line, line.map((u) => Math.sin(40 * u)), { knots: [[0.5, 0.5], []] }, /knots\[0\]\[1\]/],
  [line, line.map((u) => Math.sin(40 * u)), { weights: line }, /weights\[0\]/],
  [line, line.map((u) => Math.sin(40 * u)), { weights: line, sigma: 1 }, /not both/],
])('refuses bad input %#', (x, y, options, message) => {
  expect(() => smoothingScattered(x, y, line, options)).toFailWith('invalid-input', message);
});

test('too many knots are refused at once', () => {
  const { x, y, z } = seededPoints(7, 100);
  const many = linspace(0.2, 0.8, 400);
  expect(() => smoothingScattered(x, y, z, { knots: [many, many] })).toFailWith('limit');
});

test('a few repeated readings do not pass for a lack of noise', () => {
  const { x, y, z, truth } = seededPoints(8, 100);
  const twice = (values) => [...values, ...values.slice(0, 5)];
  expect(rms(smoothingScattered(twice(x), twice(y), twice(z)).evaluate(x, y), truth)).toBeLessThan(0.04);
});
