import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { sweep } from '../src';
import { progressBar } from '../src/node';
import { runnerOnThreads } from '../src/sweep/threads';
import { CURRENTS, ENDLESS, install, junctions, SWEEPS, scratchFolder } from './sweep-setup';

const folder = scratchFolder();
let runner: unknown;
beforeAll(async () => {
  await install(folder, [], ['esm']);
  runner = (await import(join(folder, 'usadel/node.js'))).threadRunner({ threads: 2 });
}, 60_000);

describe('threadRunner', () => {
  test.each(SWEEPS)('$task.solver gives the same points as in process', async ({ circuits, task }) => {
    expect(await sweep(circuits, task, { runner })).toStrictEqual(await sweep(circuits, task));
  });

  test('a large result arrives whole, time after time', async () => {
    const task = {
      solver: 'solveSpectral',
      energies: new Float64Array(8).fill(1),
      positions: new Float64Array(10_000),
    };
    const inProcess = await sweep(junctions(3), task);
    expect(isDeepStrictEqual(await sweep(junctions(3), task, { runner }), inProcess)).toBe(true);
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
