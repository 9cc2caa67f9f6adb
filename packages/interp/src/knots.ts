/** Enough buckets that few hold a knot, while the table stays in the cache; then one per interval. */
export function bucketCountFor(intervals: number): number {
  return Math.max(intervals, Math.min(8 * intervals, 1 << 15));
}

/**
 * Strictly ascending positions, with a table that finds the interval of a point in O(1) when they are spread about
 * evenly, and in O(log n) however they cluster.
 */
export class Knots {
  readonly positions: Float64Array;
  readonly first: number;
  readonly last: number;
  readonly intervals: number;
  /** A point is in bucket `(x - first) * bucketsPerUnit`, rounded down. */
  readonly bucketsPerUnit: number;
  #buckets: Int32Array | undefined;

  constructor(positions: Float64Array) {
    this.positions = positions;
    this.intervals = positions.length - 1;
    this.first = positions[0];
    this.last = positions[this.intervals];
    this.bucketsPerUnit = Math.min(bucketCountFor(this.intervals) / (this.last - this.first), Number.MAX_VALUE);
  }

  /** A point in bucket b lies in one of the intervals `buckets[b]` to `buckets[b + 1]`. Built on first use. */
  get buckets(): Int32Array {
    this.#buckets ??= tabulate(this);
    return this.#buckets;
  }

  /** The i with positions[i] <= x < positions[i + 1], or the end interval that is nearest to x. */
  locate(x: number): number {
    if (!(x > this.first)) return 0;
    if (x >= this.last) return this.intervals - 1;
    return search(this.positions, this.buckets, ((x - this.first) * this.bucketsPerUnit) | 0, x);
  }
}

/** Counts the inner knots before each bucket. Points and knots round alike, so rounding cannot mislead a search. */
function tabulate({ positions, first, intervals, bucketsPerUnit }: Knots): Int32Array {
  const buckets = new Int32Array(bucketCountFor(intervals) + 2);
  for (let i = 1; i < intervals; i++) buckets[(((positions[i] - first) * bucketsPerUnit) | 0) + 1] = i;
  let before = 0;
  for (let b = 0; b < buckets.length; b++) {
    before = Math.max(before, buckets[b]);
    buckets[b] = before;
  }
  return buckets;
}

/** Bisection within a bucket, by arithmetic: a branch on the comparison would be mispredicted half the time. */
export function search(positions: Float64Array, buckets: Int32Array, bucket: number, x: number): number {
  let low = buckets[bucket];
  let candidates = (buckets[bucket + 1] - low + 1) | 0;
  while (candidates > 2) {
    const half = candidates >> 1;
    low = (low + (half & (0 - +(x >= positions[(low + half) | 0])))) | 0;
    candidates = (candidates - half) | 0;
  }
  return (low + +(x >= positions[(low + 1) | 0])) | 0;
}
