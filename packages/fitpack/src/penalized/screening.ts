// The start of a robust fit: which points are spikes, and on what scale. A spline can bend, so a large residual may also be
// a peak that it has not yet followed.
import { medianScale, robustWeight } from '@num/core/statistics';
import { LEAST_WINDOW, localStatistics, scaleAmong, windowAgainst } from '../data/neighbourhood';
import { keptOf } from '../data/order';
import { type Samples, subsetOf } from '../data/samples';
import { siteCount, withinRounding } from '../data/sites';
import type { Model } from './model';
import { studentized } from './studentized';

/**
 * While spikes still inflate the scale, it counts as this part of itself, which puts the limit at Hampel's three deviations
 * or a little less. Good points that this leaves out come back in the later rounds.
 */
const STRICTNESS = [0.5, 0.5, 0.7];
/** Noise after a spike goes the same way for so many steps once in 24 times. */
const STEADY_STEPS = 4;
/** Points on the edge can go in and out forever, and in a long series this share of them always does. */
const UNSETTLED = 1e-4;
const MOST_ROUNDS = 12;

export interface Screening {
  isKept: Uint8Array;
  /** The standard deviation of the weighted errors. */
  scale: number;
  /** The one that holds at each point: `scale`, or more where the data are noisier or the fit is biased. */
  scales: Float64Array;
  /** The fit to the points that are kept. */
  model: Model;
}

function isNear(error: number, scale: number): boolean {
  return error === 0 || robustWeight('bisquare', error / scale) > 0;
}

/** 1 for each value that lies far above the median of its neighbours, -1 far below it, and otherwise 0. */
function sidesOfMedian(y: Float64Array, isKept: Uint8Array, window: number): Int8Array {
  const [medians, scales] = localStatistics(y, isKept, window);
  const sides = new Int8Array(y.length);
  for (let i = 0; i < y.length; i++) {
    if (!isNear(y[i] - medians[i], STRICTNESS[0] * scales[i])) sides[i] = Math.sign(y[i] - medians[i]);
  }
  return sides;
}

/** Leaves out the runs on one side that are too short to be signal. */
function dropShortRuns(sides: Int8Array, isKept: Uint8Array): void {
  for (let start = 0, end = 0; start < sides.length; start = end) {
    while (sides[end] === sides[start]) end++;
    if (sides[start] !== 0 && 2 * (end - start) < LEAST_WINDOW) isKept.fill(0, start, end);
  }
}

/** Hampel's filter, which needs no fit: a point is kept unless it lies far from the median of its neighbours. */
function keptByMedians({ y }: Samples): Uint8Array {
  const isKept = new Uint8Array(y.length).fill(1);
  const sides = sidesOfMedian(y, isKept, LEAST_WINDOW);
  let excess = 0;
  for (let i = 0; i < y.length; i++) {
    isKept[i] = +(sides[i] === 0);
    excess += sides[i];
  }
  // Many spikes on one side outvote the good points in some windows. A wider one sees them, but takes peaks for spikes too.
  const window = windowAgainst(Math.abs(excess) / y.length, y.length);
  if (window > LEAST_WINDOW) dropShortRuns(sidesOfMedian(y, isKept, window), isKept);
  // At an end the window is one-sided, so a steep start is far from its median too. But it falls steadily.
  for (const [end, inward] of [
    [0, 1],
    [y.length - 1, -1],
  ]) {
    const rise = (k: number): number => Math.sign(y[end + (k + 1) * inward] - y[end + k * inward]);
    let steps = 0;
    while (rise(steps) * rise(0) > 0) steps++;
    for (let k = 1; steps >= STEADY_STEPS && k < steps; k++) isKept[end + k * inward] = 1;
  }
  return isKept;
}

/** The same filter on the errors of a fit, and the scales that it found. */
function keptByErrors(samples: Samples, model: Model, wasKept: Uint8Array, strictness: number): Screening {
  const { errors, floors } = studentized(samples, model, wasKept);
  // What is narrower than one degree of freedom cannot be followed, so a stiff fit has wider neighbourhoods.
  const window = Math.max(LEAST_WINDOW, Math.round(errors.length / model.solution.trace));
  const [medians, scales] = localStatistics(errors, wasKept, window);
  // While the spikes still pull the fit, it is off by the local median, which is then no part of a point's error.
  const isStrict = strictness < 1;
  if (isStrict) for (let i = 0; i < errors.length; i++) errors[i] -= medians[i];
  const kept = keptOf(errors, wasKept);
  // The correction for small samples is that of Rousseeuw and Leroy (1987). A point within its error bar is no outlier.
  const scale = Math.max((1 + 5 / kept.length) * medianScale(kept), samples.knownNoise ?? 0);
  const isKept = new Uint8Array(errors.length);
  for (let i = 0; i < errors.length; i++) {
    const spread = isStrict ? scales[i] : Math.sqrt(scales[i] ** 2 + medians[i] ** 2);
    scales[i] = Math.max(floors[i], strictness * scaleAmong(spread, scale));
    isKept[i] = +isNear(errors[i], scales[i]);
  }
  return { isKept, scale, scales, model };
}

/** Leaves out what `fit` finds far off, and fits again, until the same points are left. O(n) for each round. */
export function screened(samples: Samples, fit: (kept: Samples) => Model, fewestSites: number): Screening {
  let isKept = keptByMedians(samples);
  for (let round = 1; ; round++) {
    let kept = subsetOf(samples, isKept);
    if (siteCount(kept.x, withinRounding(kept)) < fewestSites) [kept, isKept] = [samples, isKept.fill(1)];
    const next = keptByErrors(samples, fit(kept), isKept, STRICTNESS[round] ?? 1);
    let changes = 0;
    for (let i = 0; i < isKept.length; i++) if (next.isKept[i] !== isKept[i]) changes++;
    if ((round >= STRICTNESS.length && changes <= UNSETTLED * isKept.length) || round === MOST_ROUNDS)
      return { ...next, isKept };
    isKept = next.isKept;
  }
}
