import type { Matrix } from '@num/core';
import { productOf } from '../basic/multiply';
import { adjointOf } from '../basic/transpose';
import { checkFits, type Dense, mapParts, matrixResult, partsOf, zeros } from '../operand';
import { rankTolerance } from '../options';
import type { AnyMatrix, MatrixOf, RankOptions, RealMatrix } from '../types';
import { finiteMatrix } from './columns';
import { decompose } from './svd';

function countAbove(values: Float64Array, tolerance: number): number {
  return values.filter((value) => value > tolerance * values[0]).length;
}

function sliceColumns(a: Dense, from: number, to: number): Dense {
  const { rows, cols } = a;
  return mapParts(a, rows, to - from, (part) => {
    const slice = zeros(rows, to - from);
    for (let i = 0; i < rows; i++) slice.set(part.subarray(i * cols + from, i * cols + to), i * (to - from));
    return slice;
  });
}

/**
 * The number of singular values above `tolerance` times the largest. The default is max(rows, cols, 16) · 2.2e-16.
 *
 * @example
 * rank([[1, 2], [2, 4]]); // 1
 */
export function rank(a: AnyMatrix, options: RankOptions = {}): number {
  const x = finiteMatrix(a);
  const tolerance = rankTolerance(options, x);
  return countAbove(decompose(x, 0).values, tolerance);
}

/** Orthonormal columns that span the vectors which `a` takes to zero: cols - `rank` of them. */
export function nullSpace(a: RealMatrix, options?: RankOptions): Matrix;
/** The same for a matrix that may be complex. */
export function nullSpace<A extends AnyMatrix>(a: A, options?: RankOptions): MatrixOf<A>;
export function nullSpace(a: Matrix, options?: RankOptions): Matrix;
export function nullSpace(a: AnyMatrix, options: RankOptions = {}): AnyMatrix {
  const x = finiteMatrix(a);
  const tolerance = rankTolerance(options, x);
  const { values, v } = decompose(x, x.cols);
  return matrixResult(sliceColumns(v, countAbove(values, tolerance), x.cols));
}

/**
 * The Moore-Penrose inverse of a matrix of any shape. Singular values that `rank` does not count are taken as zero.
 *
 * @example
 * toRows(pseudoInverse([[2, 0, 0], [0, 0, 0]])); // [[0.5, 0], [0, 0], [0, 0]]
 */
export function pseudoInverse(a: RealMatrix, options?: RankOptions): Matrix;
/** The same for a matrix that may be complex. */
export function pseudoInverse<A extends AnyMatrix>(a: A, options?: RankOptions): MatrixOf<A>;
export function pseudoInverse(a: Matrix, options?: RankOptions): Matrix;
export function pseudoInverse(a: AnyMatrix, options: RankOptions = {}): AnyMatrix {
  const x = finiteMatrix(a);
  const tolerance = rankTolerance(options, x);
  const { u, values, v } = decompose(x, Math.min(x.rows, x.cols));
  const kept = countAbove(values, tolerance);
  const divided = sliceColumns(v, 0, kept);
  for (const part of partsOf(divided)) for (let i = 0; i < part.length; i++) part[i] /= values[i % kept];
  return matrixResult(productOf(checkFits('the pseudo-inverse', divided), adjointOf(sliceColumns(u, 0, kept))));
}
