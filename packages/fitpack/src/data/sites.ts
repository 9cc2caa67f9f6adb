import { NumError } from '@num/core';
import type { Samples } from './samples';

/** Samples with each x once. Their `scatter` is the least residual that any function can have on the original points. */
export type Sites = Samples;

/** The widest gap that `sitesOf` may close: far below the spacing, so that x which are all that close stay apart. */
export function withinRounding({ x, start, end }: Samples): number {
  return (1e-6 * (end - start)) / x.length;
}

/** Whether x differs from the site before it only by rounding, as 0.1 + 0.2 does from 0.3, and by no more than `widest`. */
function joins(site: number, x: number, widest: number): boolean {
  return x - site <= widest && x - site <= 64 * Number.EPSILON * Math.abs(site);
}

export function siteCount(x: Float64Array, widest = 0): number {
  let count = 1;
  for (let i = 1, site = x[0]; i < x.length; i++) {
    if (joins(site, x[i], widest)) continue;
    site = x[i];
    count++;
  }
  return count;
}

/** Joins the points at each x into their weighted mean, by West's (1979) update. O(n). */
export function sitesOf(samples: Samples, widest = 0): Sites {
  const { dimension } = samples;
  const given = samples.x;
  const count = siteCount(given, widest);
  if (count === given.length) return samples;

  const x = new Float64Array(count);
  const y = new Float64Array(count * dimension);
  const squaredWeights = new Float64Array(count);
  let scatter = 0;
  for (let i = 0, site = -1; i < given.length; i++) {
    if (i === 0 || !joins(x[site], given[i], widest)) x[++site] = given[i];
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
