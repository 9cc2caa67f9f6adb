import { NumError } from '@num/core';
import type { Samples } from './samples';

/** Samples with each x once. Their `scatter` is the least residual that any function can have on the original points. */
export type Sites = Samples;

/** Whether x counts as the x of the site before it. */
type Joins = (site: number, x: number) => boolean;

/** Takes x that differ only by rounding, such as 0.3 and 0.1 + 0.2, as the same, unless all x are that close. */
export function withinRounding({ x, start, end }: Samples): Joins {
  const farBelowSpacing = (1e-6 * (end - start)) / x.length;
  return (site, next) => next - site <= Math.min(farBelowSpacing, 64 * Number.EPSILON * Math.abs(site));
}

/** Joins the points at each x into their weighted mean, by West's (1979) update. O(n). */
export function sitesOf(samples: Samples, joins: Joins = (site, x) => x === site): Sites {
  const { dimension } = samples;
  const given = samples.x;
  let count = 1;
  for (let i = 1, site = given[0]; i < given.length; i++) {
    if (joins(site, given[i])) continue;
    site = given[i];
    count++;
  }
  if (count === given.length) return samples;

  const x = new Float64Array(count);
  const y = new Float64Array(count * dimension);
  const squaredWeights = new Float64Array(count);
  let scatter = 0;
  for (let i = 0, site = -1; i < given.length; i++) {
    if (i === 0 || !joins(x[site], given[i])) x[++site] = given[i];
    const before = squaredWeights[site];
    const added = samples.weights[i] ** 2;
    const share = added / (before + added);
    squaredWeights[site] += added;
    for (let d = 0; d < dimension; d++) {
      const deviation = samples.y[i * dimension + d] - y[site * dimension + d];
      y[site * dimension + d] += share * deviation;
      scatter += before * share * deviation * deviation;
    }
  }
  return { ...samples, x, y, weights: squaredWeights.map(Math.sqrt), order: undefined, scatter };
}

/** `least` is what an open spline needs; a periodic one can always be a constant. */
export function checkSiteCount({ x, periodic }: Sites, degree: number, least = periodic ? 1 : degree + 1): void {
  if (x.length < least) {
    throw new NumError(
      'invalid-input',
      `this spline of degree ${degree} needs at least ${least} distinct points, but there are ${x.length}; give more, or lower the degree`,
    );
  }
}
