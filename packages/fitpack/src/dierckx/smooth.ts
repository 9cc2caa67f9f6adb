import { NumError } from '@num/core';
import { splineSpace } from '../basis/space';
import type { Samples } from '../data/samples';
import { checkSiteCount, sitesOf } from '../data/sites';
import { fitInterpolating, interpolationSpace, mostKnots } from '../fit/least-squares';
import { Observations } from '../fit/observations';
import { type Solution, unscaledSquares } from '../fit/solution';
import type { BandedQR } from '../qr/banded-qr';
import { PenalisedSystem } from '../qr/penalised-system';
import { jumpPenalty } from './jumps';
import { cutsAt, nextBatch, residualShares, withMoreCuts } from './knot-placement';
import { searchParameter } from './parameter-search';

/** How close the residual must come to its target, as a part of it. */
const TOLERANCE = 0.001;

function unreachable(samples: Samples, smoothing: number, least: number, reason: string): NumError {
  const residual = unscaledSquares(samples, least);
  const message = `smoothing = ${smoothing} cannot be reached: ${reason}, the least possible residual is ${residual}; ask for at least that, or for 'auto'`;
  return Object.assign(new NumError('no-convergence', message), { residual });
}

/** The residual at which rounding in the values alone would use up the tolerance. */
function roundingLevel({ y, weights, dimension }: Samples): number {
  let total = 0;
  for (let i = 0; i < y.length; i++) total += (weights[Math.floor(i / dimension)] * y[i]) ** 2;
  return total * ((16 * Number.EPSILON) / TOLERANCE) ** 2;
}

/** The smoothest spline on the knots of `data` whose residual is `target`, if the search finds it. */
function relax(data: BandedQR, target: number, polynomialResidual: number): Solution | undefined {
  const system = new PenalisedSystem(data, jumpPenalty(data.space));
  let solution: Solution | undefined;
  const excessAt = (p: number): number => {
    solution = system.solve(1 / p);
    return solution.residual - target;
  };
  // The first guess gives the jumps the weight of an average row of the data's triangle.
  let diagonals = 0;
  for (let i = 0; i < data.space.size; i++) diagonals += data.diagonal(i);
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
  if (sites.scatter > target + tolerance) {
    throw unreachable(samples, smoothing, sites.scatter, 'as points with the same x differ');
  }
  if (target === 0) return fitInterpolating(sites, degree);

  const observations = new Observations(samples, degree, new Map());
  const most = mostKnots(sites, degree);
  let cuts: Int32Array = new Int32Array(0);
  let polynomialResidual = 0;
  let lastResidual = 0;
  let isFull = most === 0;
  for (let batch = 0; ; ) {
    const interior = new Float64Array(cuts).map((cut) => samples.x[cut]);
    const space = isFull ? interpolationSpace(sites, degree) : splineSpace(samples, interior, degree);
    const data = observations.factor(space);
    const residual = data.leftover;
    const coefficients = data.solve();
    if (cuts.length === 0) {
      if (residual < target + tolerance) return { space, coefficients, residual };
      polynomialResidual = residual;
    }

    // Knots crowded to one side can make the coefficients so large that they do not have the residual they should.
    const isClose = (value: number): boolean => Math.abs(value - target) < tolerance;
    if (isClose(residual) && isClose(data.residual(coefficients))) return { space, coefficients, residual };
    const relaxed = residual < target ? relax(data, target, polynomialResidual) : undefined;
    if (relaxed) return relaxed;
    if (isFull) {
      if (target < sites.scatter + tolerance + roundingLevel(samples)) return fitInterpolating(sites, degree);
      throw unreachable(
        samples,
        smoothing,
        sites.scatter,
        'rounding defeats the search between these points; with smoothing 0',
      );
    }

    const resumed = cuts.length === 0 && initialKnots ? cutsAt(samples, initialKnots) : cuts;
    if (resumed.length > cuts.length) cuts = resumed;
    else {
      batch = nextBatch(batch, Math.abs(residual - target), lastResidual - residual, tolerance);
      const shares = residualShares(observations, space, coefficients);
      cuts = withMoreCuts(samples, cuts, shares, Math.min(batch, most - cuts.length));
    }
    lastResidual = residual;
    // With repeated x, FITPACK tries the most knots where they fell before it moves them to those of interpolation.
    isFull = cuts.length === interior.length || cuts.length >= mostKnots(samples, degree);
  }
}
