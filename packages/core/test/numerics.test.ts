import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  dot,
  euclideanNorm,
  exponentOf,
  largestMagnitude,
  powerOfTwo,
  sumError,
  timesPowerOfTwo,
} from '../src/numerics';

test('the largest magnitude is 0 of nothing, and NaN wherever a NaN stands', () => {
  expect([[], [1, -3, 2], [NaN, 5], [5, NaN, 7]].map(largestMagnitude)).toEqual([0, 3, NaN, NaN]);
});

test('dot is exact on integers, over any stretch', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -999, max: 999 }), { minLength: 3 }), (a) => {
      const expected = a.slice(2).reduce((total, value, i) => total + value * a[i + 1], 0);
      expect(dot(a, a, 2, 1, a.length - 2)).toBe(expected);
    }),
  );
});

test.each([-1072, -540, -520, 0, 520, 1020])('the norm of 3 and 4 times 2^%d is exact', (exponent) => {
  const scaled = (value) => timesPowerOfTwo(value, exponent);
  expect(euclideanNorm([scaled(3), scaled(-4)])).toBe(scaled(5));
});

test('the norm takes a divisor, and lets zero, Infinity and NaN through', () => {
  expect(euclideanNorm([1e308, 1e308, 1e308, 1e308], 4)).toBe(1e308);
  expect([[0], [1, Infinity], [NaN, 1]].map((v) => euclideanNorm(v))).toEqual([0, Infinity, NaN]);
});

test('a value over the power of its exponent lies in [0.5, 1)', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-300, max: 1e300, noNaN: true }), (value) => {
      expect(Math.floor((2 * value) / powerOfTwo(exponentOf(-value)))).toBe(1);
    }),
  );
  expect(timesPowerOfTwo(2 ** -1000, 2000)).toBe(2 ** 1000);
});

test('two-sum finds what rounding took, in either order', () => {
  expect([sumError(1e100, 1, 1e100), sumError(1, 1e100, 1e100)]).toEqual([1, 1]);
});
