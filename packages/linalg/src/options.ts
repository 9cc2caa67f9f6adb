import { checkOptions, checkTolerance } from '@num/core/checks';
import type { RankOptions } from './types';

/** By default, what rounding can leave of a zero in a matrix of this shape. */
export function rankTolerance(options: RankOptions, { rows, cols }: { rows: number; cols: number }): number {
  const { tolerance = Math.max(rows, cols, 16) * Number.EPSILON } = checkOptions(options, ['tolerance']);
  return checkTolerance('tolerance', tolerance);
}
