import { linspace, matrix } from '@num/core';
import { expect, test } from 'vitest';
import { leastSquaresSpline, parametricSpline } from '../src/index';
import cases from './fixtures/parametric.json';
import { noiseFrom, uniformFrom } from './problems';

test.each(cases)('agrees with FITPACK: $options', ({ points, options, knots, values }) => {
  const curve = parametricSpline(matrix(points), options);
  for (const component of curve.components) expect(component.knots).toBeNear(knots, 1e-14);
  expect(curve.evaluate([0.1, 0.5, 0.77]).data).toBeNear(values, options.closed && options.smoothing ? 3e-4 : 1e-10);
  expect(curve.residual).toBeNear(options.smoothing, 0.001);
});

test('a closed curve is the same with and without its first point at the end, in any units', () => {
  const { points } = cases.find(({ options }) => options.closed);
  const whole = parametricSpline(points, { closed: true, smoothing: 0.05 });
  const huge = points.slice(0, -1).map((point) => point.map((v) => v * 1e150));
  const curve = parametricSpline(huge, { closed: true, smoothing: 0.05e300 });
  expect(curve.at(1.3).map((v) => v / 1e150)).toBeNear(whole.at(0.3), 1e-10);
  expect(curve.parameters).toBeNear(whole.parameters.slice(0, -1), 1e-14);
});

test('finds the noise, the shape and the tangent of a helix in five dimensions', () => {
  const noise = noiseFrom(uniformFrom(246810));
  const helix = (t) => [Math.cos(t), Math.sin(t), t / 5, Math.cos(2 * t), 1];
  const parameters = linspace(0, 10, 1000);
  const points = Array.from(parameters, (t) => helix(t).map((v) => v + 0.05 * noise()));
  const curve = parametricSpline(points, { parameters });
  expect(curve.domain).toEqual([0, 10]);
  expect(curve.noise).toBeNear(0.05, 0.03);
  expect(curve.at(4)).toBeNear(helix(4), 0.03);
  expect(curve.derivative().at(Math.PI)).toBeNear([0, -1, 0.2, 0, 0], 0.15);
});

test.each([false, true])('smooths points whose noise is larger than their spacing; closed: %s', (closed) => {
  const noise = noiseFrom(uniformFrom(135790));
  const points = Array.from(linspace(0, 6.28, 2000), (t) => [
    Math.cos(t) + 0.05 * noise(),
    Math.sin(t) + 0.05 * noise(),
  ]);
  const curve = parametricSpline(points, { closed });
  expect(curve.noise).toBeNear(0.05, 0.05);
  for (const u of linspace(0.05, 0.95, 19)) expect(Math.hypot(...curve.at(u))).toBeNear(1, 0.02);
});

test.each([3e-4, 1e-3, 3e-3])('finds noise of %f between points 2e-3 apart', (size) => {
  const noise = noiseFrom(uniformFrom(975310));
  const points = Array.from(linspace(0, 2, 1000), (t) => [Math.cos(t) + size * noise(), Math.sin(t) + size * noise()]);
  expect(parametricSpline(points).noise).toBeNear(size, 0.1);
});

test('keeps to unevenly spaced points that have no noise', () => {
  const angles = [0, 0.1, 0.15, 0.9, 1, 1.6, 2.2, 2.25, 2.3, 3, 3.7, 3.8, 4.5, 5.2, 5.3, 5.9];
  const curve = parametricSpline(
    angles.map((t) => [Math.cos(t), Math.sin(t)]),
    { closed: true },
  );
  expect(curve.noise).toBeLessThan(0.005);
});

test('on given knots each coordinate is its own least-squares spline', () => {
  const { points } = cases[0];
  const knots = [0.3, 0.6];
  const curve = parametricSpline(points, { knots });
  const parts = [0, 1].map((d) =>
    leastSquaresSpline(
      curve.parameters,
      points.map((point) => point[d]),
      { knots },
    ),
  );
  expect(curve.at(0.4)).toBeNear([parts[0].at(0.4), parts[1].at(0.4)], 1e-14);
  expect(curve.residual).toBeNear(parts[0].residual + parts[1].residual, 1e-14);
});

test('a point may stand twice in a row', () => {
  const curve = parametricSpline([[0], [1], [1], [4]], { degree: 1, smoothing: 0 });
  expect([...curve.parameters, ...curve.at(0.5)]).toEqual([0, 0.25, 0.25, 1, 2]);
});

test.each([
  [null, {}, /points must be an array/],
  [[1, 2, 3], {}, /points\[0\] must be an array/],
  [[[0, 1]], {}, /at least 2/],
  [[[], []], {}, /coordinates/],
  [[[0, 1], [2]], {}, /points\[1\] has 1 entries/],
  [[[0], [NaN]], {}, /points\[1\]\[0\]/],
  [[[3], [3]], {}, /all points are the same/],
  [[[0], [1]], { parameters: [0] }, /parameters has 1/],
  [[[0], [1]], { closed: 1 }, /closed/],
  [[[0], [1]], { periodic: true }, /periodic/],
  [[[0], [1]], { knots: [], smoothing: 1 }, /leave out smoothing/],
])('refuses %j with %j', (points, options, message) => {
  expect(() => parametricSpline(points, options)).toFailWith('invalid-input', message);
});

/** The polynomial path through these coordinates, exactly, for u from -1 to 2. */
function polynomialPath(pointAt, unit = 1) {
  const parameters = linspace(-1, 2, 8);
  const points = Array.from(parameters, (u) => pointAt(u).map((v) => v * unit));
  return parametricSpline(points, { parameters, smoothing: 0 });
}

test('a parabola has the integral and the length of its closed forms, in any units', () => {
  const lengthTo = (u) => (u * Math.hypot(1, 2 * u)) / 2 + Math.asinh(2 * u) / 4;
  for (const unit of [1, 1e-200, 1e150]) {
    const curve = polynomialPath((u) => [u, u * u], unit);
    expect(curve.integral(0, 2).map((v) => v / unit)).toBeNear([2, 8 / 3], 1e-14);
    expect(curve.arcLength() / unit).toBeNear(lengthTo(2) - lengthTo(-1), 1e-14);
    expect(curve.arcLength(1.3, 0.2) / unit).toBeNear(lengthTo(0.2) - lengthTo(1.3), 1e-14);
  }
  const curve = polynomialPath((u) => [u, u * u]);
  expect([curve.arcLength(1, 1), curve.arcLength(NaN)]).toEqual([0, NaN]);
  expect(() => curve.arcLength(0, 3)).toFailWith('out-of-range', /to = 3/);
});

test('the length is right through a cusp, and where the curve turns back just inside a piece', () => {
  const fromCusp = (u) => ((4 + 9 * u * u) ** 1.5 - 8) / 27;
  expect(polynomialPath((u) => [u * u, u ** 3]).arcLength()).toBeNear(fromCusp(1) + fromCusp(2), 1e-13);
  expect(polynomialPath((u) => [(u + 0.995) ** 2]).arcLength()).toBeNear(0.005 ** 2 + 2.995 ** 2, 1e-13);
});

test('the length of a closed curve goes on round it', () => {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  const square = parametricSpline(corners, { closed: true, smoothing: 0, degree: 1 });
  expect([square.arcLength(), square.arcLength(-0.25, 2.125)]).toBeNear([4, 9.5], 1e-14);
});
