import { NumError } from '@num/core';
import { failNotFinite, isAllFinite, type Operand } from '../operand';

/** A system with each equation divided by its diagonal entry, and only the other nonzero entries kept. */
export class SparseRows {
  readonly b: Float64Array;
  /** The largest sum of magnitudes in a row. */
  readonly norm: number;
  readonly #starts: Int32Array;
  readonly #columns: Int32Array;
  readonly #entries: Float64Array;

  constructor({ rows: n, re }: Operand, b: Float64Array) {
    const count = re.reduce((nonzero, entry) => (entry === 0 ? nonzero : nonzero + 1), 0);
    const [starts, columns, entries] = [new Int32Array(n + 1), new Int32Array(count), new Float64Array(count)];
    let norm = 1;
    for (let i = 0, next = 0; i < n; i++) {
      const diagonal = re[i * n + i];
      if (diagonal === 0) {
        throw new NumError(
          'invalid-input',
          `entry (${i}, ${i}) of a is 0, but these methods divide by it; reorder the equations, or use solve`,
        );
      }
      let sum = 1;
      for (let j = 0; j < n; j++) {
        if (j === i || re[i * n + j] === 0) continue;
        columns[next] = j;
        entries[next] = re[i * n + j] / diagonal;
        sum += Math.abs(entries[next++]);
      }
      starts[i + 1] = next;
      norm = Math.max(norm, sum);
    }
    this.b = b.map((entry, i) => entry / re[i * n + i]);
    if (!isAllFinite(this.b) || norm === Infinity) failNotFinite('an equation divided by its diagonal entry');
    this.norm = norm;
    this.#starts = starts;
    this.#columns = columns;
    this.#entries = entries;
  }

  /**
   * Moves each unknown by `relaxation` times its residual, from x into `next`, and returns the largest residual. With
   * `next` the same as x, each equation sees the moves before it.
   */
  sweep(x: Float64Array, next: Float64Array, relaxation: number): number {
    const [starts, columns, entries, b] = [this.#starts, this.#columns, this.#entries, this.b];
    let largest = 0;
    for (let i = 0; i < x.length; i++) {
      let residual = b[i] - x[i];
      for (let p = starts[i], end = starts[i + 1]; p < end; p++) residual -= entries[p] * x[columns[p]];
      next[i] = x[i] + relaxation * residual;
      largest = Math.max(largest, Math.abs(residual));
    }
    return largest;
  }
}
