import { NumError } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import type { Redis, RedisOptions } from 'ioredis';

const CONNECT_MS = 5000;
const RETRY_MS = 500;

export interface Address {
  url: string;
  /** For messages, which must not show a password. */
  host: string;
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
  return { url: parsed.href, host: parsed.host, queue };
}

export function redisError({ host }: Address, cause: unknown): NumError {
  const { message, code } = cause as { message?: string; code?: string };
  // No `cause`: the error of a refused login holds the password.
  return new NumError('io', `cannot use Redis at ${host}: ${message || code}`);
}

async function loadLibraries(): Promise<[typeof import('bullmq'), typeof import('ioredis')]> {
  try {
    return await Promise.all([import('bullmq'), import('ioredis')]);
  } catch (cause) {
    throw new NumError('io', 'a queue needs two more packages: run `npm install bullmq ioredis`', { cause });
  }
}

/** A client that is ready. The first attempt to connect is the only one, but a connection that is lost is made anew. */
export async function connect(
  address: Address,
  options: Pick<RedisOptions, 'maxRetriesPerRequest' | 'commandTimeout'>,
  signal?: AbortSignal,
): Promise<{ bullmq: typeof import('bullmq'); client: Redis }> {
  const [bullmq, { Redis }] = await loadLibraries();
  signal?.throwIfAborted();
  let wasReady = false;
  const retryStrategy = (): number | null => (wasReady ? RETRY_MS : null);
  const timeouts = { connectTimeout: CONNECT_MS, disconnectTimeout: 100 };
  const client = new Redis(address.url, { ...options, ...timeouts, retryStrategy });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(reject, CONNECT_MS, new Error(`no answer in ${CONNECT_MS / 1000} s`));
      signal?.addEventListener('abort', reject);
      client.once('ready', resolve).on('error', reject);
      client.once('end', () => reject(new Error('it closed the connection')));
    });
  } catch (cause) {
    client.disconnect();
    throw redisError(address, cause);
  } finally {
    clearTimeout(timer);
  }
  wasReady = true;
  return { bullmq, client };
}
