import { overflowed, significantDifference, singular } from './bands';

/** A square matrix with `reach` diagonals on each side, and room for the fill that row swaps cause. */
export class BandedSystem {
  readonly #reach: number;
  readonly #entries: Float64Array;

  constructor(size: number, reach: number) {
    this.#reach = reach;
    this.#entries = new Float64Array(size * (3 * reach + 1));
  }

  add(row: number, column: number, value: number): void {
    this.#entries[this.#rowStart(row) + column] += value;
  }

  /**
   * Gaussian elimination with partial pivoting (Golub and Van Loan, Matrix Computations, section 4.3).
   * Uses up the matrix and replaces `b` with the solution.
   */
  solve(b: Float64Array): void {
    const entries = this.#entries;
    const reach = this.#reach;
    const last = b.length - 1;
    for (let k = 0; k <= last; k++) {
      const lastRow = Math.min(last, k + reach);
      const lastColumn = Math.min(last, k + 2 * reach);
      this.#raisePivot(k, lastRow, lastColumn, b);
      const top = this.#rowStart(k);
      if (entries[top + k] === 0) throw singular(k);
      for (let i = k + 1; i <= lastRow; i++) {
        const row = this.#rowStart(i);
        const factor = entries[row + k] / entries[top + k];
        for (let j = k + 1; j <= lastColumn; j++) {
          entries[row + j] = significantDifference(entries[row + j], factor * entries[top + j]);
        }
        b[i] -= factor * b[k];
      }
    }
    for (let i = last; i >= 0; i--) {
      const row = this.#rowStart(i);
      let rest = b[i];
      for (let j = Math.min(last, i + 2 * reach); j > i; j--) rest -= entries[row + j] * b[j];
      b[i] = rest / entries[row + i];
      if (!Number.isFinite(b[i])) throw overflowed();
    }
  }

  /** Where column 0 of this row would be stored. */
  #rowStart(row: number): number {
    return (3 * row + 1) * this.#reach;
  }

  #raisePivot(k: number, lastRow: number, lastColumn: number, b: Float64Array): void {
    const entries = this.#entries;
    let best = k;
    for (let i = k + 1; i <= lastRow; i++) {
      if (Math.abs(entries[this.#rowStart(i) + k]) > Math.abs(entries[this.#rowStart(best) + k])) best = i;
    }
    if (best === k) return;
    for (let j = k; j <= lastColumn; j++) swap(entries, this.#rowStart(k) + j, this.#rowStart(best) + j);
    swap(b, k, best);
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
