import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mean, sum } from '../src/index';

test('keeps what plain addition loses', () => {
  expect(sum([1, 1e100, 1, -1e100])).toBe(2);
  expect(sum(new Float64Array(1e5).fill(0.1))).toBe(1e4);
  expect(sum([])).toBe(0);
});

test('is the correctly rounded sum of large integers', () => {
  fc.assert(
    fc.property(fc.array(fc.maxSafeInteger()), (values) => {
      expect(sum(values)).toBe(Number(values.reduce((total, v) => total + BigInt(v), 0n)));
    }),
  );
});

test('overflows only if the result does', () => {
  expect([sum([1e308, 1e308, -1e308]), mean([1e308, 1e308]), sum([1e308, 1e308])]).toEqual([1e308, 1e308, Infinity]);
});

test('takes complex values as parts or one by one', () => {
  expect(mean({ re: [1, 3], im: [2, 6] })).toEqual({ re: 2, im: 4 });
  expect(
    sum([
      { re: 1, im: 2 },
      { re: 3, im: 6 },
    ]),
  ).toEqual({ re: 4, im: 8 });
});

test('never skips or coerces a bad value', () => {
  expect(() => mean([1, NaN])).toFailWith('invalid-input', /values\[1\]/);
  expect(() => sum([1, '2'])).toFailWith('invalid-input');
  expect(() => sum(null)).toFailWith('invalid-input');
  expect(() => mean([])).toFailWith('invalid-input', /empty/);
  expect(() => sum({ re: [1], im: [] })).toFailWith('invalid-input');
});
