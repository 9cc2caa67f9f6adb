import { checkOptions } from '@num/core/checks';
import { checkThreads, runnerOnThreads } from './sweep/threads';
import type { SweepRunner } from './sweep/types';

export { checkpointFile } from './sweep/checkpoint';
export { type ProgressBarOptions, progressBar } from './sweep/progress-bar';

export interface ThreadOptions {
  /** How many points to solve at once. Default: one for each core. */
  threads?: number;
}

/**
 * For the option `runner` of `sweep`: solves the points on worker threads. These start with the first sweep, serve any
 * that follow within 10 s, and never keep the program alive, so there is nothing to close.
 *
 * @example
 * const ends = [{ type: 'normal' }, { type: 'normal' }] as const;
 * const circuits = varyPotential({ temperature: 1, nodes: ends, wires: [{ from: 0, to: 1 }] }, [2, 4], 1);
 * const points = await sweep(circuits, { solver: 'currents' }, { runner: threadRunner({ threads: 2 }) });
 * points[1].value?.charge; // [4]
 */
export function threadRunner(options: ThreadOptions = {}): SweepRunner {
  return runnerOnThreads(import.meta.url, checkThreads(checkOptions(options, ['threads']).threads));
}
