import { type Matrix, NumError } from '@num/core';
import { SINGULAR_CONDITION, singular } from '../condition';
import { unitScale } from '../kernels/primitives';
import { type Operand, squareOperand } from '../operand';
import { makeSymmetric } from '../symmetric';
import type { AnyMatrix, MatrixOf, RealMatrix } from '../types';
import { squareModule } from '../workspace/square';
import { withWorkspace } from '../workspace/workspace';
import { setCondition, withLu } from './elimination';
import { type Factorization, SavedFactors } from './saved-factors';
import { Factors, SquareLayout } from './working-factors';

/** The factors of a positive definite matrix. */
export interface Cholesky<M = Matrix> extends Factorization<M> {
  /** Lower triangular with a positive diagonal, and lower · lowerᴴ is the matrix. It is made when first read. */
  readonly lower: M;
}

function lowerOf<M>(factors: Factors): M {
  const { n, stride, rowScales, x, scratch } = factors.layout;
  factors.kernels.extractCholesky(0, stride, n, rowScales, x, scratch);
  return factors.collect(false, n);
}

class CholeskyFactors<M> extends SavedFactors<M> implements Cholesky<M> {
  #lower: M | undefined;

  get lower(): M {
    this.#lower ??= this.restore(this.size, lowerOf<M>);
    return this.#lower;
  }
}

/** Scales the diagonal to about 1 and factors. Returns the number of positive pivots. */
function eliminate(factors: Factors, a: Operand): number {
  const { heap, kernels } = factors;
  const { n, stride, rowScales, columnScales, swaps } = factors.layout;
  for (let i = 0; i < n; i++) {
    heap[rowScales + i] = heap[columnScales + i] = unitScale(Math.sqrt(Math.abs(a.re[i * n + i])) || 1);
    heap[swaps + i] = heap[swaps + n + i] = i;
  }
  kernels.applyScales(0, stride, factors.stage(a, n * stride), n, rowScales, columnScales);
  makeSymmetric(kernels, a, stride, 1);
  return kernels.factorCholesky(0, stride, n);
}

/** Tells a matrix that only rounding keeps from being positive definite from one that is not. */
function refusal(a: Operand, positive: number): NumError {
  const condition = withLu(a, 1, (factors) => factors.condition);
  if (condition >= SINGULAR_CONDITION) return singular(condition, a.name);
  const size = positive + 1;
  const remedy = a.name === 'a' ? '; lu takes any square matrix' : '';
  return new NumError(
    'invalid-input',
    `${a.name} must be positive definite, but its leading ${size} x ${size} block is not${remedy}`,
  );
}

export function choleskyOf<M>(a: Operand): Cholesky<M> {
  const layout = new SquareLayout(a.rows, 1, a.im !== undefined);
  const outcome = withWorkspace(squareModule, layout, (workspace) => {
    const factors = new Factors(layout, workspace);
    const positive = eliminate(factors, a);
    if (positive < a.rows) return positive;
    setCondition(factors, a);
    return new CholeskyFactors<M>(factors, a);
  });
  if (typeof outcome === 'number') throw refusal(a, outcome);
  return outcome;
}

/**
 * Factors a positive definite matrix, real symmetric or complex Hermitian, with half the arithmetic of `lu`. Any other
 * matrix gives `singular` if it is singular to working precision, and otherwise `invalid-input`.
 *
 * @example
 * toRows(cholesky([[4, 2], [2, 10]]).lower); // [[2, 0], [1, 3]]
 */
export function cholesky(a: RealMatrix): Cholesky;
/** The same for a matrix that may be complex. */
export function cholesky<A extends AnyMatrix>(a: A): Cholesky<MatrixOf<A>>;
export function cholesky(a: Matrix): Cholesky;
export function cholesky(a: AnyMatrix): Cholesky<unknown> {
  return choleskyOf(squareOperand('a', a));
}
