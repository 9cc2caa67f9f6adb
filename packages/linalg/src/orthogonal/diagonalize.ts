// The iterative half of the SVD and of the symmetric eigenproblem.

import { NumError } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import { Sweeps } from '../kernels/orthogonal/deflation';
import { roomToMerge } from '../kernels/orthogonal/merge';
import { indices } from '../order';
import type { Space } from './columns';

/** Up to this order, turning the vectors along with the QR iteration is faster than divide and conquer. */
const LARGEST_FOR_QR = 80;
/**
 * Divide and conquer leaves ten digits in a value that is this fraction of the largest. If one is smaller, the values come
 * from the QR iteration, which can keep all the digits of a graded matrix's.
 */
const LEAST_RATIO = 1e-6;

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

export interface Spectrum {
  /** The eigenvalues ascending, or the singular values descending. */
  values: Float64Array;
  /** The column of the vectors for each. */
  order: number[];
}

function readSpectrum({ heap }: Space, { n, d, left }: Condensed): Spectrum {
  const order = indices(n).sort((i, j) => (left ? heap[d + j] - heap[d + i] : heap[d + i] - heap[d + j]));
  return { values: new Float64Array(n).map((_, k) => heap[d + order[k]]), order };
}

/** The QR iteration, along with which the first `turned` entries of the vectors turn. */
function iterate(space: Space, matrix: Condensed, turned: number): Spectrum {
  const { heap, kernels } = space;
  const { n, d, e, v, vStride, left } = matrix;
  const hasConverged = left
    ? kernels.diagonalizeBidiagonal(d, e, n, left.u, left.stride, v, vStride, turned)
    : kernels.diagonalizeTridiagonal(d, e, n, v, vStride, turned);
  if (!hasConverged)
    throw new NumError('no-convergence', `the QR iteration did not converge within ${Sweeps.Limit} steps`);
  for (let k = 0; left && k < n; k++) {
    if (heap[d + k] < 0) kernels.multiplyEntries(left.u + k * left.stride, turned, -1, 0);
    heap[d + k] = Math.abs(heap[d + k]);
  }
  return readSpectrum(space, matrix);
}

export function diagonalize(space: Space, matrix: Condensed): Spectrum {
  const { heap, kernels } = space;
  const { n, d, e, v, vStride, left, wantsVectors, scratch } = matrix;
  if (roomToDiagonalize(n, wantsVectors) === 0) return iterate(space, matrix, wantsVectors ? n : 0);
  const saved = [d, e].map((start) => heap.slice(start, start + n));
  kernels.divideAndConquer(d, e, n, left?.u ?? -1, left?.stride ?? 0, v, vStride, scratch);
  const { values, order } = readSpectrum(space, matrix);
  const least = LEAST_RATIO * largestMagnitude(values);
  if (values.every((value) => Math.abs(value) >= least)) return { values, order };
  heap.set(saved[0], d);
  heap.set(saved[1], e);
  return { values: iterate(space, matrix, 0).values, order };
}
