import { NumError } from '@num/core';
import type { Sensitivity } from '../fit/result';
import type { Problem } from './problem';
import { offZeros, searchFrom, withLinearPartFitted } from './restarts';
import { Search } from './search';
import { sensitivitiesOf } from './sensitivities';

export interface Outcome {
  search: Search;
  sensitivities: (Sensitivity | undefined)[];
  iterations: number;
}

/** A search that takes longer is probably lost. */
const PATIENCE = 400;

function firstSearch(problem: Problem, initial: Float64Array): Search {
  const start = problem.visit(problem.newPoint(initial));
  const advice = 'with the initial parameters; start where it is finite';
  if (start.misfit === Infinity) {
    const i = start.residuals.findIndex((residual) => !Number.isFinite(residual));
    if (i < 0) throw new NumError('out-of-range', 'the norm of the residuals does not fit a double; rescale y');
    throw new NumError('invalid-input', `the model is ${start.values[i]} at x[${i}] ${advice}`);
  }
  const search = new Search(problem, start, 'effect');
  if (search.fault < 0) return search;
  throw new NumError('invalid-input', `the derivative by parameter ${search.fault} is not finite ${advice}`);
}

function* otherSearches(problem: Problem, initial: Float64Array, first: Search): Generator<Search | undefined> {
  const nudged = offZeros(problem, initial, first.firstLengths);
  const byShare = searchFrom(problem, nudged, 'share') ?? searchFrom(problem, initial, 'share');
  const fitted = byShare && withLinearPartFitted(problem, byShare);
  yield byShare;
  if (fitted) yield searchFrom(problem, fitted, 'effect');
}

/**
 * No one scaling suits every problem. If the search by effect is slow, fails, or ends where the data leaves a parameter
 * undetermined, as on a plateau, up to two others start afresh. The lowest of them goes on to the end.
 */
export function minimize(problem: Problem, initial: Float64Array): Outcome {
  const { maxIterations } = problem.limits;
  let iterations = 0;
  const run = (search: Search, most: number): Outcome => {
    const before = search.iterations;
    search.run(Math.min(most, maxIterations - iterations));
    iterations += search.iterations - before;
    return { search, sensitivities: sensitivitiesOf(search.linear, problem), iterations };
  };
  const isDone = ({ search, sensitivities }: Outcome): boolean =>
    search.ending === 'exact' || (search.isConvincing && sensitivities.every(Boolean)) || iterations === maxIterations;

  let best = run(firstSearch(problem, initial), PATIENCE);
  if (isDone(best)) return best;
  for (const search of otherSearches(problem, initial, best.search)) {
    const outcome = search && run(search, PATIENCE);
    if (outcome && outcome.search.point.misfit < (1 - 1e-9) * best.search.point.misfit) best = outcome;
    if (isDone(best)) break;
  }
  return run(best.search, Infinity);
}
