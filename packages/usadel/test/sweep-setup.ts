import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'tsup';
import { afterAll } from 'vitest';
import { kernelPlugin } from '../../../tools/config/kernels.js';
import { varyPhase } from '../src';
import { between, N, S, sns, VACUUM } from './circuits';

const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** A folder that lasts as long as the tests of one file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'num sweep-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Threads cannot run TypeScript. This lays out the entries as the root package does, away from their shared chunks. */
export async function install(folder, libraries, format) {
  mkdirSync(join(folder, 'node_modules'));
  for (const name of ['piscina', ...libraries]) {
    symlinkSync(realpathSync(inPackage(`node_modules/${name}`)), join(folder, 'node_modules', name), 'junction');
  }
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const names = ['index', 'node', 'queue', 'worker'];
  await build({
    config: false,
    entry: Object.fromEntries(names.map((name) => [`usadel/${name}`, inPackage(`src/${name}.ts`)])),
    outDir: folder,
    format,
    target: 'es2022',
    shims: true,
    silent: true,
    removeNodeProtocol: false,
    noExternal: [/^@num\//],
    tsconfig: inPackage('tsconfig.json'),
    esbuildPlugins: [kernelPlugin],
  });
}

export const CURRENTS = { solver: 'currents', tolerance: 1e-3 };
export const junctions = (count) =>
  varyPhase(
    sns(10, 0, 1),
    Array.from({ length: count }, (_, i) => (i + 1) / count),
    1,
  );

/** A valid circuit that the solvers refuse with `limit`. */
export const TOO_STIFF = sns(1e30, 1, 1);

/** Takes far longer than a test for a circuit with a superconductor. */
export const ENDLESS = {
  solver: 'solveSpectral',
  energies: Float64Array.from({ length: 200_000 }, (_, i) => 1 + i / 1000),
  positions: [0.5],
  tolerance: 1e-10,
};

const BIASED = [between(S(4), N(1), {}, 0.5), TOO_STIFF, between(N(), N(1), { length: 2 }, 0.5)];
const film = (length) => between(N(), VACUUM, { type: 'superconductor', coupling: 0.4, debye: 20, length }, 1);
const COUPLED = [film(3), TOO_STIFF, film(0.1)];
const tolerance = 1e-2;
const over = (circuits, tasks) => tasks.map((task) => ({ task, circuits: [...circuits, circuits[2]] }));

const layer = { type: 'superconductor', gap: 1, coupling: 0.5, debye: 5 };
const STACKS = [0.1, 1e30, 0.2].map((h) => ({ temperature: 0.3, layers: [{ ...layer, exchange: [0, 0, h] }] }));
const STACK_TASKS = [
  { solver: 'solveStack', energies: [0.5], positions: [0] },
  { solver: 'stackCurrents', tolerance: 0.01 },
  { solver: 'stackGap', positions: [0], tolerance: 0.01 },
  { solver: 'stackCriticalTemperature' },
];

/** A sweep for each solver, with a point that fails and one that repeats. The first holds -0 and Infinity. */
export const SWEEPS = [
  ...over(BIASED, [
    { solver: 'solveSpectral', energies: Float64Array.of(-0, 2, 4), positions: [0, 0.5] },
    { solver: 'solveSpectral', energies: { re: [0], im: Float32Array.of(3) }, positions: [1] },
    { solver: 'solveKinetic', energies: [1, 12], positions: [0.5] },
    { solver: 'currents', tolerance },
    { solver: 'linearResponse', tolerance, terminals: Int32Array.of(1) },
    { solver: 'conductanceMatrix', energies: [0.5, 20] },
    { solver: 'floatTerminals', nodes: [1], tolerance },
  ]),
  ...over(COUPLED, [
    { solver: 'selfConsistentGap', positions: [0.5], tolerance },
    { solver: 'criticalTemperature', tolerance },
  ]),
  ...over(STACKS, STACK_TASKS),
];
