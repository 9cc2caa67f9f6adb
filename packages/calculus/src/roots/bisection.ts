import type { Position } from '@num/core';
import type { RealFunction } from '../arguments';
import { Bracket } from './bracket';
import { checkRootOptions, type RootOptions } from './root-options';

/**
 * A root between a and b, where f has opposite signs, by halving. By default it goes on to the last bit, which takes
 * about 55 calls, and under 100 for a root of any size. `maxIterations` defaults to 200.
 *
 * @example
 * bisection((x) => x * x - 4, 0, 3); // 2
 */
export function bisection(f: RealFunction, a: Position, b: Position, options: RootOptions = {}): number {
  const limits = checkRootOptions(options, 200);
  const bracket = Bracket.between(f, a, b);
  return bracket.close(() => bracket.middle, limits);
}
