import type { Matrix } from '@num/core';
import { checkFlag, checkOptions } from '@num/core/checks';
import { roomToApplyQ } from '../kernels/orthogonal/householder';
import { checkFits, checkResultSize, matrixResult, type Operand, partsOf } from '../operand';
import { rankTolerance } from '../options';
import { indices } from '../order';
import type { AnyMatrix, Like, MatrixOf, MatrixOrVector, RealMatrix } from '../types';
import { qrModule } from '../workspace/qr';
import { withWorkspace } from '../workspace/workspace';
import { finiteMatrix, gatherColumns } from './columns';
import {
  type Columns,
  countIndependent,
  findHidden,
  type Householder,
  HouseholderLayout,
  type Pivoting,
  upperTriangle,
  withHouseholder,
} from './householder';
import { solveAnyRank, solveFullRank, solveSides } from './least-squares';

/** Column k of q · r is column permutation[k] of the matrix. */
export interface Qr<M = Matrix> {
  /** Orthonormal columns. */
  q: M;
  /** Upper triangular. Its diagonal is real and not negative, and with pivoting it descends. */
  r: M;
  permutation: number[];
}

/** A QR factorisation that can be solved with. */
export interface QrFactors<M = Matrix> extends Qr<M> {
  /** What `leastSquares` gives. If the columns are independent, each right-hand side costs O(rows · cols). */
  solve<B extends MatrixOrVector>(b: B): Like<B, M>;
}

export interface QrOptions {
  /** Make q square. By default it has min(rows, cols) columns. */
  full?: boolean;
  /** By default the longest remaining column goes next, which reveals the rank. With false, a = q · r. */
  pivoting?: boolean;
}

/** Solves from copies, so that writing to the matrix, q or r does not matter. */
function solverOf(a: Operand, factors: Householder): QrFactors['solve'] {
  const { heap, im, layout, order, scales, lengths } = factors;
  const tolerance = rankTolerance({}, a);
  if (countIndependent(factors, tolerance) < a.cols || findHidden(factors, a.cols, tolerance) >= 0) {
    return solverFromStart({ ...a, re: a.re.slice(), im: a.im?.slice() }, tolerance);
  }
  const part = (start: number): Float64Array => heap.slice(start, start + layout.rowSwaps);
  return solverFromFactors({ ...a, re: part(0), im: a.im && part(im) }, { order: [...order], scales, lengths });
}

function solverFromStart(a: Operand, tolerance: number): QrFactors['solve'] {
  return (b) => solveSides(a, b, (sides) => solveAnyRank(a, sides, tolerance));
}

/** `saved` has the shape of the matrix, and holds the start of the heap. */
function solverFromFactors(saved: Operand, columns: Columns): QrFactors['solve'] {
  return (b) =>
    solveSides(saved, b, (sides) => {
      const layout = new HouseholderLayout(saved, sides.re.length);
      return withWorkspace(qrModule, layout, (space) => {
        for (const [k, part] of partsOf(saved).entries()) space.heap.set(part, k * space.im);
        return solveFullRank({ ...space, ...columns, layout }, sides);
      });
    });
}

/**
 * The QR factorisation of a matrix of any shape, by Householder reflections with column pivoting. O(m n · min(m, n)).
 *
 * @example
 * const factors = qr([[1, 3], [0, 4]]);
 * factors.permutation; // [1, 0]
 * factors.solve([4, 4]); // [1, 1]
 */
export function qr(a: RealMatrix, options?: QrOptions): QrFactors;
/** The same for a matrix that may be complex. */
export function qr<A extends AnyMatrix>(a: A, options?: QrOptions): QrFactors<MatrixOf<A>>;
export function qr(a: Matrix, options?: QrOptions): Qr;
export function qr(a: AnyMatrix, options: QrOptions = {}): Qr<unknown> {
  checkOptions(options, ['full', 'pivoting']);
  const x = finiteMatrix(a);
  const { rows, cols } = x;
  const steps = Math.min(rows, cols);
  const inner = checkFlag('full', options.full, false) ? rows : steps;
  const pivoting: Pivoting = {
    columns: checkFlag('pivoting', options.pivoting, true) ? 'length' : 'none',
    tolerance: 0,
  };
  return withHouseholder(x, pivoting, checkResultSize(rows, inner) + roomToApplyQ(rows, inner), (factors) => {
    const { heap, kernels, order, scales } = factors;
    const { taus, spare } = factors.layout;
    const signs = indices(inner).map((k) => (k < steps && heap[k * rows + k] < 0 ? -1 : 1));
    const r = checkFits(
      'the length of a column',
      upperTriangle(factors, inner, (value, i, j) => (signs[i] * value) / scales[j] + 0),
    );
    kernels.setIdentity(spare, rows, inner);
    kernels.applyQ(0, rows, rows, taus, steps, spare, rows, inner, true, spare + rows * inner);
    const q = gatherColumns(factors, spare, rows, rows, indices(inner), signs);
    // Not enumerable, so that the result can still be cloned and sent to a worker.
    return Object.defineProperty({ q: matrixResult(q), r: matrixResult(r), permutation: order }, 'solve', {
      value: solverOf(x, factors),
    });
  });
}
