import type { Samples } from '../data/samples';
import { weightedErrors } from '../fit/errors';
import { varianceCurve } from '../fit/variance';
import type { Model } from './model';

/** As a part of the range of the values. Below it lie the spline's own errors on exact data. */
const LEAST_SCALE = 1e-6;
/** What is left of a leverage this near to 1 is rounding. */
const LEAST_REST = 1e-9;
/** After this many bandwidths, the kernel is below LEAST_SCALE. */
const FADED = 20;

/**
 * A natural spline goes straight at its ends. Where the data do not, it misses them by about their bend over one bandwidth,
 * which fades inwards as the smoother's kernel does, and grows with the square of the distance beyond the last kept point.
 * Adds that to `bias` for one end; `inward` is the bandwidth in points, negative at the right end.
 */
function addEndBias(
  bias: Float64Array,
  x: Float64Array,
  fitted: (i: number) => number,
  outermost: number,
  inward: number,
): void {
  const at = (steps: number): number => Math.max(0, Math.min(x.length - 1, outermost + steps * inward));
  const bendFrom = (first: number): number => {
    const [a, b, c] = [at(first), at(first + 1), at(first + 2)];
    const chord = fitted(a) + (fitted(c) - fitted(a)) * ((x[b] - x[a]) / (x[c] - x[a]));
    return 2 * Math.abs(fitted(b) - chord) || 0;
  };
  // The outermost point must not vouch for itself.
  const [outer, inner] = [bendFrom(0), bendFrom(1)];
  for (let i = 0; i < x.length; i++) {
    const depth = (i - outermost) / inward;
    if (depth < 0) bias[i] += Math.max(outer, inner) * Math.max(1, depth * depth);
    else if (depth < FADED) bias[i] += inner * Math.exp(-depth * Math.SQRT1_2);
  }
}

/**
 * The error that each point has if the fit is made without it, over that error's standard deviation in units of the noise.
 * So points that a flexible fit follows and points that it never saw are judged alike. `floors` are the errors that the
 * spline would have with no noise at all. The model is of the points that are kept. O(n).
 */
export function studentized(
  samples: Samples,
  model: Model,
  isKept: Uint8Array,
): { errors: Float64Array; floors: Float64Array } {
  const { x, y, weights, periodic } = samples;
  const errors = weightedErrors(samples, model.solution);
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < x.length; i++) {
    if (isKept[i] && y[i] < least) least = y[i];
    if (isKept[i] && y[i] > most) most = y[i];
  }
  const floors = new Float64Array(x.length).fill(LEAST_SCALE * (most - least) + Number.EPSILON);
  if (!periodic) {
    // A cubic's bandwidth is 1 / √8 of the points for each degree of freedom (Silverman 1984).
    const bandwidth = Math.ceil(x.length / model.solution.trace / Math.sqrt(8));
    const fitted = (i: number): number => y[i] - errors[i] / weights[i];
    addEndBias(floors, x, fitted, isKept.indexOf(1), bandwidth);
    addEndBias(floors, x, fitted, isKept.lastIndexOf(1), -bandwidth);
  }
  const variances = varianceCurve(model.smoother.system.both).evaluate(x);
  for (let i = 0; i < x.length; i++) {
    const leverage = Math.max(0, weights[i] * weights[i] * variances[i]);
    const shrinkage = isKept[i] ? Math.sqrt(Math.max(LEAST_REST, 1 - leverage)) : 1 / Math.sqrt(1 + leverage);
    errors[i] = isKept[i] ? errors[i] / shrinkage : errors[i] * shrinkage;
    floors[i] *= weights[i] * shrinkage;
  }
  return { errors, floors };
}
