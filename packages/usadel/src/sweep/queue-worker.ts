import { checkFunction, checkNumber, checkOptions, invalidArgument } from '@num/core/checks';
import type { Piscina } from 'piscina';
import { readJob, writeReply } from './messages';
import type { QueueWorker, QueueWorkerOptions } from './queue-types';
import { checkAddress, connect, redisError } from './redis';
import { failure } from './solvers';
import { checkThreads, solveOnPool, startPool } from './threads';

/** A point that outlives more workers than this is probably what kills them. */
const MAX_DEATHS = 5;

async function replyTo(pool: Piscina, text: string): Promise<string> {
  try {
    const { task, circuit } = readJob(text);
    return writeReply(await solveOnPool(pool, task, circuit));
  } catch (error) {
    return writeReply(failure(error));
  }
}

/** Even one point at a time is solved on a thread, as this one must be free to renew the lease. */
export async function serveQueue(entry: string, url: string, options: QueueWorkerOptions): Promise<QueueWorker> {
  const { queue, lease = 30, onError } = checkOptions(options, ['queue', 'threads', 'lease', 'onError']);
  const address = checkAddress(url, queue);
  const threads = checkThreads(options.threads);
  if (!(checkNumber('lease', lease) >= 0.5 && lease <= 3600)) {
    throw invalidArgument('lease', 'from 0.5 to 3600 seconds', lease);
  }
  if (onError !== undefined) checkFunction('onError', onError);

  const { bullmq, client } = await connect(address, { maxRetriesPerRequest: null });
  let pool: Piscina;
  try {
    pool = startPool(entry, threads);
  } catch (error) {
    client.disconnect();
    throw error;
  }
  const worker = new bullmq.Worker(address.queue, (job) => replyTo(pool, job.data), {
    connection: client,
    concurrency: threads,
    lockDuration: Math.round(1000 * lease),
    stalledInterval: Math.round(500 * lease),
    maxStalledCount: MAX_DEATHS,
    runRetryDelay: 1000,
  });
  worker.on('error', (cause) => onError?.(redisError(address, cause)));

  const shutDown = async (): Promise<void> => {
    // With Redis gone, no result can be handed in.
    const lost = new Promise((resolve) => client.once('close', resolve));
    if (client.status === 'ready') await Promise.race([worker.pause(), lost]);
    client.disconnect();
    await Promise.all([worker.close(true), pool.destroy()]);
  };
  let closing: Promise<void> | undefined;
  return { close: () => (closing ??= shutDown()) };
}
