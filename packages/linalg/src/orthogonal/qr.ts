import type { Matrix } from '@num/core';
import { checkFlag, checkOptions } from '@num/core/checks';
import { checkResultSize, failNotFinite, isAllFinite, zeros } from '../operand';
import { indices } from '../order';
import type { RealMatrix } from '../types';
import { gatherColumns, realMatrix } from './columns';
import { type Pivoting, withHouseholder } from './householder';

/** Column k of q · r is column permutation[k] of the matrix. */
export interface Qr {
  /** Orthonormal columns. */
  q: Matrix;
  /** Upper triangular. Its diagonal is not negative, and with pivoting it descends. */
  r: Matrix;
  permutation: number[];
}

export interface QrOptions {
  /** Make q square. By default it has min(rows, cols) columns. */
  full?: boolean;
  /** By default the longest remaining column goes next, which reveals the rank. With false, a = q · r. */
  pivoting?: boolean;
}

/**
 * The QR factorisation of a real matrix of any shape, by Householder reflections with column pivoting.
 * O(m n · min(m, n)).
 *
 * @example
 * qr([[1, 3], [0, 4]]).permutation; // [1, 0]
 */
export function qr(a: RealMatrix, options: QrOptions = {}): Qr {
  checkOptions(options, ['full', 'pivoting']);
  const x = realMatrix(a);
  const { rows, cols } = x;
  const steps = Math.min(rows, cols);
  const inner = checkFlag('full', options.full, false) ? rows : steps;
  const pivoting: Pivoting = { columns: checkFlag('pivoting', options.pivoting, true) ? 'length' : 'none' };
  return withHouseholder(
    x,
    pivoting,
    checkResultSize(rows, inner),
    ({ heap, kernels, matrix, taus, spare, order, scales }) => {
      const signs = new Float64Array(steps).map((_, k) => (heap[matrix + k * rows + k] < 0 ? -1 : 1));
      const r = zeros(inner, cols);
      for (let i = 0; i < steps; i++) {
        for (let j = i; j < cols; j++) r[i * cols + j] = (signs[i] * heap[matrix + j * rows + i]) / scales[j] + 0;
      }
      if (!isAllFinite(r)) failNotFinite('the length of a column');
      kernels.setIdentity(spare, rows, inner);
      kernels.applyQ(matrix, rows, rows, taus, steps, spare, rows, inner, true);
      const q = gatherColumns(heap.subarray(spare), rows, indices(inner), signs);
      return { q, r: { rows: inner, cols, data: r }, permutation: order };
    },
  );
}
