/** The splines of one degree on given knots. Interval i runs from `knots[degree + i]` to the next knot. */
export interface SplineSpace {
  degree: number;
  /** The full vector, with `degree` more knots beyond each end of the domain. */
  knots: Float64Array;
  intervals: number;
  periodic: boolean;
  /** The number of free coefficients. In a periodic space, B-spline j has coefficient j modulo this. */
  size: number;
}

export interface Extent {
  start: number;
  end: number;
  periodic: boolean;
}

/** The outer knots repeat the ends, or in a periodic space go on with the pattern of the inner ones. */
export function splineSpace(
  { start, end, periodic }: Extent,
  interior: ArrayLike<number>,
  degree: number,
): SplineSpace {
  const intervals = interior.length + 1;
  const last = degree + intervals;
  const knots = new Float64Array(last + degree + 1).fill(start, 0, degree + 1).fill(end, last);
  knots.set(interior, degree + 1);
  for (let j = 1; periodic && j <= degree; j++) {
    knots[degree - j] = start - (end - knots[last - j]);
    knots[last + j] = end + (knots[degree + j] - start);
  }
  return { degree, knots, intervals, periodic, size: periodic ? intervals : last };
}

/** The first index from `from` at which ascending `values` reach `bound`; their length if they never do. */
export function firstReaching(values: Float64Array, bound: number, from = 0): number {
  let low = from;
  let high = from;
  // Doubling steps first, so that a near answer is cheap.
  for (let step = 1; high < values.length && values[high] < bound; step *= 2) {
    low = high + 1;
    high = Math.min(values.length, high + step);
  }
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
