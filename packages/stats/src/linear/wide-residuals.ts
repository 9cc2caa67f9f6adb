import { productError, sumError } from '@num/core/numerics';
import type { Wide } from '../double-double';
import type { Observations } from '../fit/observations';
import { setMultiple } from '../vectors';
import type { Block, Design } from './design';

/** Double-double numbers, as an array of high parts and one of low parts. */
type WideVector = [high: Float64Array, low: Float64Array];

/** Takes `factor` times the column that begins at `from` from the residuals. */
function subtractColumn(
  [highs, lows]: WideVector,
  [entries, entryLows]: WideVector,
  from: number,
  count: number,
  factor: Wide,
): void {
  const high = -factor[0];
  const low = -factor[1];
  for (let i = 0, at = from | 0; i < count; i++, at = (at + 1) | 0) {
    const entry = entries[at];
    const term = entry * high;
    const before = highs[i];
    const after = before + term;
    highs[i] = after;
    lows[i] += sumError(before, term, after) + productError(entry, high, term) + entry * low + entryLows[at] * high;
  }
}

/** Rounds the residuals into `out`, and multiplies them by their squared weights. */
function finishRows(
  [highs, lows]: WideVector,
  weights: Float64Array | undefined,
  out: Float64Array,
  start: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    let high = highs[i] + lows[i];
    let low = sumError(highs[i], lows[i], high);
    out[start + i] = high;
    if (weights) {
      const weight = weights[start + i] * weights[start + i];
      low = low * weight + productError(high, weight, high * weight);
      high *= weight;
    }
    highs[i] = high;
    lows[i] = low;
  }
}

/** `sum`, plus the product of the residuals and the column that begins at `from`. */
function project(
  [highs, lows]: WideVector,
  [entries, entryLows]: WideVector,
  from: number,
  count: number,
  sum: Wide,
): Wide {
  let total = sum[0];
  let lost = sum[1];
  for (let i = 0, at = from | 0; i < count; i++, at = (at + 1) | 0) {
    const entry = entries[at];
    const residual = highs[i];
    const term = entry * residual;
    const next = total + term;
    lost +=
      sumError(total, term, next) + productError(entry, residual, term) + entry * lows[i] + entryLows[at] * residual;
    total = next;
  }
  return [total + lost, sumError(total, lost, total + lost)];
}

/** Writes r = y · unit - A c to `residuals`, and returns Aᵀ W² r. Both are computed in double-double. */
export function wideGradient(
  design: Design,
  block: Block,
  coefficients: Wide[],
  { y, weights }: Observations,
  unit: number,
  residuals: Float64Array,
): Float64Array {
  const { values, stride } = block;
  const entries: WideVector = [values, new Float64Array(values.length)];
  const rows: WideVector = [new Float64Array(stride), new Float64Array(stride)];
  const gradient = coefficients.map((): Wide => [0, 0]);
  while (block.advance()) {
    const { start, count } = block;
    design.load(block, entries[1]);
    setMultiple(rows[0], 0, unit, y, start, count);
    rows[1].fill(0);
    for (let j = 0; j < design.columns; j++) subtractColumn(rows, entries, j * stride, count, coefficients[j]);
    finishRows(rows, weights, residuals, start, count);
    for (let j = 0; j < design.columns; j++) gradient[j] = project(rows, entries, j * stride, count, gradient[j]);
  }
  return Float64Array.from(gradient, ([high]) => high);
}
