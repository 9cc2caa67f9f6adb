import { setMaxListeners } from 'node:events';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NumError } from '@num/core';
import { checkInteger } from '@num/core/checks';
import { Piscina } from 'piscina';
import type { Circuit } from '../circuit/types';
import type { Runner, SweepPoint, Task } from './types';

const MAX_THREADS = 1024;
/** Threads outlive a sweep by this long, so that the next one finds their code compiled. */
const IDLE_MS = 10_000;

export function checkThreads(threads: number = availableParallelism()): number {
  if (checkInteger('threads', threads, 1) <= MAX_THREADS) return threads;
  throw new NumError('limit', `threads is ${threads}, but the limit is ${MAX_THREADS}`);
}

/** `entry` is the URL of an entry of the package. Only those have a known place: a build puts shared code anywhere. */
export function startPool(entry: string, threads: number): Piscina {
  const path = fileURLToPath(entry);
  const filename = join(dirname(path), `worker${extname(path)}`);
  if (!existsSync(filename)) {
    throw new NumError('io', `threads need the file ${filename}: keep @num/usadel out of your bundle, as an external`);
  }
  // The program's own flags, such as --input-type, may not apply to a thread.
  const pool = new Piscina({
    filename,
    name: 'solveOnThread',
    minThreads: threads,
    maxThreads: threads,
    execArgv: [],
    recordTiming: false,
  });
  // A thread that fails while it is idle holds no point, and is replaced.
  return pool.on('error', () => {});
}

/** A thread that dies, as for lack of memory, fails only the point that it holds. */
export function solveOnPool(pool: Piscina, task: Task, circuit: Circuit, signal?: AbortSignal): Promise<SweepPoint> {
  return pool
    .run({ task, circuit }, { signal })
    .catch((error) => ({ error: { code: 'io', message: `the thread stopped: ${error.message}` } }));
}

export function runnerOnThreads(entry: string, threads: number): Runner {
  let pool: Piscina | undefined;
  let idleTimer: NodeJS.Timeout | undefined;
  let sweeps = 0;
  const retire = (): void => {
    void pool?.destroy();
    pool = undefined;
  };
  return {
    async run({ task, circuits, finish, signal }) {
      clearTimeout(idleTimer);
      pool ??= startPool(entry, threads);
      sweeps++;
      setMaxListeners(0, signal);
      let next = 0;
      const feed = async (own: Piscina): Promise<void> => {
        while (next < circuits.length && !signal.aborted) {
          const index = next++;
          finish(index, await solveOnPool(own, task, circuits[index], signal));
        }
      };
      await Promise.all(new Array(threads).fill(pool).map(feed));
      if (--sweeps === 0) idleTimer = setTimeout(retire, IDLE_MS).unref();
    },
  };
}
