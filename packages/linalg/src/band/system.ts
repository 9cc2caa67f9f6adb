import { overflowed } from '@num/core/checks';
import { growthLimit, singular } from '../condition';
import { modulus } from '../magnitudes';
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
  /** Set if the factors are those of QR. The sine of each rotation is in the entry that it cleared. */
  #cosines: Float64Array | undefined;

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

  /** Replaces each right-hand side with its solution. */
  solve(sides: Float64Array[]): void {
    const original = this.#equilibrate(sides) ? undefined : this.#entries.slice();
    // An entry at most doubles with each row above it, so in a narrow band none can reach the limit.
    const limit = growthLimit(this.#above + 1);
    const mayGrow = original !== undefined && 2 ** this.#above > limit;
    if (!this.#eliminate(mayGrow ? limit : undefined) && original) this.#rotate(original);
    if (original) {
      checkCondition(this.#size, {
        solve: (x) => this.#substitute(x),
        solveTransposed: (x) => this.#substituteTransposed(x),
        magnitudesTimes: (x) => x.map((_, i) => this.#weighRow(original, i, x)),
      });
    }
    for (const b of sides) {
      this.#substitute(b);
      if (!b.every(Number.isFinite)) throw overflowed('the solution');
    }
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
  #equilibrate(sides: Float64Array[]): boolean {
    const entries = this.#entries;
    const width = this.#below + this.#above + 1;
    let isDominant = true;
    for (let i = 0, start = 0; i < this.#size; i++, start += width) {
      let [largest, sum] = [0, 0];
      for (let p = start; p < start + width; p++) largest = Math.max(largest, Math.abs(entries[p]));
      if (largest === 0) throw singular(Infinity);
      for (let p = start; p < start + width; p++) {
        entries[p] /= largest;
        sum += Math.abs(entries[p]);
      }
      for (let k = 0; k < sides.length; k++) sides[k][i] /= largest;
      isDominant &&= Math.abs(entries[start + this.#below]) > 0.500000001 * sum;
    }
    return isDominant;
  }

  /**
   * Gaussian elimination with partial pivoting (Golub and Van Loan, Matrix Computations, section 4.3). It gives up, with
   * false, at an entry of U above `limit`.
   */
  #eliminate(limit?: number): boolean {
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
      for (let j = k; limit && j <= lastColumn; j++) if (Math.abs(entries[top + j]) > limit) return false;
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
    return true;
  }

  /** QR by Givens rotations, which fills the same band, and under which nothing grows. */
  #rotate(original: Float64Array): void {
    const entries = this.#entries;
    const cosines = new Float64Array(entries.length);
    const last = this.#size - 1;
    entries.set(original);
    for (let k = 0; k <= last; k++) {
      const top = this.#rowStart(k);
      for (let i = Math.min(last, k + this.#below); i > k; i--) {
        const row = this.#rowStart(i);
        const length = modulus(entries[top + k], entries[row + k]);
        const [cos, sin] = length > 0 ? [entries[top + k] / length, entries[row + k] / length] : [1, 0];
        for (let j = Math.min(last, k + this.#above); j >= k; j--) rotate(entries, top + j, row + j, cos, sin);
        cosines[row + k] = cos;
        entries[row + k] = sin;
      }
      if (entries[top + k] === 0) throw singular(Infinity);
    }
    this.#cosines = cosines;
  }

  #substitute(x: Float64Array): void {
    const entries = this.#entries;
    const cosines = this.#cosines;
    const last = this.#size - 1;
    for (let k = 0; k <= last; k++) {
      if (!cosines) swap(x, k, this.#swaps[k]);
      for (let i = Math.min(last, k + this.#below); i > k; i--) {
        const place = this.#rowStart(i) + k;
        if (cosines) rotate(x, k, i, cosines[place], entries[place]);
        else x[i] -= entries[place] * x[k];
      }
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
    const cosines = this.#cosines;
    const last = this.#size - 1;
    for (let i = 0; i <= last; i++) {
      const row = this.#rowStart(i);
      x[i] /= entries[row + i];
      for (let j = Math.min(last, i + this.#above); j > i; j--) x[j] -= entries[row + j] * x[i];
    }
    for (let k = last; k >= 0; k--) {
      for (let i = k + 1; i <= Math.min(last, k + this.#below); i++) {
        const place = this.#rowStart(i) + k;
        if (cosines) rotate(x, k, i, cosines[place], -entries[place]);
        else x[k] -= entries[place] * x[i];
      }
      if (!cosines) swap(x, k, this.#swaps[k]);
    }
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}

function rotate(values: Float64Array, i: number, j: number, cos: number, sin: number): void {
  const held = values[i];
  values[i] = cos * held + sin * values[j];
  values[j] = cos * values[j] - sin * held;
}
