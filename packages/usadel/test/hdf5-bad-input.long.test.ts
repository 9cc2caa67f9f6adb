import { testBadInput } from '@num/config/bad-input';
import { expect, test } from 'vitest';
import { conductanceMatrix, kineticCoefficients, solveKinetic, solveSpectral } from '../src';
import * as hdf5 from '../src/hdf5';
import { decode } from '../src/hdf5/decode';
import { encode } from '../src/hdf5/encode';
import { loadLibrary } from '../src/hdf5/library';
import { bytesIn, checkLoadOptions } from '../src/hdf5/options';
import { between, N, S } from './circuits';
import { settled } from './hdf5-support';

const library = await loadLibrary();
const circuit = between(S(2, 0.5, { inelastic: 0.5 }), N(1), { gap: [1, 2] }, 1);
const grid = { energies: [0.5, 3], positions: [0.5], tolerance: 0.01 };
const spectral = solveSpectral(circuit, grid);
const conductance = conductanceMatrix(circuit, { energies: [0, 1, 4], tolerance: 0.01 });
const bytes = encode(library, { circuit, spectral });

// The harness is synchronous, so it gets the functions without their waits for h5wasm and the disk.
const api = {
  /** Whatever is written can be read. */
  resultsToBytes(results) {
    const written = encode(library, results);
    const only = ['spectral', 'coefficients', 'kinetic', 'conductance'];
    expect(() => decode(library, written, '/', () => only)).not.toThrow();
    return true;
  },
  loadResults(options = {}) {
    const { only, group } = checkLoadOptions(options);
    return decode(library, bytes, group, () => only);
  },
};
const rare = (...args) => ({ args, effort: 0.1 });

testBadInput(api, {
  resultsToBytes: rare({ circuit }),
  'resultsToBytes, spectral': rare({ circuit, spectral }),
  'resultsToBytes, coefficients': rare({ circuit, coefficients: kineticCoefficients(spectral) }),
  'resultsToBytes, kinetic': rare({ circuit, kinetic: solveKinetic(circuit, grid) }),
  'resultsToBytes, conductance': rare({ circuit, conductance }),
  loadResults: rare({ only: ['spectral'], group: '/' }),
});

test('every function rejects junk in any argument, and none throws before it returns', async () => {
  const valid = {
    loadResults: [bytes, {}],
    resultsToBytes: [{ circuit }],
    resumeResults: [bytes, circuit, {}],
    saveResults: ['', { circuit }],
  };
  expect(Object.keys(hdf5).sort()).toEqual(Object.keys(valid));
  for (const [name, args] of Object.entries(valid)) {
    for (const junk of [null, 1, [], { typo: 1 }, new Float64Array(8), Symbol('junk')]) {
      for (const k of args.keys()) expect(await settled(hdf5[name](...args.with(k, junk)))).toFailWith('invalid-input');
    }
  }
  expect(bytesIn({ [Symbol.toStringTag]: 'Uint8Array' })).toBeUndefined();
});
