import { dot } from '@num/core/numerics';
import { penalizedOrder } from '../../penalized/roughness';
import { bestAlong, chooseLambda, type LambdaSearch, lambdaRange } from '../choose';
import { forBoth, type Pair, type SurfaceSolution } from '../solution';
import { solveFactored, traceOfQuotient } from './band';
import { unsolvable } from './least-squares';
import { type ScatteredProblem, systemOf } from './problem';
import type { ScatteredSystem } from './system';

/** Intervals along each axis. The search is made on the first, which is quick, and only adjusted on the others. */
const LEVELS = [24, 48, 80];
/** A fit that uses more than this part of its coefficients is held back by its knots, and not by its penalty. */
const MOST_USED = 0.4;

/** Nearer to interpolation, only the few closest pairs of points leave a residual, and the score says nothing of the rest. */
const MOST_FREEDOM = 0.6;

type Fit = Required<Omit<SurfaceSolution, 'shortfall'>> & { residual: number };

function fitWith(system: ScatteredSystem, lambda: Pair<number>): Fit | undefined {
  const factor = system.factor(lambda);
  if (!factor) return undefined;
  const coefficients = solveFactored(factor, system.moments);
  const errors = system.errors(coefficients);
  const penalty = { lambda, degreesOfFreedom: traceOfQuotient(factor, system.normal) };
  return { spaces: system.spaces, coefficients, residual: dot(errors, errors), penalty };
}

function searchIn(system: ScatteredSystem): LambdaSearch {
  const count = system.points.weights.reduce((total, weight) => total + +(weight > 0), 0);
  const free = penalizedOrder(system.spaces[0].degree) * penalizedOrder(system.spaces[1].degree);
  const most = free + MOST_FREEDOM * (count - free);
  return {
    trial(lambda: Pair<number>) {
      const fit = fitWith(system, lambda);
      const degreesOfFreedom = fit?.penalty.degreesOfFreedom ?? Infinity;
      return fit && degreesOfFreedom <= most ? { residual: fit.residual, degreesOfFreedom } : undefined;
    },
    count,
    ranges: forBoth((k) => lambdaRange(system.spaces[k], system.mass)),
  };
}

function chosen(system: ScatteredSystem, coarser?: Pair<number>): Pair<number> {
  return coarser ? bestAlong(searchIn(system), coarser, [1, 1]) : chooseLambda(searchIn(system));
}

/** The penalized spline, on knots that are fine enough for it. */
export function scatteredPenalized(problem: ScatteredProblem, smoothing: 'auto' | Pair<number>): SurfaceSolution {
  // Four panels for each point are enough to pass through them all.
  const enough = Math.ceil(2 * Math.sqrt(problem.points.z.length));
  let fit: Fit | undefined;
  for (const intervals of LEVELS) {
    const system = systemOf(problem, Math.min(intervals, enough));
    fit = fitWith(system, smoothing === 'auto' ? chosen(system, fit?.penalty.lambda) : smoothing);
    if (!fit) throw unsolvable();
    if (problem.spaces || intervals >= enough || fit.penalty.degreesOfFreedom < MOST_USED * system.normal.size) break;
  }
  return fit as Fit;
}
