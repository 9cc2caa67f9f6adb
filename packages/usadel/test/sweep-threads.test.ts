import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { sweep } from '../src';
import { progressBar } from '../src/node';
import { runnerOnThreads } from '../src/sweep/threads';
import { CURRENTS, ENDLESS, install, junctions, SWEEPS, scratchFolder } from './sweep-setup';

const folder = scratchFolder();
let runner: unknown;
beforeAll(async () => {
  await install(folder, [], ['esm', 'cjs']);
  runner = (await import(join(folder, 'usadel/node.js'))).threadRunner({ threads: 2 });
}, 60_000);

/** Runs a program that has the built package as `usadel`, `node` and `queue`, and neither bullmq nor ioredis. */
function runProgram(type, body) {
  const load = (name) =>
    type === 'module' ? `await import('./usadel/${name}.js')` : `require('./usadel/${name}.cjs')`;
  const program = `(async () => {
    const [usadel, node, queue] = [${['index', 'node', 'queue'].map(load)}];
    const [circuits, task] = ${JSON.stringify([junctions(6), CURRENTS])};
    ${body} })()`;
  const options = { cwd: folder, env: { ...process.env, NODE_PATH: '' }, timeout: 30_000 };
  return promisify(execFile)(process.execPath, [`--input-type=${type}`, '-e', program], options);
}

describe('threadRunner', () => {
  test.each(SWEEPS)('$task.solver gives the same points as in process', async ({ circuits, task }) => {
    expect(await sweep(circuits, task, { runner })).toStrictEqual(await sweep(circuits, task));
  });

  test('an abort stops the points in hand, and spares another sweep on the same threads', async () => {
    const stopped = sweep(junctions(4), ENDLESS, { runner, signal: AbortSignal.timeout(300) });
    const other = sweep(junctions(9), CURRENTS, { runner });
    await expect(stopped).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(await other).toStrictEqual(await sweep(junctions(9), CURRENTS));
  });

  test('bundled into an app, away from its worker, it says so', async () => {
    const points = sweep(junctions(1), CURRENTS, {
      runner: runnerOnThreads(pathToFileURL(join(folder, 'app.js')).href, 1),
    });
    await expect(points).rejects.toMatchObject({ code: 'io', message: expect.stringMatching(/threads need the file/) });
  });
});

const esbuild = createRequire(createRequire(import.meta.url).resolve('tsup'))('esbuild');

test.each([
  ['as CommonJS', 'cjs', {}],
  ['as a module', 'esm', {}],
  // webpack keeps the URL of the source, where the worker is, but moves piscina away from its own files.
  [
    'with the URL of its source',
    'cjs',
    { 'import.meta.url': JSON.stringify(pathToFileURL(join(folder, 'usadel/node.js'))) },
  ],
])('a program that is bundled %s is told to leave the package out', async (name, format, define) => {
  const contents = `import { sweep } from './usadel/index.js';
    import { threadRunner } from './usadel/node.js';
    sweep(...${JSON.stringify([junctions(2), CURRENTS])}, { runner: threadRunner({ threads: 2 }) })
      .catch((error) => console.log(error.code, error.message));`;
  const outfile = join(folder, name, `app.${format === 'esm' ? 'mjs' : 'cjs'}`);
  const options = { bundle: true, platform: 'node', logLevel: 'silent', format, define, outfile };
  await esbuild.build({
    ...options,
    stdin: { contents, resolveDir: folder },
    external: ['bullmq', 'ioredis', '*.node'],
  });
  writeFileSync(outfile.replace('app.', 'worker.'), "console.log('a worker of its own')");
  const { stdout } = await promisify(execFile)(process.execPath, [outfile], { timeout: 30_000 });
  expect(stdout).toMatch(/^io cannot start threads .* as an external\n$/s);
});

describe.each(['module', 'commonjs'])('a program of the type %s', (type) => {
  test('resumes on threads after SIGKILL, prints no bar into a pipe, and ends by itself', async () => {
    const body = (onPoint) => `
      const [runner, checkpoint] = [node.threadRunner({ threads: 2 }), node.checkpointFile('${type}.sweep')];
      const [bar, counts] = [node.progressBar(), []];
      const onProgress = (progress) => { bar(progress); counts.push(progress.done); ${onPoint} };
      const points = await usadel.sweep(circuits, task, { runner, checkpoint, onProgress });
      console.log(JSON.stringify([counts, points.map(({ value }) => value.charge[0])]));`;
    const killed = runProgram(type, body("if (progress.done === 3) process.kill(process.pid, 'SIGKILL');"));
    await expect(killed).rejects.toMatchObject({ signal: 'SIGKILL' });
    const { stdout, stderr } = await runProgram(type, body(''));
    const charges = (await sweep(junctions(6), CURRENTS)).map(({ value }) => value.charge[0]);
    expect([JSON.parse(stdout), stderr]).toEqual([[[3, 4, 5, 6], charges], '']);
  });

  test('is told what to install for a queue', async () => {
    const { stdout } = await runProgram(
      type,
      `const server = (await import('node:net')).createServer().listen(0, '127.0.0.1');
      await new Promise((resolve) => server.on('listening', resolve));
      const runner = queue.queueRunner('redis://127.0.0.1:' + server.address().port);
      await usadel.sweep(circuits, task, { runner }).catch((error) => console.log(error.code, error.message));
      server.close();`,
    );
    expect(stdout).toMatch(/^io .*npm install bullmq ioredis/);
  });
});

test('progressBar draws on a terminal, not for every point, and ends its line', () => {
  const written = [];
  const bar = progressBar({ stream: { isTTY: true, write: (text) => written.push(text) } });
  for (let done = 500; done <= 1000; done++) bar({ done, failed: done > 600 ? 2 : 0, total: 1000 });
  expect(written[0]).toBe(`\r${'█'.repeat(15)}${'░'.repeat(15)} 500/1000\x1b[K`);
  expect(written.at(-1)).toBe(`\r${'█'.repeat(30)} 1000/1000, 2 failed\x1b[K\n`);
  expect(written.length).toBeLessThan(500);
});

test('progressBar takes the time left from the points that this sweep solved', () => {
  const written = [];
  const bar = progressBar({ stream: { isTTY: true, write: (text) => written.push(text) } });
  const clock = vi.spyOn(performance, 'now').mockReturnValueOnce(1000).mockReturnValueOnce(11_000);
  for (const done of [90, 91]) bar({ done, failed: 0, total: 100 });
  clock.mockRestore();
  expect(written[1]).toContain(' 91/100, 1m30s left');
});
