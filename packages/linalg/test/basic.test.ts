import { complexMatrix, complexVector, matrix, toRows } from '@num/core';
import { expect, test } from 'vitest';
import {
  add,
  adjoint,
  blockDiagonal,
  diagonal,
  diagonalMatrix,
  dot,
  identity,
  norm,
  scale,
  subtract,
  trace,
  transpose,
} from '../src/index';
import { EPS, flip, random } from './matrices';

const wide = matrix([
  [1, -2, 3],
  [4, 5, -6],
]);
const complex = complexMatrix(
  [
    [3, 0, 1],
    [0, 1, 0],
  ],
  [
    [4, 0, 0],
    [0, -2, 7],
  ],
);

test('sums and multiples keep the shape, and are complex if anything in them is', () => {
  expect(add([1, 2], [3, 4])).toEqual(Float64Array.of(4, 6));
  expect(subtract(scale(wide, 3), wide)).toEqual(add(wide, wide));
  expect(subtract([1, 2], { re: [1, 1], im: [5, 6] })).toEqual(complexVector([0, 1], [-5, -6]));
  expect(scale({ re: [1], im: [2] }, { re: 3, im: 4 })).toEqual(complexVector([-5], [10]));
  expect(scale([2], { re: 3, im: 4 })).toEqual(complexVector([6], [8]));
  expect(scale(complex, 2)).toEqual(add(complex, complex));
});

test('dot conjugates its first argument', () => {
  expect(dot([1, 2, 3, 4, 5], [5, 4, 3, 2, 1])).toBe(35);
  expect(dot({ re: [1], im: [2] }, { re: [3], im: [4] })).toEqual({ re: 11, im: -2 });
  expect(dot([2], { re: [3], im: [4] })).toEqual({ re: 6, im: 8 });
  expect(dot([], [])).toBe(0);
});

test('each kind of norm has its closed form', () => {
  const all = (a) => [1, 2, Infinity, 'frobenius', 'max'].map((kind) => norm(a, { kind }));
  expect(all([3, -4])).toEqual([7, 5, 4, 5, 4]);
  expect(all({ re: [3, 0], im: [4, 12] })).toEqual([17, 13, 12, 13, 12]);
  // The squares of the singular values are the eigenvalues of [[14, -24], [-24, 77]], and of [[26, -7i], [7i, 54]].
  expect(all(wide)).toBeNear([9, Math.sqrt(45.5 + Math.hypot(31.5, 24)), 15, Math.sqrt(91), 6], 2 * EPS);
  expect(all(complex)).toBeNear([8, Math.sqrt(40 + Math.hypot(14, 7)), 7 + Math.sqrt(5), Math.sqrt(80), 7], 4 * EPS);
  expect(all([])).toEqual([0, 0, 0, 0, 0]);
});

test('a norm neither overflows nor underflows on the way', () => {
  for (const unit of [2 ** 1000, 2 ** -1060]) {
    expect(norm([3 * unit, 4 * unit])).toBe(5 * unit);
    expect(norm({ re: [3 * unit], im: [4 * unit] }, { kind: 1 })).toBe(5 * unit);
  }
  expect(() => norm([1.7e308, 1.7e308])).toFailWith('out-of-range');
});

test('transpose moves entries, missing ones too, and adjoint also conjugates them', () => {
  expect(transpose(random(19, 10))).toEqual(flip(random(19, 10)));
  expect(toRows(transpose(matrix([[1, NaN]])))).toEqual([[1], [NaN]]);
  expect(toRows(transpose(complex)).im).toEqual([
    [4, 0],
    [0, -2],
    [0, 7],
  ]);
  expect(toRows(adjoint(complex))).toEqual({
    re: [
      [3, 0],
      [0, 1],
      [1, 0],
    ],
    im: [
      [-4, 0],
      [0, 2],
      [0, -7],
    ],
  });
  expect(adjoint(wide)).toEqual(transpose(wide));
});

test('rectangular matrices have a diagonal and a trace', () => {
  expect([diagonal(wide), diagonal(transpose(wide))]).toEqual([Float64Array.of(1, 5), Float64Array.of(1, 5)]);
  expect(diagonal(complex)).toEqual(complexVector([3, 1], [4, -2]));
  expect([trace(wide), trace(complex)]).toEqual([6, { re: 4, im: 2 }]);
});

test('matrices are built from diagonals and blocks', () => {
  expect(identity(3)).toEqual(diagonalMatrix([1, 1, 1]));
  expect(toRows(diagonalMatrix({ re: [1, 2], im: [3, 4] }))).toEqual({
    re: [
      [1, 0],
      [0, 2],
    ],
    im: [
      [3, 0],
      [0, 4],
    ],
  });
  expect(toRows(blockDiagonal(matrix([[1, 2]]), complexMatrix([[3], [4]], [[5], [6]]), identity(1)))).toEqual({
    re: [
      [1, 2, 0, 0],
      [0, 0, 3, 0],
      [0, 0, 4, 0],
      [0, 0, 0, 1],
    ],
    im: [
      [0, 0, 0, 0],
      [0, 0, 5, 0],
      [0, 0, 6, 0],
      [0, 0, 0, 0],
    ],
  });
  expect(blockDiagonal()).toEqual(identity(0));
});
