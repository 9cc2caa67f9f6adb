import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linspace, logspace } from '../src/index';

test('linspace gives the decimal fractions that one would type', () => {
  expect([...linspace(0, 1, 11)]).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]);
  expect([[...linspace(2, 5, 1)], [...linspace(2, 5, 0)]]).toEqual([[2], []]);
});

test('linspace has exact ends and never turns back, for any finite ends', () => {
  const end = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(end, end, fc.integer({ min: 2, max: 50 }), (first, last, count) => {
      const grid = linspace(first, last, count);
      expect([grid[0], grid[count - 1]]).toEqual([first, last]);
      expect(grid.subarray(1).every((v, i) => (first < last ? v >= grid[i] : v <= grid[i]))).toBe(true);
    }),
  );
});

test('logspace takes exponents and hits the decades exactly', () => {
  expect([...logspace(-5, 25, 4)]).toEqual([1e-5, 1e5, 1e15, 1e25]);
  expect(logspace(0, 1, 3, { base: 2 })).toBeNear([1, Math.SQRT2, 2], Number.EPSILON);
});

test('bad grids are refused', () => {
  expect(() => linspace(0, 1, 2.5)).toFailWith('invalid-input', /count/);
  expect(() => linspace(0, NaN, 2)).toFailWith('invalid-input', /last/);
  expect(() => linspace(0, 1, 1e12)).toFailWith('limit');
  expect(() => logspace(1, 1000, 4)).toFailWith('out-of-range', /exponents/);
  expect(() => logspace(0, 1, 2, { base: -2 })).toFailWith('invalid-input');
  expect(() => logspace(0, 1, 2, { bass: 2 })).toFailWith('invalid-input', /'base'.*"bass"/);
});
