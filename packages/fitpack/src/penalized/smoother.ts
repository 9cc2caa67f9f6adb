import { type SplineSpace, splineSpace } from '../basis/space';
import type { Sites } from '../data/sites';
import { factorIn, observationsOf } from '../fit/observations';
import type { Solution } from '../fit/solution';
import type { BandedQR } from '../qr/banded-qr';
import { type PenalizedSystem, penalizedSystem, solvePenalized, solveWithTrace } from '../qr/penalized-system';
import { diagonalOf } from '../qr/triangle';
import { type Autoregression, factorWhitened } from './autoregression';
import { penalizedOrder, roughnessPenalty } from './roughness';
import { thinnedKnots, withOddIntervals } from './thinning';

/** The penalized problem on one set of knots, for any lambda near `least`. Each solve overwrites the last. */
export interface Smoother {
  system: PenalizedSystem;
  /** The lambda that the penalty was factored with. */
  least: number;
  noise?: Autoregression;
}

/** The two terms of the restricted likelihood at one lambda. */
export interface Evidence {
  /** The residual plus lambda times the roughness. */
  objective: number;
  /** Of the covariance of the data, up to a constant, if the curve is random with the penalty as its prior. */
  logDeterminant: number;
}

/** What both criteria need of one lambda. */
export interface Measures extends Evidence {
  residual: number;
  /** The number of sites, less the degrees of freedom of the fit. */
  unused: number;
}

function factorOf(sites: Sites, space: SplineSpace, noise?: Autoregression): BandedQR {
  return noise ? factorWhitened(sites, space, noise) : factorIn(observationsOf(sites, space.degree), space);
}

/**
 * For lambda from `least` up. It leaves out the knots that would change the fit by less than the part `neglected`, and
 * is `last` itself if that has the same knots and noise.
 */
export function smootherFor(
  sites: Sites,
  degree: number,
  { least, neglected, noise, last }: { least: number; neglected: number; noise?: Autoregression; last?: Smoother },
): Smoother {
  // An even degree follows the penalized derivative less closely, and needs closer knots to do as well. So does
  // correlated noise, under which the differences between neighbours count for more.
  const part = neglected ** (degree % 2 ? 1 : 1.5) * (1 - Math.abs(noise?.correlation ?? 0));
  const thinned = thinnedKnots(sites, degree, least * part);
  const knots = sites.periodic && degree % 2 === 0 && !noise ? withOddIntervals(thinned, sites) : thinned;
  const space = splineSpace(sites, knots, degree);
  const before = last?.system.data.space.knots;
  const isSame = before?.length === space.knots.length && before.every((knot, j) => knot === space.knots[j]);
  if (last && isSame && last.noise === noise) return last;
  return { system: penalizedSystem(factorOf(sites, space, noise), roughnessPenalty(space, least)), least, noise };
}

/** The same knots and penalty, with other values at the sites, or other noise. */
export function withData({ system, least }: Smoother, sites: Sites, noise?: Autoregression): Smoother {
  return { system: penalizedSystem(factorOf(sites, system.data.space, noise), system.penalty), least, noise };
}

export function solveAt({ system, least }: Smoother, lambda: number): Solution {
  return solvePenalized(system, Math.sqrt(lambda / least));
}

export function solveAndTraceAt({ system, least }: Smoother, lambda: number): Solution & { trace: number } {
  return solveWithTrace(system, Math.sqrt(lambda / least));
}

/**
 * The evidence for the lambda last solved for: log det(data + penalty) - log det(penalty), as in Wood (2011).
 *
 * The penalty is singular, so its last few coefficients are held fixed. They stand for the value and the unpenalized
 * derivatives at the end, and the Jacobian of that change makes the result comparable between sets of knots.
 */
export function evidenceOf({ system, least, noise }: Smoother, lambda: number): Evidence {
  const { data, penalty, both } = system;
  const { knots, size, degree, periodic } = data.space;
  const free = periodic ? 1 : penalizedOrder(degree);
  let logRatio = 0;
  for (let i = 0; i < size; i++)
    logRatio += Math.log(diagonalOf(both, i) / (i < size - free ? diagonalOf(penalty, i) : 1));
  for (let j = 1; j < free; j++) {
    logRatio += (free - j) * Math.log((knots[size] - knots[size - j]) / (knots[size] - knots[0]));
  }
  const logDeterminant = 2 * logRatio - (size - free) * Math.log(lambda / least) + (noise?.logDeterminant ?? 0);
  return { objective: data.leftover + both.leftover, logDeterminant };
}
