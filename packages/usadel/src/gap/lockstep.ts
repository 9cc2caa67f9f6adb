import { noConvergence } from '@num/core/checks';
import { withEstimate } from '../solver-options';
import type { Iterate } from './converge';

/** Advances all islands together from their `starts`, so that each step's residual speaks for the whole circuit. */
export function* inLockstep<Result>(
  starts: Iterate[],
  islands: Generator<Iterate, Iterate>[],
  maxIterations: number,
  resultOf: (states: Iterate[], iterations: number) => Result,
): Generator<() => Result, Result> {
  let steps: IteratorResult<Iterate, Iterate>[] = starts.map((value) => ({ value, done: false }));
  for (let iterations = 0; ; iterations++) {
    const before = steps.map(({ value }) => value);
    try {
      steps = steps.map((step, k) => (step.done ? step : islands[k].next()));
    } catch (error) {
      throw withEstimate(error, () => resultOf(before, iterations));
    }
    const states = steps.map(({ value }) => value);
    const open = steps.find(({ done }) => !done);
    if (!open) return resultOf(states, iterations);
    if (iterations === maxIterations) {
      const message = `the gap misses its tolerance in maxIterations = ${maxIterations}`;
      const remedy = 'raise either, or start from a nearby solution';
      throw noConvergence(
        `${message}, with a residual of ${open.value.residual}; ${remedy}`,
        resultOf(states, iterations),
      );
    }
    yield () => resultOf(states, iterations + 1);
  }
}
