import { largestMagnitude } from '@num/core/numerics';
import { estimateNorm, type Operator, probeEntry, SINGULAR_CONDITION, singular } from '../condition';

export interface FactoredBands {
  solve: Operator;
  solveTransposed: Operator;
  /** |A| x, as a new array. */
  magnitudesTimes(x: Float64Array): Float64Array;
}

/** Below this, a probe would have to miss by six digits to hide a singular matrix. */
export const SAFE_BAND_PROBE = 1e9;

/**
 * Refuses a matrix that is singular to working precision under every scaling tried. With its columns scaled by d and its
 * rows to a sum of 1, the condition number is ‖D⁻¹ |A⁻¹| |A| d‖ in the ∞-norm. The best d is the Perron vector of
 * |A⁻¹| |A| (Bauer 1963, Optimally scaled matrices), which a few steps like those of the power method approach.
 */
export function checkCondition(n: number, { solve, solveTransposed, magnitudesTimes }: FactoredBands): void {
  let scales = new Float64Array(n).fill(1);
  let least = Infinity;
  for (let step = 0; step < 4; step++) {
    const [columns, rows] = [scales, magnitudesTimes(scales)];
    const probe = rows.map((size, i) => size * probeEntry(i + step * n));
    solve(probe);
    const growth = largestMagnitude(probe.map((entry, i) => entry / columns[i]));
    // Growth past the range of doubles comes from long triangular stretches, not from a pivot lost to rounding.
    if (growth < SAFE_BAND_PROBE || !Number.isFinite(growth)) return;

    const between =
      (first: Float64Array, middle: Operator, last: Float64Array): Operator =>
      (x) => {
        for (let i = 0; i < n; i++) x[i] *= first[i];
        middle(x);
        for (let i = 0; i < n; i++) x[i] *= last[i];
      };
    const inverted = columns.map((scale) => 1 / scale);
    least = Math.min(
      least,
      estimateNorm(n, false, between(inverted, solveTransposed, rows), between(rows, solve, inverted)),
    );
    if (least < SINGULAR_CONDITION) return;
    scales = probe.map((entry, i) => Math.max(Math.abs(entry), columns[i]));
  }
  throw singular(least);
}
