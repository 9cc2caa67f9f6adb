import { checkFlag, checkOptions } from '@num/core/checks';
import { oneNorm } from '../magnitudes';
import { type Operand, squareOperand } from '../operand';
import type { AnyMatrix } from '../types';
import { withLu } from './elimination';
import type { Factors } from './working-factors';

export interface ConditionOptions {
  /** Estimate for the matrix with its rows and columns scaled, which is what decides `singular`. */
  equilibrate?: boolean;
}

/** The 1-norms of a matrix before and after its scaling. */
export interface Norms {
  /** Times the least row scale, since the norm alone may not fit a double. */
  original: number;
  scaled: number;
}

function leastOf(scales: Float64Array): number {
  return scales.reduce((least, scale) => Math.min(least, scale), Infinity);
}

export function normsOf(factors: Factors, a: Operand): Norms {
  const { rows, columns } = factors.getScales();
  return { original: oneNorm(a, rows.slice().fill(leastOf(rows))), scaled: oneNorm(a, rows, columns) };
}

export function wantsEquilibrated(options: ConditionOptions): boolean {
  return checkFlag('equilibrate', checkOptions(options, ['equilibrate']).equilibrate, false);
}

export function conditionOf(factors: Factors, norms: Norms, isEquilibrated: boolean): number {
  if (factors.layout.n === 0) return 1;
  if (factors.condition === Infinity) return Infinity;
  if (isEquilibrated) return norms.scaled * factors.estimateInverseNorm();
  // The norm goes in first, since the inverse alone may not fit a double. The rows give up what they have in common.
  const { rows, columns } = factors.getScales();
  const common = leastOf(rows);
  return factors.estimateInverseNorm({
    rows: rows.map((scale) => scale / common),
    columns: columns.map((scale) => scale * norms.original),
  });
}

/**
 * Estimates ‖a‖ ‖a⁻¹‖ in the 1-norm, for little more than the cost of LU. A solution loses about its log₁₀ in digits.
 * The estimate is a lower bound, seldom off by more than a factor of 3, and Infinity if a pivot vanishes.
 *
 * @example
 * conditionEstimate([[1, 0], [0, 1024]]); // 1024
 * conditionEstimate([[1, 0], [0, 1024]], { equilibrate: true }); // 1
 */
export function conditionEstimate(a: AnyMatrix, options: ConditionOptions = {}): number {
  const square = squareOperand('a', a);
  const isEquilibrated = wantsEquilibrated(options);
  return withLu(square, 1, (factors) => conditionOf(factors, normsOf(factors, square), isEquilibrated));
}
