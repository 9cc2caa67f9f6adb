import { type Loss, medianScale, robustWeight, selectRank } from '@num/core/statistics';
import { localStatistics, scaleAmong, windowAgainst } from '../data/neighbourhood';
import { arranged } from '../data/order';
import { hilbertOrder } from './hilbert-order';
import type { Pair, SurfaceFitter, SurfaceSolution } from './solution';

export interface Outcome {
  solution: SurfaceSolution;
  /** Weight times error for each point, and NaN at a gap. */
  errors: Float64Array;
  factors?: Float64Array;
}

/** Each step chooses the smoothing afresh. By this many, only points at the brink of rejection still move. */
const MOST_STEPS = 12;
/** Each frees the neighbours of a bad row from part of its pull, and so exposes more of it. */
const STIFF_STEPS = 3;
const WEIGHT_TOLERANCE = 0.02;
/** A patch of five by five. A blot of up to about a third of it is a spike, and a wider one is a hill. */
const LEAST_WINDOW = 25;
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

/** The weight of each error. Where its neighbours in `order` miss by much too, as on a hill, it is judged against theirs. */
function factorsOf(errors: Float64Array, order: Uint32Array, scale: number, loss: Loss): Float64Array {
  const ordered = arranged(errors, order);
  const far = ordered.filter((error) => robustWeight('bisquare', error / scale) === 0).length;
  const window = Math.max(LEAST_WINDOW, windowAgainst(far / order.length, order.length));
  const [medians, scales] = localStatistics(ordered, new Uint8Array(order.length).fill(1), window);
  const factors = new Float64Array(errors.length).fill(NaN);
  for (let k = 0; k < order.length; k++) {
    const spread = Math.sqrt(scales[k] ** 2 + medians[k] ** 2);
    factors[order[k]] = robustWeight(loss, ordered[k] / scaleAmong(spread, scale));
  }
  return factors;
}

/**
 * With a loss, by iteratively reweighted least squares (Holland and Welsch 1977). Spikes make the first fit stiff, so that
 * it cannot hide them. `places` puts the points in the unit square, where their neighbours are found.
 */
export function fitSurface(
  fitter: SurfaceFitter,
  values: Float64Array,
  places: () => Pair<Float64Array>,
  loss?: Loss,
): Outcome {
  const outcomeOf = (solution: SurfaceSolution, factors?: Float64Array): Outcome => ({
    solution,
    errors: fitter.errors(solution),
    factors,
  });
  let outcome = outcomeOf((loss && (fitter.start ?? fitter.stiffFit)?.()) ?? fitter.fit());
  if (!loss) return outcome;
  const floor = noiseFloor(values);
  const order = hilbertOrder(places()).filter((i) => !Number.isNaN(values[i]));
  for (let step = 0; step < MOST_STEPS; step++) {
    const scale = Math.max(scaleOf(outcome), floor);
    const factors = factorsOf(outcome.errors, order, scale, loss);
    const before = outcome.factors;
    const stiffFit = step < STIFF_STEPS ? fitter.stiffFit : undefined;
    if (step > STIFF_STEPS && before && !factors.some((factor, i) => Math.abs(factor - before[i]) > WEIGHT_TOLERANCE))
      break;
    outcome = outcomeOf((stiffFit ?? fitter.fit)(factors), factors);
  }
  return outcome;
}
