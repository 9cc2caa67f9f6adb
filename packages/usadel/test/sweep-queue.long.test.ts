import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import Redis from 'ioredis';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { sweep } from '../src';
import { queueRunner, startQueueWorker } from '../src/queue';
import { pointKeys } from '../src/sweep/codec';
import { CURRENTS, ENDLESS, install, junctions, SWEEPS, scratchFolder } from './sweep-setup';

const url = process.env.NUM_REDIS_URL;
if (!url) process.stderr.write('Skipped the tests that need Redis: set NUM_REDIS_URL to run them.\n');

const folder = scratchFolder();
beforeAll(() => install(folder, ['bullmq', 'ioredis'], ['esm']), 60_000);

const until = (isSo) => vi.waitUntil(isSo, { timeout: 30_000, interval: 10 });

function command(...args) {
  const env = { ...process.env, NUM_REDIS_URL: '' };
  const child = spawn(process.execPath, [join(folder, 'usadel/worker.js'), ...args], { env });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, ended: once(child, 'close').then(([code]) => ({ code, output })) };
}

/** A server on loopback that is no Redis. */
async function listen(onConnection) {
  const server = createServer(onConnection).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { server, address: `redis://user:secret@127.0.0.1:${server.address().port}` };
}

describe('without Redis', () => {
  const ioError = { code: 'io', message: expect.stringMatching(/^cannot use Redis at 127.0.0.1:\d+: (?!.*secret)/) };

  test('a closed port is an io error for a sweep, a worker and the command', async () => {
    const { server, address } = await listen();
    await once(server.close(), 'close');
    await expect(sweep(junctions(1), CURRENTS, { runner: queueRunner(address) })).rejects.toMatchObject(ioError);
    await expect(startQueueWorker(address)).rejects.toMatchObject(ioError);
    expect(await command(address).ended).toEqual({ code: 1, output: expect.stringMatching(/ECONNREFUSED/) });
  });

  test('a server that hangs up is an io error', async () => {
    const runner = queueRunner((await listen((socket) => socket.destroy())).address);
    await expect(sweep(junctions(1), CURRENTS, { runner })).rejects.toMatchObject(ioError);
  });

  test('a silent server is an io error, unless the sweep is cancelled first', async () => {
    const runner = queueRunner((await listen((socket) => socket.resume())).address);
    const signal = AbortSignal.timeout(50);
    await expect(sweep(junctions(1), CURRENTS, { runner, signal })).rejects.toMatchObject({ name: 'TimeoutError' });
    await expect(sweep(junctions(1), CURRENTS, { runner })).rejects.toMatchObject(ioError);
  });

  test('the address has no default', async () => {
    for (const address of [undefined, '', 'redis://', 'redis:///0', '6379', 'example:6379']) {
      expect(() => queueRunner(address)).toFailWith('invalid-input', /url must be an address/);
    }
    expect(await command().ended).toEqual({ code: 2, output: expect.stringMatching(/give one Redis address.*Usage/s) });
  });

  test("a worker's options are checked before it connects", async () => {
    const { address } = await listen();
    const options = [null, { lease: 0 }, { lease: NaN }, { threads: 0 }, { queue: 'a:b' }, { onError: 1 }, { typo: 1 }];
    for (const bad of options)
      await expect(startQueueWorker(address, bad)).rejects.toMatchObject({ code: 'invalid-input' });
  });
});

describe.skipIf(!url)('with Redis', () => {
  /** A queue of this test's own, and a way to look into it. */
  function newQueue() {
    const [queue, connection] = [`test-${randomUUID()}`, new Redis(url)];
    const jobs = new Queue(queue, { connection });
    onTestFinished(async () => {
      await jobs.obliterate({ force: true });
      await jobs.close();
      connection.disconnect();
    });
    const work = async () => {
      const built = await import(join(folder, 'usadel/queue.js'));
      const worker = await built.startQueueWorker(url, { queue, threads: 2 });
      onTestFinished(() => worker.close());
    };
    const countIs = (count, ...states) => until(async () => (await jobs.getJobCountByTypes(...states)) === count);
    return { queue, jobs, work, countIs, runner: queueRunner(url, { queue }) };
  }

  test('every solver gives the same points as in process, and leaves no job', async () => {
    const { jobs, runner, work } = newQueue();
    await work();
    for (const { circuits, task } of SWEEPS) {
      expect(await sweep(circuits, task, { runner })).toStrictEqual(await sweep(circuits, task));
    }
    expect(await jobs.getJobs()).toEqual([]);
  });

  test('a worker that is killed mid-job loses no point', async () => {
    const { queue, jobs, runner, countIs } = newQueue();
    const [circuits, task] = [junctions(2), { ...ENDLESS, energies: ENDLESS.energies.slice(0, 3000) }];
    const start = () => command(url, '--queue', queue, '--threads', '1', '--lease', '1');
    const points = sweep(circuits, task, { runner });
    const doomed = start();
    await countIs(1, 'active');
    doomed.child.kill('SIGKILL');
    await doomed.ended;
    expect(await jobs.getActiveCount()).toBe(1);
    const heir = start();
    expect(await points).toStrictEqual(await sweep(circuits, task));
    heir.child.kill('SIGTERM');
    expect((await heir.ended).code).toBe(0);
  });

  test('a worker that is told to stop first hands in its point', async () => {
    const { queue, runner, countIs } = newQueue();
    const points = sweep(junctions(1), { ...ENDLESS, energies: ENDLESS.energies.slice(0, 3000) }, { runner });
    const { child, ended } = command(url, '--queue', queue, '--threads', '1');
    await countIs(1, 'active');
    child.kill('SIGINT');
    expect([(await ended).code, (await points)[0].value.energies.length]).toEqual([0, 3000]);
  });

  test('cancelling takes the jobs back, and another sweep of the same points sends them again', async () => {
    const { runner, work, countIs } = newQueue();
    const controller = new AbortController();
    const other = sweep(junctions(2), CURRENTS, { runner });
    await countIs(2, 'waiting');
    const cancelled = sweep(junctions(4), CURRENTS, { runner, signal: controller.signal });
    await countIs(4, 'waiting');
    controller.abort('enough');
    await expect(cancelled).rejects.toBe('enough');
    await work();
    expect(await other).toStrictEqual(await sweep(junctions(2), CURRENTS));
    await countIs(0, 'waiting', 'active', 'completed');
  });

  test('a job of a newer format fails only its own point', async () => {
    const { jobs, runner, work } = newQueue();
    const [jobId] = pointKeys(CURRENTS, junctions(2));
    await jobs.add('currents', '{"format":"@num/usadel/sweep-job","version":2}', { jobId });
    await work();
    const [first, second] = await sweep(junctions(2), CURRENTS, { runner });
    expect(first.error).toEqual({ code: 'parse', message: expect.stringMatching(/newer @num\/usadel/) });
    expect([second]).toStrictEqual(await sweep(junctions(1), CURRENTS));
  });
});
