import { checkOptions } from '@num/core/checks';
import { runOnQueue } from './sweep/queue-runner';
import type { QueueOptions, QueueWorker, QueueWorkerOptions } from './sweep/queue-types';
import { serveQueue } from './sweep/queue-worker';
import { checkAddress } from './sweep/redis';
import type { Batch, SweepRunner } from './sweep/types';

export type { QueueOptions, QueueWorker, QueueWorkerOptions };

/**
 * For the option `runner` of `sweep`: hands the points to the workers of a BullMQ queue, and waits for as long as they
 * take. Each sweep connects to Redis as it starts and disconnects as it ends. Needs the packages bullmq and ioredis.
 *
 * @example
 * import type { CircuitSpec } from '@num/usadel';
 * export function currentsOnCluster(circuits: CircuitSpec[], url: string) {
 *   return sweep(circuits, { solver: 'currents' }, { runner: queueRunner(url) });
 * }
 */
export function queueRunner(url: string, options: QueueOptions = {}): SweepRunner {
  const address = checkAddress(url, checkOptions(options, ['queue']).queue);
  return { run: (batch: Batch) => runOnQueue(address, batch) };
}

/**
 * Solves the points of a queue on worker threads until it is closed, as the command `num-usadel-worker` does.
 *
 * @example
 * export async function helpForAnHour(url: string) {
 *   const worker = await startQueueWorker(url, { threads: 4 });
 *   setTimeout(() => worker.close(), 3_600_000);
 * }
 */
export function startQueueWorker(url: string, options: QueueWorkerOptions = {}): Promise<QueueWorker> {
  return serveQueue(import.meta.url, url, options);
}
