import { addMultiple, dot } from '@num/core/numerics';

/** The rows of a block: few enough that its columns stay in the first-level cache. */
export const BLOCK_ROWS = 256;

/**
 * The triangle R of the QR factorisation of a matrix that arrives a block of rows at a time and is never held:
 * sequential accumulation by Householder reflections (Lawson and Hanson, Solving Least Squares Problems, chapter 27).
 * Right-hand sides ride along as last columns. Columns must be scaled to about 1.
 */
export class StreamingQr {
  readonly size: number;
  /** Row-major. */
  readonly r: Float64Array;

  constructor(size: number) {
    this.size = size;
    this.r = new Float64Array(size * size);
  }

  /** Takes in `count` rows, whose column j starts at j · stride, and destroys them. O(count · size²). */
  absorb(block: Float64Array, stride: number, count: number): void {
    const { r, size } = this;
    for (let k = 0; k < size; k++) {
      const column = k * stride;
      const squares = dot(block, block, column, column, count);
      // Squares this small have lost digits to underflow, and would give a reflection that is not orthogonal.
      if (squares < 1e-280) continue;
      const corner = r[k * size + k];
      const length = (corner > 0 ? -1 : 1) * Math.sqrt(corner * corner + squares);
      const head = corner - length;
      r[k * size + k] = length;
      for (let j = k + 1; j < size; j++) {
        const factor = -(head * r[k * size + j] + dot(block, block, column, j * stride, count)) / (head * length);
        r[k * size + j] -= factor * head;
        addMultiple(block, j * stride, -factor, block, column, count);
      }
    }
  }

  /** Overwrites b with R⁻¹ b, for the leading part of R that is as long as b. */
  solve<V extends Float64Array | number[]>(b: V): V {
    const { r, size } = this;
    for (let i = b.length - 1; i >= 0; i--) {
      let rest = b[i];
      for (let j = i + 1; j < b.length; j++) rest -= r[i * size + j] * b[j];
      b[i] = rest / r[i * size + i];
    }
    return b;
  }

  /** Likewise with R⁻ᵀ b. */
  solveTransposed<V extends Float64Array | number[]>(b: V): V {
    const { r, size } = this;
    for (let i = 0; i < b.length; i++) {
      b[i] /= r[i * size + i];
      for (let j = i + 1; j < b.length; j++) b[j] -= r[i * size + j] * b[i];
    }
    return b;
  }

  /** Rows `from` up to `to` of a column. */
  column(j: number, from: number, to: number): Float64Array {
    const entries = new Float64Array(to - from);
    for (let i = from; i < to; i++) entries[i - from] = this.r[i * this.size + j];
    return entries;
  }
}
