import { NumError } from '@num/core';
import { overflowed } from '@num/core/checks';
import type { Observations } from '../fit/observations';
import { type Minimum, minimize } from './minimize';
import { Problem } from './problem';
import { minimizeRobustly } from './robust';
import { Search, searchFrom } from './search';
import type { Settings } from './settings';
import { dataOf } from './solution';
import type { FitCurveOptions, Model } from './types';
import { userModel } from './user-model';
import { warmStart } from './warm-start';

function firstSearch(problem: Problem, initial: Float64Array, nameOf: (x: unknown) => string): Search {
  const advice = 'with the initial parameters; start where it is finite';
  const start = problem.pointAt(initial);
  if (start.misfit === Infinity) {
    const i = start.residuals.findIndex((residual) => !Number.isFinite(residual));
    if (i < 0) throw overflowed('the norm of the residuals', 'rescale y');
    throw new NumError('invalid-input', `the model is ${start.values[i]} at ${nameOf(problem.data.x[i])} ${advice}`);
  }
  const search = new Search(problem, start);
  if (search.fault < 0) return search;
  throw new NumError('invalid-input', `the derivative by parameter ${search.fault} is not finite ${advice}`);
}

/** The minimum for a user's model, and the observations with any robust weights in them. */
export function solveCurve<X>(
  model: Model<X>,
  jacobian: FitCurveOptions<X>['jacobian'],
  x: ArrayLike<X>,
  given: Observations,
  initial: Float64Array,
  settings: Settings,
): { minimum: Minimum; observations: Observations } {
  const nameOf = (point: unknown): string => {
    const k = Array.prototype.indexOf.call(x, point);
    return k < 0 ? `x = ${point}` : `x[${given.kept?.[k] ?? k}]`;
  };
  const problem = new Problem(userModel(model, jacobian, initial.length, nameOf), dataOf(x, given), settings);
  const warm = warmStart(problem, initial);
  const plain = minimize((warm && searchFrom(problem, warm)) ?? firstSearch(problem, initial, nameOf), initial);
  if (!given.loss) return { minimum: plain, observations: given };

  const robust = minimizeRobustly(problem, given, plain.search.point.parameters, (part) => {
    const search = searchFrom(part, initial);
    return search && minimize(search, initial).search.point.parameters;
  });
  if (!robust) return { minimum: { ...plain, isUnsettled: true }, observations: given };
  const { weighted, parameters, observations } = robust;
  return { minimum: minimize(firstSearch(weighted, parameters, nameOf), initial), observations };
}
