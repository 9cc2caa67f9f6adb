export const WARM_UPS = 3;
export const RUNS = 11;

export interface Measurement {
  name: string;
  /** The median of the runs after the warm-ups. */
  milliseconds: number;
  result: Float64Array;
}

export function medianAfterWarmUp(times: number[]): number {
  return times.slice(WARM_UPS).sort((a, b) => a - b)[(RUNS - 1) / 2];
}

/** Times `work`. Turning its outcome into numbers to compare is not timed. */
export function measure<T>(name: string, work: () => T, toNumbers: (outcome: T) => Float64Array): Measurement {
  const times: number[] = [];
  for (let run = 1; ; run++) {
    globalThis.gc?.();
    const start = performance.now();
    const outcome = work();
    times.push(performance.now() - start);
    if (run === WARM_UPS + RUNS) return { name, milliseconds: medianAfterWarmUp(times), result: toNumbers(outcome) };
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
