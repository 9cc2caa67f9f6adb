import { type Matrix, NumError } from '@num/core';
import { SINGULAR_CONDITION, singular } from '../condition';
import { unitScale } from '../kernels/primitives';
import { checkReal, type Operand, squareOperand } from '../operand';
import { makeSymmetric } from '../symmetric';
import type { RealMatrix } from '../types';
import { squareModule } from '../workspace/square';
import { withWorkspace } from '../workspace/workspace';
import { setCondition, withLu } from './elimination';
import { type Factorization, SavedFactors } from './saved-factors';
import { Factors, SquareLayout } from './working-factors';

export interface Cholesky extends Factorization<Matrix> {
  /** Lower triangular with a positive diagonal, and lower · lowerᵀ is the matrix. It is made when first read. */
  readonly lower: Matrix;
}

function lowerOf({ heap, kernels, layout: { n, stride, rowScales, x, scratch } }: Factors): Matrix {
  kernels.extractCholesky(0, stride, n, rowScales, x, scratch);
  return { rows: n, cols: n, data: heap.slice(x, x + n * n) };
}

class CholeskyFactors extends SavedFactors<Matrix> implements Cholesky {
  #lower: Matrix | undefined;

  get lower(): Matrix {
    this.#lower ??= this.restore(this.size, lowerOf);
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
  if (condition >= SINGULAR_CONDITION) return singular(condition);
  const size = positive + 1;
  return new NumError(
    'invalid-input',
    `a must be positive definite, but its leading ${size} x ${size} block is not; lu takes any square matrix`,
  );
}

/**
 * Factors a symmetric positive definite matrix, with half the arithmetic of `lu`. Any other matrix gives `singular` if
 * it is singular to working precision, and otherwise `invalid-input`.
 *
 * @example
 * toRows(cholesky([[4, 2], [2, 10]]).lower); // [[2, 0], [1, 3]]
 */
export function cholesky(a: RealMatrix): Cholesky {
  const square = checkReal(squareOperand('a', a));
  const layout = new SquareLayout(square.rows, 1, false);
  const outcome = withWorkspace(squareModule, layout, (workspace) => {
    const factors = new Factors(layout, workspace);
    const positive = eliminate(factors, square);
    if (positive < square.rows) return positive;
    setCondition(factors, square);
    return new CholeskyFactors(factors, square);
  });
  if (typeof outcome === 'number') throw refusal(square, outcome);
  return outcome;
}
