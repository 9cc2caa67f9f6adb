import type { Job } from 'bullmq';

/** Encoding a result and storing it block a worker and Redis in turn. Both are well above this many bytes a millisecond. */
const BYTES_PER_MS = 10_000;

interface Lease {
  token: string;
  /** The job, on the connection that renews its lock. */
  job: Job;
  resultBytes: number;
}

/**
 * Renews the locks of a worker's jobs until their results are in Redis. BullMQ itself stops as the result is sent, and
 * its renewals of the other locks would wait behind that on the same connection.
 */
export class Leases {
  readonly #held = new Map<string, Lease>();
  readonly #timer: NodeJS.Timeout;
  #isRenewing = false;

  /** `jobOf` gives a job on a connection that carries nothing large. */
  constructor(
    private readonly ms: number,
    private readonly jobOf: (id: string) => Job,
    private readonly onError: (error: unknown) => void,
  ) {
    // Two renewals in a row may be late before a lock is lost.
    this.#timer = setInterval(() => void this.#renewInTurn(), ms / 4);
  }

  hold(id: string, token: string): void {
    this.#held.set(token, { token, job: this.jobOf(id), resultBytes: 0 });
  }

  /** Lengthens all the leases by the time in which a result of this size may keep them from being renewed. */
  async allowFor(token: string, resultBytes: number): Promise<void> {
    const lease = this.#held.get(token);
    if (!lease || resultBytes / BYTES_PER_MS < this.ms / 4) return;
    lease.resultBytes = resultBytes;
    await this.#renew();
  }

  release(token: string): void {
    this.#held.delete(token);
  }

  close(): void {
    clearInterval(this.#timer);
  }

  /** While Redis is away, one renewal waits for it and no more pile up. */
  async #renewInTurn(): Promise<void> {
    if (this.#isRenewing) return;
    this.#isRenewing = true;
    await this.#renew();
    this.#isRenewing = false;
  }

  async #renew(): Promise<void> {
    const leases = [...this.#held.values()];
    const ms = Math.round(leases.reduce((sum, { resultBytes }) => sum + resultBytes / BYTES_PER_MS, this.ms));
    await Promise.all(leases.map(({ job, token }) => job.extendLock(token, ms))).catch(this.onError);
  }
}
