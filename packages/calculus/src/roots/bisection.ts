import { checkLimits, type IterationOptions, type RealFunction } from '../arguments';
import { Bracket } from './bracket';

/**
 * A root between a and b, where f has opposite signs, by halving. By default it goes on to the last bit, which takes
 * about 55 calls, and under 100 for a root of any size. `maxIterations` defaults to 200.
 *
 * @example
 * bisection((x) => x * x - 4, 0, 3); // 2
 */
export function bisection(f: RealFunction, a: number, b: number, options: IterationOptions = {}): number {
  const limits = checkLimits(options, { tolerance: 0, maxIterations: 200 });
  const bracket = Bracket.between(f, a, b);
  return bracket.close(() => bracket.middle, limits);
}
