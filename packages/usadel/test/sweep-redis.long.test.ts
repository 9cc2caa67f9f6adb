// What goes wrong around a queue, each with a Redis server of the test's own on the loopback interface.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer as createTlsServer } from 'node:tls';
import Redis from 'ioredis';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { sweep } from '../src';
import { queueRunner } from '../src/queue';
import { pointKeys } from '../src/sweep/codec';
import { runOnQueue } from '../src/sweep/queue-runner';
import { checkAddress } from '../src/sweep/redis';
import { checkTask } from '../src/sweep/solvers';
import { between, N } from './circuits';
import { ENDLESS, install, junctions, scratchFolder } from './sweep-setup';

const hasRedis = spawnSync('redis-server', ['--version']).status === 0;
if (!hasRedis) process.stderr.write('Skipped the tests that start Redis: redis-server is not installed.\n');

const folder = scratchFolder();
beforeAll(() => install(folder, ['bullmq', 'ioredis'], ['esm']), 120_000);

const KEYS = 'bull:num-usadel';
const TASK = { solver: 'currents', tolerance: 0.01 };
const wires = (count) => Array.from({ length: count }, (_, k) => between(N(), N(k + 1)));
const chargesOf = (points) => points.map(({ value, error }) => error ?? Math.round(value.charge[0]));
const idOf = (task) => pointKeys(checkTask(task), junctions(1))[0];
const until = (isSo) => vi.waitUntil(isSo, { timeout: 60_000, interval: 10 });
/** Its result has about 90 bytes for each position. */
const spectraAt = (count) => ({
  solver: 'solveSpectral',
  energies: new Float64Array(count / 100).fill(1),
  positions: Array(100).fill(0.5),
});

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), 'close');
  return port;
}

/** A server with no persistence, and a client to look into it. */
async function startRedis(flags = [], login = {}) {
  const port = await freePort();
  const own = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', mkdtempSync(join(folder, 'redis-'))];
  const redis = { port, url: `redis://127.0.0.1:${port}` };
  const start = async () => {
    redis.server = spawn('redis-server', [...own, ...flags].map(String));
    let log = '';
    redis.server.stdout.on('data', (text) => (log += text));
    await until(() => /Ready to accept/.test(log));
  };
  await start();
  redis.client = new Redis({ host: '127.0.0.1', port, maxRetriesPerRequest: null, ...login }).on('error', () => {});
  redis.restart = async () => {
    redis.server.kill('SIGKILL');
    await once(redis.server, 'close');
    await start();
  };
  redis.has = (list, count) => until(async () => (await redis.client.llen(`${KEYS}:${list}`)) === count);
  onTestFinished(() => {
    redis.client.disconnect();
    redis.server.kill('SIGKILL');
  });
  return redis;
}

async function startWorker(url, options = {}) {
  const { startQueueWorker } = await import(join(folder, 'usadel/queue.js'));
  const worker = await startQueueWorker(url, { threads: 1, ...options });
  onTestFinished(() => worker.close());
  return worker;
}

async function startCommand(url, flags = [], env = {}) {
  const args = [join(folder, 'usadel/worker.js'), url, '--threads', '1', ...flags];
  const child = spawn(process.execPath, args, { env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = once(child, 'close');
  const [text] = await Promise.race([once(child.stdout, 'data'), once(child.stderr, 'data')]);
  expect(String(text)).toMatch(/Waiting for points/);
  return { child, ended };
}

/** Starts a sweep that is cancelled at the end of the test. */
function leave(circuits, task, url) {
  const controller = new AbortController();
  const ended = sweep(circuits, task, { runner: queueRunner(url), signal: controller.signal }).catch(() => {});
  const cancel = () => {
    controller.abort();
    return ended;
  };
  onTestFinished(cancel);
  return cancel;
}

/** Joins each socket of a server to Redis. `pass` sends a chunk on. */
const proxyTo =
  (port, pass = (chunk, _, to) => to.write(chunk)) =>
  (socket) => {
    const upstream = connect(port, '127.0.0.1');
    socket.on('data', (chunk) => pass(chunk, socket, upstream));
    upstream.pipe(socket);
    socket.on('error', () => {}).on('close', () => upstream.destroy());
    upstream.on('error', () => socket.destroy());
  };

describe.skipIf(!hasRedis)('a sweep', () => {
  const impatient = (url) => ({ run: (batch) => runOnQueue(checkAddress(url), batch, 1000) });

  test('outlasts an onPoint that takes longer than Redis may be silent', async () => {
    const { url } = await startRedis();
    await startWorker(url);
    const onPoint = (_, index) => index === 0 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500);
    expect(chargesOf(await sweep(wires(6), TASK, { runner: impatient(url), onPoint }))).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test('gives up on a Redis that is silent', async () => {
    const { url, server, has } = await startRedis();
    const points = sweep(wires(1), TASK, { runner: impatient(url) });
    await has('wait', 1);
    server.kill('SIGSTOP');
    await expect(points).rejects.toMatchObject({ code: 'io', message: expect.stringMatching(/no answer in 1 s/) });
  });

  test.each([
    ['a job that waits', (id) => [id]],
    ['the list of those that wait', () => ['wait']],
    ['all but that list', (id) => [id, 'meta', 'marker', 'id', 'events']],
  ])('outlasts the eviction of %s', async (_, names) => {
    const { url, client, has } = await startRedis();
    const points = sweep(wires(2), TASK, { runner: queueRunner(url) });
    await has('wait', 2);
    await client.del(names(pointKeys(TASK, wires(1))[0]).map((name) => `${KEYS}:${name}`));
    await startWorker(url);
    expect(chargesOf(await points)).toEqual([1, 2]);
  });

  test('outlasts the eviction of a result', async () => {
    const { url, client } = await startRedis();
    const [id] = pointKeys(TASK, wires(1));
    const points = sweep(wires(1), TASK, { runner: queueRunner(url) });
    await until(() => client.exists(`${KEYS}:${id}`));
    await client.multi().del(`${KEYS}:${id}`, `${KEYS}:wait`).zadd(`${KEYS}:completed`, Date.now(), id).exec();
    await startWorker(url);
    expect(chargesOf(await points)).toEqual([1]);
  });

  test('outlasts the eviction of a job in hand', async () => {
    const { url, client, has } = await startRedis();
    const task = { ...ENDLESS, energies: ENDLESS.energies.slice(0, 3000) };
    const points = sweep(junctions(1), task, { runner: queueRunner(url) });
    await startWorker(url, { lease: 0.5 });
    await has('active', 1);
    expect(await client.del(`${KEYS}:${idOf(task)}`)).toBe(1);
    expect((await points)[0].value.energies).toHaveLength(3000);
  });

  test('fails only the point that Redis never has room for', async () => {
    const { url, client } = await startRedis();
    const [id] = pointKeys(TASK, wires(1));
    let isOver = false;
    const points = sweep(wires(1), TASK, { runner: queueRunner(url) }).finally(() => (isOver = true));
    while (!isOver) {
      if (await client.lrem(`${KEYS}:wait`, 0, id)) {
        await client.multi().del(`${KEYS}:${id}`).zadd(`${KEYS}:completed`, Date.now(), id).exec();
      }
      await sleep(5);
    }
    expect((await points)[0].error).toEqual({ code: 'io', message: expect.stringMatching(/lost the point 20 times/) });
  });
});

describe.skipIf(!hasRedis)('Redis', () => {
  test('holds no results once a sweep that it restarted under is over', async () => {
    const { url, client, restart } = await startRedis();
    const worker = await startWorker(url);
    let restarted: Promise<void>;
    const onPoint = () => (restarted ??= restart());
    const points = await sweep(wires(20), spectraAt(10_000), { runner: queueRunner(url), onPoint });
    expect(points.filter(({ value }) => value)).toHaveLength(20);
    await restarted;
    await worker.close();
    const sizes = await Promise.all((await client.keys('*')).map((key) => client.memory('USAGE', key, 'SAMPLES', 0)));
    expect(sizes.reduce((sum, size) => sum + size, 0)).toBeLessThan(100_000);
  });

  test('lets a result that nobody collects expire', async () => {
    const { url, client, has } = await startRedis();
    const task = { ...ENDLESS, energies: ENDLESS.energies.slice(0, 3000) };
    const cancel = leave(junctions(1), task, url);
    const worker = await startWorker(url);
    await has('active', 1);
    await cancel();
    await worker.close();
    const key = `${KEYS}:${idOf(task)}`;
    expect(await client.hexists(key, 'returnvalue')).toBe(1);
    expect(await client.ttl(key)).toBeNear(86_400, 0.01);
  });
});

describe.skipIf(!hasRedis)('a worker', () => {
  test("with a long lease does not delay the recovery of another's points", async () => {
    const { url, client, has } = await startRedis();
    await (await startWorker(url, { lease: 3600 })).close();
    const doomed = await startCommand(url, ['--lease', '0.5']);
    leave(junctions(1), ENDLESS, url);
    await has('active', 1);
    doomed.child.kill('SIGKILL');
    await startCommand(url, ['--lease', '3600']);
    // The job is taken again, with the long lease.
    await until(async () => (await client.pttl(`${KEYS}:${idOf(ENDLESS)}:lock`)) > 1e6);
    expect(await client.pttl(`${KEYS}:stalled-check`)).toBeLessThan(1000);
  });

  test('keeps its lease while a result takes many leases to hand in', async () => {
    const { url, port } = await startRedis();
    const slowly = (chunk, from, to) => {
      to.write(chunk);
      if (chunk.length < 20_000) return;
      from.pause();
      setTimeout(() => from.resume(), chunk.length / 250);
    };
    const slow = await listen(createServer(proxyTo(port, slowly)));
    const errors = [];
    await startWorker(`redis://127.0.0.1:${slow}`, { lease: 1, onError: (error) => errors.push(error.message) });
    const [point] = await sweep(wires(1), spectraAt(10_000), {
      runner: queueRunner(url),
      signal: AbortSignal.timeout(30_000),
    });
    expect([point.value.a.re.length, errors]).toEqual([10_000, []]);
  });

  test('keeps its lease while it is busy with a large result', async () => {
    const { url } = await startRedis();
    const errors = [];
    await startWorker(url, { lease: 0.5, onError: (error) => errors.push(error.message) });
    const task = {
      solver: 'solveSpectral',
      energies: new Float64Array(100).fill(1),
      positions: new Float64Array(10_000),
    };
    const [point] = await sweep(wires(1), task, { runner: queueRunner(url) });
    expect([point.value.a.re.length, errors]).toEqual([1e6, []]);
  });

  test('takes a signal and its echo from npx for one, and a later one for a second', async () => {
    const { url, has } = await startRedis();
    const { child, ended } = await startCommand(url);
    leave(junctions(1), { ...ENDLESS, energies: Float64Array.from({ length: 1e6 }, (_, k) => 1 + k / 5000) }, url);
    await has('active', 1);
    // Until the job has reached the worker.
    await sleep(1000);
    child.kill('SIGINT');
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    await sleep(1200);
    expect([child.exitCode, child.signalCode]).toEqual([null, null]);
    child.kill('SIGINT');
    expect(await ended).toEqual([null, 'SIGINT']);
  });
});

describe.skipIf(!hasRedis)('an address', () => {
  async function chargesAt(url) {
    await startWorker(url);
    return chargesOf(await sweep(wires(1), TASK, { runner: queueRunner(url) }));
  }

  test.each(['50%off^', '50%25off%5E'])('may have the password %s', async (written) => {
    const { port } = await startRedis(['--requirepass', '50%off^'], { password: '50%off^' });
    expect(await chargesAt(`redis://:${written}@127.0.0.1:${port}`)).toEqual([1]);
    const refused = sweep(wires(1), TASK, { runner: queueRunner(`redis://:9%secret@127.0.0.1:${port}`) });
    await expect(refused).rejects.toMatchObject({ code: 'io', message: expect.not.stringMatching(/secret/) });
  });

  test('may have a keyPrefix, which every key then starts with', async () => {
    const { url, client } = await startRedis();
    expect(await chargesAt(`${url}?keyPrefix=lab:`)).toEqual([1]);
    expect(new Set((await client.keys('*')).map((key) => key.slice(0, 9)))).toEqual(new Set(['lab:bull:']));
  });

  test('with an option that BullMQ refuses is an io error', async () => {
    const { url } = await startRedis();
    await expect(startWorker(`${url}?maxRetriesPerRequest=3`)).rejects.toMatchObject({ code: 'io' });
  });

  test('of a cluster is refused, unless a tag keeps the keys on that node', async () => {
    const { url, client } = await startRedis(['--cluster-enabled', 'yes', '--cluster-port', await freePort()]);
    await client.cluster('ADDSLOTSRANGE', 0, 16383);
    await until(async () => /cluster_state:ok/.test(await client.cluster('INFO')));
    const refusal = { code: 'io', message: expect.stringMatching(/it is a cluster/) };
    await expect(startWorker(url)).rejects.toMatchObject(refusal);
    await expect(sweep(wires(1), TASK, { runner: queueRunner(url) })).rejects.toMatchObject(refusal);
    expect(await chargesAt(`${url}?keyPrefix={num}`)).toEqual([1]);
  });

  test('with TLS sends the name of the server', async () => {
    const { url, port } = await startRedis();
    const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(folder, name));
    const request = 'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=localhost'.split(' ');
    execFileSync('openssl', [...request, '-keyout', key, '-out', cert], { stdio: 'ignore' });
    const server = createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, proxyTo(port));
    const names = new Set();
    server.on('secureConnection', (socket) => names.add(socket.servername));
    await startCommand(`rediss://localhost:${await listen(server)}`, [], {
      NODE_EXTRA_CA_CERTS: cert,
      NODE_OPTIONS: '--dns-result-order=ipv4first',
    });
    expect(chargesOf(await sweep(wires(1), TASK, { runner: queueRunner(url) }))).toEqual([1]);
    expect([...names]).toEqual(['localhost']);
  });
});
