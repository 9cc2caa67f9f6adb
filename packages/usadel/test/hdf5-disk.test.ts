import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { open } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { kernelPlugin } from '../../../tools/config/kernels.js';
import { loadResults, saveResults } from '../src/hdf5';
import { sns } from './circuits';
import { scratchFolder, settled } from './hdf5-support';

const root = scratchFolder();
const newFolder = () => fs.mkdtempSync(join(root, 'case-'));
const [older, newer] = [1, 2].map((gap) => ({ circuit: sns(gap, 1) }));
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
afterEach(() => vi.restoreAllMocks());

test('a path or a file URL is written, replaced and read, with no litter', async () => {
  const folder = newFolder();
  const path = join(folder, 'é #1%.h5');
  await saveResults(pathToFileURL(path), older);
  expect(await loadResults(path)).toEqual(older);
  await Promise.all([saveResults(path, newer), saveResults(path, newer)]);
  expect(await loadResults(pathToFileURL(path))).toEqual(newer);
  expect(fs.readdirSync(folder)).toEqual(['é #1%.h5']);
});

test('saving keeps a symbolic link and the permissions', async () => {
  const folder = newFolder();
  const [path, link] = ['file.h5', 'link.h5'].map((name) => join(folder, name));
  await saveResults(path, older);
  fs.chmodSync(path, 0o600);
  fs.symlinkSync(path, link);
  await saveResults(link, newer);
  expect(await loadResults(path)).toEqual(newer);
  expect([fs.lstatSync(link).isSymbolicLink(), fs.statSync(path).mode & 0o777]).toEqual([true, 0o600]);
});

test('a failed save leaves the old file and nothing else', async () => {
  const folder = newFolder();
  const path = join(folder, 'file.h5');
  await saveResults(path, older);
  const handle = await open(path);
  await handle.close();
  for (const step of ['writeFile', 'sync']) {
    vi.spyOn(Object.getPrototypeOf(handle), step).mockRejectedValueOnce(new Error('no space left'));
    expect(await settled(saveResults(path, newer))).toFailWith('io', /cannot save .*file.h5: no space left/);
  }
  expect(await settled(saveResults(path, { ...newer, kinetic: 1 }))).toFailWith('invalid-input', /kinetic/);
  expect(await loadResults(path)).toEqual(older);
  expect(fs.readdirSync(folder)).toEqual(['file.h5']);
});

test('what is not a file is refused', async () => {
  const folder = newFolder();
  expect(await settled(loadResults(join(folder, 'none.h5')))).toFailWith('io', /none.h5: there is no such file/);
  expect(await settled(saveResults(join(folder, 'none', 'file.h5'), older))).toFailWith('io', /ENOENT/);
  for (const call of [loadResults, (path) => saveResults(path, older)]) {
    expect(await settled(call(folder))).toFailWith('io', /not a regular file/);
    expect(await settled(call(join(folder, 'a\0b')))).toFailWith('io');
    for (const path of ['', 3, null, undefined, {}, [1], Symbol('path'), new URL('data:,x')]) {
      expect(await settled(call(path))).toFailWith('invalid-input', /must be a path/);
    }
  }
  fs.writeFileSync(join(folder, 'vast.h5'), '');
  fs.truncateSync(join(folder, 'vast.h5'), 2 ** 30 + 1);
  expect(await settled(loadResults(join(folder, 'vast.h5')))).toFailWith('limit');
});

describe('in a process of its own', () => {
  const [installed, bare] = [newFolder(), newFolder()];
  const script = (folder, code) => [
    '-e',
    `const files = require(${JSON.stringify(join(folder, 'hdf5.cjs'))}); ${code}`,
  ];

  // For browsers, where a static import from Node would fail, and as CommonJS, which cannot require h5wasm.
  beforeAll(async () => {
    const { build } = createRequire(createRequire(import.meta.url).resolve('tsup'))('esbuild');
    const options = { bundle: true, format: 'cjs', platform: 'browser', external: ['h5wasm'], plugins: [kernelPlugin] };
    await build({ ...options, entryPoints: [here('../src/hdf5.ts')], outfile: join(bare, 'hdf5.cjs') });
    fs.copyFileSync(join(bare, 'hdf5.cjs'), join(installed, 'hdf5.cjs'));
    fs.symlinkSync(here('../node_modules'), join(installed, 'node_modules'));
  });

  test('a kill in the middle of a save leaves the old file whole', async () => {
    const path = join(installed, 'file.h5');
    await saveResults(path, older);
    const before = fs.readFileSync(path);
    const stallHalfway = `
      require('node:fs/promises').open(process.execPath).then(async (handle) => {
        await handle.close();
        Object.getPrototypeOf(handle).writeFile = async function (bytes) {
          await this.write(bytes.subarray(0, bytes.length >> 1));
          console.log('halfway');
          await new Promise((resolve) => setTimeout(resolve, 50_000));
        };
        await files.saveResults(${JSON.stringify(path)}, ${JSON.stringify(newer)});
      });`;
    const child = spawn(process.execPath, script(installed, stallHalfway), { stdio: ['ignore', 'pipe', 'inherit'] });
    const exit = once(child, 'exit');
    child.stdout.once('data', () => child.kill('SIGKILL'));
    expect(await exit).toEqual([null, 'SIGKILL']);
    expect(fs.readFileSync(path).equals(before)).toBe(true);
    await saveResults(path, newer);
    expect(await loadResults(path)).toEqual(newer);
  });

  test('a missing h5wasm is a clear error, and only when it is needed', () => {
    const code = `console.log('imported'); files.loadResults('x.h5').catch((e) => console.log(e.name, e.code, e.message))`;
    const { stdout, stderr } = spawnSync(process.execPath, script(bare, code), { encoding: 'utf8' });
    expect(stdout).toMatch(/^imported\nNumError io .*npm install h5wasm/);
    expect(stderr).toBe('');
  });
});
