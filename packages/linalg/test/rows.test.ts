import { matrix } from '@num/core';
import { expect, test } from 'vitest';
import * as linalg from '../src/index';

const rows = [[4, 1, 0], Float64Array.of(1, 5, 2), [0, 2, 6]];
const b = [1, 2, 3];

test.each(
  `adjoint blockDiagonal conditionEstimate determinant diagonal eigen eigenvalues exponential eigenSymmetric eigenvaluesSymmetric inverse logDeterminant
  norm nullSpace pseudoInverse qr rank reducedRowEchelon singularValues svd trace transpose`.split(/\s+/),
)('%s takes an array of rows', (name) => {
  expect(linalg[name](rows)).toEqual(linalg[name](matrix(rows)));
});

test.each(['add', 'subtract', 'multiply', 'solve', 'leastSquares'])('%s takes rows on both sides', (name) => {
  expect(linalg[name](rows, rows)).toEqual(linalg[name](matrix(rows), matrix(rows)));
});

test('factors, powers and iterations take rows', () => {
  for (const factor of [linalg.lu, linalg.cholesky]) {
    expect(factor(rows).solve(rows).data).toBeNear(linalg.identity(3).data, 1e-15);
  }
  for (const n of [-2, 1, 3]) expect(linalg.power(rows, n)).toEqual(linalg.power(matrix(rows), n));
  expect(linalg.solveIterative(rows, b).x).toBeNear(linalg.solve(rows, b), 1e-9);
  expect(linalg.inverse([])).toEqual(matrix([]));
});

test('ragged rows, text, and rows as a place to write are refused with what would work', () => {
  expect(() => linalg.inverse([[1, 2], [3]])).toFailWith('invalid-input', /a\[1\] has 1 entries/);
  expect(() => linalg.inverse([['1']])).toFailWith('invalid-input', /a\[0\]\[0\].*convert text/);
  expect(() => linalg.solve(rows, ['1', 2, 3])).toFailWith('invalid-input', /b\[0\].*convert text/);
  expect(() => linalg.inverse({ re: rows, im: rows })).toFailWith('invalid-input', /complexMatrix/);
  expect(() => linalg.invertInPlace(rows)).toFailWith('invalid-input', /Float64Array/);
  expect(() => linalg.multiplyInto(matrix(rows), matrix(rows), rows)).toFailWith('invalid-input', /Float64Array/);
});
