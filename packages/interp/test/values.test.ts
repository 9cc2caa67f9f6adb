import { complexMatrix, complexVector, linspace, matrix, ndArray } from '@num/core';
import { expect, test } from 'vitest';
import { interpolate, interpolateArrays, interpolateComplex } from '../src/index';

test('a complex curve follows exp(ix), with its derivative and integral', () => {
  const x = linspace(0, 2 * Math.PI, 401);
  const f = interpolateComplex(x, { re: x.map(Math.cos), im: x.map(Math.sin) }, { boundary: 'periodic' });
  const parts = (z) => [z.re, z.im];
  expect(parts(f.at(7))).toBeNear([Math.cos(7), Math.sin(7)], 1e-9);
  expect(f.derivative().evaluate([1]).re).toBeNear([-Math.sin(1)], 1e-7);
  expect(parts(f.integral(0, Math.PI))).toBeNear([0, 2], 1e-9);
  expect(parts(f.antiderivative().at(Math.PI))).toBeNear([0, 2], 1e-9);
});

test('complex y may be a list, in any order', () => {
  expect(
    interpolateComplex(
      [1, 0],
      [
        { re: 2, im: 0 },
        { re: 0, im: 4 },
      ],
    ).at(0.25),
  ).toEqual({ re: 0.5, im: 3 });
});

test('each entry of a vector is interpolated as it would be alone', () => {
  const [x, first, second] = [
    [3, 0, 1, 5],
    [1, 4, 2, 8],
    [0, 5, 7, 1],
  ];
  const f = interpolateArrays(
    x,
    first.map((v, i) => [v, second[i]]),
    { method: 'akima' },
  );
  const alone = [first, second].map((y) => interpolate(x, y, { method: 'akima' }));
  expect(f.evaluate([0.5, 4])).toEqual(
    ndArray(
      [2, 2],
      [0.5, 4].flatMap((v) => alone.map((g) => g.at(v))),
    ),
  );
  expect([...f.derivative(2).at(2)]).toEqual(alone.map((g) => g.derivative(2).at(2)));
  expect([...f.antiderivative().integral(1, 4)]).toEqual(alone.map((g) => g.antiderivative().integral(1, 4)));
});

test.each([
  [
    'matrix',
    (s) =>
      matrix([
        [s, 2 * s, 3 * s],
        [0, 1, -s],
      ]),
  ],
  ['complex matrix', (s) => complexMatrix([[s, 2 * s]], [[3 * s, 4]])],
  ['complex vector', (s) => complexVector([s, 1], [2, -s])],
  ['n-dimensional array', (s) => ndArray([1, 2, 1], [s, -s])],
])('a %s comes back as one', (_, make) => {
  expect(interpolateArrays([1, 3], [make(1), make(3)], { method: 'linear' }).at(1.5)).toEqual(make(1.5));
});

test('complex arrays are stacked part by part', () => {
  const f = interpolateArrays([0, 1], [complexVector([1, 2], [3, 4]), complexVector([5, 6], [7, 8])]);
  expect(f.evaluate([1, 0])).toEqual({
    shape: [2, 2],
    re: Float64Array.of(5, 6, 1, 2),
    im: Float64Array.of(7, 8, 3, 4),
  });
});

test('errors name the sample at fault', () => {
  expect(() => interpolateArrays([0, 1], [[1, 2], [3]])).toFailWith('invalid-input', /y\[1\].*shape 1.*shape 2/);
  expect(() =>
    interpolateArrays(
      [0, 1],
      [
        [1, 2],
        [3, NaN],
      ],
    ),
  ).toFailWith('invalid-input', /entry 1 of y\[1\]/);
  expect(() => interpolateArrays([0, 1], [[], []])).toFailWith('invalid-input');
  expect(() => interpolateComplex([0, 1], [{ re: 1, im: 1 }, 2])).toFailWith('invalid-input', /y\[1\].re/);
  const boundary = { start: { slope: 1 }, end: { slope: 0 } };
  expect(() => interpolateArrays([0, 1], [[1], [2]], { boundary })).toFailWith('invalid-input', /each component/);
});
