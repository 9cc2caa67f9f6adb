import { isNumError } from '@num/core';
import { checkFunction, checkNumber, checkOptions, invalidArgument } from '@num/core/checks';
import type { Job, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Piscina } from 'piscina';
import { bytesIn } from './data';
import { Leases } from './leases';
import { readJob, writeReply } from './messages';
import type { QueueWorker, QueueWorkerOptions } from './queue-types';
import {
  type Address,
  type BullMQ,
  checkAddress,
  connect,
  KEEP_SECONDS,
  loadBullMQ,
  openQueue,
  redisError,
} from './redis';
import { failure } from './solvers';
import { checkThreads, solveOnPool, startPool } from './threads';
import type { SweepPoint } from './types';

/** A point that outlives more workers than this is probably what kills them. */
const MAX_DEATHS = 5;
/**
 * How often a worker looks for jobs whose lease has run out. Each look keeps all the queue's workers from looking for
 * this long, so it must not grow with the lease.
 */
const STALLED_CHECK_MS = 500;

interface Settings {
  address: Address;
  threads: number;
  leaseMs: number;
  onError: (cause: unknown) => void;
}

function checkSettings(url: string, options: QueueWorkerOptions): Settings {
  const { queue, lease = 30, onError } = checkOptions(options, ['queue', 'threads', 'lease', 'onError']);
  const address = checkAddress(url, queue);
  const threads = checkThreads(options.threads);
  if (!(checkNumber('lease', lease) >= 0.5 && lease <= 3600)) {
    throw invalidArgument('lease', 'from 0.5 to 3600 seconds', lease);
  }
  if (onError !== undefined) checkFunction('onError', onError);
  return {
    address,
    threads,
    leaseMs: Math.round(1000 * lease),
    onError: (cause) => onError?.(redisError(address, cause)),
  };
}

async function solveJob(pool: Piscina, text: string): Promise<SweepPoint> {
  try {
    const { task, circuit } = readJob(text);
    return await solveOnPool(pool, task, circuit);
  } catch (error) {
    return failure(error);
  }
}

function startWorker(bullmq: BullMQ, client: Redis, pool: Piscina, leases: Leases, settings: Settings): Worker {
  const { address, threads, leaseMs, onError } = settings;
  class LeasingWorker extends bullmq.Worker {
    override async processJob(...args: Parameters<Worker['processJob']>): ReturnType<Worker['processJob']> {
      const [job, token] = args;
      const id = job.id as string;
      leases.hold(id, token);
      try {
        return await super.processJob(...args);
      } finally {
        leases.release(token);
        // BullMQ drops an old result only as another job ends, and caps its log by a setting that a restart loses.
        if (job.finishedOn) client.expire(this.toKey(id), KEEP_SECONDS).catch(onError);
        client.unlink(this.toKey('events')).catch(onError);
      }
    }
  }
  const reply = async (job: Job, token = ''): Promise<string> => {
    const point = await solveJob(pool, job.data);
    await leases.allowFor(token, bytesIn(point));
    return writeReply(point);
  };
  const worker = new LeasingWorker(address.queue, reply, {
    connection: client,
    prefix: address.prefix,
    concurrency: threads,
    lockDuration: leaseMs,
    skipLockRenewal: true,
    stalledInterval: STALLED_CHECK_MS,
    maxStalledCount: MAX_DEATHS,
    runRetryDelay: 1000,
  });
  return worker.on('error', onError);
}

/** Even one point at a time is solved on a thread, as this one must be free to renew the leases. */
export async function serveQueue(entry: string, url: string, options: QueueWorkerOptions): Promise<QueueWorker> {
  const settings = checkSettings(url, options);
  const { address, threads, leaseMs, onError } = settings;
  const bullmq = await loadBullMQ();
  const closers: (() => unknown)[] = [];
  const closeAll = (): Promise<unknown> => Promise.all(closers.map((close) => close()));
  const connected = async (): Promise<Redis> => {
    const client = await connect(address, { maxRetriesPerRequest: null });
    closers.push(() => client.disconnect());
    return client;
  };
  try {
    const client = await connected();
    const renewals = openQueue(bullmq, await connected(), address);
    const leases = new Leases(leaseMs, (id) => new bullmq.Job(renewals, '', {}, {}, id), onError);
    closers.push(
      () => leases.close(),
      () => renewals.close(),
    );
    const pool = await startPool(entry, threads);
    closers.push(() => pool.destroy());
    const worker = startWorker(bullmq, client, pool, leases, settings);
    closers.push(() => worker.close(true));

    const shutDown = async (): Promise<void> => {
      // With Redis gone, no result can be handed in.
      const lost = new Promise((resolve) => client.once('close', resolve));
      // The answer to a ping comes after those to all that was sent before.
      const finish = (): Promise<unknown> => worker.pause().then(() => client.ping());
      if (client.status === 'ready') await Promise.race([finish().catch(onError), lost]);
      await closeAll();
    };
    let closing: Promise<void> | undefined;
    return { close: () => (closing ??= shutDown()) };
  } catch (cause) {
    await closeAll();
    throw isNumError(cause) ? cause : redisError(address, cause);
  }
}
