import { existsSync, readFileSync } from 'node:fs';
import { trapezoid } from '@num/calculus';
import { describe, expect, test } from 'vitest';
import {
  conductanceMatrix,
  currents,
  defineCircuit,
  fermiDistribution,
  kineticCoefficients,
  solveKinetic,
  solveSpectral,
} from '../src';
import { loadResults, resultsToBytes } from '../src/hdf5';
import { JUNCTION, N, parts, S, sns, VACUUM } from './circuits';
import { edited, fixture, settled } from './hdf5-support';

const sample = fixture('usadel1-layout');
const count = (length, entry) => Array.from({ length }, (_, k) => entry(k));
const withEntry = (name, index, value) =>
  edited(sample, (file) =>
    file.get(name).write_slice(
      index.map((i) => [i, i + 1]),
      [value],
    ),
  );

describe("a file in usadel1's layout", () => {
  test('gives its circuit, without the fields that usadel1 ignores', async () => {
    const gap = { positions: [0, 0.25, 1], values: [3, 2, 1] };
    const gapped = { type: 'superconductor', gap, phase: 0.5, coupling: 0.25, debye: 50 };
    const expected = defineCircuit({
      temperature: 1,
      nodes: [
        S(3, 0.5, { inelastic: 0.25, resistance: 0.5 }),
        N(4, { temperature: 2, resistance: 1.5 }),
        { ...JUNCTION, resistance: 2.5 },
        VACUUM,
        N(-1),
      ],
      wires: [
        { from: 0, to: 2, conductance: 4, inelastic: 0.125, ...gapped },
        { from: 2, to: 1, length: 2, conductance: 5, spinFlip: 0.75, phaseJump: 1.25 },
        { from: 4, to: 3, length: 3, conductance: 6 },
      ],
    });
    expect((await loadResults(sample)).circuit).toEqual(expected);
  });

  test('gives its arrays, through references, and runs nothing that it names', async () => {
    const { spectral, coefficients, kinetic, conductance } = await loadResults(sample);
    expect(parts(spectral.b)).toEqual([...count(27, (k) => k / 128), ...count(27, (k) => 0 - k / 64)]);
    expect(parts(spectral.da)).toEqual([...count(27, (k) => k), ...count(27, () => 1)]);
    expect(spectral).toMatchObject({ tolerance: Infinity, solutions: [] });
    // a = b = (1 - 2i) / 8 there.
    expect(spectral.densityOfStates.data[16]).toBeNear((64 ** 2 - 25) / (67 ** 2 + 16), 1e-15);
    expect(coefficients).toBeUndefined();
    expect([...kinetic.energies, ...kinetic.positions]).toEqual([1, 3, 0, 0.5, 1]);
    expect(kinetic.jL).toEqual({ shape: [2, 3, 3], data: Float64Array.from(count(18, (k) => 400 + k)) });
    expect(conductance.terminals).toEqual([1, 4]);
    expect([...conductance.data]).toEqual(count(180, (k) => ([1, 4].includes(k % 5) ? k : 0)));
  });

  test('can be saved again with no loss', async () => {
    const results = await loadResults(sample);
    expect(await loadResults(await resultsToBytes(results))).toStrictEqual(results);
  });

  test('may have a gap that changes sign', async () => {
    const { circuit } = await loadResults(await withEntry('geometry/w_delta', [0, 2], -1), { only: [] });
    expect(circuit.wires[0].gap).toEqual({ positions: [0, 0.25, 1], re: [3, 2, -1], im: [0, 0, 0], degree: 1 });
  });

  test('may have a terminal with charge imbalance, which is saved with its code', async () => {
    const { circuit } = await loadResults(await withEntry('geometry/t_type', [0], 4), { only: [] });
    expect(circuit.nodes[0]).toEqual(S(3, 0.5, { inelastic: 0.25, resistance: 0, chargeImbalance: true }));
    const bytes = await resultsToBytes({ circuit });
    expect(await loadResults(bytes)).toEqual({ circuit });
    await edited(bytes, (file) => expect(file.get('geometry/t_type').value[0]).toBe(4n));
  });

  test('may have a dead end with a fixed phase, if all phases are 0', async () => {
    const bytes = await edited(await withEntry('geometry/t_type', [3], 6), (file) => {
      file.get('geometry/t_phase').write_slice([[0, 2]], [0, 1]);
      file.get('geometry/w_phase_jump').write_slice([[1, 2]], [0]);
      file.get('geometry/w_phase').write_slice(
        [
          [0, 2],
          [0, 3],
        ],
        [0, 0, 0, 1, 1, 1],
      );
    });
    expect((await loadResults(bytes, { only: [] })).circuit.nodes[3]).toEqual(VACUUM);
  });

  test('may have positions that stop short of the ends', async () => {
    const bytes = await edited(sample, (file) => file.get('geometry/x').write_slice([[0, 3]], [0.1, 0.25, 0.9]));
    const { gap } = (await loadResults(bytes, { only: [] })).circuit.wires[0];
    expect(gap).toEqual({ positions: [0, 0.1, 0.25, 0.9, 1], values: [3, 3, 2, 1, 1], degree: 1 });
  });

  test('may have results that were not computed, as groups with no energies', async () => {
    const bytes = await edited(fixture('unusual-storage'), (file) => {
      const mark = (node, name, value) => node.create_attribute(name, value, null, `A${value.length}`);
      const [spectral, kinetic] = ['spectral', 'kinetic'].map((name) => file.get('plain').create_group(name));
      mark(spectral.create_dataset({ name: 'E', data: 0, dtype: '<i' }), 'pickletype', 'N');
      mark(kinetic.create_group('E'), 'target', '/plain/spectral/E');
    });
    expect(Object.keys(await loadResults(bytes, { group: 'plain' }))).toEqual(['circuit']);
  });

  test.each([
    ['geometry/t_type', [3], 6, /t_type\[3\] is 6, a vacuum interface with a fixed phase/],
    ['geometry/t_type', [3], 0, /t_type\[3\] is 0, an unknown code/],
    ['geometry/t_type', [3], -255, /unknown code/],
    ['geometry/w_type', [1], 2, /w_type\[1\] is 2, a null wire/],
    ['geometry/w_type', [1], 3, /w_type\[1\] is 3, an unknown code/],
    ['geometry/t_mu', [0], 0.5, /t_mu\[0\] is 0.5, a potential on a superconductor/],
    ['geometry/w_conductance', [1], 0, /wires\[1\].conductance must be above 0/],
    ['geometry/w_ends', [1, 1], 5, /wires\[1\].to must be the index of a node/],
    ['spectral/E', [1], NaN, /spectral.energies\[1\]/],
    ['G/G', [0, 0, 0, 0, 1], NaN, /G\/G\[1\] must be a finite number/],
  ])('is refused with %s%j = %d', async (name, index, value, pattern) => {
    expect(await settled(loadResults(await withEntry(name, index, value)))).toFailWith('parse', pattern);
  });
});

const original = new URL('../../../../shared/data/usadel1-three-probe.h5', import.meta.url);
if (!existsSync(original)) console.warn("Skipping the test of usadel1's own file: ../shared is not there.");

test.skipIf(!existsSync(original))("usadel1's own file agrees with our solvers", async () => {
  const { circuit, spectral, coefficients, kinetic, conductance } = await loadResults(original);
  const inelastic = 1e-9;
  const expected = defineCircuit({
    temperature: 1,
    nodes: [S(100, -Math.PI / 4, { inelastic }), S(100, Math.PI / 4, { inelastic }), N(8), JUNCTION],
    wires: [0.5, 0.5, 2].map((length, from) => ({ from, to: 3, length, inelastic })),
  });
  expect(circuit).toEqual(expected);
  const { energies, positions } = spectral;
  expect([...energies]).toEqual([0.5, 1, 2, 5, 8, 15, 40, 110]);
  const ours = solveSpectral(circuit, { spectral, positions });
  for (const name of ['a', 'b', 'da', 'db']) expect(parts(spectral[name])).toBeNear(parts(ours[name]), 1e-5);
  expect(spectral.densityOfStates.data).toBeNear(ours.densityOfStates.data, 1e-5);
  const derived = kineticCoefficients(spectral);
  for (const name of ['DL', 'DT', 'TT', 'rjE', 'ijE', 'dDL', 'dDT', 'dTT']) {
    expect(coefficients[name].data).toBeNear(derived[name].data, 1e-9);
  }
  // usadel1 solved the kinetic equations on only 11 positions.
  expect(kinetic.fT.data).toBeNear(solveKinetic(circuit, { energies, positions }).fT.data, 0.01, 1);
  const matrix = conductanceMatrix(circuit, { energies });
  // At the last energy its G is wrong by more: it conducts heat better than the wires would with DL = 1.
  expect(conductance.data.subarray(0, 7 * 48)).toBeNear(matrix.data.subarray(0, 7 * 48), 0.02);
  // Its matrix and its spectral currents share that error, so they agree far better with each other.
  const driven = Array.from(energies).flatMap((energy, e) => {
    const drives = [0, 0, 8].map((potential) => fermiDistribution(energy, potential, 1));
    return [0, 1, 2].map((wire) => {
      const row = conductance.data.subarray(16 * (3 * e + wire) + 8);
      return drives.reduce((sum, { fL, fT }, node) => sum + row[node] * fL + row[4 + node] * fT, 0);
    });
  });
  expect(driven).toBeNear(
    kinetic.jT.data.filter((_, k) => k % 11 === 0),
    1e-4,
  );
  expect(currents(circuit, { conductance }).charge).toBeNear(currents(circuit, { conductance: matrix }).charge, 0.01);
});

describe.skipIf(!existsSync(original))("usadel1's other files", () => {
  const load = (name) => loadResults(new URL(`usadel1-${name}.h5`, original));

  test('give what was computed when they were saved', async () => {
    expect(Object.keys(await load('geometry-only'))).toEqual(['circuit']);
    expect(Object.keys(await load('spectral-only'))).toEqual(['circuit', 'spectral', 'coefficients']);
  });

  test('give profiles that stop short of the ends as usadel1 understood them', async () => {
    const { circuit, spectral } = await load('inner-grid');
    // Straight lines on to the ends would differ by 2e-4.
    expect(parts(solveSpectral(circuit, { spectral, positions: spectral.positions }).a)).toBeNear(
      parts(spectral.a),
      5e-5,
      1,
    );
  });

  test('hold the same Python objects as they do when saved again', async () => {
    const objectsIn = async (bytes) => {
      const found = {};
      await edited(bytes, (file) => {
        const visit = (name, given) => {
          const node = given.attrs.target ? file.get(given.attrs.target.value) : given;
          const marks = ['pickletype', 'has_reduce_content', 'empty'].map((key) => node.attrs[key]?.value);
          const isMark = node.type === 'Dataset' && marks[0] !== 'NP';
          found[name] = [node.type, ...marks.map(String), isMark && [node.shape, String(node.value)]];
          for (const key of node.keys?.() ?? []) visit(`${name}/${key}`, node.get(key));
        };
        for (const group of ['spectral', 'coefficient', 'kinetic']) visit(group, file.get(group));
      });
      return found;
    };
    const results = await loadResults(original, { only: ['spectral', 'coefficients', 'kinetic'] });
    expect(await objectsIn(await resultsToBytes(results))).toEqual(await objectsIn(readFileSync(original)));
  });
});

test("usadel1's sum over /G gives the supercurrent of an SNS junction, and the matrix comes back as it was", async () => {
  const circuit = sns(100, Math.PI / 2, 1);
  const conductance = conductanceMatrix(circuit, { maxEnergy: 500 });
  const bytes = await resultsToBytes({ circuit, conductance });
  await edited(bytes, (file) => {
    const [energies, G] = ['G/E', 'G/G'].map((name) => file.get(name).value);
    const jT = energies.map((energy, e) => (G[8 * e + 4] + G[8 * e + 5]) * Math.tanh(energy / 2));
    // The trapezoid rule, on energies that were chosen for a better one.
    expect(trapezoid(energies, jT)).toBeNear(8.944, 0.005);
    expect(file.get('num/version').value).toBe(2);
  });
  expect((await loadResults(bytes)).conductance).toStrictEqual(conductance);
});
