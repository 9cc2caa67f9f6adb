import { overflowed } from '@num/core/checks';
import { singular } from '../condition';
import { significantDifference } from './checks';
import { checkCondition } from './condition';

/** A square matrix with `below` diagonals under its main one and `above` over it. Fill it, then solve once. */
export class BandedSystem {
  readonly #size: number;
  readonly #below: number;
  /** With the diagonals that row swaps can fill. */
  readonly #above: number;
  readonly #entries: Float64Array;
  readonly #swaps: Int32Array;

  constructor(size: number, below: number, above: number) {
    this.#size = size;
    this.#below = below;
    this.#above = below + above;
    this.#entries = new Float64Array(size * (2 * below + above + 1));
    this.#swaps = new Int32Array(size);
  }

  add(row: number, column: number, value: number): void {
    this.#entries[this.#rowStart(row) + column] += value;
  }

  /** Replaces `b` with the solution. */
  solve(b: Float64Array): Float64Array {
    const original = this.#equilibrate(b) ? undefined : this.#entries.slice();
    this.#factor();
    if (original) {
      checkCondition(this.#size, {
        solve: (x) => this.#substitute(x),
        solveTransposed: (x) => this.#substituteTransposed(x),
        magnitudesTimes: (x) => x.map((_, i) => this.#weighRow(original, i, x)),
      });
    }
    this.#substitute(b);
    if (!b.every(Number.isFinite)) throw overflowed('the solution');
    return b;
  }

  /** Where column 0 of this row would be stored. */
  #rowStart(row: number): number {
    return row * (this.#below + this.#above) + this.#below;
  }

  #weighRow(entries: Float64Array, i: number, weights: Float64Array): number {
    let sum = 0;
    for (let j = Math.max(0, i - this.#below); j < this.#size && j <= i + this.#above; j++) {
      sum += Math.abs(entries[this.#rowStart(i) + j]) * weights[j];
    }
    return sum;
  }

  /** Divides each equation by its largest entry. Tells whether the diagonal dominates, which rules out `singular`. */
  #equilibrate(b: Float64Array): boolean {
    const entries = this.#entries;
    const width = this.#below + this.#above + 1;
    let isDominant = true;
    for (let i = 0, start = 0; i < b.length; i++, start += width) {
      let [largest, sum] = [0, 0];
      for (let p = start; p < start + width; p++) largest = Math.max(largest, Math.abs(entries[p]));
      if (largest === 0) throw singular(Infinity);
      for (let p = start; p < start + width; p++) {
        entries[p] /= largest;
        sum += Math.abs(entries[p]);
      }
      b[i] /= largest;
      isDominant &&= Math.abs(entries[start + this.#below]) > 0.500000001 * sum;
    }
    return isDominant;
  }

  /** Gaussian elimination with partial pivoting (Golub and Van Loan, Matrix Computations, section 4.3). */
  #factor(): void {
    const entries = this.#entries;
    const last = this.#size - 1;
    for (let k = 0; k <= last; k++) {
      const lastRow = Math.min(last, k + this.#below);
      const lastColumn = Math.min(last, k + this.#above);
      let best = k;
      for (let i = k + 1; i <= lastRow; i++) {
        if (Math.abs(entries[this.#rowStart(i) + k]) > Math.abs(entries[this.#rowStart(best) + k])) best = i;
      }
      const top = this.#rowStart(k);
      this.#swaps[k] = best;
      if (best !== k) for (let j = k; j <= lastColumn; j++) swap(entries, top + j, this.#rowStart(best) + j);
      if (entries[top + k] === 0) throw singular(Infinity);
      for (let i = k + 1; i <= lastRow; i++) {
        const row = this.#rowStart(i);
        const factor = entries[row + k] / entries[top + k];
        entries[row + k] = factor;
        for (let j = k + 1; j <= lastColumn; j++) {
          entries[row + j] = significantDifference(entries[row + j], factor * entries[top + j]);
        }
      }
    }
  }

  #substitute(x: Float64Array): void {
    const entries = this.#entries;
    const last = this.#size - 1;
    for (let k = 0; k <= last; k++) {
      swap(x, k, this.#swaps[k]);
      for (let i = Math.min(last, k + this.#below); i > k; i--) x[i] -= entries[this.#rowStart(i) + k] * x[k];
    }
    for (let i = last; i >= 0; i--) {
      const row = this.#rowStart(i);
      let rest = x[i];
      for (let j = Math.min(last, i + this.#above); j > i; j--) rest -= entries[row + j] * x[j];
      x[i] = rest / entries[row + i];
    }
  }

  #substituteTransposed(x: Float64Array): void {
    const entries = this.#entries;
    const last = this.#size - 1;
    for (let i = 0; i <= last; i++) {
      const row = this.#rowStart(i);
      x[i] /= entries[row + i];
      for (let j = Math.min(last, i + this.#above); j > i; j--) x[j] -= entries[row + j] * x[i];
    }
    for (let k = last; k >= 0; k--) {
      for (let i = Math.min(last, k + this.#below); i > k; i--) x[k] -= entries[this.#rowStart(i) + k] * x[i];
      swap(x, k, this.#swaps[k]);
    }
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
