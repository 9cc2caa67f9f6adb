import { dot } from '@num/core/numerics';
import { keptOf } from '../data/order';
import type { Samples } from '../data/samples';
import { weightedErrors } from '../fit/errors';
import { checkRepresentable } from '../fit/measured-residual';
import type { Solution } from '../fit/solution';
import type { Penalty, Shape } from '../types';
import { type Model, modelOf, noiseOf, type Setting } from './model';
import { robustModel } from './robust';
import { penalizedOrder } from './roughness';
import { shaped } from './shape';

/** Both robust weights are tuned to this efficiency on normal noise. */
const ROBUST_EFFICIENCY = 0.95;

/** Checked options. `robust` and `shape` are for one dimension. */
export interface PenalizedRequest {
  smoothing: Penalty;
  correlated?: boolean;
  robust?: 'bisquare' | 'huber';
  shape?: Shape;
}

/** Of errors that come `dimension` to a point. */
function lagOneCorrelation(errors: Float64Array, dimension: number): number {
  const squares = dot(errors, errors);
  return squares > 0 ? dot(errors, errors, 0, dimension, errors.length - dimension) / squares : 0;
}

/** With no degree of freedom left to the sites, the variance between them is so large that it swamps that at them. */
function interpolates({ problem, solution }: Model): boolean {
  const sites = problem.sites.x.length;
  return sites > problem.free && sites - solution.trace < 1e-6;
}

/** A penalized spline, with every option that belongs to one. O(n). */
export function fitPenalized(samples: Samples, degree: number, request: PenalizedRequest): Solution {
  const { smoothing, correlated, robust, shape } = request;
  const fit = (some: Samples, setting?: Setting): Model => modelOf(some, degree, request, setting);
  const asked = typeof smoothing === 'object' && 'degreesOfFreedom' in smoothing ? smoothing.degreesOfFreedom : 0;
  const fewestSites = Math.max(asked, penalizedOrder(degree) + (correlated ? 3 : 1));
  const screening = robust ? robustModel(samples, robust, fit, fewestSites) : undefined;
  const model = screening?.model ?? fit(samples);
  const solution = shape ? shaped(model, shape) : model.solution;
  const { lambda, criterion } = model.setting;
  const { noise, spare } = noiseOf(screening?.clean ?? model);

  // What the factored problem leaves is the residual only if it was of the data as they are.
  const errors = weightedErrors(samples, solution);
  const residual = robust || correlated ? dot(errors, errors) : solution.residual;
  const keptErrors = screening ? keptOf(errors, screening.isKept) : errors;
  const correlation = model.smoother.noise?.correlation;
  const inflation = robust ? 1 / ROBUST_EFFICIENCY : 1;
  return checkRepresentable(robust || correlated ? samples : model.problem.sites, {
    space: solution.space,
    coefficients: solution.coefficients,
    residual,
    penalty: { lambda, degreesOfFreedom: solution.trace, noise },
    diagnostics: {
      criterion,
      residualCorrelation: lagOneCorrelation(keptErrors, samples.dimension),
      ...(correlation !== undefined && { correlation }),
      ...(screening && { robustWeights: screening.robustWeights }),
    },
    uncertainty: interpolates(model) ? undefined : { factor: model.smoother.system.both, noise, spare, inflation },
  });
}
