import type { Predictor } from '../fit/bands';
import type { Covariance } from './covariance';
import type { Minimum } from './minimize';
import { type Bounds, clamp } from './settings';
import { spreadOf } from './solution';
import type { FitCurveOptions, Model } from './types';

type Gradient<X> = NonNullable<FitCurveOptions<X>['jacobian']>;

/** With the steps that served the search, and one-sided beside a bound or a NaN. */
function differenceGradient<X>(model: Model<X>, { lower, upper }: Bounds, steps: Float64Array): Gradient<X> {
  const bounds = { lower: lower.slice(), upper: upper.slice() };
  return (x, parameters) =>
    parameters.map((value, j) => {
      const step = steps[j] || 6e-6 * (Math.abs(value) || 1);
      const samples = [value - step, value, value + step]
        .map((wanted) => clamp(bounds, wanted, j))
        .map((at) => ({ at, value: model(x, parameters.slice().fill(at, j, j + 1)) }))
        .filter((sample) => Number.isFinite(sample.value));
      const [first, last] = [samples[0], samples[samples.length - 1]];
      return first === last ? NaN : (last.value - first.value) / (last.at - first.at);
    });
}

/** Apart from the search, so that the result keeps none of the data alive. */
function predictor<X>(
  model: Model<X>,
  gradient: Gradient<X>,
  parameters: Float64Array,
  covariance: Covariance,
): Predictor<X> {
  const lent = parameters.slice();
  return { at: (x) => model(x, lent), spread: (x) => spreadOf(covariance, gradient(x, parameters.slice())) };
}

/** The fitted model, and its standard error by the delta method. */
export function predictorOf<X>(
  model: Model<X>,
  jacobian: Gradient<X> | undefined,
  { search, covariance }: Minimum,
): Predictor<X> {
  const gradient = jacobian ?? differenceGradient(model, search.problem.settings, search.linear.steps);
  return predictor(model, gradient, search.point.parameters.slice(), covariance);
}
