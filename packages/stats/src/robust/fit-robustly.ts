import { NumError } from '@num/core';
import { overflowed } from '@num/core/checks';
import { medianScale, mScale, robustNoise, robustWeight } from '@num/core/statistics';
import type { Observations } from '../fit/observations';
import { type Estimate, estimateAt, type RobustProblem, reweight } from './reweight';
import { sEstimate } from './s-estimate';
import { scaleForTies } from './ties';

export type { RobustProblem, WeightedSolver } from './reweight';

/** Of the residuals, in scales. Far below the standard errors of a billion points. */
const TOLERANCE = 1e-8;
/** Reweighting gains a digit in a few steps, and in a hundred at worst. */
const MOST_STEPS = 1000;

/** Residuals this small are rounding. Exact data has no other scale, and would lose good points as outliers. */
function roundingScale({ y, weights }: Observations): number {
  const sizes = y.map((value, i) => value * (weights?.[i] ?? 1)).filter(Boolean);
  return Math.max(sizes.length && 16 * Number.EPSILON * medianScale(sizes), Number.MIN_VALUE);
}

/**
 * The M-estimate that `observations.loss` names. The bisquare starts from an S-estimate and keeps its scale, which
 * makes an MM-estimate (Yohai 1987). Huber's loss is convex, so it starts from least squares, and its scale follows the
 * residuals. Least squares with the observations that are returned gives the same fit, and its errors.
 */
export function fitRobustly<State>(
  problem: RobustProblem<State>,
  observations: Observations,
): { state: State; observations: Observations } {
  const { y, weights, sigma = 0, isAbsolute, loss = 'bisquare' } = observations;
  const rounding = roundingScale(observations);
  // A point within its own error bar is no outlier, however well the others happen to agree.
  const least = Math.max(rounding, isAbsolute ? sigma : 0);
  const solver = problem.on(undefined);
  const first =
    loss === 'huber'
      ? (solver.solve(new Float64Array(y.length).fill(1), problem.start) ?? problem.start)
      : sEstimate(problem, solver, y.length, rounding);
  const estimateWith = (leastScale: number): Estimate<State> => {
    const scaleOf = (residuals: Float64Array): number =>
      Math.max(leastScale, loss === 'huber' ? medianScale(residuals) : mScale(residuals, problem.unknowns));
    const start = estimateAt(solver, first, scaleOf);
    if (start.scale === Infinity) throw overflowed('the scale of the residuals');
    const how = { loss, steps: MOST_STEPS, tolerance: TOLERANCE, rounding };
    return reweight(solver, start, { ...how, scaleOf: loss === 'huber' ? scaleOf : () => start.scale });
  };
  const estimate = estimateWith(least);
  const step = isAbsolute ? undefined : scaleForTies(observations, estimate);
  const { state, residuals, scale, isSettled } = step ? estimateWith(step) : estimate;
  if (!isSettled)
    throw new NumError(
      'no-convergence',
      'the robust weights did not settle; if many y are equal, give their rounding step as sigma',
    );
  const robust = {
    weights: residuals.map((residual) => robustWeight(loss, residual / scale)),
    noise: robustNoise(loss, residuals, scale, problem.unknowns),
  };
  const combined = robust.weights.map((weight, i) => Math.sqrt(weight) * (weights?.[i] ?? 1));
  return { state, observations: { ...observations, weights: combined, robust } };
}
