import { type ComplexMatrix, type Matrix, sum } from '@num/core';
import { checkInteger } from '@num/core/checks';
import { failNotFinite, matrixOperand, type Operand, operand, partsOf, result, shapeError, zeros } from '../operand';
import type { AnyMatrix, AnyVector, Like, RealMatrix, ScalarOf, VectorOf } from '../types';

/** The n x n identity matrix. */
export function identity(n: number): Matrix {
  const data = zeros(checkInteger('n', n), n);
  for (let i = 0; i < n; i++) data[i * n + i] = 1;
  return { rows: n, cols: n, data };
}

function diagonalParts(a: Operand): Float64Array[] {
  return partsOf(a).map((part) => new Float64Array(Math.min(a.rows, a.cols)).map((_, i) => part[i * a.cols + i]));
}

/** The entries (i, i) of a matrix of any shape. */
export function diagonal<A extends AnyMatrix>(a: A): VectorOf<A> {
  const [re, im] = diagonalParts(matrixOperand('a', a));
  return result(true, re.length, 1, re, im);
}

/** The sum of the entries (i, i) of a matrix of any shape. */
export function trace<A extends AnyMatrix>(a: A): ScalarOf<A> {
  const x = matrixOperand('a', a);
  const sums = diagonalParts(x).map((part) => sum(part));
  if (!sums.every(Number.isFinite)) failNotFinite('the trace', x);
  return (x.im ? { re: sums[0], im: sums[1] } : sums[0]) as ScalarOf<A>;
}

/** The square matrix with these entries on its diagonal. */
export function diagonalMatrix<A extends AnyVector>(entries: A): Like<Matrix, A> {
  const x = operand('entries', entries);
  if (!x.isVector) throw shapeError('it must be a vector', x);
  const [re, im] = partsOf(x).map((part) => {
    const data = zeros(x.rows, x.rows);
    for (let i = 0; i < x.rows; i++) data[i * x.rows + i] = part[i];
    return data;
  });
  return result(false, x.rows, x.rows, re, im);
}

/**
 * Matrices of any shapes, corner to corner, with zeros elsewhere. The result is complex if a block is.
 *
 * @example
 * toRows(blockDiagonal([[1, 2]], [[3]])); // [[1, 2, 0], [0, 0, 3]]
 */
export function blockDiagonal(...blocks: RealMatrix[]): Matrix;
export function blockDiagonal(
  ...blocks: [ComplexMatrix, ...AnyMatrix[]] | [...AnyMatrix[], ComplexMatrix]
): ComplexMatrix;
export function blockDiagonal(...blocks: AnyMatrix[]): Matrix | ComplexMatrix;
export function blockDiagonal(...blocks: AnyMatrix[]): Matrix | ComplexMatrix {
  const operands = blocks.map((block, k) => matrixOperand(`blocks[${k}]`, block));
  const rows = operands.reduce((total, block) => total + block.rows, 0);
  const cols = operands.reduce((total, block) => total + block.cols, 0);
  const place = (key: 're' | 'im'): Float64Array => {
    const data = zeros(rows, cols);
    let corner = 0;
    for (const { [key]: part, rows: height, cols: width } of operands) {
      if (part) for (let i = 0; i < height; i++) data.set(part.subarray(i * width, (i + 1) * width), corner + i * cols);
      corner += height * cols + width;
    }
    return data;
  };
  return result(false, rows, cols, place('re'), operands.some(({ im }) => im) ? place('im') : undefined);
}
