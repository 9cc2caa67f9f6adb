import { NumError } from '@num/core';
import type { SplineSpace } from '../basis/space';

/**
 * A least-squares spline is unique only if each B-spline can be given an x of its own at which it is not zero, in
 * ascending order (Schoenberg and Whitney 1953). Hands out the distinct `sites` from the left, and names the interval
 * where they run out. A periodic space is followed for two periods. O(n).
 */
export function checkSchoenbergWhitney({ knots, degree, size, periodic }: SplineSpace, sites: Float64Array): void {
  const period = knots[knots.length - 1 - degree] - knots[degree];
  const repeating = (values: Float64Array, first: number, count: number) => (i: number) =>
    values[first + (i % count)] + Math.floor(i / count) * period;
  const knot = periodic ? repeating(knots, degree, size) : (j: number) => knots[j];
  const site = periodic ? repeating(sites, 0, sites.length) : (i: number) => sites[i] ?? Infinity;

  let next = 0;
  /** The B-splines from this one on have used up every site since its first knot. */
  let crowdStart = 0;
  for (let j = 0; j < (periodic ? 2 * size : size); j++) {
    // The outermost B-splines are not zero at the ends of the domain.
    const ownsStart = !periodic && j === 0;
    const ownsEnd = !periodic && j === size - 1;
    if (next === 0 || site(next - 1) <= knot(j)) crowdStart = j;
    while (!ownsStart && site(next) <= knot(j)) next++;
    const right = knot(j + degree + 1);
    if (!(site(next) < right || (ownsEnd && site(next) === right))) {
      const needed = j - crowdStart + 1;
      const has = needed === 1 ? 'no x' : `only ${needed - 1} distinct x for ${needed} B-splines`;
      throw new NumError(
        'singular',
        `the interval from ${knot(crowdStart)} to ${right} has ${has}, so the Schoenberg-Whitney condition fails; remove a knot there or lower the degree`,
      );
    }
    next++;
  }
}
