import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { sweep } from '../src';
import { CURRENTS, install, junctions, scratchFolder } from './sweep-setup';

const folder = scratchFolder();
beforeAll(() => install(folder, [], ['esm', 'cjs']), 120_000);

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
