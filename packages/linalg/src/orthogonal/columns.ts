// The orthogonal kernels store matrices by columns. These functions move them in and out.

import { transposeInto } from '../basic/transpose';
import { unitScale } from '../kernels/primitives';
import { checkEntries, type Dense, matrixOperand, type Operand, partsOf, zeros } from '../operand';
import type { AnyMatrix } from '../types';
import type { OrthogonalKernels } from '../workspace/orthogonal';
import type { Workspace } from '../workspace/workspace';

export type Space = Workspace<OrthogonalKernels>;
/** That of either module. */
type AnySpace = Workspace<Pick<OrthogonalKernels, 'largestPart' | 'multiplyEntries'>>;

export function finiteMatrix(a: AnyMatrix): Operand {
  return checkEntries(matrixOperand('a', a));
}

export function loadColumns({ heap, im }: AnySpace, start: number, stride: number, a: Dense): void {
  for (const [k, part] of partsOf(a).entries())
    transposeInto(heap.subarray(start + k * im), part, a.rows, a.cols, stride);
}

/** Loads aᴴ, whose columns are the conjugates of the rows of `a`. */
export function loadAdjoint({ heap, im }: AnySpace, start: number, stride: number, a: Dense): void {
  const { rows, cols, re, im: imaginary } = a;
  for (let i = 0; i < rows; i++) {
    heap.set(re.subarray(i * cols, (i + 1) * cols), start + i * stride);
    for (let j = 0, p = i * cols, q = start + im + i * stride; imaginary && j < cols; j++)
      heap[q + j] = -imaginary[p + j];
  }
}

export function largestInColumns(
  { kernels }: AnySpace,
  start: number,
  stride: number,
  rows: number,
  cols: number,
): number {
  let largest = 0;
  for (let j = 0; j < cols; j++) largest = Math.max(largest, kernels.largestPart(start + j * stride, rows));
  return largest;
}

/**
 * Scales exactly so that the largest entry is near 1e120, and returns the factor. Squares are then safe, and the
 * smallest entries are as far from underflow as they can be.
 */
export function scaleIntoRange(space: AnySpace, start: number, stride: number, rows: number, cols: number): number {
  const factor = Math.min(unitScale(largestInColumns(space, start, stride, rows, cols)), 2 ** 600) * 2 ** 400;
  for (let j = 0; j < cols; j++) space.kernels.multiplyEntries(start + j * stride, rows, factor, 0);
  return factor;
}

/** The row-major entries whose column k starts at starts[k] in the heap, times signs[k]. */
export function gatherPart(heap: Float64Array, starts: number[], rows: number, signs?: number[]): Float64Array {
  const cols = starts.length;
  const data = zeros(rows, cols);
  for (let top = 0; top < rows; top += 8) {
    const bottom = Math.min(top + 8, rows);
    for (let k = 0; k < cols; k++) {
      const start = starts[k];
      const sign = signs ? signs[k] : 1;
      // Adding 0 turns -0 into 0.
      for (let i = top; i < bottom; i++) data[i * cols + k] = sign * heap[start + i] + 0;
    }
  }
  return data;
}

/** The matrix whose column k is stored column order[k], times signs[k]. */
export function gatherColumns(
  { heap, im }: AnySpace,
  start: number,
  stride: number,
  rows: number,
  order: number[],
  signs?: number[],
): Dense {
  const part = (offset: number): Float64Array =>
    gatherPart(
      heap,
      order.map((j) => start + offset + j * stride),
      rows,
      signs,
    );
  return { rows, cols: order.length, re: part(0), im: im ? part(im) : undefined };
}
