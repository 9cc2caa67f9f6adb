// The iterative half of the SVD and of the symmetric eigenproblem.

import { NumError } from '@num/core';
import { Sweeps } from '../kernels/orthogonal/deflation';
import { roomToMerge } from '../kernels/orthogonal/merge';
import { indices } from '../order';
import type { Space } from './columns';

/** Up to this order, turning the vectors along with the QR iteration is faster than divide and conquer. */
const LARGEST_FOR_QR = 80;

/** Where a tridiagonal or bidiagonal matrix and its vectors are. Those start as the identity. */
export interface Condensed {
  n: number;
  d: number;
  e: number;
  wantsVectors: boolean;
  v: number;
  vStride: number;
  /** Only a bidiagonal matrix has left vectors. */
  left?: { u: number; stride: number };
  scratch: number;
}

export function roomToDiagonalize(n: number, wantsVectors: boolean): number {
  return wantsVectors && n > LARGEST_FOR_QR ? roomToMerge(n) : 0;
}

/**
 * Returns the eigenvalues ascending, or the singular values descending, and the column of the vectors for each. The values
 * always come from the QR iteration, which keeps more digits of the small ones of a graded matrix.
 */
export function diagonalize({ heap, kernels }: Space, matrix: Condensed): { values: Float64Array; order: number[] } {
  const { n, d, e, v, vStride, left, scratch } = matrix;
  const divides = roomToDiagonalize(n, matrix.wantsVectors) > 0;
  const saved = divides ? [heap.slice(d, d + n), heap.slice(e, e + n)] : undefined;
  const turned = matrix.wantsVectors && !divides ? n : 0;
  const hasConverged = left
    ? kernels.diagonalizeBidiagonal(d, e, n, left.u, left.stride, v, vStride, turned)
    : kernels.diagonalizeTridiagonal(d, e, n, v, vStride, turned);
  if (!hasConverged)
    throw new NumError('no-convergence', `the QR iteration did not converge within ${Sweeps.Limit} steps`);
  for (let k = 0; left && k < n; k++) {
    if (heap[d + k] < 0) kernels.multiplyEntries(left.u + k * left.stride, turned, -1, 0);
    heap[d + k] = Math.abs(heap[d + k]);
  }

  const sorted = (): number[] =>
    indices(n).sort((i, j) => (left ? heap[d + j] - heap[d + i] : heap[d + i] - heap[d + j]));
  const order = sorted();
  const values = new Float64Array(n).map((_, k) => heap[d + order[k]]);
  if (!saved) return { values, order };
  heap.set(saved[0], d);
  heap.set(saved[1], e);
  kernels.divideAndConquer(d, e, n, left?.u ?? -1, left?.stride ?? 0, v, vStride, scratch);
  return { values, order: sorted() };
}
