import { withGaps } from '@num/core/checks';
import type { Noise } from './bands';
import { errorsOf, type Sensitivity } from './errors';
import type { Misfit, Observations } from './observations';
import type { Fit, FitDetails } from './types';

/** What a solver found, for the points that were kept. */
export interface Solution {
  coefficients: Float64Array;
  /** By default c0, c1 and so on. */
  names?: readonly string[];
  /** Undefined for a coefficient that the data does not determine. */
  sensitivities: (Sensitivity | undefined)[];
  fitted: Float64Array;
  residuals: Float64Array;
  misfit: Misfit;
  /** Outliers still count here. */
  degreesOfFreedom: number;
}

/** All that a fit holds, whether it was solved or loaded. */
export interface FitRecord extends Omit<Fit & FitDetails, 'confidenceIntervals' | 'toString' | 'toJSON'> {
  names: readonly string[] | undefined;
  /** The number of points that were kept. */
  count: number;
  noise: Noise;
}

/** Constant y leaves nothing to explain: a fit that meets it scores 1, and any other 0. */
function explainedShare({ weighted, baseline }: Misfit, level: number): number {
  if (baseline > 0) return 1 - (weighted / baseline) ** 2;
  return weighted <= 16 * Number.EPSILON * Math.abs(level) ? 1 : 0;
}

function noiseOf({ y, sigma, isAbsolute, typicalSigma, robust }: Observations, misfit: Misfit, freedom: number): Noise {
  const scatter = freedom > 0 ? (robust?.noise ?? misfit.weighted * Math.sqrt(y.length / freedom)) : Infinity;
  const size = isAbsolute && sigma ? sigma : scatter;
  return {
    size,
    freedom: isAbsolute ? Infinity : freedom,
    ofReading: size && size * typicalSigma,
    sigmaFactor: sigma ? size / sigma : 1,
  };
}

function outliersOf({ robust, kept }: Observations): number[] {
  const outliers: number[] = [];
  robust?.weights.forEach((weight, k) => {
    if (weight === 0) outliers.push(kept?.[k] ?? k);
  });
  return outliers;
}

export function recordOf(observations: Observations, solution: Solution): FitRecord {
  const { y, sigma, robust } = observations;
  const { misfit } = solution;
  const outliers = outliersOf(observations);
  const freedom = Math.max(0, solution.degreesOfFreedom - outliers.length);
  const noise = noiseOf(observations, misfit, freedom);
  const [standardErrors, covariance] = errorsOf(solution.sensitivities, noise.size);
  return {
    coefficients: solution.coefficients,
    standardErrors,
    covariance,
    fitted: withGaps(observations, solution.fitted),
    residuals: withGaps(observations, solution.residuals),
    meanSquareError: misfit.plain ** 2,
    chiSquared: y.length * (misfit.weighted / (sigma ?? 1)) ** 2,
    residualDegreesOfFreedom: freedom,
    rSquared: explainedShare(misfit, y[robust?.weights.findIndex(Boolean) ?? 0]),
    omitted: observations.omitted,
    robustWeights: robust && withGaps(observations, robust.weights),
    outliers,
    names: solution.names,
    count: y.length,
    noise,
  };
}
