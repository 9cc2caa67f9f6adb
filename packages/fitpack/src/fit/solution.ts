import { NumError, type Outside } from '@num/core';
import { noConvergence, type Samples as Table, withGaps } from '@num/core/checks';
import type { SplineSpace } from '../basis/space';
import type { Samples } from '../data/samples';
import type { BandedQR } from '../qr/banded-qr';
import type { SplineData } from '../spline/data';
import type { Diagnostics, Figures, FitReport, Omissions, PenaltyReport } from '../types';

/** The covariance of the coefficients is inflation × noise² × (RᵀR)⁻¹, where R is the triangle of `factor`. */
export interface Uncertainty {
  factor: BandedQR;
  noise: number;
  /** The degrees of freedom that the estimate of the noise rests on. */
  spare: number;
  inflation: number;
}

/** A fitted spline, in the scaled units of its samples. */
export interface Solution {
  space: SplineSpace;
  /** `dimension` numbers for each free coefficient in turn. */
  coefficients: Float64Array;
  residual: number;
  penalty?: PenaltyReport;
  /** Its `robustWeights` are those of the samples. */
  diagnostics?: Omit<Diagnostics, 'outliers'>;
  uncertainty?: Uncertainty;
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
  outside?: Outside,
): SplineData {
  const { dimension, yUnit, offsets } = samples;
  const all = new Float64Array(space.intervals + space.degree);
  for (let j = 0; j < all.length; j++) {
    all[j] = coefficients[(j % space.size) * dimension + component] * yUnit + offsets[component];
  }
  return { knots: space.knots, coefficients: all, degree: space.degree, periodic: space.periodic, outside };
}

export function outliersOf(robustWeights: ArrayLike<number> = []): number[] {
  const outliers: number[] = [];
  for (let i = 0; i < robustWeights.length; i++) if (robustWeights[i] === 0) outliers.push(i);
  return outliers;
}

/** A weight for each sample becomes one for each point of the input. */
function inGivenOrder({ order }: Samples, table: Table, weights: Float64Array): Float64Array {
  // A point that only closes a periodic curve is no sample. It repeats the first at the start of the period.
  const given = new Float64Array(table.columns.x.length).fill(weights[0]);
  for (let i = 0; i < weights.length; i++) given[order ? order[i] : i] = weights[i];
  return withGaps(table, given);
}

/** The figures of a fit in the user's units and order. `table` is what the samples were made of. */
export function reportOf(samples: Samples, solution: Solution, table: Table): FitReport & Omissions & Figures {
  const { yUnit, weightUnit, x } = samples;
  const { penalty, diagnostics } = solution;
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
  const robustWeights = diagnostics?.robustWeights && inGivenOrder(samples, table, diagnostics.robustWeights);
  return {
    ...report,
    omitted: table.omitted,
    ...(diagnostics && { ...diagnostics, outliers: outliersOf(robustWeights) }),
    ...(robustWeights && { robustWeights }),
  };
}
