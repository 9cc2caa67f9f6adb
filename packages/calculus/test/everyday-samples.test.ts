import { expect, test } from 'vitest';
import {
  cumulativeTrapezoid,
  differentiate,
  integrateSamples,
  trapezoid,
  trapezoidError,
  trapezoidPoissonError,
} from '../src';

const omit = { nan: 'omit' };
const x = [0, 1, 2, NaN, 3, 4];
const holed = [0, null, 4, 7, 9, 16];
const clean = [
  [0, 2, 3, 4],
  [0, 4, 9, 16],
];
const AREAS = [trapezoid, trapezoidError, trapezoidPoissonError, integrateSamples];

test.each(AREAS)('%o leaves out gaps on request, and only then', (area) => {
  expect(area(x, holed, omit)).toBe(area(...clean));
  expect(() => area([0, 1, 2], [1, NaN, 2])).toFailWith('invalid-input', /\[1\].*nan: 'omit'/);
  expect(() => area([0, 1, 2], [1, Infinity, 2], omit)).toFailWith('invalid-input', /\[1\]/);
  expect(() => area([0, 1, 2], [1, '2', 3])).toFailWith('invalid-input', /Number|convert/i);
  expect(() => area([0, 1, 3, 2, 4], [1, NaN, 1, 1, 1], omit)).toFailWith('invalid-input', /x\[3\]/);
});

test.each(AREAS)('%o takes dates as x and as limits', (area) => {
  const dates = clean[0].map((t) => new Date(1.7e12 + t));
  const limits = { from: new Date(1.7e12 + 1), to: dates[2] };
  expect(area(dates, clean[1], limits)).toBeNear(area(...clean, { from: 1, to: 3 }), 1e-14);
});

test('results at each sample keep their length, with NaN at the gaps', () => {
  expect([...differentiate(x, holed, omit)]).toEqual([2, NaN, 3, NaN, 6, 7]);
  expect([...cumulativeTrapezoid(x, holed, omit)]).toEqual([0, NaN, 4, NaN, 10.5, 23]);
});

test('a gap in either part leaves out a complex sample', () => {
  expect(trapezoid([0, 1, 2], { re: [1, 9, 1], im: [0, NaN, 3] }, omit)).toEqual({ re: 2, im: 3 });
  expect(trapezoid([-1, 0, 2], [null, { re: 1, im: 0 }, { re: 1, im: 3 }], omit)).toEqual({ re: 2, im: 3 });
});

test('trapezoidError is exact for a parabola, in either direction, between samples and across a jump', () => {
  const at = [0, 0.5, 2, 3, 3, 4, 6];
  const y = at.map((t, i) => t * t + (i > 3 ? 10 : 0));
  const limits = { from: 0.2, to: 5 };
  const error = trapezoid(at, y, limits) - ((125 - 0.008) / 3 + 20);
  expect(trapezoidError(at, y, limits)).toBeNear(error, 1e-13);
  expect(trapezoidError(at.toReversed(), y.toReversed(), limits)).toBeNear(error, 1e-13);
});

test.each([
  [Math.exp, Math.exp(3) - 1],
  [Math.sin, 1 - Math.cos(3)],
  [(t) => 1 / (1 + t), Math.log(4)],
])('trapezoidError is within a tenth of the true error of smooth function %#, on an uneven grid', (f, exact) => {
  const at = Array.from({ length: 41 }, (_, i) => 3 * (i / 40) ** 1.5);
  expect(trapezoidError(at, at.map(f))).toBeNear(Math.abs(trapezoid(at, at.map(f)) - exact), 0.1);
});

test('trapezoidError needs three samples', () => {
  expect(() => trapezoidError([0, 1], [0, 1])).toFailWith('invalid-input', /at least 3/);
});
