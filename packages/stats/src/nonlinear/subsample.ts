import { type Problem, selectRows } from './problem';
import { uniformSequence } from './trial-values';

/** One point from each of `count` runs of neighbours. Its place in the run is random, lest a wave be aliased. */
export function subsample(problem: Problem, count: number): Problem {
  if (problem.rows <= count) return problem;
  const uniform = uniformSequence();
  const rows = new Int32Array(count).map((_, k) => Math.floor(((k + uniform()) * problem.rows) / count));
  return problem.withData(selectRows(problem.data, rows));
}
