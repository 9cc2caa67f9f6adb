// What tells a spike from a peak is that its neighbours do not share it.
import { medianScale, selectRank } from '@num/core/statistics';

/** The fewest points that make a neighbourhood. Runs of up to 7 are then spikes, and wider features are signal. */
export const LEAST_WINDOW = 15;
/** A scale from 15 points is twice too large by chance about once in 500 times. Below that, the overall one holds. */
const NOISIER = 2;

/** The scale to judge a point by: the spread around it where that is clearly the larger, and otherwise the overall one. */
export function scaleAmong(spread: number, overall: number): number {
  return spread > NOISIER * overall ? spread : overall;
}

/**
 * The median of the values around each, and their scale about it. Only those that are kept count, unless they are few.
 * A fifth of a window shares one result, so it is O(n) for any window.
 */
export function localStatistics(values: Float64Array, isKept: Uint8Array, most: number): [Float64Array, Float64Array] {
  const count = values.length;
  const window = Math.min(count, most);
  const step = Math.ceil(window / 5);
  const [medians, scales] = [new Float64Array(count), new Float64Array(count)];
  const buffer = new Float64Array(window);
  for (let first = 0; first < count; first += step) {
    const from = Math.max(0, Math.min(count - window, first - ((window - step) >> 1)));
    let size = 0;
    for (let i = from; i < from + window; i++) if (isKept[i]) buffer[size++] = values[i];
    if (3 * size < window) for (size = 0; size < window; size++) buffer[size] = values[from + size];
    const near = size < window ? buffer.subarray(0, size) : buffer;
    selectRank(near, size >> 1);
    const median = near[size >> 1];
    for (let j = 0; j < size; j++) near[j] -= median;
    const scale = medianScale(near);
    for (let i = first; i < Math.min(count, first + step); i++) {
      medians[i] = median;
      scales[i] = scale;
    }
  }
  return [medians, scales];
}

/**
 * The window in which spikes on one side, falling at random on this share of the points, are nowhere in the majority but
 * once in a hundred series. By Chernoff's bound, one window has that chance (4 p (1 - p))^(window / 2).
 */
export function windowAgainst(share: number, count: number): number {
  return Math.ceil((2 * Math.log(100 * count)) / Math.abs(Math.log(4 * share * (1 - share))));
}
