import { expect, test } from 'vitest';
import {
  complexMatrix,
  complexNdArray,
  complexVector,
  getColumn,
  getEntry,
  getRow,
  matrix,
  ndArray,
  setEntry,
  toRows,
} from '../src/index';

const rows = [
  [1, 2, 3],
  [4, 5, 6],
];
const negated = rows.map((row) => row.map((v) => -v));
const vector = (...values) => Float64Array.from(values);

test('matrices are row-major plain data that toRows turns back', () => {
  expect(structuredClone(matrix(rows))).toEqual({ rows: 2, cols: 3, data: vector(1, 2, 3, 4, 5, 6) });
  expect(toRows(matrix(rows))).toEqual(rows);
  expect(toRows(complexMatrix(rows, negated))).toEqual({ re: rows, im: negated });
  expect(toRows(matrix([]))).toEqual([]);
});

test('constructors copy their input and default to zeros', () => {
  const data = vector(1, 2);
  const made = [ndArray([2], data).data, complexVector(data).re, complexNdArray([1, 2], data).re];
  data[0] = 9;
  expect(made).toEqual([vector(1, 2), vector(1, 2), vector(1, 2)]);
  expect(complexVector([1, 2]).im).toEqual(vector(0, 0));
});

test('entries are read and written in every array type', () => {
  const cube = ndArray([2, 3, 4]);
  setEntry(cube, [1, 2, 1], 7);
  expect([cube.data[21], getEntry(cube, [1, 2, 1])]).toEqual([7, 7]);
  const m = complexMatrix(rows, negated);
  setEntry(m, [0, 1], 8);
  expect([getEntry(m, [0, 1]), getEntry(m, [1, 0])]).toEqual([
    { re: 8, im: 0 },
    { re: 4, im: -4 },
  ]);
  expect(getEntry(complexVector([1, 2], [3, 4]), 1)).toEqual({ re: 2, im: 4 });
  expect(getEntry([5, 6], 1)).toBe(6);
});

test('rows and columns come as vectors', () => {
  expect(getRow(matrix(rows), 1)).toEqual(vector(4, 5, 6));
  expect(getColumn(complexMatrix(rows, negated), 2)).toEqual({ re: vector(3, 6), im: vector(-3, -6) });
});

test('errors name the row, index or shape at fault', () => {
  expect(() => matrix([[1, 2], [3]])).toFailWith('invalid-input', /rows\[1\] has 1/);
  expect(() => matrix([[1, '2']])).toFailWith('invalid-input', /rows\[0\]\[1\].*"2"/);
  expect(() => complexMatrix(rows, [[1]])).toFailWith('invalid-input', /2 x 3.*1 x 1/);
  expect(() => getEntry(matrix(rows), [0, 3])).toFailWith('out-of-range', /index\[1\] is 3/);
  expect(() => getEntry(matrix(rows), 0)).toFailWith('invalid-input', /2 indices/);
  expect(() => getRow(matrix(rows), 0.5)).toFailWith('invalid-input');
  expect(() => setEntry(matrix(rows), [0, 0], { re: 1, im: 1 })).toFailWith('invalid-input');
  expect(() => toRows({ rows: 2, cols: 2, data: vector(1) })).toFailWith('invalid-input', /needs 4/);
  expect(() => toRows(rows)).toFailWith('invalid-input', /matrix\(rows\)/);
  expect(() => ndArray([1e6, 1e6])).toFailWith('limit');
});

test('an entry that is no number is never handed on or made NaN', () => {
  const m = { rows: 1, cols: 2, data: [1, 'two'] };
  for (const call of [() => toRows(m), () => getRow(m, 0), () => getColumn(m, 1), () => getEntry(m, [0, 1])]) {
    expect(call).toFailWith('invalid-input', /entry 1 of .* "two"/);
  }
});

test('more rows than a plain array can hold are refused', () => {
  expect(() => toRows({ rows: 2 ** 28, cols: 0, data: [] })).toFailWith('limit');
});
