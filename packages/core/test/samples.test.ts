import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPosition, finiteVector, gapOrNumber, matrixIfRows, readSamples, withGaps } from '../src/checks';
import { matrix, mean, sum } from '../src/index';

const omit = { nan: 'omit' };

test.each([NaN, null, undefined])('a gap (%s) is refused with the option that leaves it out', (gap) => {
  expect(() => readSamples({ x: [0, 1], y: [1, gap] })).toFailWith('invalid-input', /y\[1\].*nan: 'omit'/);
});

test('a point with a gap in any column is left out of all, and withGaps puts its place back', () => {
  const cell = fc.oneof(fc.integer(), fc.constantFrom(NaN, null, undefined));
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell)), (points) => {
      const isWhole = (point) => point.every(Number.isFinite);
      const samples = readSamples({ x: points.map(([x]) => x), y: points.map(([, y]) => y) }, omit);
      expect([...samples.columns.x]).toEqual(points.filter(isWhole).map(([x]) => x));
      expect(samples.omitted).toEqual([...points.keys()].filter((i) => !isWhole(points[i])));
      expect([...withGaps(samples, samples.columns.y)]).toEqual(points.map((p) => (isWhole(p) ? p[1] : NaN)));
    }),
  );
});

test('Infinity is never left out, and is named by its place in the input', () => {
  expect(() => readSamples({ y: [NaN, 1, Infinity] }, omit)).toFailWith('invalid-input', /^y\[2\] .* Infinity$/);
});

test('a gap elsewhere leaves the point out too', () => {
  expect(readSamples({ y: [1, 2, 3] }, { ...omit, hasGap: (i) => i === 1 }).kept).toEqual([0, 2]);
});

test('a Float64Array with no gap is not copied', () => {
  const y = Float64Array.of(1, 2);
  expect(readSamples({ y }, omit).columns.y).toBe(y);
  expect(readSamples({ y }).columns.y).toBe(y);
});

test('dates are milliseconds in x, and refused in y', () => {
  const dates = [new Date(5), runInNewContext('new Date(7)'), new Date('no date')];
  expect([...readSamples({ x: dates }, omit).columns.x]).toEqual([5, 7]);
  expect(() => readSamples({ x: dates })).toFailWith('invalid-input', /x\[2\]/);
  expect(() => readSamples({ y: dates })).toFailWith('invalid-input', /y\[0\].*a Date/);
  expect(checkPosition('x', dates[2])).toBeNaN();
});

test('numbers left as text are refused with a hint', () => {
  for (const call of [() => readSamples({ y: [1, ''] }, omit), () => finiteVector('y', ['1']), () => matrix([['1']])]) {
    expect(call).toFailWith('invalid-input', /convert text first/);
  }
});

test('rows become a matrix, and anything else passes through', () => {
  const m = matrix([[1, 2]]);
  expect(matrixIfRows('a', [Float64Array.of(1, 2)])).toEqual(m);
  expect([...matrixIfRows('a', [[1, null]], gapOrNumber).data]).toEqual([1, NaN]);
  for (const other of [m, [1, 2], [], undefined, ['ab']]) expect(matrixIfRows('a', other)).toBe(other);
  expect(() => matrixIfRows('a', [[1, 2], [3]])).toFailWith('invalid-input', /a\[1\]/);
});

test('sums and means leave out gaps on request, and still serve as callbacks', () => {
  expect([sum([1, null, 3], omit), mean([1, NaN, 3], omit)]).toEqual([4, 2]);
  expect(mean({ re: [1, 5, 3], im: [2, NaN, 4] }, omit)).toEqual({ re: 2, im: 3 });
  expect([[1, 3], [5]].map(mean)).toEqual([2, 5]);
});
