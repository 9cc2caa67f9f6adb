import { setTimeout as sleep } from 'node:timers/promises';
import { isNumError } from '@num/core';
import type { Job, JobType, Queue } from 'bullmq';
import { pointKeys } from './codec';
import { readReply, writeJob } from './messages';
import { type Address, connect, KEEP_SECONDS, loadBullMQ, openQueue, redisError, unlessSilent } from './redis';
import type { Batch, SweepPoint } from './types';

/** At most this many jobs, of about this many characters in all, are in Redis at once. */
const WINDOW = { jobs: 2048, characters: 2 ** 28 };
const POLL_MS = { least: 5, most: 200 };
const ROLL_CALL_MS = 2000;
/** How long a sweep that has stopped waits for Redis to take its jobs back. */
const WITHDRAW_MS = 2000;
/** How long Redis may be silent. */
const PATIENCE_MS = 30_000;
const KEEP = { age: KEEP_SECONDS };
/** A job that is lost more often than restarts explain is probably more than Redis has room for. */
const MAX_LOSSES = 20;
const FINISHED: JobType[] = ['completed', 'failed'];

function pointOf({ failedReason, returnvalue }: Job): SweepPoint {
  if (!failedReason) return readReply(returnvalue);
  return { error: { code: 'io', message: `no worker could finish the point: ${failedReason}` } };
}

/**
 * The jobs of one sweep. Each is named after its circuit and task, so a sweep that is started again finds the jobs of
 * one that was killed. Polling, unlike listening for events, misses nothing while the connection is down.
 */
class Dispatch {
  /** The indices of the points that wait for each job. */
  readonly #waiting = new Map<string, number[]>();
  readonly #sent = new Set<string>();
  readonly #losses = new Map<string, number>();
  readonly #queue: Queue;
  readonly #batch: Batch;
  #jobSize = 0;

  constructor(queue: Queue, batch: Batch) {
    this.#queue = queue;
    this.#batch = batch;
    for (const [index, key] of pointKeys(batch.task, batch.circuits).entries()) {
      const indices = this.#waiting.get(key) ?? [];
      indices.push(index);
      this.#waiting.set(key, indices);
    }
  }

  async run(): Promise<void> {
    const { signal } = this.#batch;
    let rollCalledAt = performance.now();
    for (let pause = POLL_MS.least; this.#waiting.size > 0; ) {
      signal.throwIfAborted();
      await this.#send();
      await sleep(pause, undefined, { signal });
      pause = (await this.#collect()) ? POLL_MS.least : Math.min(2 * pause, POLL_MS.most);
      if (performance.now() - rollCalledAt < ROLL_CALL_MS) continue;
      await this.#forgetLost();
      rollCalledAt = performance.now();
    }
  }

  /** A job that a worker holds cannot be removed, and is left to finish. */
  async withdraw(): Promise<void> {
    this.#waiting.clear();
    await Promise.allSettled([...this.#sent].map((id) => this.#queue.remove(id)));
  }

  async #send(): Promise<void> {
    const { task, circuits } = this.#batch;
    const jobs = [];

    for (const [jobId, [index]] of this.#waiting) {
      if (this.#sent.size >= WINDOW.jobs || this.#sent.size * this.#jobSize > WINDOW.characters) break;
      if (this.#sent.has(jobId)) continue;
      const data = writeJob(task, circuits[index]);
      this.#jobSize = data.length;
      jobs.push({ name: task.solver, data, opts: { jobId, removeOnComplete: KEEP, removeOnFail: KEEP } });
      this.#sent.add(jobId);
    }
    if (jobs.length > 0) await this.#queue.addBulk(jobs);
  }

  /** Whether any job was finished. */
  async #collect(): Promise<boolean> {
    const ids = (await this.#queue.getRanges(FINISHED, 0, -1)).filter((id) => this.#sent.has(id));
    const take = async (id: string): Promise<void> => {
      const job = await this.#queue.getJob(id);
      // An evicted job leaves its id behind, from which a worker makes a job with no data.
      if (typeof job?.data !== 'string') return this.#lose(id);
      if (!job.finishedOn) return;
      this.#finish(id, pointOf(job));
      await this.#queue.remove(id);
      this.#sent.delete(id);
    };
    await Promise.all(ids.map(take));
    return ids.length > 0;
  }

  #finish(id: string, point: SweepPoint): void {
    for (const index of this.#waiting.get(id) ?? []) this.#batch.finish(index, point);
    this.#waiting.delete(id);
  }

  /** Clears away what is left of a job, which would keep it from being sent again. A worker's lock delays that. */
  async #lose(id: string): Promise<void> {
    if (!(await this.#queue.remove(id))) return;
    this.#sent.delete(id);
    const losses = (this.#losses.get(id) ?? 0) + 1;
    this.#losses.set(id, losses);
    if (losses < MAX_LOSSES) return;
    const message = `Redis lost the point ${losses} times; give it more memory, or the maxmemory-policy noeviction`;
    this.#finish(id, { error: { code: 'io', message } });
  }

  /** Jobs are lost if Redis restarts or evicts them, or if another sweep with the same points removes them. */
  async #forgetLost(): Promise<void> {
    const present = new Set(await this.#queue.getRanges(['waiting', 'active', ...FINISHED], 0, -1));
    await Promise.all([...this.#sent].filter((id) => !present.has(id)).map((id) => this.#lose(id)));
  }
}

export async function runOnQueue(address: Address, batch: Batch, patienceMs = PATIENCE_MS): Promise<void> {
  const { signal } = batch;
  const bullmq = await loadBullMQ();
  const client = await connect(address, { maxRetriesPerRequest: 10 }, signal);
  let queue: Queue | undefined;
  let dispatch: Dispatch | undefined;
  try {
    queue = openQueue(bullmq, client, address);
    dispatch = new Dispatch(queue, batch);
    await unlessSilent(client, patienceMs, dispatch.run(), signal);
  } catch (cause) {
    if (client.status === 'ready') await Promise.race([dispatch?.withdraw(), sleep(WITHDRAW_MS, 0, { ref: false })]);
    throw isNumError(cause) ? cause : redisError(address, cause);
  } finally {
    client.disconnect();
    await queue?.close();
  }
}
