import { NumError } from '@num/core';
import { overlap } from '@num/core/checks';
import { checkResultSize, type Dense, matrixResult, type Operand, operand, result, shapeError } from '../operand';
import type { AnyMatrix, AnyVector, Like, MatrixOrVector } from '../types';
import { checkWritable } from '../writable';
import { writeProduct } from './product';

/** The rows of the product, where a vector counts as a column. */
function productRows(a: Operand, b: Operand): number {
  if (a.isVector && b.isVector) throw shapeError('one must be a matrix; two vectors have a dot', a, b);
  const depth = a.isVector ? a.rows : a.cols;
  if (depth !== b.rows) throw shapeError(`b needs ${depth} ${b.isVector ? 'entries' : 'rows'}`, a, b);
  return a.isVector ? b.cols : a.rows;
}

/**
 * The product of two matrices, or of a matrix and a vector in either order. O(rows · depth · cols).
 *
 * @example
 * multiply([[1, 2], [3, 4]], [1, 1]); // [3, 7]
 */
export function multiply<A extends AnyMatrix, B extends MatrixOrVector>(a: A, b: B): Like<B, A>;
export function multiply<A extends AnyVector, B extends AnyMatrix>(a: A, b: B): Like<A, B>;
export function multiply(a: MatrixOrVector, b: MatrixOrVector): MatrixOrVector {
  const left = operand('a', a);
  const right = operand('b', b);
  const isVector = left.isVector || right.isVector;
  const rows = productRows(left, right);
  const cols = isVector ? 1 : right.cols;
  const re = new Float64Array(checkResultSize(rows, cols));
  const im = left.im || right.im ? new Float64Array(re.length) : undefined;
  writeProduct({ name: 'the product', isVector, rows, cols, re, im }, left, right, true);
  return result(isVector, rows, cols, re, im);
}

function sharesMemory(part: Float64Array | undefined, { re, im }: Operand): boolean {
  return part !== undefined && (overlap(part, re) || (im !== undefined && overlap(part, im)));
}

/**
 * `multiply` into an existing matrix or vector, which is returned. In a loop over small matrices, allocating the result
 * can take longer than computing it. `out` must not share memory with `a` or `b`, and is spoilt if the product overflows.
 */
export function multiplyInto<A extends AnyMatrix, B extends MatrixOrVector>(a: A, b: B, out: Like<B, A>): Like<B, A>;
export function multiplyInto<A extends AnyVector, B extends AnyMatrix>(a: A, b: B, out: Like<A, B>): Like<A, B>;
export function multiplyInto(a: MatrixOrVector, b: MatrixOrVector, out: MatrixOrVector): MatrixOrVector {
  const left = operand('a', a);
  const right = operand('b', b);
  const target = operand('out', out);
  const isVector = left.isVector || right.isVector;
  const rows = productRows(left, right);
  const cols = isVector ? 1 : right.cols;
  const isComplex = left.im !== undefined || right.im !== undefined;
  if (target.isVector !== isVector || target.rows !== rows || target.cols !== cols || !!target.im !== isComplex) {
    const shape = isVector ? `vector of length ${rows}` : `${rows} x ${cols} matrix`;
    throw shapeError(`out must be a ${isComplex ? 'complex' : 'real'} ${shape}`, left, right, target);
  }
  checkWritable(target, out);
  const { re, im } = target;
  if (sharesMemory(re, left) || sharesMemory(re, right) || sharesMemory(im, left) || sharesMemory(im, right)) {
    throw new NumError('invalid-input', 'out must not share memory with a or b');
  }
  writeProduct(target, left, right, false);
  return out;
}

export function productOf(a: Dense, b: Dense): Dense {
  return operand('the product', multiply(matrixResult(a), matrixResult(b)));
}
