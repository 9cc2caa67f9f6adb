import { NumError } from '@num/core';
import { noConvergence } from '@num/core/checks';
import type { SplineSpace } from '../basis/space';
import type { Samples } from '../data/samples';
import type { SplineData } from '../spline/data';
import type { FitReport, PenaltyReport } from '../types';

/** A fitted spline, in the scaled units of its samples. */
export interface Solution {
  space: SplineSpace;
  /** `dimension` numbers for each free coefficient in turn. */
  coefficients: Float64Array;
  residual: number;
  penalty?: PenaltyReport;
  /** Why this is not the spline that was asked for, but only the closest to it. */
  shortfall?: string;
}

/** The user's form of a solution, which is thrown as an estimate if the solution falls short. */
export function delivered<Fit>({ shortfall }: Solution, fit: Fit): Fit {
  if (shortfall) throw noConvergence(shortfall, fit);
  return fit;
}

/** A sum of squared weighted errors, in the user's units. */
export function unscaledSquares({ yUnit, weightUnit }: Samples, squares: number): number {
  return squares && squares * (yUnit * weightUnit) * (yUnit * weightUnit);
}

/** The spline of one component, in the user's units. */
export function componentOf(
  samples: Pick<Samples, 'dimension' | 'yUnit' | 'offsets'>,
  { space, coefficients }: Solution,
  component: number,
): SplineData {
  const { dimension, yUnit, offsets } = samples;
  const all = new Float64Array(space.intervals + space.degree);
  for (let j = 0; j < all.length; j++) {
    all[j] = coefficients[(j % space.size) * dimension + component] * yUnit + offsets[component];
  }
  return { knots: space.knots, coefficients: all, degree: space.degree, periodic: space.periodic };
}

export function reportOf(samples: Samples, solution: Solution): FitReport & Partial<PenaltyReport> {
  const { yUnit, weightUnit, x } = samples;
  const { penalty } = solution;
  const residual = unscaledSquares(samples, solution.residual);
  const report = {
    residual,
    meanSquareError: residual / x.length,
    ...(penalty && {
      lambda: penalty.lambda * weightUnit * weightUnit,
      degreesOfFreedom: penalty.degreesOfFreedom,
      noise: penalty.noise * (yUnit * weightUnit),
    }),
  };
  for (const [name, value] of Object.entries(report)) {
    if (!Number.isFinite(value)) {
      throw new NumError(
        'out-of-range',
        `the fit's ${name} does not fit in a double; rescale the values or the weights`,
      );
    }
  }
  return report;
}
