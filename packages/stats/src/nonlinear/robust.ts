import type { Observations } from '../fit/observations';
import { fitRobustly, type WeightedSolver } from '../robust/fit-robustly';
import { type Problem, selectRows, weigh } from './problem';
import { searchFrom } from './search';
import { unknownsOf } from './settings';

/** With a quarter of the points bad, some of so many subsets of 7 hold none, 19 times in 20. */
const SUBSETS = 20;
/** Iterations for a subset, and for a change of weights, after which the next change follows anyway. */
const FROM_AFAR = 30;
const FROM_NEARBY = 2;

/**
 * The robust minimum, and the observations whose least squares have that minimum too. `solveAfresh` fits a part of the
 * data as if there were no other, and `starts` are fits to all of it.
 */
export function minimizeRobustly(
  problem: Problem,
  observations: Observations,
  starts: Float64Array[],
  solveAfresh: (part: Problem) => Float64Array | undefined,
): { parameters: Float64Array; observations: Observations } {
  const unknowns = unknownsOf(problem.settings).length;
  const size = 2 * unknowns + 1;
  // A copy, by which the first step from each set of points is known.
  const start = starts[0].slice();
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
  const found = fitRobustly(
    {
      unknowns,
      start,
      subsets: { count: SUBSETS, size },
      positions: typeof x[0] === 'number' ? (x as ArrayLike<number>) : undefined,
      on: (rows) => solverOn(rows ? problem.withData(selectRows(problem.data, rows)) : problem),
    },
    observations,
  );
  return { parameters: found.state, observations: found.observations };
}
