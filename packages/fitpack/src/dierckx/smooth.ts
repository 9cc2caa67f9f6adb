import { isNumError, NumError } from '@num/core';
import { splineSpace } from '../basis/space';
import type { Samples } from '../data/samples';
import { checkSiteCount, type Sites, sitesOf } from '../data/sites';
import { fitInterpolating, interpolationSpace, mostKnots } from '../fit/least-squares';
import { measuredResidual } from '../fit/measured-residual';
import { factorIn, observationsOf } from '../fit/observations';
import { type Solution, unscaledSquares } from '../fit/solution';
import type { BandedQR } from '../qr/banded-qr';
import { penalizedSystem, solvePenalized } from '../qr/penalized-system';
import { backSubstitute, diagonalOf } from '../qr/triangle';
import { jumpPenalty } from './jumps';
import { cutsAt, nextBatch, residualShares, withMoreCuts } from './knot-placement';
import { searchParameter } from './parameter-search';

/** How close the residual must come to its target, as a part of it. */
const TOLERANCE = 0.001;

/** The spline through the mean at each x, which comes closest to a residual below their scatter. */
function closestPossible(samples: Samples, sites: Sites, smoothing: number, degree: number): Solution {
  const least = unscaledSquares(samples, sites.scatter);
  const shortfall = `smoothing = ${smoothing} cannot be reached: as points with the same x differ, the least possible residual is ${least}; ask for at least that, or for 'auto'`;
  try {
    return { ...fitInterpolating(sites, degree), shortfall };
  } catch (cause) {
    throw isNumError(cause) ? new NumError('no-convergence', shortfall, { cause }) : cause;
  }
}

/** The residual at which rounding in the values alone would use up the tolerance. */
function roundingLevel({ y, weights, dimension }: Samples): number {
  let total = 0;
  for (let i = 0; i < y.length; i++) total += (weights[Math.floor(i / dimension)] * y[i]) ** 2;
  return total * ((16 * Number.EPSILON) / TOLERANCE) ** 2;
}

/** The smoothest spline on the knots of `data` whose residual is `target`, if the search finds it. */
function relax(data: BandedQR, target: number, polynomialResidual: number): Solution | undefined {
  const system = penalizedSystem(data, jumpPenalty(data.space));
  let solution: Solution | undefined;
  const excessAt = (p: number): number => {
    solution = solvePenalized(system, 1 / p);
    return solution.residual - target;
  };
  // The first guess gives the jumps the weight of an average row of the data's triangle.
  let diagonals = 0;
  for (let i = 0; i < data.space.size; i++) diagonals += diagonalOf(data, i);
  const limits: [number, number] = [polynomialResidual - target, data.leftover - target];
  return searchParameter(excessAt, data.space.size / diagonals, limits, TOLERANCE * target) ? solution : undefined;
}

/**
 * Dierckx's smoothing spline (1982; 1993, chapter 5): adds knots until the least-squares spline is closer to the data than
 * `smoothing` asks, and then trades the surplus for smoothness.
 */
export function fitToResidual(
  samples: Samples,
  smoothing: number,
  degree: number,
  initialKnots?: Float64Array,
): Solution {
  const sites = sitesOf(samples);
  checkSiteCount(sites, degree);
  const unit = samples.yUnit * samples.weightUnit;
  const target = smoothing && smoothing / unit / unit;
  const tolerance = TOLERANCE * target;
  if (sites.scatter > target + tolerance) return closestPossible(samples, sites, smoothing, degree);
  if (target === 0) return fitInterpolating(sites, degree);

  const observations = observationsOf(samples, degree, new Map());
  const most = mostKnots(sites, degree);
  let cuts: Int32Array = new Int32Array(0);
  let polynomialResidual = 0;
  let lastResidual = 0;
  let isFull = most === 0;
  for (let batch = 0; ; ) {
    const interior = new Float64Array(cuts).map((cut) => samples.x[cut]);
    const space = isFull ? interpolationSpace(sites, degree) : splineSpace(samples, interior, degree);
    const data = factorIn(observations, space);
    const residual = data.leftover;
    const coefficients = backSubstitute(data);
    const isPolynomial = cuts.length === 0;
    if (isPolynomial) polynomialResidual = residual;

    if (residual < target + tolerance) {
      const floor = isPolynomial ? -Infinity : target - tolerance;
      const found = residual > floor ? { space, coefficients, residual } : relax(data, target, polynomialResidual);
      const measured = found ? measuredResidual(samples, found) : NaN;
      if (found && measured > floor && measured < target + tolerance) return { ...found, residual: measured };
    }
    if (isFull) {
      // A target that is lost in rounding asks for interpolation.
      const interpolating = { space, coefficients, residual };
      const measured = measuredResidual(samples, interpolating);
      const isLost = Math.max(target, measured) < sites.scatter + roundingLevel(samples);
      if (isLost) return { ...interpolating, residual: measured };
      throw new NumError(
        'no-convergence',
        `smoothing = ${smoothing} cannot be reached in doubles, as the x are too unevenly spaced for a spline of degree ${degree} to follow the points so closely; raise smoothing or lower the degree`,
      );
    }

    const resumed = isPolynomial && initialKnots ? cutsAt(samples, initialKnots) : cuts;
    if (resumed.length > cuts.length) cuts = resumed;
    else {
      batch = nextBatch(batch, Math.abs(residual - target), lastResidual - residual, tolerance);
      const shares = residualShares(observations, space, coefficients);
      cuts = withMoreCuts(samples, cuts, shares, Math.min(batch, most - cuts.length));
    }
    lastResidual = residual;
    // With repeated x, FITPACK tries the most knots where they fell before it moves them to those of interpolation.
    isFull = cuts.length === interior.length || cuts.length > most || cuts.length >= mostKnots(samples, degree);
  }
}
