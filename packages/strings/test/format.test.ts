import { complexMatrix, matrix, ndArray } from '@num/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatFixed, formatScientific, formatSignificant, formatUncertain, str } from '../src';
import numbers from './fixtures/numbers.json';

test('fixed, scientific and significant digits agree with CPython', () => {
  for (const [x, digits, ...expected] of numbers) {
    expect([formatFixed(x, digits), formatScientific(x, digits), formatSignificant(x, digits + 1)]).toEqual(expected);
  }
});

test('every double reads back, from str and from 17 digits', () => {
  fc.assert(
    fc.property(fc.double(), (x) => {
      for (const text of [str(x), formatSignificant(x, 17), formatFixed(x, 1074)]) expect(Number(text)).toBe(x);
    }),
  );
});

test.each([
  [42, '42'],
  [-0, '-0'],
  [1e-7, '1e-7'],
  [[NaN, -Infinity], '[NaN, -Infinity]'],
  [{ re: 1.5, im: -0 }, '1.5-0i'],
  [Float64Array.of(1, 0.1), '[1, 0.1]'],
  [[], '[]'],
  [[[1], [{ re: 0, im: 1 }, 'a"']], '[[1], [0+1i, "a\\""]]'],
  [{ re: [1, 2], im: [3, -4] }, '[1+3i, 2-4i]'],
  [
    matrix([
      [1, 2, 3],
      [4, 5, 6],
    ]),
    '[[1, 2, 3], [4, 5, 6]]',
  ],
  [complexMatrix([[1], [2]], [[3], [4]]), '[[1+3i], [2+4i]]'],
  [ndArray([2, 1, 2], [1, 2, 3, 4]), '[[[1, 2]], [[3, 4]]]'],
  [10n ** 20n, '100000000000000000000'],
  ['text', 'text'],
])('str case %# is written as expected', (value, expected) => {
  expect(str(value)).toBe(expected);
});

test('formats apply to each entry', () => {
  expect(formatFixed({ re: 1, im: -0.256 }, 2)).toBe('1.00-0.26i');
  expect(formatScientific([0, Infinity], 1)).toBe('[0.0e+00, Infinity]');
  expect(formatSignificant(matrix([[0, 999.9]]), 3)).toBe('[[0.00, 1.00e+03]]');
});

test.each([
  [1.23456, 0.0123, '1.235 ± 0.012', '1.235(12)'],
  [-1.23456, 0.0996, '-1.23 ± 0.10', '-1.23(10)'],
  [12.34, 1.23, '12.3 ± 1.2', '12.3(12)'],
  [12346, 678, '12350 ± 680', '12350(680)'],
  [-0.001, 2, '0.0 ± 2.0', '0.0(20)'],
  [3, 678, '0 ± 680', '0(680)'],
  [6.6743e-11, 1.5e-15, '(6.67430 ± 0.00015)e-11', '6.67430(15)e-11'],
  [9.9999e20, 3e18, '(1.0000 ± 0.0030)e+21', '1.0000(30)e+21'],
  [0, 1.5e-9, '(0.0 ± 1.5)e-09', '0.0(15)e-09'],
  [299792458, 1.2, '299792458.0 ± 1.2', '299792458.0(12)'],
  [1.5, 0, '1.5 ± 0', '1.5(0)'],
  [1.5, NaN, '1.5 ± NaN', '1.5(NaN)'],
])('%d with error %d is %s', (value, error, plusMinus, concise) => {
  expect(formatUncertain(value, error)).toBe(plusMinus);
  expect(formatUncertain(value, error, { style: 'parentheses' })).toBe(concise);
});

test('the error has as many digits as asked', () => {
  expect(formatUncertain(1.23456, 0.0123, { digits: 1 })).toBe('1.23 ± 0.01');
});

test('bad input is named', () => {
  expect(() => str(undefined)).toFailWith('invalid-input', /value must be/);
  expect(() => str([1, {}])).toFailWith('invalid-input', /value\[1\]/);
  expect(() => str({ re: 1 })).toFailWith('invalid-input', /value\.im/);
  expect(() => str({ rows: 2, cols: 2, data: [1] })).toFailWith('invalid-input', /needs 4/);
  expect(() => formatFixed('1', 2)).toFailWith('invalid-input', /value/);
  expect(() => formatFixed(1)).toFailWith('invalid-input', /decimals/);
  expect(() => formatSignificant(1, 0)).toFailWith('invalid-input', /digits/);
  expect(() => formatUncertain(1, -1)).toFailWith('invalid-input', /error/);
  expect(() => formatUncertain(1, 1, { digit: 1 })).toFailWith('invalid-input', /digit/);
  expect(() => formatUncertain(1, 1, null)).toFailWith('invalid-input', /options/);
});

test('absurd sizes are past the limit', () => {
  const loop = [];
  loop.push(loop);
  expect(() => str(loop)).toFailWith('limit');
  expect(() => str(new Array(1e8))).toFailWith('limit');
  expect(() => formatFixed(1, 1e9)).toFailWith('limit');
});
