// Symmetric positive definite band matrices. Row i holds its entries from column i - reach up to the diagonal, so that
// entry (i, j) is at i * reach + reach + j.
import { dot } from '@num/core/numerics';

export interface Band {
  size: number;
  /** The half bandwidth. */
  reach: number;
  entries: Float64Array;
}

export function emptyBand(size: number, reach: number): Band {
  return { size, reach, entries: new Float64Array(size * (reach + 1)) };
}

/** Cholesky's factor, in place. Returns the least ratio of a pivot to its diagonal entry, or 0 if it breaks down. */
export function factorBand({ size, reach, entries }: Band): number {
  let leastRatio = 1;
  for (let i = 0; i < size; i++) {
    const from = Math.max(0, i - reach);
    const row = (i + 1) * reach;
    for (let j = from; j < i; j++) {
      const other = (j + 1) * reach;
      entries[row + j] =
        (entries[row + j] - dot(entries, entries, row + from, other + from, j - from)) / entries[other + j];
    }
    const pivot = entries[row + i] - dot(entries, entries, row + from, row + from, i - from);
    if (!(pivot > 0)) return 0;
    leastRatio = Math.min(leastRatio, pivot / entries[row + i]);
    entries[row + i] = Math.sqrt(pivot);
  }
  return leastRatio;
}

export function solveFactored({ size, reach, entries }: Band, b: Float64Array): Float64Array {
  const x = b.slice();
  for (let i = 0; i < size; i++) {
    const from = Math.max(0, i - reach);
    const row = (i + 1) * reach;
    x[i] = (x[i] - dot(entries, x, row + from, from, i - from)) / entries[row + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    const row = (i + 1) * reach;
    x[i] /= entries[row + i];
    for (let j = Math.max(0, i - reach); j < i; j++) x[j] -= entries[row + j] * x[i];
  }
  return x;
}

/** out = -(square · vector). Four rows at a time share each entry of the vector, so the side is a multiple of 4. */
function negatedProduct(square: Float64Array, vector: Float64Array, out: Float64Array): void {
  const side = vector.length | 0;
  for (let i = 0; i < side; i += 4) {
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    for (let j = 0, p = (i * side) | 0; j < side; j++, p = (p + 1) | 0) {
      const entry = vector[j];
      s0 -= square[p] * entry;
      s1 -= square[(p + side) | 0] * entry;
      s2 -= square[(p + side + side) | 0] * entry;
      s3 -= square[(p + side + side + side) | 0] * entry;
    }
    out[i] = s0;
    out[i + 1] = s1;
    out[i + 2] = s2;
    out[i + 3] = s3;
  }
}

/**
 * The trace of A⁻¹ B, given the factor of A. It needs only the entries of A⁻¹ within the band, and each row of those
 * follows from the rows below it (Takahashi, Fagan and Chen 1973). Twice the work of the factorization.
 */
export function traceOfQuotient({ size, reach, entries }: Band, other: Band): number {
  // The latest rows and columns of the inverse, with index i in place i modulo their number.
  const side = 4 * Math.ceil((reach + 1) / 4);
  const window = new Float64Array(side * side);
  const column = new Float64Array(side);
  const row = new Float64Array(side);
  let trace = 0;
  for (let i = size - 1; i >= 0; i--) {
    const own = i % side;
    const last = Math.min(size - 1, i + reach);
    const pivot = entries[(i + 1) * reach + i];
    column.fill(0);
    for (let j = i + 1; j <= last; j++) column[j % side] = entries[(j + 1) * reach + i] / pivot;
    negatedProduct(window, column, row);
    row[own] = 1 / (pivot * pivot) - dot(column, row);
    for (let place = 0; place < side; place++) window[own * side + place] = window[place * side + own] = row[place];
    trace += row[own] * other.entries[(i + 1) * reach + i];
    for (let j = i + 1; j <= last; j++) trace += 2 * row[j % side] * other.entries[(j + 1) * reach + i];
  }
  return trace;
}
