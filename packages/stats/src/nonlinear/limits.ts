import { checkInteger, checkSameLength, checkTolerance, invalidArgument, numberVector } from '@num/core/checks';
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

/** The checked settings of a search. */
export interface Limits {
  lower: Float64Array;
  upper: Float64Array;
  tolerance: number;
  maxIterations: number;
}

export function checkLimits<X>(options: FitCurveOptions<X>, initial: Float64Array): Limits {
  const { tolerance = 1e-9, maxIterations = 2000 } = options;
  return {
    lower: checkBound('lower', options.lower, initial),
    upper: checkBound('upper', options.upper, initial),
    tolerance: checkTolerance('tolerance', tolerance),
    maxIterations: checkInteger('maxIterations', maxIterations, 1),
  };
}
