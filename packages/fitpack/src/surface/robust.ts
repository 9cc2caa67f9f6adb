import { type Loss, medianScale, robustWeight, selectRank } from '@num/core/statistics';
import type { SurfaceFitter, SurfaceSolution } from './solution';

export interface Outcome {
  solution: SurfaceSolution;
  /** Weight times error for each point, and NaN at a gap. */
  errors: Float64Array;
  factors?: Float64Array;
}

/** Each step chooses the smoothing afresh. By this many, only points at the brink of rejection still move. */
const MOST_STEPS = 12;
const WEIGHT_TOLERANCE = 0.02;
/** With no noise, the errors are those of the spline itself, which are largest at the rim. They must not pass for spikes. */
const LEAST_NOISE = 1e-3;

/** The least noise to reckon with: a small part of the spread of the values, which are about 1 at most. */
function noiseFloor(values: Float64Array): number {
  const present = values.filter((value) => !Number.isNaN(value));
  selectRank(present, present.length >> 1);
  const median = present[present.length >> 1];
  return LEAST_NOISE * medianScale(present.map((value) => value - median)) + 1e3 * Number.EPSILON;
}

/** The noise, from errors that the fit's own freedom has shrunk. */
function scaleOf({ solution, errors }: Outcome): number {
  const present = errors.filter((error) => !Number.isNaN(error));
  const used = (solution.penalty?.degreesOfFreedom ?? solution.coefficients.length) / present.length;
  return medianScale(present) / Math.sqrt(Math.max(1 - used, 1 / present.length));
}

/** With a loss, by iteratively reweighted least squares (Holland and Welsch 1977). Spikes make the first fit stiff, so that it cannot hide them. */
export function fitSurface(fitter: SurfaceFitter, values: Float64Array, loss?: Loss): Outcome {
  const outcomeOf = (solution: SurfaceSolution, factors?: Float64Array): Outcome => ({
    solution,
    errors: fitter.errors(solution),
    factors,
  });
  let outcome = outcomeOf((loss && fitter.start?.()) ?? fitter.fit());
  const floor = loss ? noiseFloor(values) : 0;
  for (let step = 0; loss && step < MOST_STEPS; step++) {
    const scale = Math.max(scaleOf(outcome), floor);
    const factors = outcome.errors.map((error) => (Number.isNaN(error) ? NaN : robustWeight(loss, error / scale)));
    const before = outcome.factors;
    if (before && !factors.some((factor, i) => Math.abs(factor - before[i]) > WEIGHT_TOLERANCE)) break;
    outcome = outcomeOf(fitter.fit(factors), factors);
  }
  return outcome;
}
