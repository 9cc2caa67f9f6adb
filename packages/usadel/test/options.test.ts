import { describe, expect, test } from 'vitest';
import * as usadel from '../src';
import { between, N, S } from './circuits';

const circuit = between(S(5), N(2), {}, 1);
const divider = {
  temperature: 1,
  nodes: [S(5), N(), N(2)],
  wires: [
    { from: 0, to: 1 },
    { from: 1, to: 2 },
  ],
};
const calls = {
  solveSpectral: (options) => usadel.solveSpectral(circuit, options),
  solveKinetic: (options) => usadel.solveKinetic(circuit, options),
  currents: (options) => usadel.currents(circuit, options),
  conductanceMatrix: (options) => usadel.conductanceMatrix(circuit, options),
  linearResponse: (options) => usadel.linearResponse(circuit, options),
  floatTerminals: (options) => usadel.floatTerminals(divider, [1], options),
  tuneCircuit: (options) =>
    usadel.tuneCircuit(
      ([v]) => between(N(v), N()),
      ({ nodes }) => nodes[0].potential ** 3 - 2,
      [1],
      options,
    ),
};

describe.each(Object.entries(calls))('%s', (_, call) => {
  test('reports progress, and can be cancelled from there', () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = ({ done }) => seen.push(done) === 3 && controller.abort(new Error('enough'));
    expect(() => call({ onProgress, signal: controller.signal })).toThrow('enough');
    expect(seen).toEqual([1, 2, 3]);
    expect(() => call({ onProgress: () => expect.unreachable(), signal: controller.signal })).toThrow('enough');
  });

  test.each([null, { tolerence: 1 }, { tolerance: 0 }, { tolerance: NaN }, { onProgress: 1 }, { signal: null }])(
    'refuses the options %j',
    (options) => expect(() => call(options)).toFailWith('invalid-input'),
  );
});

test('progress has a total where the energies are fixed', () => {
  const seen = [];
  calls.solveKinetic({ energies: [1, 2], onProgress: (progress) => seen.push(progress) });
  expect(seen).toEqual([1, 2].map((done) => ({ done, total: 2 })));
});

test('a call made from inside another changes neither', () => {
  const options = { energies: [1, 2, 3] };
  const onProgress = () => usadel.solveKinetic(between(S(2), N(9)), options);
  expect(calls.solveKinetic({ ...options, onProgress })).toEqual(calls.solveKinetic(options));
});

test('the default grid spans the gap and the bias', () => {
  const { energies, a } = calls.solveSpectral({});
  expect([a.shape, energies[0] < 0.01, energies[299] > 10]).toEqual([[300, 1, 101], true, true]);
});

test.each([
  ['solveSpectral', { energies: [] }, 'invalid-input', /energies.length/],
  ['solveSpectral', { energies: null }, 'invalid-input', /energies/],
  ['solveSpectral', { energies: [1, NaN] }, 'invalid-input', /energies\[1\]/],
  ['solveSpectral', { energies: { re: [1], im: [-1] } }, 'invalid-input', /energies.im\[0\]/],
  ['solveSpectral', { energies: [1e30] }, 'limit', /wires\[0\]/],
  ['solveSpectral', { positions: [0, 1.5] }, 'invalid-input', /positions\[1\]/],
  ['solveSpectral', { energies: new Float64Array(1e4), positions: new Float64Array(1e4) }, 'limit', /shape/],
  ['solveSpectral', { spectral: null }, 'invalid-input', /spectral/],
  ['solveKinetic', { energies: [-1] }, 'invalid-input', /energies\[0\]/],
  ['currents', { position: -1 }, 'invalid-input', /position/],
  ['currents', { method: 'matsubara' }, 'invalid-input', /equilibrium/],
  ['currents', { conductance: null }, 'invalid-input', /conductance/],
  ['currents', { energies: [1, 1, 90] }, 'invalid-input', /at least 3/],
  ['conductanceMatrix', { approximate: 'yes' }, 'invalid-input', /approximate/],
  ['conductanceMatrix', { energies: [1], maxEnergy: 3 }, 'invalid-input', /not both/],
])('%s refuses bad input: %#', (name, options, code, pattern) =>
  expect(() => calls[name](options)).toFailWith(code, pattern),
);

test('a barrier beyond the limit is refused', () => {
  expect(() => usadel.currents(between(S(1), N(1, { resistance: 1e40 })))).toFailWith('limit', /nodes\[1\]/);
});

test('kineticCoefficients refuses what is no spectral solution', () => {
  const spectral = calls.solveSpectral({ energies: [1] });
  for (const damaged of [null, {}, { ...spectral, positions: [0] }, { ...spectral, da: undefined }]) {
    expect(() => usadel.kineticCoefficients(damaged)).toFailWith('invalid-input', /spectral/);
  }
});
