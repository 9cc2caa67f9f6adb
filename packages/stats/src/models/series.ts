import { ascendingOrder, largestMagnitude } from '@num/core/numerics';
import { selectRank } from '@num/core/statistics';
import { type Data, selectRows } from '../nonlinear/problem';

/** Data in ascending order of x. */
export interface Series extends Data {
  x: Float64Array;
}

/** Data with fewer points is used as it is. */
const LEAST_BINNED = 300;
/** The widest bin holds this fraction of the points, and none is wider than `GRADING` of its distance from a focus. */
const WIDEST_BIN = 1 / 100;
const GRADING = 1 / 6;

/** Errors in x, and points of weight 0, have no part in the search for a start. */
export function seriesOf({ x: given, y, weights }: Data): Series {
  const x = given as Float64Array;
  let isReady = !weights?.includes(0);
  for (let i = 1; isReady && i < x.length; i++) isReady = x[i - 1] <= x[i];
  if (isReady) return { x, y, weights };
  const rows = [...ascendingOrder(x)].filter((i) => weights?.[i] !== 0);
  return selectRows({ x, y, weights }, rows) as Series;
}

/** The first index whose x is not below `value`, or the last. */
export function indexNear(x: Float64Array, value: number): number {
  let low = 0;
  for (let high = x.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (x[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Means over runs of neighbours. The runs shrink to single points towards both ends and each focus, where the detail is. */
export function binned(series: Series, foci: number[]): Series {
  const { x, y, weights } = series;
  if (x.length < LEAST_BINNED) return series;
  const marks = [0, x.length - 1, ...foci.map((focus) => indexNear(x, focus))];
  const bins: [number[], number[], number[]] = [[], [], []];
  for (let start = 0, end = 0; start < x.length; start = end) {
    let distance = Infinity;
    for (const mark of marks) distance = Math.min(distance, Math.abs(mark - start));
    end = start + Math.max(1, Math.floor(Math.min(GRADING * distance, WIDEST_BIN * x.length)));
    let mass = 0;
    let sumX = 0;
    let sumY = 0;
    for (let i = start; i < end; i++) {
      const weight = weights ? weights[i] * weights[i] : 1;
      mass += weight;
      sumX += weight * (x[i] - x[start]);
      sumY += weight * y[i];
    }
    if (mass === 0) continue;
    bins[0].push(x[start] + sumX / mass);
    bins[1].push(sumY / mass);
    bins[2].push(Math.sqrt(mass));
  }
  return { x: new Float64Array(bins[0]), y: new Float64Array(bins[1]), weights: new Float64Array(bins[2]) };
}

/** The gap between distinct neighbours that this fraction of such gaps are shorter than. */
export function gapQuantile(x: Float64Array, fraction: number): number {
  const gaps = new Float64Array(x.length);
  let count = 0;
  for (let i = 1; i < x.length; i++) if (x[i] > x[i - 1]) gaps[count++] = x[i] - x[i - 1];
  const rank = Math.floor(fraction * count);
  selectRank(gaps.subarray(0, count), rank);
  return gaps[rank];
}

/** The squared weights, and y less its weighted mean if a constant is fitted too. Both are scaled to about 1. */
export function centred(
  { y, weights }: Series,
  hasOffset: boolean,
): { masses: Float64Array; deviations: Float64Array; total: number } {
  const masses = new Float64Array(y.length);
  const deviations = new Float64Array(y.length);
  let total = 0;
  let sum = 0;
  for (let i = 0; i < y.length; i++) {
    masses[i] = weights ? weights[i] * weights[i] : 1;
    total += masses[i];
    sum += masses[i] * y[i];
  }
  const mean = hasOffset ? sum / total : 0;
  for (let i = 0; i < y.length; i++) deviations[i] = y[i] - mean;
  const size = largestMagnitude(deviations) || 1;
  for (let i = 0; i < y.length; i++) deviations[i] /= size;
  return { masses, deviations, total };
}
