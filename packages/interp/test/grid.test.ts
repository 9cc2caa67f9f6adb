import { matrix } from '@num/core';
import { expect, test } from 'vitest';
import { interpolateGrid } from '../src/index';
import references from './fixtures/grids.json';
import { EPS } from './samples';

test.each(references)('$options matches SciPy, in any order and units', ({ options, x, y, z, u, v, values }) => {
  const f = interpolateGrid(x, y, matrix(z), options);
  expect(f.evaluate(u, v)).toBeNear(values, 64 * EPS);
  expect(x.map((a) => y.map((b) => f.at(a, b)))).toEqual(z);
  const tiny = (list) => list.map((value) => value * 1e-100);
  const flipped = matrix(z.toReversed().map((row) => row.toReversed().map((value) => value * 1e150)));
  const other = interpolateGrid(tiny(x.toReversed()), tiny(y.toReversed()), flipped, options);
  expect(other.evaluate(tiny(u), tiny(v))).toBeNear(
    values.map((value) => value * 1e150),
    256 * EPS,
  );
});

const plane = (options) =>
  interpolateGrid(
    [0, 1],
    [0, 2],
    matrix([
      [1, 3],
      [2, 4],
    ]),
    options,
  );

test.each(['linear', 'cubic'])('%s obeys `outside` along both axes', (method) => {
  const values = ['extrapolate', 'clamp', 'zero', 'nan'].map((outside) => plane({ method, outside }).at(2, -1));
  expect(values).toEqual([2, 2, 0, NaN]);
  expect(() => plane({ method }).at(0.5, 3)).toFailWith('out-of-range', /y = 3.*\[0, 2\]/);
  expect(plane({ method }).at(NaN, 1)).toBeNaN();
});

test('bad grids are refused', () => {
  expect(() =>
    interpolateGrid(
      [0, 1, 2],
      [0, 1],
      matrix([
        [1, 2, 3],
        [4, 5, 6],
      ]),
    ),
  ).toFailWith('invalid-input', /3 x 2.*2 x 3/);
  expect(() =>
    interpolateGrid(
      [0, 1],
      [1, 0],
      matrix([
        [1, NaN],
        [4, 5],
      ]),
    ),
  ).toFailWith('invalid-input', /z\[0\]\[1\]/);
  expect(() =>
    interpolateGrid(
      [0, 1],
      [1, 1],
      matrix([
        [1, 2],
        [4, 5],
      ]),
    ),
  ).toFailWith('invalid-input', /y\[1\]/);
  expect(() => plane({ method: 'linear', boundary: 'natural' })).toFailWith('invalid-input');
  expect(() => plane().evaluate([0], [])).toFailWith('invalid-input');
});
