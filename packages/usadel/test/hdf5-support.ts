import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as h5wasm from 'h5wasm';
import { afterAll } from 'vitest';
import { conductanceMatrix, defineCircuit, kineticCoefficients, solveKinetic, solveSpectral } from '../src';
import { JUNCTION, N, S, VACUUM } from './circuits';

export const fixture = (name) => new Uint8Array(readFileSync(new URL(`fixtures/${name}.h5`, import.meta.url)));

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'num-hdf5-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A call that ends as the promise did, for `toFailWith`. */
export const settled = (promise) =>
  promise.then(
    (value) => () => value,
    (error) => () => {
      throw error;
    },
  );

/** The bytes of a file after `change(file)` through h5wasm's own classes. */
export async function edited(bytes, change) {
  const { FS } = await h5wasm.ready;
  FS.writeFile('/edited.h5', bytes);
  const file = new h5wasm.File('/edited.h5', 'a');
  change(file);
  file.close();
  return FS.readFile('/edited.h5');
}

/** Every type of node and every form of profile. fixtures/results-v1.h5 holds this circuit, so do not change it. */
export const varied = defineCircuit({
  temperature: 0.7,
  nodes: [
    S(3, 0.4, { inelastic: 0.3, resistance: 0.5, temperature: 0.7 }),
    N(1.5, { temperature: 0.9, resistance: 2 }),
    { ...JUNCTION, resistance: 0.1 },
    JUNCTION,
    VACUUM,
  ],
  wires: [
    {
      from: 0,
      to: 2,
      type: 'superconductor',
      inelastic: 0.3,
      gap: { positions: [0, 0.4, 1], re: [-2, -1.5, -1], im: [0.5, 0, -0.5], degree: 2 },
      phase: [0, 0.25],
      coupling: 0.3,
      debye: { positions: [0, 1 / 3, 1], values: [40, 50, 45] },
    },
    { from: 2, to: 3, length: 0.5, conductance: 2, spinFlip: 0.1, phaseJump: 1, gap: [1, 2, 3] },
    { from: 1, to: 3 },
    { from: 3, to: 4, length: 0.3 },
  ],
});

/** What fixtures/results-v1.h5 was saved from. */
export function variedResults() {
  const options = { positions: [1, 0.3], tolerance: 1e-4 };
  const spectral = solveSpectral(varied, { energies: { re: [2, 0], im: [0, 1.5] }, ...options });
  return {
    circuit: varied,
    spectral,
    coefficients: kineticCoefficients(spectral),
    kinetic: solveKinetic(varied, { energies: [2, 0.5, 1], ...options }),
    conductance: conductanceMatrix(varied, { tolerance: 0.01, maxEnergy: 50, position: 0.5, terminals: [1, 0] }),
  };
}
