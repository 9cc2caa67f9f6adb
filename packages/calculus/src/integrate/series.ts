/** What the series of `terms` has still to add, by the epsilon algorithm (Wynn 1956). */
function epsilonRemainder(terms: number[]): number {
  const unit = terms[terms.length - 1];
  // Partial sums, less the latest, in units of the latest term.
  let column = [0];
  for (let k = terms.length - 1; k >= 0; k--) column.unshift(column[0] - terms[k] / unit);
  let before = column.map(() => 0);
  let remainder = 0;
  for (let order = 1; column.length > 1; order++) {
    const current = column;
    column = current.slice(1).map((entry, k) => before[k + 1] + 1 / (entry - current[k]));
    before = current;
    if (order % 2 === 1) continue;
    if (!Number.isFinite(column[column.length - 1])) break;
    remainder = column[column.length - 1];
  }
  return remainder * unit;
}

/** The same by Richardson extrapolation, if the terms are a sum of geometric series with ratios r, r / 2, r / 4 and so on. */
export function richardsonRemainder(terms: number[], firstRatio: number): number {
  let column = [0];
  for (let k = terms.length - 1; k >= 0; k--) column.unshift(column[0] - terms[k]);
  for (let ratio = firstRatio; column.length > 1; ratio /= 2) {
    const current = column;
    column = current.slice(1).map((sum, k) => sum + ((sum - current[k]) * ratio) / (1 - ratio));
  }
  return column[0];
}

/**
 * The rest of a series, from at most `depth` of its latest terms. `drift` is how far the limit is from those found one and
 * two terms earlier.
 */
export function seriesRemainder(
  terms: number[],
  depth = Infinity,
  remainderOf = epsilonRemainder,
): { remainder: number; drift: number } {
  const n = terms.length;
  const after = (count: number): number => remainderOf(terms.slice(Math.max(count - depth, 0), count));
  const remainder = after(n);
  const drift =
    Math.abs(after(n - 1) - terms[n - 1] - remainder) +
    Math.abs(after(n - 2) - terms[n - 2] - terms[n - 1] - remainder);
  return { remainder, drift };
}
