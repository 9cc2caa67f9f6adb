import fc from 'fast-check';
import * as h5wasm from 'h5wasm';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { changeCircuit, conductanceMatrix, solveSpectral } from '../src';
import { loadResults, resultsToBytes } from '../src/hdf5';
import { fixture } from './hdf5-support';
import { randomCircuit } from './random';

const [ours, theirs] = ['results-v1', 'usadel1-layout'].map(fixture);
const { FS } = await h5wasm.ready;
const whole = await loadResults(ours);

// All that HDF5 prints goes through this terminal.
const printed = vi.spyOn(FS.getStream(2).tty.ops, 'put_char');
afterEach(async () => {
  expect(printed).not.toHaveBeenCalled();
  expect(FS.streams.filter(Boolean)).toHaveLength(3);
  expect(await loadResults(ours)).toEqual(whole);
});

test('a saved file holds random circuits, with results for other biases', async () => {
  const property = fc.asyncProperty(fc.nat(1e6), async (seed) => {
    const origin = randomCircuit(seed);
    const options = { energies: [3, 0.7], tolerance: 0.01 };
    const given = {
      circuit: changeCircuit(origin, { temperature: 7 }),
      spectral: solveSpectral(origin, { ...options, positions: [0.1] }),
      conductance: conductanceMatrix(origin, { ...options, terminals: seed % 2 ? [] : undefined }),
    };
    expect(await loadResults(await resultsToBytes(given))).toStrictEqual(given);
  });
  await fc.assert(property, { numRuns: 10 });
});

describe('with changed bytes', () => {
  const changes = fc.array(fc.noBias(fc.tuple(fc.nat(), fc.nat(255))), { minLength: 1, maxLength: 6 });
  const check = (bytes, options, inspect) => {
    const property = fc.asyncProperty(changes, async (list) => {
      const copy = bytes.slice();
      for (const [at, byte] of list) copy[at % copy.length] = byte;
      await loadResults(copy, options).then(inspect, (error) => expect(error.name).toBe('NumError'));
    });
    return fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3), endOnFailure: true });
  };

  test('our file is refused or unharmed', { timeout: 0 }, () => check(ours, {}, (read) => expect(read).toEqual(whole)));

  test("usadel1's is refused or gives a circuit", { timeout: 0 }, () =>
    check(theirs, { only: ['spectral', 'kinetic'] }, ({ circuit }) => expect(circuit.wires).toHaveLength(3)),
  );
});
