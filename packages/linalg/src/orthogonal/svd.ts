import type { Matrix } from '@num/core';
import { checkFlag, checkOptions } from '@num/core/checks';
import { roomToApplyQ } from '../kernels/orthogonal/householder';
import { roomToReduce } from '../kernels/orthogonal/reduce';
import { checkResultSize, type Dense, failNotFinite, matrixResult } from '../operand';
import { indices } from '../order';
import type { AnyMatrix, MatrixOf, RealMatrix } from '../types';
import { Layout, paddedStride } from '../workspace/layout';
import { orthogonalModule } from '../workspace/orthogonal';
import { withWorkspace } from '../workspace/workspace';
import { finiteMatrix, gatherColumns, loadAdjoint, loadColumns, scaleIntoRange } from './columns';
import { diagonalize, roomToDiagonalize } from './diagonalize';

/** a = u · diag(values) · vᴴ, where the columns of u and of v are orthonormal. */
export interface Svd<M = Matrix> {
  /** The left singular vectors, in columns. */
  u: M;
  /** Descending, and none is negative. */
  values: Float64Array;
  /** The right singular vectors, in columns. */
  v: M;
}

export interface SvdOptions {
  /** Make u and v square. By default each has only a column for each value. */
  full?: boolean;
}

/** Works on the adjoint of a wide matrix. The factor on the long side gets `longCols` columns; with 0, neither is made. */
export function decompose(a: Dense, longCols: number): Svd<Dense> {
  const isWide = a.rows < a.cols;
  const [m, n] = isWide ? [a.cols, a.rows] : [a.rows, a.cols];
  const wantsVectors = longCols > 0;
  const shortCols = wantsVectors ? n : 0;
  checkResultSize(m, longCols);
  const [stride, shortStride] = [paddedStride(m), paddedStride(n + 1)];
  const layout = new Layout(m, n, a.im !== undefined);
  const matrix = layout.take(stride * n);
  const long = layout.take(stride * longCols);
  const short = layout.take(shortStride * (shortCols + 1));
  const [d, e, leftTaus, rightTaus] = [n, n, n, n].map((count) => layout.take(count));
  const scratch = layout.take(
    Math.max(roomToReduce(stride, n), roomToDiagonalize(n, wantsVectors), n * shortCols + roomToApplyQ(m, longCols)),
  );
  layout.allowProducts(m, m);

  return withWorkspace(orthogonalModule, layout, (space) => {
    const { kernels } = space;
    (isWide ? loadAdjoint : loadColumns)(space, matrix, stride, a);
    const factor = scaleIntoRange(space, matrix, stride, m, n);
    kernels.bidiagonalize(matrix, stride, m, n, d, e, leftTaus, rightTaus, scratch);
    kernels.setIdentity(long, stride, longCols);
    kernels.setIdentity(short, shortStride, shortCols + 1);
    const left = { u: long, stride };
    const { values, order } = diagonalize(space, {
      n,
      d,
      e,
      wantsVectors,
      v: short,
      vStride: shortStride,
      left,
      scratch,
    });
    for (let k = 0; k < n; k++) values[k] /= factor;
    if (values[0] === Infinity) failNotFinite('the largest singular value');

    if (wantsVectors) {
      kernels.applyQ(matrix, stride, m, leftTaus, n, long, stride, longCols, false, scratch);
      // The right reflectors lie along the rows.
      kernels.transposeEntries(scratch, n, matrix, stride, n, n);
      kernels.applyQ(scratch + 1, n, n - 1, rightTaus, n - 1, short + 1, shortStride, n, false, scratch + n * n);
    }
    const sides = [
      { start: long, step: stride, rows: m, cols: longCols },
      { start: short, step: shortStride, rows: n, cols: shortCols },
    ];
    const [u, v] = isWide ? sides.reverse() : sides;
    for (let k = 0; k < v.cols; k++)
      kernels.fixPhase(v.start + k * v.step, v.rows, u.start + k * u.step, k < n ? u.rows : 0);
    const gather = ({ start, step, rows, cols }: typeof u): Dense =>
      gatherColumns(
        space,
        start,
        step,
        rows,
        indices(cols).map((k) => order[k] ?? k),
      );
    return { u: gather(u), values, v: gather(v) };
  });
}

/**
 * The singular value decomposition of a matrix of any shape, in O(m n · min(m, n)). The largest entry of each column of
 * v is real and positive.
 *
 * @example
 * svd([[3, 0], [0, -4], [0, 0]]).values; // [4, 3]
 */
export function svd(a: RealMatrix, options?: SvdOptions): Svd;
/** The same for a matrix that may be complex. */
export function svd<A extends AnyMatrix>(a: A, options?: SvdOptions): Svd<MatrixOf<A>>;
export function svd(a: Matrix, options?: SvdOptions): Svd;
export function svd(a: AnyMatrix, options: SvdOptions = {}): Svd<unknown> {
  const isFull = checkFlag('full', checkOptions(options, ['full']).full, false);
  const x = finiteMatrix(a);
  const { u, values, v } = decompose(x, isFull ? Math.max(x.rows, x.cols) : Math.min(x.rows, x.cols));
  return { u: matrixResult(u), values, v: matrixResult(v) };
}

/** The values of `svd` alone, and sooner. */
export function singularValues(a: AnyMatrix): Float64Array {
  return decompose(finiteMatrix(a), 0).values;
}
