import { euclideanNorm, timesPowerOfTwo } from '@num/core/numerics';
import { sensitivitiesOf } from './covariance';
import { outcomeOf } from './diagnosis';
import type { Problem } from './problem';
import { searchFrom } from './search';
import { subsample } from './subsample';

/** A search on a sample pays if the data is several times as long. */
const SAMPLE_POINTS = 1000;
const LEAST_POINTS = 4 * SAMPLE_POINTS;
const MOST_ITERATIONS = 50;
/** A parameter with more than this relative error may belong to a feature too faint or narrow for the sample to show. */
const LARGEST_ERROR = 0.05;

/** For long data, the minimum on a sample of it, if that pins every parameter down. Few iterations on all are left. */
export function warmStart(problem: Problem, initial: Float64Array): Float64Array | undefined {
  if (problem.rows < LEAST_POINTS) return undefined;
  // The sample's minimum is off by about √(p / points) of the residuals anyway.
  const sample = subsample(problem, SAMPLE_POINTS).withSettings({ tolerance: 1e-3 });
  const search = searchFrom(sample, initial)?.run(MOST_ITERATIONS);
  const outcome = search && outcomeOf(search, initial);
  if (!outcome || outcome.doubtful.length > 0) return undefined;
  const { parameters, misfit } = outcome.search.point;
  const noise = misfit / Math.sqrt(SAMPLE_POINTS);
  const isPinned = sensitivitiesOf(outcome.covariance).every((sensitivity, j) => {
    const error = sensitivity
      ? timesPowerOfTwo(noise * euclideanNorm(sensitivity.row), sensitivity.exponent)
      : Infinity;
    return error <= LARGEST_ERROR * Math.max(Math.abs(parameters[j]), Math.abs(initial[j]));
  });
  return isPinned ? parameters : undefined;
}
