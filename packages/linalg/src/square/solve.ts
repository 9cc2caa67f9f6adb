import type { ComplexMatrix, Matrix } from '@num/core';
import { checkEntries, type Operand, partsOf, result, rightHandSide, squareOperand } from '../operand';
import type { AnyMatrix, Like, MatrixOrVector } from '../types';
import { checkWritable } from '../writable';
import { withLu } from './elimination';
import { solveTiny } from './tiny';
import type { Factors } from './working-factors';

/** Real factors take the two parts of a complex `b` in turn. */
export function solveWith<T>(factors: Factors, b: Operand): T {
  if (!b.im || factors.layout.isComplex) return factors.solve(b);
  const [re, im] = partsOf(checkEntries(b)).map((part) =>
    factors.solve<Float64Array>({ ...b, isVector: true, re: part, im: undefined }),
  );
  return result(b.isVector, b.rows, b.cols, re, im);
}

/**
 * Solves a x = b for a vector b, or for every column of a matrix b. O(n³); `lu` keeps the factors for later right-hand
 * sides. A matrix that is singular to working precision gives `singular`.
 *
 * @example
 * solve([[2, 1], [1, 3]], [3, 4]); // [1, 1]
 */
export function solve<A extends AnyMatrix, B extends MatrixOrVector>(a: A, b: B): Like<B, A> {
  const square = squareOperand('a', a);
  const sides = rightHandSide(square, b);
  const x = solveTiny(square, sides);
  if (x) return result(sides.isVector, sides.rows, sides.cols, x);
  return withLu(square, sides.cols, (factors) => solveWith(factors, sides));
}

/**
 * The inverse of a square matrix. To apply it to something, `solve` is three times as fast and more accurate.
 *
 * @example
 * toRows(inverse([[2, 1], [1, 1]])); // [[1, -1], [-1, 2]]
 */
export function inverse<A extends AnyMatrix>(a: A): Like<A> {
  const square = squareOperand('a', a);
  const x = solveTiny(square);
  if (x) return result(false, square.rows, square.cols, x);
  return withLu(square, square.cols, (factors) => factors.inverse());
}

/** Replaces `a` with its inverse and returns it, with no new matrix allocated. If it fails, `a` is as it was. */
export function invertInPlace<A extends Matrix | ComplexMatrix>(a: A): A {
  const square = squareOperand('a', a);
  checkWritable(square, a);
  withLu(square, square.cols, (factors) => {
    factors.invert();
    const { x, size } = factors.layout;
    for (const [k, part] of partsOf(square).entries())
      part.set(factors.heap.subarray(x + k * size, x + k * size + part.length));
  });
  return a;
}
