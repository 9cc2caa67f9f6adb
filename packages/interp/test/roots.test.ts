import { linspace, matrix } from '@num/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { interpolate, piecewisePolynomial } from '../src/index';
import { between, CONTINUOUS, EPS, points, sizeOf } from './samples';

const exact = (x, f) => interpolate(x, x.map(f), { boundary: 'not-a-knot' });

test.each(CONTINUOUS)('%s: roots ascend, lie on the level, and account for every change of sign', (method) => {
  fc.assert(
    fc.property(points, fc.constantFrom(0, 1, 0.3), ({ x, y }, level) => {
      const f = interpolate(x, y, { method });
      const roots = f.roots(level);
      const q = [...x, ...between(x)].sort((a, b) => a - b);
      const values = f.evaluate(q).map((v) => v - level);
      expect(f.evaluate(roots)).toBeNear(
        roots.map(() => level),
        1e-13,
        sizeOf(values),
      );
      expect(roots.every((root, k) => k === 0 || root > roots[k - 1] + 1e-6)).toBe(true);
      const hasRoot = (from, to) => roots.some((root) => root >= from - 1e-9 && root <= to + 1e-9);
      for (let k = 1; k < q.length; k++) {
        const insideStretch = Math.abs(values[k]) < 1e-12 && Math.abs(values[k - 1]) < 1e-12;
        if (values[k - 1] * values[k] < 0 && !insideStretch) expect(hasRoot(q[k - 1], q[k])).toBe(true);
        if (values[k] === 0 && values[k - 1] !== 0) expect(hasRoot(q[k], q[k])).toBe(true);
      }
    }),
  );
});

test.each(CONTINUOUS)('%s: roots do not depend on units', (method) => {
  fc.assert(
    fc.property(points, ({ x, y }) => {
      const scaled = interpolate(
        x.map((v) => v * 1e-100),
        y.map((v) => v * 1e100),
        { method },
      );
      expect(scaled.roots(1e100).map((v) => v * 1e100)).toBeNear(interpolate(x, y, { method }).roots(1), 1e-11, 1);
    }),
  );
});

test('finds thousands of roots, each exactly on its knot', () => {
  const x = linspace(0, 4000, 4001);
  const f = interpolate(
    x,
    x.map((i) => [0, 1, 0, -1][i % 4]),
  );
  expect(f.roots()).toEqual(linspace(0, 4000, 2001));
});

test('a touching root counts once, between knots or on one', () => {
  const x = linspace(0, 1, 11);
  for (const place of [0, 0.3, 0.1 + 0.2, 0.337, 0.95, 1]) {
    expect(exact(x, (v) => (v - place) ** 2).roots()).toBeNear([place], 16 * EPS, 1);
    expect(exact(x, (v) => 5 - (v - place) ** 2).roots(5)).toBeNear([place], 1e-13, 1);
    expect(exact(x, (v) => (v - place) ** 3).roots()).toBeNear([place], 1e-13, 1);
    expect(
      interpolate(
        x,
        x.map((v) => (v - place) ** 4),
        { method: 'polynomial' },
      ).roots(),
    ).toBeNear([place], 1e-11, 1);
  }
});

test('a near miss is no root, and a shallow dip is two', () => {
  const x = linspace(0, 1, 11);
  expect(exact(x, (v) => (v - 0.337) ** 2 + 1e-14).roots()).toHaveLength(0);
  expect(exact(x, (v) => (v - 0.337) ** 2 - 1e-14).roots()).toBeNear([0.337 - 1e-7, 0.337 + 1e-7], 1e-10);
  expect(interpolate([0, 1, 2], [1e20, 1, 2], { method: 'pchip' }).roots()).toHaveLength(0);
});

test('finds three roots in one piece', () => {
  expect(exact([0, 1, 2, 3], (v) => (v - 1.1) * (v - 1.2) * (v - 1.7)).roots()).toBeNear([1.1, 1.2, 1.7], 1e-13);
});

test('a stretch along the level gives its first and last x, and a jump across it gives nothing', () => {
  expect([...interpolate([0, 1, 2, 3, 4], [1, 0, 0, 0, 1], { method: 'pchip' }).roots()]).toEqual([1, 3]);
  expect([...interpolate([0, 1, 2], [4, 4, 4], { method: 'polynomial' }).roots(4)]).toEqual([0, 2]);
  const roots = (method, level) => [...interpolate([0, 1, 2], [5, 6, 7], { method }).roots(level)];
  expect([roots('previous', 6), roots('previous', 7), roots('previous', 6.5)]).toEqual([[1, 2 - EPS], [2], []]);
  expect([roots('next', 6), roots('next', 5)]).toEqual([[Number.MIN_VALUE, 1], [0]]);
});

test('extrema and inflections that fall on knots are found once', () => {
  const x = linspace(0, 2 * Math.PI, 1001);
  const f = interpolate(x, x.map(Math.sin));
  expect(f.derivative().roots()).toBeNear([Math.PI / 2, (3 * Math.PI) / 2], 1e-12);
  expect(
    f
      .derivative(2)
      .roots()
      .filter((v) => v > 1 && v < 5),
  ).toBeNear([Math.PI], 1e-9);
});

test('finds all 199 roots of a Chebyshev polynomial, and all its 200 touching extrema', () => {
  const x = Array.from({ length: 200 }, (_, j) => -Math.cos((Math.PI * j) / 199));
  const f = interpolate(
    x,
    x.map((_, j) => (j % 2 ? 1 : -1)),
    { method: 'polynomial' },
  );
  expect(f.roots()).toBeNear(
    x.slice(1).map((_, j) => -Math.cos((Math.PI * (j + 0.5)) / 199)),
    16 * EPS,
  );
  expect([...f.roots(-1), ...f.roots(1)].sort((a, b) => a - b)).toBeNear(x, 16 * EPS);
});

test.each(['linear', 'cubic', 'polynomial'])('%s: a huge level or curve makes no knot a root', (method) => {
  const x = [0, 1, 2];
  expect(interpolate(x, [1, 5, 2], { method }).roots(1e308)).toHaveLength(0);
  expect(interpolate([0, 1], [-8e307, -8e307], { method }).roots(1.7e308)).toHaveLength(0);
  expect(interpolate([0, 1], [-3e306, 9e306], { method }).roots()).toBeNear([0.25], 4 * EPS);
});

test('a piece too large or too long to search is refused', () => {
  const piece = (powers) => piecewisePolynomial([0, 1], matrix([powers]), { normalized: true });
  expect(() => piece([1e308, -1.7e308, -1e308, 1.5e308]).roots()).toFailWith('out-of-range');
  expect(() => piece(new Array(50_000).fill(1)).roots(2)).toFailWith('limit');
});
