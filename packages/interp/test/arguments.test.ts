import { linspace } from '@num/core';
import { expect, test } from 'vitest';
import { findInterval, interpolate, lerp } from '../src/index';

const x = [0, 1, 2];

test.each([
  [[3, 1, 2, 1], [0, 0, 0, 0], {}, /x\[3\] = 1 repeats x\[1\]/],
  [[0, NaN, 2], x, {}, /x\[1\].*NaN/],
  [x, [0, 1, Infinity], {}, /y\[2\].*Infinity/],
  [x, [0, '1', 2], {}, /y\[1\].*"1"/],
  [x, [0, 1], {}, /index 2/],
  [[1], [1], {}, /x\[1\].*at least 2/],
  [null, x, {}, /x must be an array/],
  [[2, 1, 0], x, { boundary: 'periodic' }, /y\[2\] is 2 and y\[0\] is 0/],
  [x, [0, 1e-100, 1e-110], { boundary: 'periodic' }, /periodic/],
  [x, x, { method: 'toString' }, /method must be one of/],
  [x, x, { methd: 'linear' }, /"methd"/],
  [x, x, 'linear', /options must be an object/],
  [x, x, { outside: 'wrap' }, /outside/],
  [x, x, { method: 'pchip', boundary: 'natural' }, /'pchip' cannot/],
  [x, x, { boundary: 'clamped' }, /boundary/],
  [x, x, { boundary: { start: { slope: 1 } } }, /boundary.end/],
  [x, x, { boundary: { start: { slope: 1, curvature: 0 }, end: { slope: 1 } } }, /either/],
  [x, x, { boundary: { start: { slope: NaN }, end: { slope: 1 } } }, /boundary.start.slope/],
])('refuses x = %j, y = %j with %j', (xs, ys, options, message) => {
  expect(() => interpolate(xs, ys, options)).toFailWith('invalid-input', message);
});

test('refuses what doubles cannot hold', () => {
  expect(() => interpolate([0, 1], [-1e308, 1e308])).toFailWith('out-of-range');
  expect(() => interpolate([0, 1e-200], [0, 1e200]).derivative()).toFailWith('out-of-range');
  const x = [0, 0.01, 0.02, 1];
  const steep = interpolate(x, [1e306, -1e306, 1e306, 0], { method: 'polynomial' });
  expect(() => steep.at(0.004)).toFailWith('out-of-range');
  for (const count of [2000, 5001]) {
    const even = linspace(0, 1, count);
    expect(() => interpolate(even, even, { method: 'polynomial' })).toFailWith('limit');
  }
});

test('the methods of a curve check their arguments', () => {
  const f = interpolate(x, x);
  const calls = [
    () => f.at('1'),
    () => f.evaluate([null]),
    () => f.evaluate(x, new Float64Array(2)),
    () => f.evaluate(x, [0, 0, 0]),
    () => f.derivative(-1),
    () => f.integral(0),
    () => f.roots(NaN),
  ];
  for (const call of calls) expect(call).toFailWith('invalid-input');
});

test('`out` may be the points themselves, or overlap them', () => {
  const f = interpolate([0, 10], [0, 20], { method: 'linear' });
  const buffer = Float64Array.of(1, 2, 3, 4);
  expect(f.evaluate(buffer, buffer)).toBe(buffer);
  f.evaluate(buffer.subarray(0, 3), buffer.subarray(1));
  expect([...buffer]).toEqual([2, 4, 8, 12]);
});

test('lerp is exact at the ends, extrapolates, and does not overflow', () => {
  expect([lerp(0.1, 1e-20, 1), lerp(0.1, 7, 0), lerp(10, 20, 0.25), lerp(10, 20, -1), lerp(20, 10, 3)]).toEqual([
    1e-20, 0.1, 12.5, 0, -10,
  ]);
  expect([lerp(-1e308, 1e308, 0.5), lerp(1, 1, NaN)]).toEqual([0, NaN]);
  expect(() => lerp(NaN, 1, 0)).toFailWith('invalid-input');
});

test('findInterval searches ascending and descending x', () => {
  expect([10, 19, 20, 40, NaN].map((v) => findInterval([10, 20, 30, 40], v))).toEqual([0, 0, 1, 2, NaN]);
  expect([40, 31, 30, 10].map((v) => findInterval([40, 30, 20, 10], v))).toEqual([0, 0, 1, 2]);
  expect(() => findInterval([40, 30], 41)).toFailWith('out-of-range');
  expect(() => findInterval([0, 9, 5], 1)).toFailWith('invalid-input', /x\[1\]/);
  expect(() => findInterval([0], 0)).toFailWith('invalid-input');
});
