import { NumError } from '@num/core';
import { checkFlag, overflowed } from '@num/core/checks';

export interface VarianceOptions {
  /** Divide by n, for a whole population. By default the divisor is n - 1, for a sample. */
  population?: boolean;
}

export const OMIT = "to leave out such points, set the option nan: 'omit'";

/** `omitted` counts the points that were left out for their gaps. */
export function checkEnough(name: string, length: number, least: number, purpose: string, omitted = 0): void {
  if (length >= least) return;
  const has = length === 0 ? 'is empty' : `has ${length} ${length === 1 ? 'value' : 'values'}`;
  const after = omitted > 0 ? ` once the ${omitted} with gaps are left out` : '';
  throw new NumError('invalid-input', `${name} ${has}${after}, but ${purpose} needs at least ${least}`);
}

export function checkAtMost(name: string, value: number, most: number): number {
  if (value > most) throw new NumError('limit', `${name} is ${value}, but the limit is ${most}`);
  return value;
}

export function checkInRange(what: string, value: number): number {
  if (!Number.isFinite(value)) throw overflowed(what);
  return value;
}

/** What a variance divides its sum of squares by. */
export function divisorOf(count: number, options: VarianceOptions): number {
  return checkFlag('population', options.population, false) ? count : count - 1;
}
