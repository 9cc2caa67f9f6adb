import { medianScale, robustWeight } from '@num/core/statistics';
import { keptOf } from '../data/order';
import { type Samples, subsetOf } from '../data/samples';
import { sitesOf, withinRounding } from '../data/sites';
import { weightedErrors } from '../fit/errors';
import type { Model, Setting } from './model';
import { screened } from './screening';
import { solveAt, withData } from './smoother';

/** The iteration ends when no fitted value moves by this part of the scale, which is far inside any band. */
const TOLERANCE = 1e-5;
/** Each step lowers the objective, and about ten are usual. Only a fit that all but interpolates creeps on for longer. */
const MOST_STEPS = 100;

export interface RobustModel {
  /** The fit to the points that passed the screening, which gives the noise. */
  clean: Model;
  /** The M-estimate. */
  model: Model;
  robustWeights: Float64Array;
  isKept: Uint8Array;
}

/**
 * Huber's (1981) iteration on modified residuals: each value is replaced by the fit plus its weight times its residual. It
 * has the fixed point of reweighting, but leaves the matrix alone. So the degrees of freedom stay as chosen, and with
 * correlated noise a spike has no pull on its neighbours. Returns the last weights too.
 */
function mEstimate(
  used: Samples,
  start: Model,
  from: Model,
  weigh: (errors: Float64Array) => Weighing,
): [Model, Float64Array] {
  const lambda = start.problem.bounded(start.setting.lambda);
  let errors = weightedErrors(used, from.solution);
  for (let step = 1; ; step++) {
    const { robustWeights, scale } = weigh(errors);
    const y = new Float64Array(errors.length);
    for (let i = 0; i < y.length; i++) y[i] = used.y[i] - ((1 - robustWeights[i]) * errors[i]) / used.weights[i];
    const modified = { ...used, y };
    const smoother = withData(start.smoother, sitesOf(modified, withinRounding(modified)), start.smoother.noise);
    const solution = { ...solveAt(smoother, lambda), trace: start.solution.trace };
    const next = weightedErrors(used, solution);
    let moved = 0;
    for (let i = 0; i < y.length; i++) moved = Math.max(moved, Math.abs(next[i] - errors[i]));
    // The values are scaled to about 1, so a few units of rounding are all that exact data can settle to.
    if (moved <= TOLERANCE * scale + 64 * Number.EPSILON || step === MOST_STEPS) {
      return [{ ...start, smoother, solution }, robustWeights];
    }
    errors = next;
  }
}

interface Weighing {
  robustWeights: Float64Array;
  scale: number;
}

/**
 * An MM-estimate (Yohai 1987) for a spline, of one step for the bisquare. Spikes are screened out, lambda is chosen
 * from the other points, and then each point is weighted by its residual. `fit` chooses lambda, unless it is given a
 * setting. O(n).
 */
export function robustModel(
  samples: Samples,
  kind: 'bisquare' | 'huber',
  fit: (samples: Samples, setting?: Setting) => Model,
  fewestSites: number,
): RobustModel {
  const { isKept, scale, scales, model: clean } = screened(samples, fit, fewestSites);
  if (kind === 'huber') {
    const [model, robustWeights] = mEstimate(samples, fit(samples, clean.setting), clean, (errors) => {
      const iterated = Math.max(medianScale(errors), samples.knownNoise ?? 0, 64 * Number.EPSILON);
      const scaleAt = (i: number): number => (scales[i] > scale ? scales[i] : iterated);
      return { scale: iterated, robustWeights: errors.map((error, i) => robustWeight('huber', error / scaleAt(i))) };
    });
    return { clean, model, robustWeights, isKept };
  }
  const [kept, keptScales] = [subsetOf(samples, isKept), keptOf(scales, isKept)];
  // The weights are set once. If they followed the fit, a peak that it cuts short would lose weight, sink, and lose more.
  const keptWeights = weightedErrors(kept, clean.solution).map((error, i) =>
    robustWeight('bisquare', error / keptScales[i]),
  );
  const [model] = mEstimate(kept, clean, clean, () => ({ scale, robustWeights: keptWeights }));
  const robustWeights = new Float64Array(isKept.length);
  for (let i = 0, k = 0; i < isKept.length; i++) if (isKept[i]) robustWeights[i] = keptWeights[k++];
  return { clean, model, robustWeights, isKept };
}
