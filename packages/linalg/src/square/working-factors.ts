import { estimateNorm, probeEntry, SINGULAR_CONDITION, singular } from '../condition';
import { Block } from '../kernels/sizes';
import { failNotFinite, type Operand, result } from '../operand';
import { Layout, paddedStride } from '../workspace/layout';
import type { SquareKernels } from '../workspace/square';
import type { Workspace } from '../workspace/workspace';
import type { Scales } from './matching';

/** The places for factoring an n x n matrix, whose entries start the heap, and solving for `cols` right-hand sides. */
export class SquareLayout extends Layout {
  readonly n: number;
  readonly stride: number;
  readonly rowScales: number;
  readonly columnScales: number;
  /** The row swaps, and then the column swaps. */
  readonly swaps: number;
  /** The factors end here. */
  readonly scratch: number;
  readonly x: number;
  readonly xStride: number;

  constructor(n: number, cols: number, isComplex: boolean) {
    super(n, Math.max(n, cols), isComplex);
    this.n = n;
    this.stride = paddedStride(n);
    this.take(n * this.stride);
    this.rowScales = this.take(n);
    this.columnScales = this.take(n);
    this.swaps = this.take(2 * n);
    this.scratch = this.take(Block.Panel * n);
    this.xStride = cols === 1 ? 1 : paddedStride(cols);
    this.x = this.take(n * Math.max(this.xStride, 1));
    this.allowProducts((n >> 1) + Block.Panel, Math.max(n >> 1, cols));
  }
}

/** The triangular factors of a scaled matrix, while they are in the workspace: P · (R A C) · Q = L U. */
export class Factors {
  readonly layout: SquareLayout;
  readonly heap: Float64Array;
  readonly kernels: SquareKernels;
  /** Of the scaled matrix. Where that is far from singular, this may be a much lower bound. */
  condition = 0.5;
  /** Whether partial pivoting was given up for complete pivoting. Otherwise Q is the identity. */
  hasColumnSwaps = false;

  constructor(layout: SquareLayout, { heap, kernels }: Workspace<SquareKernels>) {
    this.layout = layout;
    this.heap = heap;
    this.kernels = kernels;
  }

  /** Copies `b` in so that it ends at `end`, where the kernels expect it, and returns where it starts. */
  stage({ re, im }: Operand, end: number): number {
    const start = end - re.length;
    const { isComplex, size } = this.layout;
    this.heap.set(re, start);
    if (im) this.heap.set(im, start + size);
    else if (isComplex) this.heap.fill(0, start + size, end + size);
    return start;
  }

  getScales(): Scales {
    const { n, rowScales, columnScales } = this.layout;
    return {
      rows: this.heap.slice(rowScales, rowScales + n),
      columns: this.heap.slice(columnScales, columnScales + n),
    };
  }

  setScales({ rows, columns }: Scales): void {
    this.heap.set(rows, this.layout.rowScales);
    this.heap.set(columns, this.layout.columnScales);
  }

  /** A rough lower bound on the condition number of the scaled matrix, from one solve. NaN if a pivot is zero. */
  probe(): number {
    const { heap, kernels } = this;
    const { n, stride, swaps, x, isComplex, size } = this.layout;
    for (let i = 0; i < n; i++) heap[x + i] = probeEntry(i);
    if (isComplex) heap.fill(0, x + size, x + size + n);
    kernels.solveVector(0, stride, n, swaps, x);
    return kernels.largestPart(x, n);
  }

  /** The 1-norm of the inverse of the scaled matrix, or with `outer`, of diag(columns) · that inverse · diag(rows). */
  estimateInverseNorm(outer?: Scales): number {
    const { heap, kernels } = this;
    const { n, stride, swaps, x, isComplex, size } = this.layout;
    const solve = (v: Float64Array, isAdjoint: boolean): void => {
      const [before, after] = isAdjoint ? [outer?.columns, outer?.rows] : [outer?.rows, outer?.columns];
      const sign = isAdjoint ? -1 : 1;
      for (let i = 0; i < n; i++) {
        const factor = before ? before[i] : 1;
        heap[x + i] = factor * v[i];
        if (isComplex) heap[x + size + i] = sign * factor * v[n + i];
      }
      (isAdjoint ? kernels.solveTransposed : kernels.solveVector)(0, stride, n, swaps, x);
      for (let i = 0; i < n; i++) {
        const factor = after ? after[i] : 1;
        v[i] = factor * heap[x + i];
        if (isComplex) v[n + i] = sign * factor * heap[x + size + i];
      }
    };
    return estimateNorm(
      n,
      isComplex,
      (v) => solve(v, false),
      (v) => solve(v, true),
    );
  }

  solve<T>(b: Operand): T {
    const { n, stride, swaps, rowScales, columnScales, x, xStride } = this.layout;
    this.#checkRegular();
    this.stage(b, x + n * xStride);
    this.kernels.solveUnscaled(0, stride, n, swaps, rowScales, columnScales, x, xStride, b.cols);
    if (Number.isNaN(this.kernels.largestPart(x, n * b.cols))) failNotFinite('the solution', b);
    return this.collect(b.isVector, b.cols);
  }

  /** Leaves the inverse at `layout.x`. */
  invert(): void {
    const { n, stride, swaps, rowScales, columnScales, x, scratch } = this.layout;
    this.#checkRegular();
    this.kernels.invertUnscaled(0, stride, n, swaps, rowScales, columnScales, x, scratch);
    if (Number.isNaN(this.kernels.largestPart(x, n * n))) failNotFinite('the inverse');
  }

  inverse<T>(): T {
    this.invert();
    return this.collect(false, this.layout.n);
  }

  #checkRegular(): void {
    if (this.condition >= SINGULAR_CONDITION) throw singular(this.condition);
  }

  /** The result at `layout.x`. */
  collect<T>(isVector: boolean, cols: number): T {
    const { n, x, isComplex, size } = this.layout;
    const im = isComplex ? this.heap.slice(x + size, x + size + n * cols) : undefined;
    return result(isVector, n, cols, this.heap.slice(x, x + n * cols), im);
  }
}
