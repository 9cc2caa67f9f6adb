import { expect, test } from 'vitest';
import { gridFromJSON, interpolate, interpolateGrid, tensorSurface } from '../src/index';

const x = [-1, 0, 1.5, 2, 4];
const y = [10, 13, 14, 20];
const f = [1, -2, 0, 3, 1];
const g = [2, 1, -1, 5];
const z = f.map((a) => g.map((b) => a * b));
const CASES = ['linear', 'cubic'].flatMap((method) =>
  ['extrapolate', 'clamp', 'zero'].map((outside) => ({ method, outside })),
);

test.each(CASES)('the calculus of a product is the product of that of its factors: %j', (options) => {
  const surface = interpolateGrid(x, y, z, options);
  const [xs, ys] = [
    [-2, -1, 0, 0.7, 4, 5],
    [9, 10, 13.5, 14, 20, 22],
  ];
  for (const [p, q] of [
    [0, 0],
    [1, 0],
    [0, 1],
    [2, 1],
    [3, 3],
    [4, 0],
  ]) {
    const [alongX, alongY] = [interpolate(x, f, options).derivative(p), interpolate(y, g, options).derivative(q)];
    const derived = gridFromJSON(JSON.stringify(surface.derivative(p, 0).derivative(0, q)));
    const expected = xs.flatMap((a) => ys.map((b) => alongX.at(a) * alongY.at(b)));
    expect(derived.grid(xs, ys).data).toBeNear(expected, 1e-13);
    expect(xs.flatMap((a) => ys.map((b) => derived.at(a, b)))).toBeNear(expected, 1e-13);
    for (const [a, b] of [
      [-3, 6],
      [1, 0.5],
      [5, 7],
    ]) {
      expect(derived.integral([a, b], [8, 15])).toBeNear(alongX.integral(a, b) * alongY.integral(8, 15), 1e-13, 100);
    }
  }
});

test('a grid has a row for each x, and meets the data exactly', () => {
  expect(interpolateGrid(x, y, z).grid(x, y)).toEqual({
    rows: 5,
    cols: 4,
    data: Float64Array.from(z.flat(), (v) => v + 0),
  });
});

test('calculus obeys throw and nan, and takes infinite limits where the surface is zero', () => {
  const make = (outside) => interpolateGrid(x, y, z, { outside });
  expect(() => make('throw').integral([0, 5], [10, 20])).toFailWith('out-of-range', /limit in x = 5/);
  expect(() => make('throw').derivative(1, 0).grid([0], [9])).toFailWith('out-of-range', /y = 9/);
  expect([make('nan').integral([0, 5], [10, 20]), make('nan').derivative(1, 0).at(5, 10)]).toEqual([NaN, NaN]);
  expect(make('zero').integral([-Infinity, Infinity], [-Infinity, Infinity])).toBe(
    make('throw').integral([-1, 4], [10, 20]),
  );
});

test('a tensor surface is the sum over its own functions', () => {
  const powers = { breakPoints: [0, 2], count: 3, powers: [1, 0, 0, 0, 2, 0, 0, 0, 4] };
  const steps = { breakPoints: [0, 1, 2], count: 1, powers: [1, 1] };
  const surface = tensorSurface(powers, steps, [
    [0, 1],
    [0, 0],
    [1, 3],
  ]);
  expect([surface.at(1.5, 0.5), surface.at(1.5, 1.5)]).toEqual([2.25, 7.75]);
  expect(() => tensorSurface(powers, steps, [[0, 1]])).toFailWith('invalid-input', /rows of coefficients/);
});
