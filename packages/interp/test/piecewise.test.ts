import { matrix } from '@num/core';
import { expect, test } from 'vitest';
import { curveFromJSON, piecewisePolynomial } from '../src/index';

// x^2 up to 1, and then its tangent.
const bend = matrix([
  [0, 0, 1],
  [1, 2, 0],
]);

test('has the values, calculus and roots of its pieces, and reloads', () => {
  const f = piecewisePolynomial([0, 1, 3], bend);
  expect([...f.evaluate([0.5, 2, 3]), f.derivative().at(2), ...f.roots(1)]).toEqual([0.25, 3, 5, 2, 1]);
  expect(f.integral(0, 3)).toBeNear(19 / 3, Number.EPSILON);
  expect(curveFromJSON(JSON.stringify(f)).at(2)).toBe(3);
});

test('normalized powers are of the part of the interval', () => {
  expect(piecewisePolynomial([0, 1, 3], bend, { normalized: true }).at(2)).toBe(2);
  expect(piecewisePolynomial([0, 1e200], matrix([[0, 0, 1e-300]])).at(1e200)).toBeNear(1e100, 1e-15);
});

test('a jump is no root, unless the curve is declared continuous', () => {
  const pieces = matrix([
    [-1, 1 - 1e-12],
    [1e-12, 1],
  ]);
  expect(piecewisePolynomial([0, 1, 2], pieces).roots()).toHaveLength(0);
  expect(piecewisePolynomial([0, 1, 2], pieces, { continuity: 0 }).roots()).toBeNear([1], 1e-11);
});

test('obeys outside, and a periodic curve wraps', () => {
  const at4 = (options) => piecewisePolynomial([0, 1, 3], bend, options).at(4);
  expect(() => at4()).toFailWith('out-of-range');
  const modes = [{ outside: 'extrapolate' }, { periodic: true }, { periodic: true, outside: 'clamp' }];
  expect(modes.map(at4)).toEqual([7, 1, 5]);
});

test('keeps neither array', () => {
  const [breakPoints, pieces] = [Float64Array.of(0, 2), matrix([[1, 1]])];
  const f = piecewisePolynomial(breakPoints, pieces);
  expect([...pieces.data]).toEqual([1, 1]);
  breakPoints.fill(9);
  pieces.data.fill(9);
  expect(f.at(1)).toBe(2);
});

test.each([
  [[0], bend, {}, /at least 2/],
  [[0, 1, 0.5], bend, {}, /breakPoints\[2\]/],
  [[0, 1], bend, {}, /2 x 3/],
  [[0, 1], [1, 2], {}, /a real matrix/],
  [[0, 1], { rows: 1, cols: 1, data: [NaN] }, {}, /data\[0\]/],
  [[0, 1, 3], bend, { normalized: 1 }, /normalized/],
  [[0, 1, 3], bend, { continuity: -2 }, /continuity/],
  [[0, 1, 3], bend, { outside: 'wrap' }, /outside/],
  [[0, 1, 3], bend, null, /options/],
])('refuses bad argument %#', (breakPoints, pieces, options, message) => {
  expect(() => piecewisePolynomial(breakPoints, pieces, options)).toFailWith('invalid-input', message);
});

test('refuses a curve that overflows', () => {
  expect(() => piecewisePolynomial([0, 1e200], matrix([[0, 0, 1]]))).toFailWith('out-of-range');
});
