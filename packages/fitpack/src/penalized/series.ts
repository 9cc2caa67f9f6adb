// Which data the Kalman filter can take, and where it may take its short cut.
import type { Sites } from '../data/sites';

/** Gaps and weights must be above this part of the domain and of the largest, or the filter's products could overflow. */
const LEAST_RATIO = 1e-15;
/** The first slope is a difference over the first gap, and this keeps half of its digits. */
const LEAST_FIRST_GAP = 1e-9;
/** Of lambda. Any data that the filter takes are interpolated long before this, and its square is still in range. */
export const LEAST_FILTERED_DECADE = -100;
/** Gaps that agree to this part give the same covariance, far within the tolerance of any search. */
const SAME_GAP = 1e-8;
/** On even sites the covariance forgets its start by a factor of 4 each bandwidth, so after this many it is steady. */
const SETTLING = 25;

/** What the filter reads, with x in its own units. */
export interface Series {
  x: Float64Array;
  y: Float64Array;
  weights: Float64Array;
  perLength: number;
  scatter: number;
  /** Whether all gaps are the same, and all weights. */
  isEven: boolean;
}

/** The sites as a series, if the filter can take them. */
export function seriesOf(
  { x, y, weights, start, end, periodic, dimension, scatter }: Sites,
  degree: number,
): Series | undefined {
  const first = x[1] - x[0];
  const leastGap = LEAST_RATIO * (end - start);
  if (degree !== 3 || periodic || dimension !== 1) return undefined;
  if (first < LEAST_FIRST_GAP * (end - start) || 1 / leastGap === Infinity || weights[0] < LEAST_RATIO)
    return undefined;
  let isEven = true;
  for (let i = 1; i < x.length; i++) {
    const gap = x[i] - x[i - 1];
    if (weights[i] < LEAST_RATIO || gap < leastGap) return undefined;
    if (weights[i] !== weights[0] || Math.abs(gap - first) > SAME_GAP * first) isEven = false;
  }
  return { x, y, weights, perLength: 1 / (end - start), scatter, isEven };
}

/** The index from which the covariance no longer changes, so that only the state needs to be carried on. */
export function steadyFrom({ x, weights, perLength, isEven }: Series, lambda: number): number {
  const bandwidth = (lambda / weights[0] ** 2 / ((x[1] - x[0]) * perLength) ** 3) ** 0.25;
  return isEven ? Math.min(x.length, Math.ceil(SETTLING * (1 + bandwidth))) | 0 : x.length;
}
