// Dierckx's knots (1982; 1993, chapter 5) all lie on data points, so a knot is held as a cut: the index of its point.
import { firstReaching, type SplineSpace } from '../basis/space';
import type { Axis } from '../data/samples';
import { forEachEquation, type Observations } from '../fit/observations';
import { pop, push, type Stretch } from './heap';

/** The cut that stands for the right end. In periodic data that is the first point again. */
function lastCut({ x, periodic }: Axis): number {
  return periodic ? x.length : x.length - 1;
}

/** The index nearest to `wanted` whose x lies strictly between those of the two cuts, or -1. */
function cutBetween({ x, end }: Axis, from: number, to: number, wanted: number): number {
  const right = to < x.length ? x[to] : end;
  let cut = wanted;
  while (cut < to && x[cut] === x[from]) cut++;
  while (cut > from && (cut === to || x[cut] === right)) cut--;
  return x[cut] > x[from] ? cut : -1;
}

/** The cuts at the first point at or after each knot. */
export function cutsAt(samples: Axis, knots: Float64Array): Int32Array {
  const { x } = samples;
  const right = x[lastCut(samples)] ?? samples.end;
  const cuts = new Set(Array.from(knots, (knot) => firstReaching(x, knot)));
  return Int32Array.from([...cuts].filter((cut) => x[cut] > x[0] && x[cut] < right)).sort();
}

/** The residual of each knot interval. A point on a knot gives half to each side. */
export function residualShares(
  observations: Observations,
  space: SplineSpace,
  coefficients: Float64Array,
): Float64Array {
  const { dimension } = observations.samples;
  const { size, degree, intervals, periodic } = space;
  const shares = new Float64Array(intervals);
  forEachEquation(observations, space, (interval, equation, isOnKnot) => {
    let square = 0;
    for (let d = 0; d < dimension; d++) {
      let error = -equation[degree + 1 + d];
      for (let j = 0; j <= degree; j++) {
        const column = interval + j < size ? interval + j : (interval + j) % size;
        error += equation[j] * coefficients[column * dimension + d];
      }
      square += error * error;
    }
    if (isOnKnot && interval > 0) {
      square /= 2;
      shares[interval - 1] += square;
    } else if (isOnKnot && periodic) {
      // As in FITPACK, the point on the seam counts in full on both sides.
      shares[intervals - 1] += square;
    }
    shares[interval] += square;
  });
  return shares;
}

/**
 * Adds `count` cuts. Each goes to the middle point of the interval with the largest share, which its two halves then
 * divide by their numbers of points. O(knots log knots).
 */
export function withMoreCuts(samples: Axis, cuts: Int32Array, shares: Float64Array, count: number): Int32Array {
  const worst: Stretch[] = [];
  const offer = (from: number, to: number, density: number): void => {
    if (to - from > 1) push(worst, { from, to, density, share: density * (to - from - 1) });
  };
  for (let i = 0; i <= cuts.length; i++) {
    const from = i > 0 ? cuts[i - 1] : 0;
    const to = i < cuts.length ? cuts[i] : lastCut(samples);
    offer(from, to, shares[i] / (to - from - 1));
  }

  const all = new Int32Array(cuts.length + count);
  all.set(cuts);
  let length = cuts.length;
  for (let stretch = pop(worst); stretch && length < all.length; stretch = pop(worst)) {
    const { from, to, density } = stretch;
    // Of two middle points FITPACK takes the right one, except for the first knot of a periodic spline.
    const middle = (from + to + (samples.periodic && length === 0 ? 0 : 1)) >> 1;
    const cut = cutBetween(samples, from, to, middle);
    if (cut < 0) continue;
    all[length++] = cut;
    offer(from, cut, density);
    offer(cut, to, density);
  }
  return all.subarray(0, length).sort();
}

/**
 * How many knots to add next: as many as would remove the excess if each gained as much as the last ones did, but
 * between half and twice as many as those.
 */
export function nextBatch(batch: number, excess: number, gain: number, tolerance: number): number {
  const estimate = gain > tolerance ? Math.floor((batch * excess) / gain) : Infinity;
  return Math.max(1, batch >> 1, Math.min(2 * batch, estimate));
}
