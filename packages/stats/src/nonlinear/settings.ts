import { checkLimits, checkSameLength, invalidArgument, numberVector } from '@num/core/checks';
import type { FitCurveOptions } from './types';

function checkBound(
  name: 'lower' | 'upper',
  given: ArrayLike<number> | undefined,
  initial: Float64Array,
): Float64Array {
  const side = name === 'lower' ? -1 : 1;
  if (given === undefined) return new Float64Array(initial.length).fill(side * Infinity);
  const bound = numberVector(name, given);
  checkSameLength(name, bound.length, 'initial', initial.length);
  const j = bound.findIndex((limit, k) => !(side * limit >= side * initial[k]));
  if (j < 0) return bound;
  if (Number.isNaN(bound[j])) throw invalidArgument(`${name}[${j}]`, `a number, or ${side * Infinity}`, NaN);
  throw invalidArgument(
    `initial[${j}]`,
    `${side < 0 ? 'at least' : 'at most'} ${name}[${j}] = ${bound[j]}`,
    initial[j],
  );
}

/** Equal bounds hold a parameter fixed. */
export interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

/** The checked options of a search. */
export interface Settings extends Bounds {
  tolerance: number;
  maxIterations: number;
}

export const DEFAULT_LIMITS = { tolerance: 1e-9, maxIterations: 2000 };

export function checkSettings<X>(options: FitCurveOptions<X>, initial: Float64Array): Settings {
  return {
    lower: checkBound('lower', options.lower, initial),
    upper: checkBound('upper', options.upper, initial),
    ...checkLimits(options, DEFAULT_LIMITS),
  };
}

export function clamp({ lower, upper }: Bounds, value: number, j: number): number {
  return Math.min(Math.max(value, lower[j]), upper[j]);
}

/** The indices of the parameters that are not fixed. */
export function unknownsOf({ lower, upper }: Bounds): number[] {
  return [...lower.keys()].filter((j) => lower[j] < upper[j]);
}

export function isOnBound({ lower, upper }: Bounds, parameters: Float64Array, j: number): boolean {
  return parameters[j] === lower[j] || parameters[j] === upper[j];
}
