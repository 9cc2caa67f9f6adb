import { inspect } from 'node:util';
import { matrix } from '@num/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as interp from '../src/index';
import released from './fixtures/version-1.json';
import { between, EPS, METHODS, points } from './samples';

const { findInterval, interpolate, interpolateArrays, interpolateComplex, interpolateGrid, piecewisePolynomial } =
  interp;
const omit = { nan: 'omit' };

test.each(METHODS)('%s with gaps left out is the curve through the other points', (method) => {
  fc.assert(
    fc.property(points, ({ x, y }) => {
      const curve = interpolate([NaN, ...x, 0.5, null], [1, ...y, undefined, 2], { method, ...omit });
      expect(curve.toJSON()).toEqual(interpolate(x, y, { method }).toJSON());
    }),
    { numRuns: 10 },
  );
});

test('errors name the option that would help, and count in the input', () => {
  expect(() => interpolate([0, 1, 2], [0, NaN, 2])).toFailWith('invalid-input', /y\[1\].*nan: 'omit'/);
  expect(() => interpolate([0, 1, 2, 1], [NaN, 1, 2, 3], omit)).toFailWith(
    'invalid-input',
    /x\[3\] = 1 repeats x\[1\].*repeated: 'mean'/,
  );
  expect(() => interpolate(['0', '1'], [0, 1])).toFailWith('invalid-input', /convert text/);
  expect(() => interpolate([1, 1], [0, 1], { repeated: 'mean' })).toFailWith('invalid-input', /at least 2/);
  expect(() => interpolate([0, 1], [0, NaN], omit)).toFailWith('invalid-input', /at least 2/);
});

test('repeated x count once, with their mean', () => {
  const curve = interpolate([2, 0, 1, 1, 0, 1], [4, 1e308, 1, 2, 1e308, 6], { method: 'linear', repeated: 'mean' });
  expect([...curve.evaluate([0, 1, 2])]).toEqual([1e308, 3, 4]);
});

test('a gap in one component leaves the point out of all', () => {
  const options = { method: 'linear', ...omit };
  expect(interpolateComplex([0, 1, 2], { re: [0, 9, 2], im: [0, NaN, 4] }, options).at(1)).toEqual({ re: 1, im: 2 });
  const list = [{ re: 0, im: 0 }, null, { re: 2, im: 4 }];
  expect(interpolateComplex([0, 1, 2], list, options).at(1)).toEqual({ re: 1, im: 2 });
  expect([...interpolateArrays([-1, 0, 1, 2], [null, [0, 0], [9, null], [2, 4]], options).at(1)]).toEqual([1, 2]);
});

test('dates serve as x, as queries and as limits', () => {
  const [a, b, c] = [1e12, 1e12 + 500, 1e12 + 1000].map((ms) => new Date(ms));
  const curve = interpolate([a, c], [0, 2]);
  expect([curve.at(b), ...curve.evaluate([a, c]), curve.integral(a, c)]).toEqual([1, 0, 2, 1000]);
  expect(curve.at(new Date('no date'))).toBeNaN();
  expect(interpolateComplex([a, c], { re: [0, 2], im: [0, 0] }).evaluate([b]).re[0]).toBe(1);
  expect(interpolateArrays([a, c], [[0], [2]]).evaluate([b]).data[0]).toBe(1);
  expect(piecewisePolynomial([a, c], [[0, 1]]).at(b)).toBe(500);
  expect(findInterval([a, b, c], b)).toBe(1);
});

test('rows serve as matrices', () => {
  const rows = [
    [0, 1],
    [2, 3],
  ];
  expect(interpolateGrid([new Date(0), new Date(2)], [0, 1], rows).at(new Date(1), 0.5)).toBe(1.5);
  expect(interpolateArrays([0, 1], [rows, rows]).at(0.5)).toEqual(matrix(rows));
});

test('at serves as a callback', () => {
  const curve = interpolate([0, 2], [0, 4]);
  expect([[1].map(curve.at), [1].map(curve.derivative().at)]).toEqual([[2], [2]]);
  expect(structuredClone(curve)).toEqual({ domain: [0, 2] });
});

test.each(METHODS.filter((method) => !['cubic', 'polynomial'].includes(method)))(
  'periodic %s is the middle of the curve through five periods',
  (method) => {
    fc.assert(
      fc.property(points, ({ x, y: open }) => {
        const y = open.with(-1, open[0]);
        const period = x.at(-1) - x[0];
        const long = interpolate(
          [-2, -1, 0, 1, 2].flatMap((k) => x.slice(1).map((v) => v + k * period)),
          [-2, -1, 0, 1, 2].flatMap(() => y.slice(1)),
          { method },
        );
        const curve = interpolate(x, y, { method, periodic: true });
        const q = between(x);
        if (x.length > 2) expect(curve.evaluate(q.map((v) => v - 3 * period))).toBeNear(long.evaluate(q), 8 * EPS, 3);
      }),
      { numRuns: 30 },
    );
  },
);

test('periodic: true is the periodic boundary, and may not contradict another', () => {
  const make = (options) => interpolate([0, 1, 3], [1, 2, 1], options).toJSON();
  expect(make({ periodic: true })).toEqual(make({ boundary: 'periodic' }));
  for (const options of [
    { boundary: 'natural' },
    { method: 'polynomial' },
    { periodic: false, boundary: 'periodic' },
  ]) {
    expect(() => make({ periodic: true, ...options })).toFailWith('invalid-input');
  }
});

test('pieces of no width are passed over', () => {
  const curve = piecewisePolynomial([0, 0, 1, 1, 2, 2], [[9], [1], [9], [2], [9]]);
  expect([...curve.evaluate([0, 0.5, 1, 2]), curve.integral(0, 2)]).toEqual([1, 1, 2, 2, 3]);
  expect(() => piecewisePolynomial([1, 1], [[0]])).toFailWith('invalid-input');
});

test('console.log says what a curve is', () => {
  expect(inspect(interpolate([0, 1, 3], [1, 2, 1], { periodic: true }))).toBe(
    'Curve of degree 3 on 3 knots from 0 to 3, periodic',
  );
  expect(inspect(interpolateArrays([0, 1], [[0], [2]]))).toBe('Curve of real arrays of shape 1 from 0 to 1');
});

test.each(released)('$loader opens version 1 whole', ({ loader, json, value }) => {
  const loaded = interp[loader](json);
  expect(JSON.parse(JSON.stringify([loaded, loaded.at(0.7, 0.2)]))).toEqual([json, value]);
});

test("a sibling's format names its loader", () => {
  expect(() => interp.curveFromJSON(released.at(-1).json)).toFailWith('parse', /gridFromJSON from @num\/interp/);
});
