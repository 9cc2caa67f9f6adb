import { integrate } from '@num/calculus';
import { isNoConvergence } from '@num/core';
import { noConvergence } from '@num/core/checks';

/** Several sums or integrals, each with its estimated error. */
export interface Totals {
  value: Float64Array;
  error: Float64Array;
}

export type Terms = (energy: number) => Float64Array;

/** The error to aim for in each total, and the most that will do if noise in the terms prevents that. */
export interface Accuracy {
  tolerance: number;
  aim: Float64Array;
  limit: Float64Array;
  /** Told if even the limit is missed. Without it, that is a `no-convergence` whose estimate is the totals. */
  onMiss?: (message: string) => void;
}

export function zeroTotals(count: number): Totals {
  return { value: new Float64Array(count), error: new Float64Array(count) };
}

export function addTotals(totals: Totals, { value, error }: Totals, factor = 1): Totals {
  for (let c = 0; c < value.length; c++) {
    totals.value[c] += factor * value[c];
    totals.error[c] += Math.abs(factor) * error[c];
  }
  return totals;
}

/** The integrals from the first of some ascending points to the last. */
export function integrateBetween(terms: Terms, points: number[], accuracy: Accuracy): Totals {
  const { tolerance, aim, limit, onMiss } = accuracy;
  const [low, high] = [points[0], points[points.length - 1]];
  const maxIterations = 400 + 4 * points.length;
  let isInTerms = false;
  const watched: Terms = (energy) => {
    isInTerms = true;
    const values = terms(energy);
    isInTerms = false;
    return values;
  };
  try {
    return integrate(watched, low, high, { tolerance, absoluteTolerance: aim, breakPoints: points, maxIterations });
  } catch (cause) {
    // A user's function may fail to converge too, with an estimate of another kind.
    if (isInTerms || !isNoConvergence<Totals>(cause)) throw cause;
    const { value, error } = cause.estimate;
    if (error.every((size, c) => size <= Math.max(limit[c], tolerance * Math.abs(value[c])))) return { value, error };
    const remedy = 'raise that, or give the wires a small inelastic rate';
    const message = `the integral over energies from ${low} to ${high} misses its tolerance; ${remedy}`;
    if (!onMiss) throw noConvergence(message, { value, error });
    onMiss(message);
    return { value, error };
  }
}

/** Only the look that `integrate` takes beside a limit is this many times closer to it than every point before. */
const LEAP = 1000;

/** From `start` to infinity, for terms that fall at least as the power 3/2. None is evaluated beyond `farthest`. */
export function integrateTail(terms: Terms, start: number, farthest: number, accuracy: Accuracy): Totals {
  const nearest = Math.min(1, Math.sqrt(start / farthest));
  let outermost: { t: number; values: Float64Array } | undefined;
  const mapped = (x: number): Float64Array => {
    const t = Math.max(1 - x, nearest);
    // That look is the dearest of all. The values do not grow towards t = 0, so it is spared if they have died away.
    if (outermost && t < outermost.t / LEAP) {
      const { t: width, values } = outermost;
      if (values.every((value, c) => Math.abs(value) * width <= accuracy.aim[c] / 100)) return values;
    }
    const values = terms(start / (t * t)).map((term) => (term * 2 * start) / t ** 3);
    if (!outermost || t < outermost.t) outermost = { t, values };
    return values;
  };
  return integrateBetween(mapped, [0, 1], accuracy);
}

/** How many terms are added one by one. The terms are analytic within that many steps of the next. */
const DIRECT_TERMS = 24;
/** The factors of the central differences of orders 1, 3, 5 and 7 in the midpoint form of the Euler-Maclaurin formula. */
const DIFFERENCE_FACTORS = [1 / 24, -17 / 5760, 367 / 967680, -27859 / 464486400];

/** The sum of the terms from number `first` on, less their integral from there, in units of the spacing. */
function endCorrection(terms: Terms, spacing: number, first: number): Totals {
  const samples = Array.from({ length: 8 }, (_, k) => terms(spacing * (first + k - 3.5)));
  const totals = zeroTotals(samples[0].length);
  const differences = (list: number[]): number[] => list.slice(1).map((entry, k) => entry - list[k]);
  for (let c = 0; c < totals.value.length; c++) {
    let odd = differences(samples.map((sample) => sample[c]));
    for (const factor of DIFFERENCE_FACTORS) {
      totals.value[c] += factor * odd[odd.length >> 1];
      totals.error[c] = Math.abs(factor * odd[odd.length >> 1]);
      odd = differences(differences(odd));
    }
  }
  return totals;
}

/**
 * 2πT times the sum of the terms over the Matsubara frequencies up to `cutoff`, which is an integral at T = 0. Past the
 * first few frequencies the sum is taken from `integral`, so the cost does not grow as the temperature falls.
 *
 * A current has no cutoff, needs an error estimate and may be exponentially small, so it is summed adaptively. The gap
 * equation has another rule (gap/frequencies.ts), as it needs the same frequencies in every iteration to be a smooth map.
 */
export function matsubaraSum(
  terms: Terms,
  count: number,
  temperature: number,
  cutoff: number,
  integral: (from: number, to: number) => Totals,
): Totals {
  const spacing = 2 * Math.PI * temperature;
  if (spacing === 0) return integral(0, cutoff);
  const frequencies = Math.floor(cutoff / spacing + 0.5);
  const direct = frequencies <= 3 * DIRECT_TERMS ? frequencies : DIRECT_TERMS;
  const totals = zeroTotals(count);
  const exact = new Float64Array(count);
  for (let n = direct - 1; n >= 0; n--) addTotals(totals, { value: terms(spacing * (n + 0.5)), error: exact }, spacing);
  if (direct === frequencies) return totals;
  addTotals(totals, endCorrection(terms, spacing, direct), spacing);
  if (frequencies < Infinity) addTotals(totals, endCorrection(terms, spacing, frequencies), -spacing);
  return addTotals(totals, integral(spacing * direct, frequencies < Infinity ? spacing * frequencies : cutoff));
}
