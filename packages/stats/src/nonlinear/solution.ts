// From what the user gave to a problem, and from its minimum to what a result is built of.
import { NumError } from '@num/core';
import { euclideanNorm, timesPowerOfTwo } from '@num/core/numerics';
import { misfitOf, type Observations } from '../fit/observations';
import type { Solution } from '../fit/record';
import { difference } from '../vectors';
import { type Covariance, sensitivitiesOf, sensitivityOf } from './covariance';
import type { Minimum } from './minimize';
import type { Data } from './problem';
import type { Ending, Search } from './search';
import { isOnBound, unknownsOf } from './settings';
import type { CurveFit, StopReason } from './types';

export function dataOf(x: ArrayLike<unknown>, { y, weights, sigma = 1, sigmaX }: Observations): Data {
  if (!sigmaX) return { x, y, weights };
  if (typeof x[0] !== 'number') throw new NumError('invalid-input', 'sigmaX needs x that are numbers');
  return { x, y, weights, errors: { x: sigmaX, y: y.map((_, i) => sigma / (weights?.[i] ?? 1)) } };
}

export function solutionOf({ search, covariance }: Minimum, observations: Observations): Solution {
  return { ...fitOf(search, observations), sensitivities: sensitivitiesOf(covariance) };
}

/** A solution without its errors. */
export function fitOf(search: Search, observations: Observations): Omit<Solution, 'sensitivities'> {
  const { model, data, settings, rows } = search.problem;
  const { parameters, values, residuals, misfit } = search.point;
  // The search has ended, so its arrays can serve the result.
  if (data.errors) model.values(data.x, parameters, values);
  difference(data.y, values, residuals);
  const misfits = misfitOf(observations, residuals, true);
  return {
    coefficients: parameters,
    fitted: values,
    residuals,
    misfit: data.errors ? { ...misfits, weighted: misfit / Math.sqrt(rows) } : misfits,
    degreesOfFreedom: rows - unknownsOf(settings).length,
  };
}

/** The standard error of a value with this gradient, if the noise had size 1. */
export function spreadOf(covariance: Covariance, gradient: ArrayLike<number>): number {
  const sensitivity = sensitivityOf(covariance, gradient);
  return sensitivity ? timesPowerOfTwo(euclideanNorm(sensitivity.row), sensitivity.exponent) : Infinity;
}

/** What a nonlinear fit tells of its search. */
export type Progress = Pick<CurveFit, 'stopReason' | 'iterations' | 'atBounds'>;

export const UNSETTLED = 'the robust weights did not settle; check that the model suits the data';

const FAILURES: Partial<Record<Ending, string>> = {
  unfinished: 'was still moving; start closer, or raise maxIterations',
  flat: 'is where no parameter changes the model; start where they do',
  'non-finite': 'leads to where the model is not finite; keep it away with lower and upper',
  'wrong-jacobian': 'does not improve in the direction that jacobian gives; check jacobian, or leave it out',
};

export function progressOf({ search, iterations, lost, isUnsettled }: Minimum): Progress {
  const { parameters } = search.point;
  return {
    stopReason: lost || isUnsettled || search.ending in FAILURES ? 'unfinished' : (search.ending as StopReason),
    iterations,
    atBounds: [...parameters.keys()].filter((j) => isOnBound(search.problem.settings, parameters, j)),
  };
}

/** Why this is no minimum, or undefined if it is one. */
export function failureOf({ search, iterations, lost, isUnsettled }: Minimum): string | undefined {
  const name = `parameter ${lost?.parameter}`;
  const remedy = 'start nearer, bound it, or check that the model suits the data';
  const losses = {
    unfelt: `is where the data does not feel ${name}; ${remedy}`,
    unbounded: `is no minimum, since it improves as ${name} runs off to infinity; ${remedy}`,
    overflowing: `is no minimum, since ${name} has run to the end of the range of doubles; ${remedy}`,
  };
  const failure = lost
    ? losses[lost.kind]
    : (FAILURES[search.ending] ?? (isUnsettled ? `is not robust, since ${UNSETTLED}` : undefined));
  return failure && `after ${iterations} iterations, the fit at [${search.point.parameters.join(', ')}] ${failure}`;
}
