import { setMaxListeners } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NumError } from '@num/core';
import { checkInteger } from '@num/core/checks';
import type { Piscina } from 'piscina';
import { arraysIn, bytesIn } from './data';
import type { Runner, Structure, SweepPoint, Task } from './types';

const THREAD_EXPORT = 'solveOnThread';
const MAX_THREADS = 1024;
/** Threads outlive a sweep by this long, so that the next one finds their code compiled. */
const IDLE_MS = 10_000;
/** A smaller result is copied in a few milliseconds, which is less than its thread would take to load piscina. */
const LEAST_MOVED_BYTES = 2 ** 22;

export function checkThreads(threads: number = availableParallelism()): number {
  if (checkInteger('threads', threads, 1) <= MAX_THREADS) return threads;
  throw new NumError('limit', `threads is ${threads}, but the limit is ${MAX_THREADS}`);
}

/**
 * `entry` is the URL of an entry of the package. Only those have a known place: a build puts shared code anywhere. A
 * bundler may spoil that URL, or the path by which piscina finds its own files, so one thread has to answer first.
 */
export async function startPool(entry: string, threads: number): Promise<Piscina> {
  let pool: Piscina | undefined;
  try {
    const path = fileURLToPath(entry);
    const filename = join(dirname(path), `worker${extname(path)}`);
    // Beside a bundle, a file of that name may be the program's own, which must not be run.
    if (!existsSync(filename) || !readFileSync(filename, 'utf8').includes(THREAD_EXPORT)) {
      throw new Error(`threads need the file ${filename}`);
    }
    const { Piscina } = await import('piscina');
    // The program's own flags, such as --input-type, may not apply to a thread.
    pool = new Piscina({
      filename,
      name: THREAD_EXPORT,
      minThreads: threads,
      maxThreads: threads,
      execArgv: [],
      recordTiming: false,
    });
    // A thread that fails while it is idle holds no point, and is replaced.
    await pool.on('error', () => {}).run(undefined);
    return pool;
  } catch (cause) {
    await pool?.destroy();
    const remedy = 'if the program is bundled, keep @num/usadel out of the bundle, as an external';
    throw new NumError('io', `cannot start threads (${(cause as Error).message}); ${remedy}`, { cause });
  }
}

/** What a thread returns. Copying a large result would block the main thread, and could cost a queue's worker its leases. */
export async function handedOver(point: SweepPoint): Promise<unknown> {
  if (bytesIn(point) < LEAST_MOVED_BYTES) return point;
  const { move, transferableSymbol, valueSymbol } = await import('piscina');
  // Only a copy is sure to share no memory with what this thread still needs.
  const copy = structuredClone(point);
  const buffers = new Set(arraysIn(copy).map(({ buffer }) => buffer));
  // piscina's types do not tie these symbols to its Transferable.
  return move({ [transferableSymbol]: [...buffers], [valueSymbol]: copy } as never);
}

/** A thread that dies, as for lack of memory, fails only the point that it holds. */
export function solveOnPool(pool: Piscina, task: Task, circuit: Structure, signal?: AbortSignal): Promise<SweepPoint> {
  return pool
    .run({ task, circuit }, { signal })
    .catch((error) => ({ error: { code: 'io', message: `the thread stopped: ${error.message}` } }));
}

export function runnerOnThreads(entry: string, threads: number): Runner {
  let pool: Promise<Piscina> | undefined;
  let idleTimer: NodeJS.Timeout | undefined;
  let sweeps = 0;
  const retire = (): void => {
    void pool?.then((started) => started.destroy());
    pool = undefined;
  };
  return {
    async run({ task, circuits, finish, signal }) {
      clearTimeout(idleTimer);
      pool ??= startPool(entry, threads).catch((error) => {
        pool = undefined;
        throw error;
      });
      sweeps++;
      setMaxListeners(0, signal);
      let next = 0;
      const feed = async (starting: Promise<Piscina>): Promise<void> => {
        const own = await starting;
        while (next < circuits.length && !signal.aborted) {
          const index = next++;
          finish(index, await solveOnPool(own, task, circuits[index], signal));
        }
      };
      try {
        await Promise.all(new Array(threads).fill(pool).map(feed));
      } finally {
        if (--sweeps === 0) idleTimer = setTimeout(retire, IDLE_MS).unref();
      }
    },
  };
}
