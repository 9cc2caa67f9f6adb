import { checkFinite, checkOptions, invalidArgument } from '@num/core/checks';
import type { RankOptions } from './types';

export function checkFlag(name: string, value: unknown, byDefault: boolean): boolean {
  if (value !== undefined && typeof value !== 'boolean') throw invalidArgument(name, 'true or false', value);
  return value ?? byDefault;
}

export function checkTolerance(tolerance: number): number {
  if (checkFinite('tolerance', tolerance) < 0 || tolerance >= 1) {
    throw invalidArgument('tolerance', 'at least 0 and below 1', tolerance);
  }
  return tolerance;
}

/** By default, what rounding can leave of a zero in a matrix of this shape. */
export function rankTolerance(options: RankOptions, { rows, cols }: { rows: number; cols: number }): number {
  const { tolerance = Math.max(rows, cols, 16) * Number.EPSILON } = checkOptions(options, ['tolerance']);
  return checkTolerance(tolerance);
}
