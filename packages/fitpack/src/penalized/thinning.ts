import type { Extent } from '../basis/space';
import type { Sites } from '../data/sites';
import { oddPower, penalizedOrder } from './roughness';

/** On an even number of intervals, a periodic spline of even degree cannot take every set of values at its knots. */
export function withOddIntervals(knots: number[], { start, end }: Extent): number[] {
  if (knots.length % 2 === 0) return knots;
  const width = (i: number): number => (knots[i] ?? end) - (knots[i - 1] ?? start);
  let widest = 0;
  // The margin keeps rounding from deciding between equal widths.
  for (let i = 1; i <= knots.length; i++) if (width(i) > width(widest) * (1 + 1e-6)) widest = i;
  const right = knots[widest] ?? end;
  const middle = right - width(widest) / 2;
  const fits = middle < right && middle > (knots[widest - 1] ?? start);
  return fits ? knots.slice(0, widest).concat(middle, knots.slice(widest)) : knots;
}

/**
 * The sites worth a knot. Over a stretch of width h, points of total squared weight W can bend the curve against the
 * penalty by a part W h^(2 order - 1) / lambda. A knot is placed each time that W h^(2 order - 1) reaches `least`.
 *
 * This is what keeps the problem well-conditioned: with a knot at every site, the penalty would outweigh the data by up
 * to n^(2 order), and without bound where x nearly repeats.
 */
export function thinnedKnots({ x, weights, start, end }: Sites, degree: number, least: number): number[] {
  const order = penalizedOrder(degree);
  const length = end - start;
  const knots: number[] = [];
  let left = start;
  let mass = 0;
  for (let i = 0; i < x.length; i++) {
    const own = weights[i] * weights[i];
    mass += own;
    if (x[i] < end && mass * oddPower((x[i] - left) / length, order) >= least) {
      left = x[i];
      knots.push(left);
      mass = own;
    }
  }
  if (mass * oddPower((end - left) / length, order) < least) knots.pop();
  return knots;
}
