import type { Outside } from '@num/core';
import { checkChoice, invalidArgument } from '@num/core/checks';

/** A packed spline stores a place in this list, so it may only grow at its end. */
export const OUTSIDE_CODES: readonly Outside[] = ['throw', 'extrapolate', 'clamp', 'zero', 'nan'];

export function checkOutside(outside: unknown): Outside | undefined {
  return outside === undefined ? undefined : checkChoice('outside', outside, OUTSIDE_CODES);
}

export function checkFitDegree(degree: number = 3): number {
  if (![1, 2, 3, 4, 5].includes(degree)) throw invalidArgument('degree', 'an integer from 1 to 5', degree);
  return degree;
}
