import {
  hasWrongJacobian,
  isAccidental,
  isPoor,
  type LostParameter,
  lostParameter,
  type Outcome,
  outcomeOf,
  SAME_MISFIT,
} from './diagnosis';
import { Restarts } from './restarts';
import { type Search, searchFrom } from './search';

export interface Minimum extends Outcome {
  /** Of all searches together. */
  iterations: number;
  lost?: LostParameter;
  /** Whether this is the least-squares fit in place of a robust one that was not found. */
  isUnsettled?: boolean;
}

/** A search that takes more iterations is probably lost. */
const PATIENCE = 400;
/** Of the refined random starts, so many of the best go on to all the points. */
const FINALISTS = 2;
/** A round of draws misses a narrow peak about once in fifty, so while the fit is poor there is another. */
const MOST_ROUNDS = 2;

/**
 * Runs the first search. If it is slow, fails, leaves a parameter undetermined or ends at a poor minimum by accident,
 * others start afresh. The lowest goes on to the end, and of equals the one that began nearest to `initial`.
 */
export function minimize(first: Search, initial: Float64Array): Minimum {
  const { problem } = first;
  const { maxIterations } = problem.settings;
  let iterations = 0;
  const run = (search: Search, most: number): Outcome => {
    const before = search.iterations;
    iterations += search.run(Math.min(most, maxIterations - iterations)).iterations - before;
    return outcomeOf(search, initial);
  };
  let best = run(first, PATIENCE);
  const compete = (search: Search | undefined): void => {
    const outcome = search && run(search, PATIENCE);
    if (outcome && outcome.search.point.misfit < (1 - SAME_MISFIT) * best.search.point.misfit) best = outcome;
  };
  const isFound = best.doubtful.length === 0 && !isAccidental(first, initial);
  // A restart could reach the minimum in spite of a wrong Jacobian, and take wrong errors from it.
  if (isFound || iterations === maxIterations || hasWrongJacobian(first)) return { ...best, iterations };

  const restarts = new Restarts(problem, initial);
  compete(searchFrom(problem, restarts.projected().parameters));
  for (let round = 0; round === 0 || (round < MOST_ROUNDS && isPoor(best.search)); round++) {
    for (const { parameters } of restarts.drawn().slice(0, FINALISTS)) compete(searchFrom(problem, parameters));
  }
  best = run(best.search, Infinity);
  return { ...best, iterations, lost: lostParameter(best, initial, restarts) };
}
