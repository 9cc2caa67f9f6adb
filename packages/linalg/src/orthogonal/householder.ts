import { transposeInto } from '../basic/transpose';
import { unitScale } from '../kernels/primitives';
import { Layout } from '../workspace/layout';
import { type OrthogonalKernels, orthogonalModule } from '../workspace/orthogonal';
import { type Workspace, withWorkspace } from '../workspace/workspace';
import { scaleInPlace } from './columns';

export interface Pivoting {
  /** The next column is the one of which the greatest length is left, or the greatest share, or just the next. */
  columns: 'length' | 'share' | 'none';
  rows?: boolean;
}

/** A pivoted QR factorisation in the workspace, of a matrix whose columns were each scaled by a power of two. */
export interface Householder extends Workspace<OrthogonalKernels> {
  /** Where R and the reflectors are, by columns. */
  matrix: number;
  taus: number;
  /** Where the row swaps are, if rows were pivoted. */
  rowSwaps: number;
  /** Where the room that was asked for starts. */
  spare: number;
  /** Column k of R comes from column order[k] of the input. */
  order: number[];
  /** What each column of R was multiplied by. */
  scales: Float64Array;
  /** The length of each column of R. */
  lengths: Float64Array;
}

/** Copies a row-major matrix in by columns, each scaled exactly to a largest entry near 1. Returns the scales. */
export function loadScaled(
  { heap, kernels }: Workspace<OrthogonalKernels>,
  start: number,
  data: Float64Array,
  rows: number,
  cols: number,
): Float64Array {
  transposeInto(heap.subarray(start), data, rows, cols);
  return new Float64Array(cols).map((_, j) => {
    const column = start + j * rows;
    const factor = unitScale(kernels.largestPart(column, rows) || 1);
    scaleInPlace(heap.subarray(column, column + rows), factor);
    return factor;
  });
}

function weightOf({ columns }: Pivoting, scale: number, length: number): number {
  // The small numerator keeps the weighted length of a huge column finite.
  if (columns === 'length') return 2 ** -20 / scale;
  // Of equal shares the larger column goes first, so that a copy of it is found before a small column can blur that.
  return columns === 'share' && length > 0 ? (1 - Math.log2(scale) / 4096) / length : 0;
}

export function withHouseholder<T>(
  { rows, cols, re }: { rows: number; cols: number; re: Float64Array },
  pivoting: Pivoting,
  room: number,
  use: (factors: Householder) => T,
): T {
  const layout = new Layout(rows, cols);
  const sizes = [rows * cols, cols, cols, cols, cols, 2 * cols, room];
  const [matrix, weights, taus, order, rowSwaps, scratch, spare] = sizes.map((size) => layout.take(size));
  return withWorkspace(orthogonalModule, layout, (workspace) => {
    const { heap, kernels } = workspace;
    const scales = loadScaled(workspace, matrix, re, rows, cols);
    const lengths = scales.map((_, j) => kernels.length(matrix + j * rows, rows));
    for (let j = 0; j < cols; j++) heap[weights + j] = weightOf(pivoting, scales[j], lengths[j]);
    kernels.factorQr(matrix, rows, cols, weights, taus, order, pivoting.rows ? rowSwaps : -1, scratch);
    const permutation = Array.from(heap.subarray(order, order + cols));
    const permuted = (values: Float64Array): Float64Array => values.map((_, k) => values[permutation[k]]);
    return use({
      heap,
      kernels,
      matrix,
      taus,
      rowSwaps,
      spare,
      order: permutation,
      scales: permuted(scales),
      lengths: permuted(lengths),
    });
  });
}
