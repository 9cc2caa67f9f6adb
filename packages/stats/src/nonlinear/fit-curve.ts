import { checkFunction, checkOptions, checkSize, finiteVector, noConvergence } from '@num/core/checks';
import { checkEnough, checkPoints } from '../arguments';
import { checkedModel, ModelResult } from '../fit/model-result';
import { misfitOf, type Observations, observe } from '../fit/observations';
import { difference } from '../vectors';
import { checkLimits, type Limits } from './limits';
import { minimize, type Outcome } from './minimize';
import { Problem } from './problem';
import type { Ending } from './search';
import type { CurveFit, FitCurveOptions, Model, StopReason } from './types';

const MOST_PARAMETERS = 500;

const FAILURES: Partial<Record<Ending, string>> = {
  unfinished: 'was still moving; start closer, or raise maxIterations',
  flat: 'is where no parameter changes the model; start where they do',
  gap: 'leads to where the model is not finite; keep it away with lower and upper',
  stuck: 'does not improve in the direction that jacobian gives; check jacobian, or leave it out',
};

class CurveResult<X> extends ModelResult<X> implements CurveFit<X> {
  readonly stopReason: StopReason;
  readonly iterations: number;
  readonly atBounds: number[];

  constructor(model: (x: X) => number, observations: Observations, { lower, upper }: Limits, outcome: Outcome) {
    const { search, sensitivities, iterations } = outcome;
    const { parameters, values } = search.point;
    const residuals = difference(observations.y, values, search.point.residuals);
    const solution = {
      coefficients: parameters,
      sensitivities,
      fitted: values,
      residuals,
      misfit: misfitOf(observations, residuals, true),
      degreesOfFreedom: values.length - countUnknowns({ lower, upper }),
    };
    super(observations, solution, model);
    this.stopReason = search.ending in FAILURES ? 'unfinished' : (search.ending as StopReason);
    this.iterations = iterations;
    this.atBounds = [...parameters.keys()].filter((j) => parameters[j] === lower[j] || parameters[j] === upper[j]);
  }
}

/** Apart from `fitCurve`, so that the result keeps none of the data alive. */
function withParameters<X>(model: Model<X>, parameters: Float64Array): (x: X) => number {
  return (x) => model(x, parameters);
}

function countUnknowns({ lower, upper }: Pick<Limits, 'lower' | 'upper'>): number {
  return lower.filter((bound, j) => bound < upper[j]).length;
}

/**
 * Nonlinear least squares: the parameters near `initial` that bring model(x[i], parameters) closest to y[i]. Each x may
 * be anything that the model understands. By trust-region Levenberg-Marquardt with scaling, which steps back from NaN.
 * An iteration calls the model about 2p + 1 times for each point. Failure is a `NoConvergence<CurveFit>`.
 *
 * @example
 * fitCurve((x, p) => p[0] * p[1] ** x, [0, 1, 2, 3], [3, 6, 12, 24], [1, 1]).coefficients; // [3, 2]
 */
export function fitCurve<X = number>(
  model: Model<X>,
  x: ArrayLike<X>,
  y: ArrayLike<number>,
  initial: ArrayLike<number>,
  options: FitCurveOptions<X> = {},
): CurveFit<X> {
  checkFunction('model', model);
  checkOptions(options, ['sigma', 'jacobian', 'lower', 'upper', 'tolerance', 'maxIterations']);
  if (options.jacobian !== undefined) checkFunction('jacobian', options.jacobian);
  const start = finiteVector('initial', initial);
  checkEnough('initial', checkSize('initial', start.length, MOST_PARAMETERS), 1, 'a fit');
  const limits = checkLimits(options, start);
  const observations = observe('x', checkPoints(x), y, options, countUnknowns(limits));
  checkSize('the Jacobian', observations.y.length * start.length);

  const outcome = minimize(new Problem(model, options.jacobian, x, observations, limits) as Problem, start);
  const fitted = withParameters(model, outcome.search.point.parameters.slice());
  const fit = new CurveResult(checkedModel(fitted, typeof x[0] === 'number'), observations, limits, outcome);
  const failure = FAILURES[outcome.search.ending];
  if (!failure) return fit;
  const message = `after ${fit.iterations} iterations, the fit at [${fit.coefficients.join(', ')}] ${failure}`;
  throw noConvergence(message, fit);
}
