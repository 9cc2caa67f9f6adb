import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  addMultiple,
  ascendingOrder,
  crc32,
  dot,
  euclideanNorm,
  exponentOf,
  largestMagnitude,
  powerOfTwo,
  productError,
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

test('a product and its error add up to the exact product', () => {
  const whole = fc.integer({ min: -(2 ** 52), max: 2 ** 52 });
  fc.assert(
    fc.property(whole, whole, (a, b) => BigInt(a * b) + BigInt(productError(a, b, a * b)) === BigInt(a) * BigInt(b)),
    { seed: 1 },
  );
});

test('addMultiple changes only the entries asked for', () => {
  const a = new Float64Array(8).fill(1);
  addMultiple(a, 1, 2, Float64Array.of(9, 9, 1, 2, 3, 4, 5, 6, 9), 2, 6);
  expect([...a]).toEqual([1, 3, 5, 7, 9, 11, 13, 1]);
});

test('ascendingOrder keeps equal values in their order', () => {
  expect([...ascendingOrder(Float64Array.of(2, 1, 2, -0, 0))]).toEqual([3, 4, 1, 0, 2]);
});

test('crc32 gives the standard check value, whole or in parts', () => {
  const bytes = new TextEncoder().encode('123456789');
  expect([crc32(bytes), crc32(bytes.subarray(4), crc32(bytes.subarray(0, 4)))]).toEqual([0xcbf43926, 0xcbf43926]);
});
