import { NumError } from '@num/core';
import type { Samples } from './samples';

/** Samples with each x once. A spline's residual on the samples is its residual on the sites, plus `scatter`. */
export interface Sites extends Samples {
  /** The weighted sum of squares about the mean at each x: the least residual that any function can have. */
  scatter: number;
}

/** Joins the points at each x into their weighted mean, by West's (1979) update. O(n). */
export function sitesOf(samples: Samples): Sites {
  const { dimension } = samples;
  const given = samples.x;
  let count = 1;
  for (let i = 1; i < given.length; i++) if (given[i] > given[i - 1]) count++;
  if (count === given.length) return { ...samples, scatter: 0 };

  const x = new Float64Array(count);
  const y = new Float64Array(count * dimension);
  const squaredWeights = new Float64Array(count);
  let scatter = 0;
  for (let i = 0, site = -1; i < given.length; i++) {
    if (i === 0 || given[i] > given[i - 1]) x[++site] = given[i];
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
