import type { Matrix } from '@num/core';
import { checkOptions } from '@num/core/checks';
import { checkEntries, matrixResult, squareOperand } from '../operand';
import type { AnyMatrix, MatrixOf, RealMatrix } from '../types';
import { type Decomposed, decomposeHermitian } from './hermitian';
import { decomposeWithMetric } from './metric';

/** The real eigenvalues of a symmetric or Hermitian matrix, and its eigenvectors. */
export interface SymmetricEigen<M = Matrix> {
  /** Ascending. */
  values: Float64Array;
  /** Orthonormal columns, one for each value. With a metric, it is vᴴ · metric · v that is the identity. */
  vectors: M;
}

export interface SymmetricEigenOptions<M extends AnyMatrix = AnyMatrix> {
  /** A positive definite matrix, such as the masses of a vibrating system. Then a v = value · metric · v. */
  metric?: M;
}

function decompose(value: AnyMatrix, options: SymmetricEigenOptions, wantsVectors: boolean): Decomposed {
  const a = checkEntries(squareOperand('a', value));
  // As a callback of `map`, this gets an index for its options.
  const { metric } = Number.isInteger(options) ? {} : checkOptions(options, ['metric']);
  return metric === undefined ? decomposeHermitian(a, wantsVectors) : decomposeWithMetric(a, metric, wantsVectors);
}

/**
 * The eigenvalues and eigenvectors of a real symmetric or complex Hermitian matrix, in O(n³). The largest entry of each
 * vector is real and positive.
 *
 * @example
 * eigenSymmetric([[2, 1], [1, 2]]).values; // [1, 3]
 * eigenSymmetric([[2, 1], [1, 2]], { metric: [[4, 0], [0, 4]] }).values; // [0.25, 0.75]
 */
export function eigenSymmetric(a: RealMatrix, options?: SymmetricEigenOptions<RealMatrix>): SymmetricEigen;
/** The same for a matrix that may be complex. */
export function eigenSymmetric<A extends AnyMatrix, M extends AnyMatrix = RealMatrix>(
  a: A,
  options?: SymmetricEigenOptions<M>,
): SymmetricEigen<[M] extends [RealMatrix] ? MatrixOf<A> : MatrixOf<M>>;
export function eigenSymmetric(a: Matrix): SymmetricEigen;
export function eigenSymmetric(a: AnyMatrix, options: SymmetricEigenOptions = {}): SymmetricEigen<unknown> {
  const { values, vectors } = decompose(a, options, true);
  return { values, vectors: matrixResult(vectors) };
}

/** The values of `eigenSymmetric` alone, and sooner. */
export function eigenvaluesSymmetric(a: AnyMatrix, options?: SymmetricEigenOptions): Float64Array;
export function eigenvaluesSymmetric(a: AnyMatrix): Float64Array;
export function eigenvaluesSymmetric(a: AnyMatrix, options: SymmetricEigenOptions = {}): Float64Array {
  return decompose(a, options, false).values;
}
