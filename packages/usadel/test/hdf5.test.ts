import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { changeCircuit, conductanceMatrix, currents, linearResponse, solveKinetic, solveSpectral } from '../src';
import { loadResults, resultsToBytes, resumeResults, saveResults } from '../src/hdf5';
import { Tracker } from '../src/spectral/tracker';
import { between, N, parts, S, sns } from './circuits';
import { edited, fixture, scratchFolder, settled, varied, variedResults } from './hdf5-support';

const folder = scratchFolder();
const results = variedResults();
const again = async (given) => loadResults(await resultsToBytes(given));

describe('a saved file', () => {
  test('gives back every bit of a circuit and its results', async () => {
    expect(results.conductance.panels).toBeDefined();
    expect(await again(results)).toStrictEqual(results);
  });

  test('holds any selection of results, and gives any', async () => {
    const bytes = await resultsToBytes(results);
    expect(await loadResults(bytes.slice().buffer, { only: [] })).toStrictEqual({ circuit: varied });
    for (const part of ['spectral', 'coefficients', 'kinetic', 'conductance']) {
      const some = { circuit: varied, [part]: results[part] };
      expect(await again(some)).toStrictEqual(some);
      expect(await loadResults(bytes, { only: [part] })).toStrictEqual(some);
    }
  });

  test('holds a spectral result without its solutions, as a sweep gives', async () => {
    const { solutions: _, ...spectral } = results.spectral;
    expect((await again({ circuit: varied, spectral })).spectral).toStrictEqual({ ...spectral, solutions: [] });
  });

  test('holds an infinite density of states, and circuits too extreme to solve', async () => {
    const spectral = solveSpectral(sns(2, 1), { energies: [2, -0], positions: [0] });
    expect(spectral.densityOfStates.data[0]).toBe(Infinity);
    expect((await again({ circuit: spectral.circuit, spectral })).spectral).toStrictEqual(spectral);
    const circuit = between(S(1e300), N(-5e-324), { length: 1e200, gap: [1e300, 0], phase: [-1e300, 1e300] });
    expect(await again({ circuit })).toStrictEqual({ circuit });
  });

  test('holds profiles with more samples between them than one may have', async () => {
    const ramp = (length) => Array.from({ length }, (_, k) => k);
    const circuit = between(S(1), N(), { gap: ramp(10_001), phase: ramp(10_000) });
    expect(await again({ circuit })).toEqual({ circuit });
  });

  test('gives the same currents and response from its matrix', async () => {
    const { conductance } = await again(results);
    const biased = changeCircuit(varied, { temperature: 0.2, nodes: { 1: { potential: 4 } } });
    for (const solve of [currents, linearResponse]) {
      expect(solve(biased, { conductance })).toEqual(solve(biased, { conductance: results.conductance }));
    }
  });

  test('is refused a result of another circuit, or a field that would be lost', async () => {
    const other = changeCircuit(varied, { wires: { 2: { length: 2 } } });
    const { spectral, kinetic, conductance } = results;
    for (const [given, pattern] of [
      [{ circuit: other, spectral }, /spectral.circuit differs/],
      [{ circuit: other, conductance }, /conductance.circuit differs/],
      [{ circuit: sns(1, 1), kinetic }, /kinetic.fL.shape\[1\] must be 1/],
      [{ circuit: varied, notes: 'x' }, /"notes"/],
      [{ circuit: varied, kinetic: { ...kinetic, notes: 'x' } }, /"notes"/],
      [{ circuit: varied, conductance: { ...conductance, terminals: [0] } }, /not in terminals/],
    ]) {
      expect(await settled(resultsToBytes(given))).toFailWith('invalid-input', pattern);
    }
  });
});

describe('version 1', () => {
  // Users have such files. Never write this fixture again; add another beside it.
  test('opens whole', async () => {
    const { circuit, spectral, coefficients, kinetic, conductance } = await loadResults(fixture('results-v1'));
    expect([circuit, spectral.circuit, conductance.circuit]).toEqual([varied, varied, varied]);
    expect([spectral.tolerance, conductance.position, conductance.terminals]).toEqual([1e-4, 0.5, [1, 0]]);
    expect(parts(spectral.energies)).toEqual([2, 0, 0, 1.5]);
    for (const [stored, fresh] of [
      [spectral, results.spectral],
      [coefficients, results.coefficients],
      [kinetic, results.kinetic],
    ]) {
      expect([stored.energies, stored.positions]).toEqual([fresh.energies, fresh.positions]);
      for (const [name, array] of Object.entries(fresh).filter(([, value]) => value.shape)) {
        const expected = array.data ?? parts(array);
        // An array that vanishes by symmetry holds only rounding.
        const scale = Math.max(1e-12, ...expected.map(Math.abs));
        expect(stored[name].data ?? parts(stored[name])).toBeNear(expected, 1e-3, scale);
      }
    }
    const reused = solveSpectral(circuit, { spectral, positions: spectral.positions, tolerance: 1e-4 });
    expect(parts(reused.a)).toBeNear(parts(spectral.a), 1e-4);
    expect(currents(circuit, { conductance }).charge).toBeNear(currents(circuit, { position: 0.5 }).charge, 0.01);
  });

  test('is followed by one more, and any later one is refused', async () => {
    const bytes = await edited(fixture('usadel1-layout'), (file) => {
      const group = file.create_group('num');
      group.create_dataset({ name: 'format', data: '@num/usadel/results', dtype: 'A19' });
      group.create_dataset({ name: 'version', data: 3 });
    });
    expect(await settled(loadResults(bytes))).toFailWith('parse', /version 3, which needs a newer @num\/usadel/);
  });
});

describe('resuming', () => {
  const path = join(folder, 'resumed.h5');
  const circuit = between(S(10), N(2), {}, 1);
  const energies = [0.5, 3, 12];

  /** The number of energies at which the spectral equations are solved. */
  async function workFor(wanted, options = {}) {
    const solve = vi.spyOn(Tracker.prototype, 'solve');
    const stored = await resumeResults(path, wanted);
    const kinetic = solveKinetic(wanted, { energies, spectral: stored.spectral, ...options });
    const work = solve.mock.calls.length;
    solve.mockRestore();
    expect(stored.circuit).toEqual(wanted);
    expect(kinetic.jT.data).toBeNear(solveKinetic(wanted, { energies, ...options }).jT.data, 1e-5);
    return [work, Object.keys(stored).join(' ')];
  }

  test('reuses spectra only if the circuit matches', async () => {
    expect(await workFor(circuit)).toEqual([3, 'circuit']);
    const [spectral, kinetic, conductance] = [solveSpectral, solveKinetic, conductanceMatrix].map((solve) =>
      solve(circuit, { energies }),
    );
    await saveResults(path, { circuit, spectral, kinetic, conductance });
    expect(await workFor(circuit)).toEqual([0, 'circuit spectral kinetic conductance']);
    for (const change of [{ temperature: 2 }, { nodes: { 1: { potential: 5 } } }]) {
      expect(await workFor(changeCircuit(circuit, change))).toEqual([0, 'circuit spectral conductance']);
    }
    for (const change of [
      { nodes: { 0: { gap: 10 + 1e-14 } } },
      { nodes: { 0: { phase: 1 } } },
      { nodes: { 1: { resistance: 1 } } },
      { wires: { 0: { length: 2 } } },
      { wires: { 0: { from: 1, to: 0 } } },
    ]) {
      expect(await workFor(changeCircuit(circuit, change))).toEqual([3, 'circuit']);
    }
    expect((await workFor(circuit, { energies: [...energies, 7] }))[0]).toBe(1);
    expect((await workFor(circuit, { tolerance: 1e-8 }))[0]).toBe(3);
  });

  test('does not take a damaged file for a missing one', async () => {
    const cut = fixture('results-v1').subarray(0, 9000);
    expect(await settled(resumeResults(cut, varied))).toFailWith('parse', /truncated/);
  });
});

const python = ['/usr/bin/python3', 'python3'].find((name) => spawnSync(name, ['-c', 'import h5py']).status === 0);
if (!python) console.warn('Skipping the test that h5py reads our files: no Python has h5py.');

test.skipIf(!python)("h5py finds usadel1's layout in our files, and the same numbers", async () => {
  const path = join(folder, 'for-h5py.h5');
  await saveResults(path, results);
  const script = fileURLToPath(new URL('../../../tools/oracle/usadel_hdf5_read.py', import.meta.url));
  const { stdout, stderr } = spawnSync(python, [script, path], { encoding: 'utf8', maxBuffer: 2 ** 26 });
  expect(stderr).toBe('');
  const found = JSON.parse(stdout);
  const { spectral, coefficients, kinetic, conductance } = results;
  for (const [group, result] of Object.entries({ spectral, coefficient: coefficients, kinetic })) {
    expect(found[`${group}/x`].data).toEqual([1, 0.3]);
    for (const [name, { shape, data, re, im }] of Object.entries(result)) {
      if (!shape || name === 'densityOfStates') continue;
      const entries = data ? { dtype: 'float64', data: [...data] } : { dtype: 'complex128', re: [...re], im: [...im] };
      expect(found[`${group}/${name}`]).toEqual({ shape, pickletype: 'NP', ...entries });
    }
  }
  expect(found['spectral/E']).toMatchObject({ re: [2, 0], im: [0, 1.5] });
  expect(found['G/G'].shape).toEqual(conductance.shape);
  expect(found['G/G'].data).toEqual(Array.from(conductance.data, (entry, k) => (k % 5 < 2 ? entry : null)));
  expect(JSON.parse(found['num/circuit'].text)).toEqual(varied);
  expect([found['num/format'].text, found['num/version'].data]).toEqual(['@num/usadel/results', [1]]);

  expect(found.geometry.pickletype).toBe('R');
  expect(String.fromCharCode(...found['geometry/__/cls'].data)).toBe('usadel1.solver\nGeometry');
  expect(found['geometry/nwire']).toEqual({ dtype: 'int32', shape: [], data: [4], pickletype: 'I' });
  expect(found['geometry/w_ends']).toMatchObject({ dtype: 'int64', shape: [4, 2], data: [0, 2, 2, 3, 1, 3, 3, 4] });
  for (const [name, data] of Object.entries({
    t_type: [8, 7, 9, 3, 5],
    t_delta: [3, 0, 0, 0, 0],
    t_phase: [0.4, 0, 0, 0, 0],
    t_inelastic: [0.3, 0, 0, 0, 0],
    t_t: [0.7, 0.9, 0.7, 0.7, 0.7],
    t_mu: [0, 1.5, 0, 0, 0],
    t_resistance: [0.5, 2, 0.1, 0, 0],
    w_type: [1, 0, 0, 0],
    w_length: [1, 0.5, 1, 0.3],
    w_conductance: [1, 2, 1, 1],
    w_inelastic: [0.3, 0, 0, 0],
    w_spinflip: [0, 0.1, 0, 0],
    w_phase_jump: [0, 1, 0, 0],
  })) {
    expect(found[`geometry/${name}`].data, name).toEqual(data);
  }
  const x = found['geometry/x'].data;
  const at = (name, positions) => positions.map((position) => found[`geometry/${name}`].data[x.indexOf(position)]);
  const turn = Math.atan(0.5);
  expect(at('w_delta', [0, 0.4, 1])).toBeNear([Math.sqrt(4.25), 1.5, Math.sqrt(1.25)], 1e-14);
  expect(at('w_phase', [0, 0.4, 1])).toBeNear([Math.PI - Math.atan(0.25), Math.PI + 0.1, Math.PI + turn + 0.25], 1e-14);
  expect(at('omega_D', [0, 1 / 3, 1])).toBeNear([40, 50, 45], 1e-14);
});
