// A slow change read with few digits is a staircase. Its errors are all but the same in neighbouring readings, so every
// criterion takes the steps for signal. But the size of those errors is known: up to half a step, and 1 / √12 of one in rms.
import type { Samples } from '../data/samples';
import { weightedErrors } from '../fit/errors';
import type { Solution } from '../fit/solution';

/** Fewer levels are a switch or a state, whose jumps are real. */
const LEAST_LEVELS = 5;
/** How far a level may lie from a whole number of steps, as after a change of units or single precision. */
const SLACK = 0.01;
/** In steps: a tenth below 1 / √12, as a sample of rounding errors often is, so that no bias has to make up the rest. */
const ALLOWED_RMS = 0.26;
/** This moves the degrees of freedom by 3 %. */
const DECADE_TOLERANCE = 0.05;

/** The step that y is rounded to, if most readings repeat the one before and most changes are of one step. */
export function roundingStep(y: Float64Array): number | undefined {
  const changes: number[] = [];
  let [least, most] = [y[0], y[0]];
  for (let i = 1; i < y.length; i++) {
    if (y[i] === y[i - 1]) continue;
    if (2 * changes.push(Math.abs(y[i] - y[i - 1])) > y.length) return undefined;
    least = Math.min(least, y[i]);
    most = Math.max(most, y[i]);
  }
  const step = changes.reduce((a, b) => Math.min(a, b), Infinity);
  const multiples = changes.map((change) => change / step);
  const isOnGrid = multiples.every((multiple) => Math.abs(multiple - Math.round(multiple)) < SLACK * multiple);
  const singles = multiples.filter((multiple) => multiple < 1.5).length;
  const levels = Math.round((most - least) / step) + 1;
  return isOnGrid && 2 * singles > changes.length && levels >= LEAST_LEVELS ? step : undefined;
}

/**
 * The largest decade of lambda whose fit misses the readings by no more than their rounding explains (Morozov's discrepancy
 * principle), or the least in the range if there is none.
 */
export function decadeWithinRounding(
  samples: Samples,
  step: number,
  range: [number, number],
  fitAt: (decade: number) => Solution,
): number {
  const isWithin = (decade: number): boolean => {
    const errors = weightedErrors(samples, fitAt(decade));
    let squares = 0;
    for (let i = 0; i < errors.length; i++) {
      const miss = errors[i] / samples.weights[i] / step;
      // Long rests lower the mean, so no single reading may be missed by more than a step.
      if (Math.abs(miss) > 1) return false;
      squares += miss * miss;
    }
    return squares <= errors.length * ALLOWED_RMS ** 2;
  };
  let [low, high] = range;
  while (high - low > DECADE_TOLERANCE) {
    const middle = (low + high) / 2;
    if (isWithin(middle)) low = middle;
    else high = middle;
  }
  return low;
}
