import type { DifferenceQuotients } from './difference-quotients';
import type { Point } from './problem';
import type { Bounds } from './settings';

/** Relative errors of a derivative: one that ends the search for a step, and the one that it aims at. */
const GOOD_ENOUGH = 1e-9;
const AIM = 1e-11;
const MOST_TRIES = 30;

/**
 * Writes the weighted change of the model over a step in parameter j to `column`, and returns that step, or NaN if the
 * model is finite on neither side.
 *
 * No rule such as "a millionth of the parameter" suits one that is 0, or the timestamp of a narrow peak. So each
 * difference is rated by the curvature that its own three values show, and the step is moved to balance truncation
 * against rounding (after Curtis and Reid 1974). A good step is kept for next time, when one try usually suffices.
 */
export function centralDifference(
  quotients: DifferenceQuotients,
  bounds: Bounds,
  point: Point,
  j: number,
  column: Float64Array,
): number {
  const { lower, upper } = bounds;
  const value = point.parameters[j];
  const shortest = Math.max(2 * Number.EPSILON * Math.abs(value), 1e-300);
  const longest = Math.min(Math.max(upper[j] - value, value - lower[j]) / 2, 1e300);
  let step = quotients.steps[j] || 6e-6 * (Math.abs(value) || 1);
  let tooShort = 0;
  let tooLong = Infinity;
  let factor = 1e3;
  let best = { step: NaN, error: Infinity };
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    step = Math.min(Math.max(step, shortest), longest);
    if (step <= 2 * tooShort || step >= tooLong / 2) break;
    const quotient = quotients.secondOrder(point, j, step);
    const { rounding, truncation } = quotient;
    const error = rounding + truncation;
    if (error < best.error || (Number.isNaN(best.step) && truncation < Infinity)) {
      best = { step: quotient.step, error };
      column.set(quotients.change);
    } else if (best.error < 1e-2) break; // The model is noisier than rounding alone would make it.
    if (error <= GOOD_ENOUGH) break;

    if (truncation > rounding) tooLong = step;
    else tooShort = step;
    if (error < 0.1) {
      const balance = Math.cbrt(rounding / (2 * truncation));
      if (balance > 1 / 3 && balance < 3) break;
      step *= balance > 1 ? Math.min(balance, rounding / AIM) : Math.max(balance, Math.sqrt(AIM / truncation));
    } else if (tooShort > 0 && tooLong < Infinity) step = Math.sqrt(tooShort) * Math.sqrt(tooLong);
    else {
      step = tooShort > 0 ? step * factor : step / factor;
      factor *= factor;
    }
  }
  quotients.steps[j] = best.error < 1e-2 ? Math.abs(best.step) : 0;
  quotients.errors[j] = best.error;
  return best.step;
}
