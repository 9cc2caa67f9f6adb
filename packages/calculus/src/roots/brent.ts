import type { Position } from '@num/core';
import type { Point, RealFunction } from '../arguments';
import { Bracket } from './bracket';
import { checkRootOptions, type RootLimits, type RootOptions } from './root-options';

/** The step from `best` to where x, as a polynomial in f through two or three points, has f = 0. */
function interpolationStep(best: Point, other: Point, previous: Point): number {
  // Only ratios of f appear, so its unit cannot overflow anything.
  const secant = (p: Point): number => {
    const ratio = best.value / p.value;
    return Math.abs(ratio) > 2 ** -900
      ? (p.x - best.x) * (ratio / (ratio - 1))
      : -best.value * ((p.x - best.x) / p.value);
  };
  if (previous === other || previous === best) return secant(other);
  const near = secant(previous);
  return near + (secant(other) - near) / (1 - other.value / previous.value);
}

/**
 * Brent's safeguard (Algorithms for Minimization without Derivatives, 1973, chapter 4): a fast step is taken if it
 * stays well inside the bracket and is under half the step before last. A bracket that has not halved in five steps is
 * bisected too, which bounds the cost of multiple roots. `slopeAt` turns the fast step into Newton's.
 */
export function closeFast(bracket: Bracket, limits: RootLimits, slopeAt?: RealFunction): number {
  let previous: Point = bracket.other;
  let [lastStep, stepBefore] = [Infinity, Infinity];
  let [widthToBeat, slowSteps] = [bracket.halfWidth / 2, 0];
  return bracket.close((leastStep) => {
    const { best, other, halfWidth } = bracket;
    if (halfWidth <= widthToBeat) [widthToBeat, slowSteps] = [halfWidth / 2, 0];
    let step = NaN;
    if (previous !== best && ++slowSteps <= 5) {
      step = slopeAt ? -best.value / slopeAt(best.x) : interpolationStep(best, other, previous);
    }
    previous = best;
    const direction = Math.sign(other.x - best.x);
    const length = step * direction;
    if (length > -leastStep && length < 1.5 * halfWidth && length < stepBefore / 2 && stepBefore > leastStep) {
      stepBefore = lastStep;
      lastStep = Math.abs(step);
      return best.x + direction * Math.max(length, leastStep);
    }
    lastStep = stepBefore = halfWidth;
    // After a forced halving, two fast steps may show that they have become useful.
    if (slowSteps > 5) [widthToBeat, slowSteps] = [halfWidth / 4, 3];
    return bracket.middle;
  }, limits);
}

/**
 * A root between a and b, where f has opposite signs, by Brent's method: as sure as bisection, and on a smooth f exact
 * to the last bit in about 10 calls. `maxIterations` defaults to 500.
 *
 * @example
 * brent((x) => Math.cos(x) - x, 0, 1); // 0.7390851332151607
 */
export function brent(f: RealFunction, a: Position, b: Position, options: RootOptions = {}): number {
  const limits = checkRootOptions(options, 500);
  return closeFast(Bracket.between(f, a, b), limits);
}
