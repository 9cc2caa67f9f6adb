// The two lambdas, by generalized cross-validation (Craven and Wahba 1979). The search is in their logarithms.

import type { SplineSpace } from '../basis/space';
import { minimize } from '../penalized/minimize';
import { penalizedOrder } from '../penalized/roughness';
import { forBoth, type Pair } from './solution';

/** The residual and degrees of freedom at a pair of lambdas, or undefined if rounding allows no fit there. */
export type Trial = (lambda: Pair<number>) => { residual: number; degreesOfFreedom: number } | undefined;

export interface LambdaSearch {
  trial: Trial;
  count: number;
  /** The least and the greatest lambda worth trying along each axis. */
  ranges: Pair<Pair<number>>;
}

/** A factor of 1.3 in lambda moves the width of the smoothing by 7 %, which no eye sees. */
const TOLERANCE = 0.25;
/** A factor of 50 in lambda is one of 2.7 in that width: no minimum is narrower. */
const SCAN_STEP = 4;
const MOST_ROUNDS = 5;

/**
 * A wave of wavenumber k is damped by 1 / (1 + lambda k^(2 order) / mass), where the mass is the sum of squared weights.
 * So the range runs from all but keeping the shortest wave that the knots allow to all but removing the longest.
 */
export function lambdaRange({ degree, intervals }: SplineSpace, mass: number): Pair<number> {
  const power = 2 * penalizedOrder(degree);
  return [(1e-4 * mass) / (Math.PI * intervals) ** power, (1e3 * mass) / Math.PI ** power];
}

/**
 * Near interpolation the plain score rests on a few residuals, and now and then dips by chance. So there it counts up to
 * twice, which exact data still win by far.
 */
function scoreOf({ trial, count }: LambdaSearch, lambda: Pair<number>): number {
  const fit = trial(lambda);
  const used = fit ? fit.degreesOfFreedom / count : 1;
  // Closer to 1 than this, the degrees of freedom that are left are only rounding.
  if (!fit || !(used < 1 - 1e-9)) return Number.MAX_VALUE;
  return Math.log(fit.residual + Number.MIN_VALUE) - 2 * Math.log1p(-used) + Math.log1p(used * used);
}

function moved({ ranges }: LambdaSearch, lambda: Pair<number>, direction: Pair<number>, step: number): Pair<number> {
  return forBoth((axis) => {
    const [least, most] = ranges[axis];
    return Math.max(least, Math.min(most, lambda[axis] * Math.exp(step * direction[axis])));
  });
}

/** The best within a step of the scan along one direction. */
export function bestAlong(search: LambdaSearch, lambda: Pair<number>, direction: Pair<number>): Pair<number> {
  const at = (step: number): Pair<number> => moved(search, lambda, direction, step);
  return at(minimize((step) => scoreOf(search, at(step)), -SCAN_STEP, SCAN_STEP, TOLERANCE));
}

/** A fine ripple on a trend gives the score two minima, so the whole range is scanned first. */
function scan(search: LambdaSearch): Pair<number> {
  const lengths = search.ranges.map(([least, most]) => Math.log(most / least));
  const steps = Math.ceil(Math.max(...lengths) / SCAN_STEP);
  const places = Array.from({ length: steps + 1 }, (_, k) =>
    forBoth((axis) => search.ranges[axis][1] * Math.exp((-k * lengths[axis]) / steps)),
  );
  const scores = places.map((lambda) => scoreOf(search, lambda));
  return places[scores.indexOf(Math.min(...scores))];
}

export function isSettled(before: Pair<number>, after: Pair<number>): boolean {
  return before.every((lambda, axis) => Math.abs(Math.log(after[axis] / lambda)) < 2 * TOLERANCE);
}

/** Improves each lambda in turn until neither moves far. */
export function chooseLambda(search: LambdaSearch, start = scan(search)): Pair<number> {
  let lambda = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = lambda;
    lambda = bestAlong(search, bestAlong(search, lambda, [1, 0]), [0, 1]);
    if (before.every((value, axis) => Math.abs(Math.log(lambda[axis] / value)) < SCAN_STEP / 2)) break;
  }
  return lambda;
}
