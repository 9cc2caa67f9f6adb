import { isNumError } from '@num/core';
import { mScale, robustWeight } from '@num/core/statistics';
import type { Observations } from '../fit/observations';
import { fitRobustly, type RobustProblem, type WeightedSolver } from '../robust/fit-robustly';
import { type Problem, selectRows, weigh } from './problem';
import { searchFrom } from './search';
import { unknownsOf } from './settings';

/** With a quarter of the points bad, some of so many subsets of 7 hold none, 19 times in 20. */
const SUBSETS = 20;
/** Iterations for a subset, and for a change of weights, after which the next change follows anyway. */
const FROM_AFAR = 30;
const FROM_NEARBY = 2;

/** A robust minimum, and the problem and observations whose least squares have that minimum too. */
export interface RobustMinimum {
  parameters: Float64Array;
  weighted: Problem;
  observations: Observations;
}

/** The bisquare loss, from 0 to 1 for each point. */
function totalLoss(residuals: Float64Array, scale: number): number {
  return residuals.reduce(
    (total, residual) => total + 1 - robustWeight('bisquare', residual && residual / scale) ** 1.5,
    0,
  );
}

function settle(
  problem: Problem,
  observations: Observations,
  search: RobustProblem<Float64Array>,
): RobustMinimum | undefined {
  try {
    const found = fitRobustly(search, observations);
    const weighted = problem.withData({ ...problem.data, weights: found.observations.weights });
    return { parameters: found.state, weighted, observations: found.observations };
  } catch (error) {
    if (isNumError(error) && error.code === 'no-convergence') return undefined;
    throw error;
  }
}

/** Undefined if the weights do not settle. `first` is a fit to all the data, and `solveAfresh` makes one to a part. */
export function minimizeRobustly(
  problem: Problem,
  observations: Observations,
  first: Float64Array,
  solveAfresh: (part: Problem) => Float64Array | undefined,
): RobustMinimum | undefined {
  const unknowns = unknownsOf(problem.settings).length;
  const size = 2 * unknowns + 1;
  // A copy, by which the first step from each set of points is known.
  const start = first.slice();
  const solverOn = (part: Problem): WeightedSolver<Float64Array> => ({
    residuals: (parameters) => part.pointAt(parameters).residuals,
    solve(weights, from) {
      const data = { ...part.data, weights: weigh(part.data, weights.map(Math.sqrt)) };
      if (from !== start) return searchFrom(part.withData(data), from)?.run(FROM_NEARBY).point.parameters;
      const rows = [...weights.keys()].filter((i) => weights[i] > 0);
      const chosen = part.withData(selectRows(data, rows));
      return rows.length > size ? solveAfresh(chosen) : searchFrom(chosen, from)?.run(FROM_AFAR).point.parameters;
    },
  });
  const { x } = problem.data;
  const whole = solverOn(problem);
  const global = settle(problem, observations, {
    unknowns,
    start,
    subsets: { count: SUBSETS, size },
    positions: typeof x[0] === 'number' ? (x as ArrayLike<number>) : undefined,
    on: (rows) => (rows ? solverOn(problem.withData(selectRows(problem.data, rows))) : whole),
  });
  if (global && !global.observations.weights?.includes(0)) return global;

  // The search for the majority can take a narrow peak for outliers, so the minimum nearest to `first` competes. Any
  // minimum with a lower loss is as robust (Yohai 1987).
  const local = settle(problem, observations, {
    unknowns,
    start: first,
    subsets: { count: 0, size },
    on: (rows) => (rows ? { residuals: whole.residuals, solve: () => undefined } : whole),
  });
  if (!global || !local) return global ?? local;
  const residuals = whole.residuals(global.parameters);
  const scale = mScale(residuals, unknowns);
  // By half a point's worth, so that two estimates of one minimum do not compete.
  return totalLoss(whole.residuals(local.parameters), scale) < totalLoss(residuals, scale) - 0.5 ? local : global;
}
