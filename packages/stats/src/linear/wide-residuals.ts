import { productError, sumError, type Wide } from '../double-double';
import type { Block, Design } from './design';

/** The residuals of a linear model, and the gradient of their weighted squares, in double-double arithmetic. */
export class WideResiduals {
  readonly #block: Block;
  readonly #entryLows: Float64Array;
  readonly #highs: Float64Array;
  readonly #lows: Float64Array;

  constructor(block: Block) {
    this.#block = block;
    this.#entryLows = new Float64Array(block.values.length);
    this.#highs = new Float64Array(block.stride);
    this.#lows = new Float64Array(block.stride);
  }

  /** Writes r = y · unit - A c to `residuals`, and returns Aᵀ W² r. */
  pass(
    design: Design,
    coefficients: Wide[],
    { y, weights }: { y: Float64Array; weights: Float64Array | undefined },
    unit: number,
    residuals: Float64Array,
  ): Float64Array {
    const [block, highs, lows] = [this.#block, this.#highs, this.#lows];
    const gradient = new Float64Array(2 * design.columns);
    while (block.advance()) {
      const { start, count } = block;
      design.load(block, this.#entryLows);
      for (let i = 0; i < count; i++) highs[i] = y[start + i] * unit;
      lows.fill(0);
      for (let j = 0; j < design.columns; j++) this.#addColumn(j, -coefficients[j][0], -coefficients[j][1]);
      this.#finishRows(residuals, weights);
      for (let j = 0; j < design.columns; j++) this.#project(j, gradient);
    }
    return gradient.slice(0, design.columns).map((_, j) => gradient[2 * j] + gradient[2 * j + 1]);
  }

  #addColumn(column: number, factor: number, factorLow: number): void {
    const { values, count, stride } = this.#block;
    const entryLows = this.#entryLows;
    const highs = this.#highs;
    const lows = this.#lows;
    for (let i = 0, at = (column * stride) | 0; i < count; i++, at = (at + 1) | 0) {
      const entry = values[at];
      const term = entry * factor;
      const before = highs[i];
      const after = before + term;
      highs[i] = after;
      lows[i] +=
        sumError(before, term, after) + productError(entry, factor, term) + entry * factorLow + entryLows[at] * factor;
    }
  }

  #finishRows(residuals: Float64Array, weights: Float64Array | undefined): void {
    const { start, count } = this.#block;
    const highs = this.#highs;
    const lows = this.#lows;
    for (let i = 0; i < count; i++) {
      let high = highs[i] + lows[i];
      let low = sumError(highs[i], lows[i], high);
      residuals[start + i] = high;
      if (weights) {
        const weight = weights[start + i] * weights[start + i];
        low = low * weight + productError(high, weight, high * weight);
        high *= weight;
      }
      highs[i] = high;
      lows[i] = low;
    }
  }

  /** Adds the product of a column and the weighted residuals to that column's pair of entries in `gradient`. */
  #project(column: number, gradient: Float64Array): void {
    const { values, count, stride } = this.#block;
    const entryLows = this.#entryLows;
    const highs = this.#highs;
    const lows = this.#lows;
    let total = gradient[2 * column];
    let lost = gradient[2 * column + 1];
    for (let i = 0, at = (column * stride) | 0; i < count; i++, at = (at + 1) | 0) {
      const entry = values[at];
      const residual = highs[i];
      const term = entry * residual;
      const next = total + term;
      lost +=
        sumError(total, term, next) + productError(entry, residual, term) + entry * lows[i] + entryLows[at] * residual;
      total = next;
    }
    gradient[2 * column] = total + lost;
    gradient[2 * column + 1] = sumError(total, lost, total + lost);
  }
}
