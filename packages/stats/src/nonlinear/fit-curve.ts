import type { YValues } from '@num/core';
import { checkFunction, checkOptions, checkSize, finiteVector, noConvergence } from '@num/core/checks';
import { checkEnough } from '../arguments';
import { checkedModel, ModelResult } from '../fit/model-result';
import { FIT_OPTIONS } from '../fit/observations';
import { observePoints } from '../fit/points';
import type { Bands, FitDetails } from '../fit/types';
import { predictorOf } from './prediction';
import { checkSettings, unknownsOf } from './settings';
import { failureOf, progressOf, solutionOf } from './solution';
import { solveCurve } from './solve-curve';
import type { CurveFit, FitCurveOptions, Model } from './types';

const MOST_PARAMETERS = 500;

/**
 * Nonlinear least squares: the parameters near `initial` that bring model(x[i], parameters) closest to y[i]. Each x may
 * be anything that the model understands. By trust-region Levenberg-Marquardt with scaling, which steps back from NaN,
 * and starts afresh if it is lost. An iteration calls the model p + 1 or 2p + 1 times for each point. Failure is a
 * `NoConvergence<CurveFit>`. For decays, peaks, steps and waves, `fitModel` needs no start.
 *
 * @example
 * fitCurve((x, p) => p[0] * p[1] ** x, [0, 1, 2, 3], [3, 6, 12, 24], [1, 1]).coefficients; // [3, 2]
 */
export function fitCurve<X = number>(
  model: Model<X>,
  x: ArrayLike<X | null | undefined>,
  y: YValues,
  initial: ArrayLike<number>,
  options: FitCurveOptions<X> = {},
): CurveFit<X> & FitDetails & Bands<X> {
  checkFunction('model', model);
  checkOptions(options, [...FIT_OPTIONS, 'sigmaX', 'jacobian', 'lower', 'upper', 'tolerance', 'maxIterations']);
  if (options.jacobian !== undefined) checkFunction('jacobian', options.jacobian);
  const start = finiteVector('initial', initial);
  checkEnough('initial', checkSize('initial', start.length, MOST_PARAMETERS), 1, 'a fit');
  const settings = checkSettings(options, start);
  const points = observePoints(x, y, options, unknownsOf(settings).length);
  checkSize('the Jacobian', points.x.length * start.length);

  const { minimum, observations } = solveCurve(model, options.jacobian, points.x, points.observations, start, settings);
  const { at, spread } = predictorOf(model, options.jacobian, minimum);
  const result = new ModelResult(
    observations,
    solutionOf(minimum, observations),
    checkedModel(at, points.isNumeric),
    checkedModel(spread, points.isNumeric),
  );
  const fit = Object.assign(result, progressOf(minimum));
  const failure = failureOf(minimum);
  if (failure) throw noConvergence(failure, fit);
  return fit;
}
