import { probeEntry } from '../condition';
import { unitScale } from '../kernels/primitives';
import { type Dense, zeros } from '../operand';
import { Layout } from '../workspace/layout';
import { type QrKernels, qrModule } from '../workspace/qr';
import { type Workspace, withWorkspace } from '../workspace/workspace';
import { loadColumns } from './columns';

type Space = Workspace<QrKernels>;

export interface Pivoting {
  /** The next column is the one of which the greatest length is left, or the greatest fraction, or just the next. */
  columns: 'length' | 'fraction' | 'none';
  rows?: boolean;
  /** A column of which no more than this fraction is left is dependent, and what is left is dropped. */
  tolerance: number;
}

/** The places for factoring a matrix, whose columns start the heap. */
export class HouseholderLayout extends Layout {
  readonly rows: number;
  readonly cols: number;
  readonly taus: number;
  /** The factors end here. */
  readonly rowSwaps: number;
  readonly weights: number;
  readonly floors: number;
  readonly order: number;
  readonly scratch: number;
  /** Where the room that was asked for starts. */
  readonly spare: number;

  constructor({ rows, cols, im }: Dense, room: number) {
    super(rows, cols, im !== undefined);
    this.rows = rows;
    this.cols = cols;
    this.take(rows * cols);
    this.taus = this.take(cols);
    this.rowSwaps = this.take(cols);
    this.weights = this.take(cols);
    this.floors = this.take(cols);
    this.order = this.take(cols);
    this.scratch = this.take(2 * cols);
    this.spare = this.take(room);
    this.allowProducts(rows, rows);
  }
}

/** How the columns of R relate to those of the matrix. */
export interface Columns {
  /** Column k of R comes from column order[k]. */
  order: number[];
  /** The power of two that each column of R was multiplied by. */
  scales: Float64Array;
  /** The length of each column of R. */
  lengths: Float64Array;
}

/** A pivoted QR factorisation in the workspace. */
export interface Householder extends Space, Columns {
  layout: HouseholderLayout;
}

/** Copies a matrix in by columns, each scaled exactly to a largest entry near 1. Returns the scales. */
export function loadScaled(space: Space, start: number, a: Dense): Float64Array {
  const { rows, cols } = a;
  loadColumns(space, start, rows, a);
  return new Float64Array(cols).map((_, j) => {
    const factor = unitScale(space.kernels.largestPart(start + j * rows, rows) || 1);
    space.kernels.multiplyEntries(start + j * rows, rows, factor, 0);
    return factor;
  });
}

function weightOf({ columns }: Pivoting, scale: number, length: number): number {
  // The small numerator keeps the weighted length of a huge column finite.
  if (columns === 'length') return 2 ** -20 / scale;
  // Of equal fractions the larger column goes first, so that a copy of it is found before a small column can hide that.
  return columns === 'fraction' && length > 0 ? (1 - Math.log2(scale) / 4096) / length : 0;
}

/** The `postponed` columns go after all others that have a remainder. */
function factor(
  space: Space,
  layout: HouseholderLayout,
  a: Dense,
  pivoting: Pivoting,
  postponed: number[],
): Householder {
  const { heap, kernels, im } = space;
  const { rows, cols, weights, floors, taus, rowSwaps, scratch } = layout;
  const scales = loadScaled(space, 0, a);
  const lengths = scales.map((_, j) => kernels.length(j * rows, rows));
  for (let j = 0; j < cols; j++) {
    heap[weights + j] = weightOf(pivoting, scales[j], lengths[j]);
    heap[floors + j] = pivoting.tolerance * lengths[j];
  }
  for (const j of postponed) heap[weights + j] *= Number.EPSILON * pivoting.tolerance;
  kernels.factorQr(0, rows, cols, weights, floors, taus, layout.order, pivoting.rows ? rowSwaps : -1, scratch);
  const order = Array.from(heap.subarray(layout.order, layout.order + cols));
  const permuted = (values: Float64Array): Float64Array => values.map((_, k) => values[order[k]]);
  return { heap, kernels, im, layout, order, scales: permuted(scales), lengths: permuted(lengths) };
}

/** The leading columns that keep more than `tolerance` of their length once those before them are taken out. */
export function countIndependent({ heap, layout: { rows, cols }, lengths }: Householder, tolerance: number): number {
  let rank = 0;
  while (rank < Math.min(rows, cols) && Math.abs(heap[rank * rows + rank]) > tolerance * lengths[rank]) rank++;
  return rank;
}

/** Pivoting overrates what is left of a column by a small factor in any matrix, and that does no harm. */
const HARMLESS_FACTOR = 16;

/**
 * One of the first `rank` columns of R that depends on the others although no pivot shows it, as in Kahan's matrix, or
 * -1. It is where a solution is largest (Chan 1987, Rank revealing QR factorizations), and what the others leave of it is
 * the reciprocal of the length of its row of R⁻¹.
 */
export function findHidden(factors: Householder, rank: number, tolerance: number): number {
  const { heap, kernels, im, lengths } = factors;
  const { rows, scratch: x } = factors.layout;
  const fill = (entry: (k: number) => number): void => {
    heap.fill(0, x + im, x + im + rank);
    for (let k = 0; k < rank; k++) heap[x + k] = entry(k);
  };
  fill(probeEntry);
  kernels.solveR(0, rows, rank, x);
  let [suspect, largest] = [-1, 0];
  // Downwards, since all before an entry that overflowed are lost.
  for (let k = rank - 1; k >= 0 && largest < Infinity; k--) {
    const size = (Math.abs(heap[x + k]) + Math.abs(heap[x + im + k])) * lengths[k];
    if (!(size <= largest)) [suspect, largest] = [k, size];
  }
  if (suspect < 0 || tolerance === 0) return -1;
  fill((k) => (k === suspect ? lengths[k] : 0));
  kernels.solveRAdjoint(0, rows, rank, x);
  return kernels.length(x, rank) * tolerance < HARMLESS_FACTOR ? -1 : suspect;
}

/** Factors `a`, with `room` entries to spare. Pivoting by fraction reveals the rank. */
export function withHouseholder<T>(
  a: Dense,
  pivoting: Pivoting,
  room: number,
  use: (factors: Householder, rank: number) => T,
): T {
  const layout = new HouseholderLayout(a, room);
  return withWorkspace(qrModule, layout, (space) => {
    for (const postponed: number[] = []; ; ) {
      const factors = factor(space, layout, a, pivoting, postponed);
      const rank = countIndependent(factors, pivoting.tolerance);
      const hidden = pivoting.columns === 'fraction' ? findHidden(factors, rank, pivoting.tolerance) : -1;
      if (hidden < 0 || postponed.includes(factors.order[hidden])) return use(factors, rank);
      postponed.push(factors.order[hidden]);
    }
  });
}

/** The first `rows` rows of R, with each entry passed through `entry`. */
export function upperTriangle(
  { heap, im, layout }: Householder,
  rows: number,
  entry: (value: number, i: number, j: number) => number,
): Dense {
  const { cols } = layout;
  const part = (start: number): Float64Array => {
    const r = zeros(rows, cols);
    for (let i = 0; i < rows; i++) {
      for (let j = i; j < cols; j++) r[i * cols + j] = entry(heap[start + j * layout.rows + i], i, j);
    }
    return r;
  };
  return { rows, cols, re: part(0), im: im ? part(im) : undefined };
}
