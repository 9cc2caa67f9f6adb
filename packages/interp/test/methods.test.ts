import { linspace, logspace } from '@num/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { interpolate } from '../src/index';
import references from './fixtures/curves.json';
import { between, CONTINUOUS, EPS, METHODS, points, sizeOf } from './samples';

test.each(references)(
  '$options on $x.length points matches its reference',
  ({ options, x, y, q, derivatives, integral }) => {
    const f = interpolate(x, y, options);
    derivatives.forEach((expected, order) => {
      expect(f.derivative(order).evaluate(q)).toBeNear(expected, 512 * EPS, sizeOf(expected));
    });
    expect(f.integral(q[0], x.at(-1))).toBeNear(integral, 512 * EPS, sizeOf([integral]));
  },
);

describe.each(METHODS)('%s', (method) => {
  const forAll = (check) =>
    fc.assert(fc.property(points, ({ x, y }) => check(x, y, interpolate(x, y, { method }), between(x))));

  test('meets every point exactly, and `at` agrees with `evaluate`', () =>
    forAll((x, y, f, q) => {
      expect(f.evaluate(x)).toBeNear(y, 0);
      expect(f.evaluate(q)).toBeNear(
        q.map((v) => f.at(v)),
        0,
      );
    }));

  test('does not depend on the order of the points', () =>
    forAll((x, y, f, q) => {
      for (const shuffle of [(v) => v.toReversed(), (v) => [...v.slice(1), v[0]]]) {
        expect(interpolate(shuffle(x), shuffle(y), { method }).evaluate(q)).toEqual(f.evaluate(q));
      }
    }));

  test.each([
    [1e-100, 1e100],
    [1e100, 1e-100],
    [1e100, 1e100],
    [1e-100, 1e-100],
  ])('does not depend on the units %d and %d', (dx, dy) =>
    forAll((x, y, f, q) => {
      const scaled = interpolate(
        x.map((v) => v * dx),
        y.map((v) => v * dy),
        { method },
      );
      const size = sizeOf(f.evaluate(q));
      expect(scaled.evaluate(q.map((v) => v * dx)).map((v) => v / dy)).toBeNear(f.evaluate(q), 1e-13, size);
      expect(scaled.integral(...scaled.domain) / dx / dy).toBeNear(f.integral(...f.domain), 1e-12, size);
    }),
  );

  test('does not depend on a shift by a timestamp', () =>
    forAll((x, y, f, q) => {
      const later = (values) => values.map((v) => v + 1.7e12);
      const shifted = interpolate(later(x), y, { method }).antiderivative().evaluate(later(q));
      expect(shifted).toBeNear(f.antiderivative().evaluate(q), 1e-13, sizeOf(shifted));
    }));

  test('has an antiderivative that agrees with its integral and differentiates back', () =>
    forAll((x, _, f, q) => {
      const size = sizeOf(f.evaluate(q));
      expect(f.antiderivative().evaluate(q)).toBeNear(
        q.map((v) => f.integral(x[0], v)),
        1e-13,
        size,
      );
      expect(f.antiderivative().derivative().evaluate(q)).toBeNear(f.evaluate(q), 1e-13, size);
      expect(f.derivative(1e9).evaluate(q)).toBeNear(
        q.map(() => 0),
        0,
      );
    }));

  test('neither changes nor keeps its input', () => {
    const [x, y] = [Float64Array.of(0, 1, 2), Float64Array.of(4, 6, 5)];
    const f = interpolate(x, y, { method });
    expect([...x, ...y]).toEqual([0, 1, 2, 4, 6, 5]);
    x.fill(NaN);
    y.fill(NaN);
    expect([...f.evaluate([0, 1, 2])]).toEqual([4, 6, 5]);
  });
});

test.each(CONTINUOUS)('%s reproduces a line', (method) => {
  expect(interpolate([0, 1, 3, 4, 8], [1, 3, 7, 9, 17], { method }).evaluate([0.5, 2, 7])).toBeNear(
    [2, 5, 15],
    8 * EPS,
  );
});

test.each(['pchip', 'steffen'])('%s never leaves the range of an interval', (method) => {
  fc.assert(
    fc.property(points, ({ x, y }) => {
      interpolate(x, y, { method })
        .evaluate(between(x))
        .forEach((value, k) => {
          const i = Math.floor(k / 7);
          expect((value - y[i]) * (value - y[i + 1])).toBeLessThanOrEqual(0);
        });
    }),
  );
});

test('steps hold the previous, next or nearest value, and a tie goes to the lower x', () => {
  const values = (method) => [
    ...interpolate([0, 2, 6], [5, 7, 9], { method, outside: 'extrapolate' }).evaluate([-1, 0, 1, 1.5, 2, 4, 5, 6, 7]),
  ];
  expect(values('previous')).toEqual([5, 5, 5, 5, 7, 7, 7, 9, 9]);
  expect(values('next')).toEqual([5, 5, 7, 7, 7, 9, 9, 9, 9]);
  expect(values('nearest')).toEqual([5, 5, 5, 7, 7, 7, 9, 9, 9]);
  const adjacent = [1, 1 + EPS, 1 + 2 * EPS, 1 + 3 * EPS];
  expect([...interpolate(adjacent, [1, 2, 3, 4], { method: 'nearest' }).evaluate(adjacent)]).toEqual([1, 2, 3, 4]);
});

test('Akima keeps a corner sharp although the x are rounded, and stays local beside huge values', () => {
  const ramp = interpolate(linspace(0, 0.7, 8), [0, 1, 2, 3, 2, 1, 0, -1], { method: 'akima' });
  expect(ramp.evaluate([0.25, 0.35])).toBeNear([2.5, 2.5], 8 * EPS);
  const beside = (far) =>
    interpolate([0, 1, 2, 3, 4, 5, 6, 7], [0, 1, 3, 2, 5, 4, 6, far], { method: 'akima' }).at(2.5);
  expect(beside(1e200)).toBe(beside(7));
});

test('end slopes and curvatures are in the units of the data', () => {
  // The cubic x^3, with x in units of 1e-60 and y in units of 1e100.
  const make = (boundary) =>
    interpolate(
      [1, 2, 4, 5].map((v) => v * 1e-60),
      [1, 8, 64, 125].map((v) => v * 1e100),
      { boundary },
    );
  expect(make({ start: { slope: 3e160 }, end: { curvature: 30e220 } }).at(3e-60)).toBeNear(27e100, 16 * EPS);
  const unscaled = make({ start: { slope: 0.5 }, end: { curvature: -2 } });
  expect(unscaled.derivative().at(1e-60)).toBeNear(0.5, 4 * EPS);
});

test('a periodic spline on two or three points is smooth across the seam', () => {
  expect(interpolate([0, 1], [2, 2], { boundary: 'periodic' }).at(7.3)).toBe(2);
  const f = interpolate([0, 1, 3], [0, 1, 0], { boundary: 'periodic' });
  expect(f.derivative().evaluate([0, 1, 3])).toBeNear([0.5, 0.5, 0.5], 4 * EPS);
  expect(f.derivative(2).evaluate([0, 3])).toBeNear([3, 3], 4 * EPS);
});

test('periodic ends may differ by rounding', () => {
  const x = linspace(0, 20 * Math.PI, 201);
  expect(interpolate(x, x.map(Math.sin), { boundary: 'periodic' }).at(x[200])).toBe(0);
});

test('the polynomial through 500 Chebyshev nodes is accurate to rounding', () => {
  const x = Array.from({ length: 500 }, (_, j) => Math.cos((Math.PI * j) / 499));
  const runge = (v) => 1 / (1 + 25 * v * v);
  const f = interpolate(x, x.map(runge), { method: 'polynomial' });
  const q = linspace(-1, 1, 101);
  expect(f.evaluate(q)).toBeNear(q.map(runge), 16 * EPS);
  expect(f.derivative().evaluate(q)).toBeNear(
    q.map((v) => -50 * v * runge(v) ** 2),
    500 ** 2 * EPS,
  );
  expect(f.antiderivative().evaluate(q)).toBeNear(
    q.map((v) => (Math.atan(5 * v) + Math.atan(5)) / 5),
    64 * EPS,
  );
  expect(f.roots(0.5)).toBeNear([-0.2, 0.2], 16 * EPS);
});

test.each([
  ['even', linspace(-3, 4, 700)],
  ['logarithmic', logspace(-200, 3, 700)],
  ['clustered', linspace(-1, 1, 701).map((v) => 5 + v ** 5)],
  ['subnormal', linspace(0, 699, 700).map((v) => v * 2e-323)],
])('finds the right interval among %s knots, in any order of queries', (_, x) => {
  const index = x.map((_, i) => i);
  const middles = x.subarray(1).map((v, i) => x[i] + (v - x[i]) / 2);
  const order = Array.from(middles, (_, k) => (k * 211) % middles.length);
  expect(interpolate(x, index, { method: 'previous' }).evaluate(order.map((i) => middles[i]))).toBeNear(order, 0);
  const cubic = interpolate(x, index, { method: 'pchip' });
  expect(cubic.evaluate(x)).toEqual(index);
  expect(cubic.evaluate(order.map((i) => middles[i])).map(Math.floor)).toBeNear(order, 0);
});

test('derivatives past the degree are zero, even where those before them overflow', () => {
  const x = [0, 1e-120, 2e-120, 4e-120];
  for (const method of ['cubic', 'polynomial'])
    expect(interpolate(x, [0, 1, 0, 3], { method }).derivative(4).at(0)).toBe(0);
});

test.each([2, 300, 4097, 4098])(
  'on %d knots, long arrays in any order give the values of `at`, curve after curve',
  (count) => {
    const x = linspace(-1, 1, count).map((v) => v ** 3);
    const sorted = Float64Array.of(...x, ...linspace(-1.1, 1.1, 9001)).sort();
    const shuffled = sorted.map((_, k) => (k % 1000 === 0 ? NaN : sorted[(k * 7919) % sorted.length]));
    for (const method of ['cubic', 'linear', 'next']) {
      const f = interpolate(
        x,
        x.map((_, i) => Math.sin(i)),
        { method, outside: 'clamp' },
      );
      for (const g of [f, f.derivative(), f.antiderivative(), f]) {
        for (const q of [sorted, shuffled])
          expect(g.evaluate(q).findIndex((v, k) => v !== g.at(q[k]) && !Number.isNaN(q[k]))).toBe(-1);
      }
    }
  },
);
