import type { Matrix } from '@num/core';
import { checkFlag, checkOptions } from '@num/core/checks';
import { transposeInto } from '../basic/transpose';
import { checkResultSize, failNotFinite, type Operand } from '../operand';
import { indices } from '../order';
import type { RealMatrix } from '../types';
import { Layout } from '../workspace/layout';
import { orthogonalModule } from '../workspace/orthogonal';
import { withWorkspace } from '../workspace/workspace';
import { canonicalSigns, checkConverged, gatherColumns, realMatrix, scaleIntoRange } from './columns';

/** a = u · diag(values) · vᵀ, where the columns of u and of v are orthonormal. */
export interface Svd {
  u: Matrix;
  /** Descending, and none is negative. */
  values: Float64Array;
  v: Matrix;
}

export interface SvdOptions {
  /** Make u and v square. By default each has only a column for each value. */
  full?: boolean;
}

/** Works on the transpose of a wide matrix. The factor on the long side gets `longCols` columns; with 0, neither is made. */
export function decompose(a: Operand, longCols: number): Svd {
  const isWide = a.rows < a.cols;
  const [m, n] = isWide ? [a.cols, a.rows] : [a.rows, a.cols];
  const shortCols = longCols === 0 ? 0 : n;
  const layout = new Layout(m, n);
  const matrix = layout.take(m * n);
  // The right reflectors wait here until the short factor is made from them.
  const long = layout.take(Math.max(checkResultSize(m, longCols), n * n));
  const short = layout.take(n * shortCols);
  const [d, e, leftTaus, rightTaus, scratch] = [n, n, n, n, m].map((count) => layout.take(count));

  return withWorkspace(orthogonalModule, layout, ({ heap, kernels }) => {
    if (isWide) heap.set(a.re, matrix);
    else transposeInto(heap.subarray(matrix), a.re, m, n);
    const factor = scaleIntoRange(heap.subarray(matrix, matrix + m * n));
    kernels.bidiagonalize(matrix, m, n, d, e, leftTaus, long, rightTaus, scratch);
    kernels.setIdentity(short, n, shortCols);
    kernels.applyQ(long + 1, n, n - 1, rightTaus, n - 1, short + n + 1, n, shortCols - 1, true);
    // Rotating only the top of the long factor, and reflecting it afterwards, saves much on a tall matrix.
    kernels.setIdentity(long, m, longCols);
    checkConverged(kernels.diagonalizeBidiagonal(d, e, n, long, m, short, shortCols));
    kernels.applyQ(matrix, m, m, leftTaus, n, long, m, longCols, false);

    const signed = heap.slice(d, d + n);
    const order = indices(n).sort((i, j) => Math.abs(signed[j]) - Math.abs(signed[i]));
    const values = Float64Array.from(order, (k) => Math.abs(signed[k]) / factor);
    if (values[0] === Infinity) failNotFinite('the largest singular value');

    const sides = [
      [long, longCols],
      [short, shortCols],
    ];
    const [[u, uCols], [v, vCols]] = isWide ? sides.reverse() : sides;
    const columnOrder = (cols: number): number[] => indices(cols).map((k) => order[k] ?? k);
    const vSigns = canonicalSigns(heap.subarray(v), a.cols, vCols);
    const uSigns = signed.map((value, k) => (value < 0 ? -vSigns[k] : vSigns[k]));
    return {
      u: gatherColumns(heap.subarray(u), a.rows, columnOrder(uCols), uSigns),
      values,
      v: gatherColumns(heap.subarray(v), a.cols, columnOrder(vCols), vSigns),
    };
  });
}

/**
 * The singular value decomposition of a real matrix of any shape, in O(m n · min(m, n)). The largest entry of each
 * column of v is positive.
 *
 * @example
 * svd([[3, 0], [0, -4], [0, 0]]).values; // [4, 3]
 */
export function svd(a: RealMatrix, options: SvdOptions = {}): Svd {
  const isFull = checkFlag('full', checkOptions(options, ['full']).full, false);
  const x = realMatrix(a);
  return decompose(x, isFull ? Math.max(x.rows, x.cols) : Math.min(x.rows, x.cols));
}

/** The values of `svd` alone, several times as fast. */
export function singularValues(a: RealMatrix): Float64Array {
  return decompose(realMatrix(a), 0).values;
}
