/** How often work is repeated. Short work needs many `calls` in each run to be timed at all. */
export interface Effort {
  warmUps: number;
  runs: number;
  calls: number;
}

export const USUAL: Effort = { warmUps: 3, runs: 11, calls: 1 };
/** For work that takes a large part of a second, or more. */
export const BRIEF: Effort = { warmUps: 1, runs: 3, calls: 1 };

export interface Measurement {
  name: string;
  /** For one call: the median of the runs after the warm-ups. */
  milliseconds: number;
  result: Float64Array;
}

export function medianAfterWarmUp(times: number[], { warmUps, runs }: Effort): number {
  return times.slice(warmUps).sort((a, b) => a - b)[runs >> 1];
}

/** Times `work`. Turning its outcome into numbers to compare is not timed. */
export function measure<T>(
  name: string,
  work: () => T,
  toNumbers: (outcome: T) => Float64Array,
  effort: Effort = USUAL,
): Measurement {
  const times: number[] = [];
  for (;;) {
    // A collection also discards optimised code, which many short calls would then be timed without.
    if (effort.calls === 1) globalThis.gc?.();
    const start = performance.now();
    let outcome = work();
    for (let call = 1; call < effort.calls; call++) outcome = work();
    times.push((performance.now() - start) / effort.calls);
    if (times.length === effort.warmUps + effort.runs) {
      return { name, milliseconds: medianAfterWarmUp(times, effort), result: toNumbers(outcome) };
    }
  }
}

/** Uniform numbers in [0, 1) from the Lehmer generator, the same in every run. */
export function randomNumbers(count: number, seed: number): Float64Array {
  let state = seed;
  return new Float64Array(count).map(() => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  });
}
