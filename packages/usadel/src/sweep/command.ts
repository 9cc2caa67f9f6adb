import { parseArgs } from 'node:util';
import { isNumError } from '@num/core';
import { serveQueue } from './queue-worker';

const USAGE = `Usage: num-usadel-worker [redis://host:port] [options]
Solves the points of sweeps from a queue. The address may be in NUM_REDIS_URL instead.

  --queue name     the name that the sweep uses; default num-usadel
  --threads count  how many points to solve at once; default one for each core
  --lease seconds  how soon a dead worker's points go to others; default 30`;

const TEXT = { type: 'string' } as const;
const FLAGS = { queue: TEXT, threads: TEXT, lease: TEXT, help: { type: 'boolean', short: 'h' } } as const;
const SIGNALS = ['SIGINT', 'SIGTERM'];
/** A terminal sends Ctrl-C to npx and to this program, and npx passes its own on. Within this time, they count as one. */
const ECHO_MS = 1000;
/** An outage gives the same error at each attempt to connect. */
const QUIET_MS = 10_000;

const numberIn = (text: string | undefined): number | undefined => (text === undefined ? text : Number(text));

async function serve(entry: string, args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  const [url = process.env.NUM_REDIS_URL, ...others] = positionals;
  if (!url || others.length > 0) throw new Error('give one Redis address');
  let quietUntil = 0;
  const onError = ({ message }: Error): void => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + QUIET_MS;
    console.error(message);
  };
  const options = { queue: values.queue, threads: numberIn(values.threads), lease: numberIn(values.lease), onError };
  const worker = await serveQueue(entry, url, options);
  let stoppedAt: number | undefined;
  const stop = (signal: NodeJS.Signals): void => {
    if (stoppedAt === undefined) {
      stoppedAt = performance.now();
      console.log('Finishing the points in hand. Interrupt again to leave them to other workers.');
      void worker.close().then(() => process.exit());
    } else if (performance.now() - stoppedAt > ECHO_MS) {
      process.off(signal, stop).kill(process.pid, signal);
    }
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  console.log('Waiting for points.');
}

/** Exits with 1 if Redis or a library is missing, and with 2 for a wrong argument. */
export async function runCommand(entry: string, args: string[]): Promise<void> {
  try {
    await serve(entry, args);
  } catch (error) {
    const isIo = isNumError(error) && error.code === 'io';
    console.error(`num-usadel-worker: ${(error as Error).message}${isIo ? '' : `\n\n${USAGE}`}`);
    process.exitCode = isIo ? 1 : 2;
  }
}
