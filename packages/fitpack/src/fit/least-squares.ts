import { NumError, type Position } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import { type SplineSpace, splineSpace } from '../basis/space';
import { finitePositions } from '../data/read';
import type { Axis, Samples } from '../data/samples';
import { checkSiteCount, type Sites, sitesOf } from '../data/sites';
import type { BandedQR } from '../qr/banded-qr';
import { backSubstitute, diagonalOf } from '../qr/triangle';
import { checkRepresentable } from './measured-residual';
import { factorIn, observationsOf } from './observations';
import { checkSchoenbergWhitney } from './schoenberg-whitney';
import type { Solution } from './solution';

function checkInteriorKnots(given: ArrayLike<Position>, { start, end }: Samples, degree: number): Float64Array {
  const knots = finitePositions('knots', given);
  knots.forEach((knot, i) => {
    const name = `knots[${i}]`;
    if (knot <= start || knot >= end)
      throw invalidArgument(name, `an interior knot, between ${start} and ${end}`, knot);
    if (knot < knots[i - 1]) throw invalidArgument(name, `at least the knot before, ${knots[i - 1]}`, knot);
    if (knot === knots[i - degree]) {
      throw invalidArgument(name, `above knots[${i - degree}], as no knot may occur more often than the degree`, knot);
    }
  });
  return knots;
}

/** Around a circle, B-splines that each have their own x can still be dependent. */
function checkPeriodicRank(qr: BandedQR, { x, weights }: Sites): void {
  const rounding = 64 * Number.EPSILON * weights.reduce((a, b) => Math.min(a, b));
  const { size } = qr.space;
  for (let i = 0; i < size; i++) {
    if (size > x.length || diagonalOf(qr, i) <= rounding) {
      throw new NumError(
        'singular',
        `${x.length} distinct x do not determine a periodic spline on these ${size} intervals; remove or move a knot`,
      );
    }
  }
}

export function fitLeastSquares(samples: Samples, knots: ArrayLike<Position>, degree: number): Solution {
  const sites = sitesOf(samples);
  checkSiteCount(sites, degree);
  const space = splineSpace(samples, checkInteriorKnots(knots, samples, degree), degree);
  checkSchoenbergWhitney(space, sites.x);
  const qr = factorIn(observationsOf(sites, degree), space);
  if (space.periodic) checkPeriodicRank(qr, sites);
  const spare = (samples.x.length - space.size) * samples.dimension;
  const uncertainty = { factor: qr, spare, noise: Math.sqrt(qr.leftover / spare), inflation: 1 };
  return checkRepresentable(sites, { space, coefficients: backSubstitute(qr), residual: qr.leftover, uncertainty });
}

/** How many interior knots give as many coefficients as there are points. */
export function mostKnots({ x, periodic }: Axis, degree: number): number {
  return x.length - (periodic ? 1 : degree + 1);
}

/** Knots on the sites for an odd degree and half-way between them for an even one, leaving out those next to the ends. */
export function interpolationSpace(sites: Axis, degree: number): SplineSpace {
  const { x, periodic } = sites;
  const first = periodic ? 1 : (degree >> 1) + 1;
  const interior = x.slice(first, first + mostKnots(sites, degree));
  if (degree % 2 === 0) for (let j = 0; j < interior.length; j++) interior[j] -= (x[first + j] - x[first + j - 1]) / 2;
  return splineSpace(sites, interior, degree);
}

/** The spline through the mean at each site. */
export function fitInterpolating(sites: Sites, degree: number): Solution {
  const space = interpolationSpace(sites, degree);
  const coefficients = backSubstitute(factorIn(observationsOf(sites, degree), space));
  return checkRepresentable(sites, { space, coefficients, residual: sites.scatter });
}
