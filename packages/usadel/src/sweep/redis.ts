import { isIP } from 'node:net';
import { unescape as decodeLeniently } from 'node:querystring';
import { NumError } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import type { Queue } from 'bullmq';
import type { Redis, RedisOptions } from 'ioredis';

export type BullMQ = typeof import('bullmq');

const CONNECT_MS = 5000;
const RETRY_MS = 500;
/** Silence is counted in this many ticks of a timer. */
const TICKS = 10;
/** How long Redis keeps a result that no sweep collects. */
export const KEEP_SECONDS = 86_400;

export interface Address {
  url: string;
  /** For messages, which must not show a password. */
  host: string;
  /** The name that TLS asks for, by which a shared endpoint finds the server. */
  servername?: string;
  /** The start of every key. */
  prefix: string;
  queue: string;
}

export function checkAddress(url: unknown, queue: unknown = 'num-usadel'): Address {
  const parsed = typeof url === 'string' && URL.canParse(url) ? new URL(url) : undefined;
  // Without a host, ioredis would choose one.
  if (!parsed?.hostname || !/^rediss?:$/.test(parsed.protocol) || !/^\/?\d*$/.test(parsed.pathname)) {
    const expected = 'an address like redis://host:6379 or rediss://user:password@host:6380/0';
    if (typeof url !== 'string') throw invalidArgument('url', expected, url);
    throw new NumError('invalid-input', `url must be ${expected}`);
  }
  if (typeof queue !== 'string' || !/^[\w.-]{1,200}$/.test(queue)) {
    throw invalidArgument('queue', "a name of up to 200 letters, digits, '_', '.' and '-'", queue);
  }
  // A % that starts no escape stands for itself.
  for (const part of ['username', 'password'] as const)
    parsed[part] = encodeURIComponent(decodeLeniently(parsed[part]));
  // BullMQ builds keys inside its scripts, where the prefix of ioredis cannot reach, so it has one of its own.
  const prefix = `${parsed.searchParams.get('keyPrefix') ?? ''}bull`;
  parsed.searchParams.delete('keyPrefix');
  const isNamed = parsed.protocol === 'rediss:' && !isIP(parsed.hostname.replace(/^\[|\]$/g, ''));
  return { url: parsed.href, host: parsed.host, servername: isNamed ? parsed.hostname : undefined, prefix, queue };
}

export function redisError({ host }: Address, cause: unknown): NumError {
  const { message, code } = (cause ?? {}) as { message?: string; code?: string };
  // No `cause`: the error of a refused login holds the password.
  return new NumError('io', `cannot use Redis at ${host}: ${message || code}`);
}

export async function loadBullMQ(): Promise<BullMQ> {
  return (await loadLibraries())[0];
}

async function loadLibraries(): Promise<[BullMQ, typeof import('ioredis')]> {
  try {
    return await Promise.all([import('bullmq'), import('ioredis')]);
  } catch (cause) {
    throw new NumError('io', 'a queue needs two more packages: run `npm install bullmq ioredis`', { cause });
  }
}

/**
 * Rejects the work if nothing arrives from Redis for this long, or if the signal is aborted. A plain timeout would also
 * count the time in which the program is too busy to read the answer. Here, however long that is, it is one tick.
 */
export async function unlessSilent<T>(client: Redis, ms: number, work: Promise<T>, signal?: AbortSignal): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  let abort = (): void => {};
  const stopped = new Promise<never>((_, reject) => {
    let received: number | undefined;
    let silentTicks = 0;
    timer = setInterval(() => {
      const now = client.stream?.bytesRead;
      silentTicks = now && now !== received ? 0 : silentTicks + 1;
      received = now;
      if (silentTicks >= TICKS) reject(new Error(`no answer in ${ms / 1000} s`));
    }, ms / TICKS);
    abort = () => reject(signal?.reason);
    if (signal?.aborted) abort();
  });
  signal?.addEventListener('abort', abort);
  try {
    return await Promise.race([work, stopped]);
  } finally {
    clearInterval(timer);
    signal?.removeEventListener('abort', abort);
  }
}

/** A cluster spreads keys over its nodes, and refuses each of BullMQ's scripts, which a worker would retry for ever. */
async function refuseCluster(client: Redis, { prefix, queue }: Address): Promise<void> {
  try {
    await client.exists(...['wait', 'active', 'meta'].map((name) => `${prefix}:${queue}:${name}`));
  } catch (cause) {
    if (!/^(CROSSSLOT|MOVED|CLUSTERDOWN)/.test((cause as Error).message)) throw cause;
    throw new Error(
      'it is a cluster; use a single server, or add ?keyPrefix={tag} and name the node that has this tag',
    );
  }
}

/** A client that is ready. The first attempt to connect is the only one, but a connection that is lost is made anew. */
export async function connect(
  address: Address,
  options: Pick<RedisOptions, 'maxRetriesPerRequest'>,
  signal?: AbortSignal,
): Promise<Redis> {
  const [, ioredis] = await loadLibraries();
  signal?.throwIfAborted();
  let wasReady = false;
  const { url, servername } = address;
  let client: Redis | undefined;
  try {
    const own = new ioredis.default(url, {
      ...options,
      ...(servername && { tls: { servername } }),
      connectTimeout: 2 * CONNECT_MS,
      disconnectTimeout: 100,
      retryStrategy: () => (wasReady ? RETRY_MS : null),
    });
    client = own;
    const ready = new Promise((resolve, reject) => {
      own.once('ready', resolve).on('error', reject);
      own.once('end', () => reject(new Error('it closed the connection')));
    });
    await unlessSilent(
      own,
      CONNECT_MS,
      ready.then(() => refuseCluster(own, address)),
      signal,
    );
    wasReady = true;
    return own;
  } catch (cause) {
    client?.disconnect();
    throw redisError(address, cause);
  }
}

export function openQueue(bullmq: BullMQ, client: Redis, { queue, prefix }: Address): Queue {
  // BullMQ's log of events, which nothing here reads, would hold a copy of each result.
  const opened = new bullmq.Queue(queue, { connection: client, prefix, streams: { events: { maxLen: 1 } } });
  // Each of these errors also fails a command, unless the connection comes back in time.
  return opened.on('error', () => {});
}
