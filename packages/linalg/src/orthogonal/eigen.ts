import type { Matrix } from '@num/core';
import { checkEntries, checkReal, failNotFinite, isAllFinite, squareOperand } from '../operand';
import { indices } from '../order';
import { makeSymmetric } from '../symmetric';
import type { RealMatrix } from '../types';
import { Layout } from '../workspace/layout';
import { orthogonalModule } from '../workspace/orthogonal';
import { withWorkspace } from '../workspace/workspace';
import { canonicalSigns, checkConverged, gatherColumns, scaleIntoRange } from './columns';

export interface SymmetricEigen {
  /** Ascending. */
  values: Float64Array;
  /** Orthonormal columns, one for each value. */
  vectors: Matrix;
}

function decompose(value: RealMatrix, wantsVectors: boolean): SymmetricEigen {
  const a = checkEntries(checkReal(squareOperand('a', value)));
  const n = a.rows;
  const count = wantsVectors ? n : 0;
  const layout = new Layout(n, n);
  const [matrix, vectors, d, e, taus, scratch] = [n * n, n * count, n, n, n, n].map((size) => layout.take(size));

  return withWorkspace(orthogonalModule, layout, ({ heap, kernels }) => {
    heap.set(a.re, matrix);
    const factor = scaleIntoRange(heap.subarray(matrix, matrix + n * n));
    makeSymmetric(kernels, a, n, kernels.largestPart(matrix, n * n));
    kernels.tridiagonalize(matrix, n, d, e, taus, scratch);
    kernels.setIdentity(vectors, n, count);
    kernels.applyQ(matrix + 1, n, n - 1, taus, n - 1, vectors + n + 1, n, count - 1, true);
    checkConverged(kernels.diagonalizeTridiagonal(d, e, n, vectors, count));

    const order = indices(n).sort((i, j) => heap[d + i] - heap[d + j]);
    const values = Float64Array.from(order, (k) => heap[d + k] / factor);
    if (!isAllFinite(values)) failNotFinite('the largest eigenvalue');
    const columns = heap.subarray(vectors);
    return { values, vectors: gatherColumns(columns, n, order.slice(0, count), canonicalSigns(columns, n, count)) };
  });
}

/**
 * The eigenvalues and eigenvectors of a real symmetric matrix, in O(n³). The largest entry of each vector is positive.
 *
 * @example
 * eigenSymmetric([[2, 1], [1, 2]]).values; // [1, 3]
 */
export function eigenSymmetric(a: RealMatrix): SymmetricEigen {
  return decompose(a, true);
}

/** The values of `eigenSymmetric` alone, several times as fast. */
export function eigenvaluesSymmetric(a: RealMatrix): Float64Array {
  return decompose(a, false).values;
}
