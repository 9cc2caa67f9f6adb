import type { Sites } from '../data/sites';

/** A fit follows a wave with about three degrees of freedom a period, so this gives a dozen bins to a period. */
const BINS_PER_FREEDOM = 4;
/** Bins searched at a time: some twenty periods, after which a ripple may have changed its frequency. */
const SEGMENT = 256;
/** A long series is judged by this many segments, spread over it. */
const MOST_SEGMENTS = 16;
/** With fewer frequencies than this to each one that can be resolved, a peak between two would lose over a twentieth. */
const OVERSAMPLING = 4;

/** The highest ordinate of the periodogram, |Σ sums[j] exp(iωj)|² summed over the dimensions, by Goertzel's recurrence. */
function highestOrdinate(sums: Float64Array, dimension: number): number {
  const frequencies = (OVERSAMPLING * sums.length) / dimension / 2;
  let highest = 0;
  for (let k = 1; k < frequencies; k++) {
    const twiceCos = 2 * Math.cos((Math.PI * k) / frequencies);
    let ordinate = 0;
    for (let d = 0; d < dimension; d++) {
      let last = 0;
      let before = 0;
      for (let j = d; j < sums.length; j += dimension) {
        const next = sums[j] + twiceCos * last - before;
        before = last;
        last = next;
      }
      ordinate += last * last + before * before - twiceCos * last * before;
    }
    highest = Math.max(highest, ordinate);
  }
  return highest;
}

/**
 * The sum of squares that the best sine wave would take from these weighted errors, among the waves that a fit with so many
 * degrees of freedom could follow. The errors are summed in even bins of x, so x may be uneven. O(n).
 */
export function strongestWave({ x, weights, dimension }: Sites, errors: Float64Array, freedom: number): number {
  const bins = Math.min(x.length, Math.ceil(BINS_PER_FREEDOM * freedom));
  const sums = new Float64Array(bins * dimension);
  const masses = new Float64Array(bins);
  const length = x[x.length - 1] - x[0];
  for (let i = 0; i < x.length; i++) {
    const bin = Math.round(((x[i] - x[0]) / length) * (bins - 1));
    masses[bin] += weights[i] * weights[i];
    for (let d = 0; d < dimension; d++) sums[bin * dimension + d] += weights[i] * errors[i * dimension + d];
  }
  const segments = Math.ceil(bins / SEGMENT);
  const stride = Math.ceil(segments / MOST_SEGMENTS);
  let total = 0;
  for (let segment = 0; segment < segments; segment += stride) {
    const [from, to] = [segment, segment + 1].map((k) => Math.floor((k * bins) / segments));
    const mass = masses.subarray(from, to).reduce((sum, value) => sum + value, 0);
    if (mass > 0) total += (2 * highestOrdinate(sums.subarray(from * dimension, to * dimension), dimension)) / mass;
  }
  return (total * segments) / Math.ceil(segments / stride);
}
