import { isNoConvergence, linspace } from '@num/core';
import { describe, expect, test, vi } from 'vitest';
import {
  changeCircuit,
  conductanceMatrix,
  currents,
  floatTerminals,
  linearResponse,
  solveSpectral,
  tuneCircuit,
} from '../src';
import { Tracker } from '../src/spectral/tracker';
import { between, fourProbe, JUNCTION, N, S } from './circuits';

function estimateOf(call) {
  try {
    call();
  } catch (error) {
    expect(isNoConvergence(error), error.message).toBe(true);
    return error.estimate;
  }
  expect.unreachable();
}

describe('an opaque contact', () => {
  const slopeOf = (circuit, options) => {
    const { chargeByPotential, error } = linearResponse(circuit, { terminals: [1], ...options });
    return [chargeByPotential.data[1], error.chargeByPotential.data[1]];
  };

  test.each([1e2, 1e5, 1e7, 1e11])("of the resistance %d has Nazarov's conductance at zero bias", (resistance) => {
    // The spectral angle at the barrier has R θ = cos θ, and the barrier's resistance is R / sin θ.
    let angle = 0;
    for (let step = 0; step < 9; step++) angle = Math.cos(angle) / resistance;
    const exact = 1 / (1 + resistance / Math.sin(angle));
    const [slope, error] = slopeOf(between(S(30, 1, { resistance }), N()));
    expect(slope).toBeNear(exact, 1e-6);
    expect(Math.abs(slope - exact)).toBeLessThan(error);
  });

  // To first order, a = -i Δ tanh(k) / (2 R k √(Δ² - E²)) at the barrier, where k² = -2iE.
  const andreev = (energy) => {
    const x = Math.sqrt(energy);
    const pairing = (Math.sinh(2 * x) + Math.sin(2 * x)) / (2 * x * (Math.cosh(2 * x) + Math.cos(2 * x)));
    return (900 / (900 - energy ** 2)) * pairing * 1e-16;
  };

  test('has the Andreev conductance of Hekking and Nazarov at a bias, also when warm', () => {
    const contact = (temperature) => between(S(30, 0, { resistance: 1e8 }), N(9), {}, temperature);
    const [slope, error] = slopeOf(contact(0));
    expect(slope).toBeNear(andreev(9), 1e-6);
    expect(error).toBeLessThan(1e-5 * slope);
    expect(slopeOf(contact(1e-3))[0]).toBeNear(andreev(9), 1e-6);
  });

  test("feels a terminal's broadening, however small", () => {
    const [slope] = slopeOf(between(S(30, 0, { resistance: 1e14, inelastic: 3e-13 }), N()));
    expect(slope).toBeNear(2e-28, 1e-6);
  });

  test.each([0, 0.3])('to a gapped wire states an error that covers the true one, at T = %d', (temperature) => {
    const gapped = { type: 'superconductor', gap: 30 };
    const slopeAt = (resistance) => slopeOf(between(S(30), N(9, { resistance }), gapped, temperature));
    const [reference] = slopeAt(1e3);
    for (const resistance of [1e5, 1e9]) {
      const [slope, error] = slopeAt(resistance);
      expect(Math.abs(slope - reference * (1e3 / resistance) ** 2)).toBeLessThan(error);
    }
  });

  test("between normal metals obeys Ohm's law", () => {
    expect(slopeOf(between(N(0, { resistance: 1e15 }), N(1, { resistance: 3e15 })))[0]).toBeNear(0.25e-15, 1e-9);
  });
});

describe('currents at many positions', () => {
  const circuit = {
    temperature: 1,
    nodes: [S(6, 1, { inelastic: 0.3 }), N(3), JUNCTION],
    wires: [
      { from: 2, to: 1, conductance: 2 },
      { from: 0, to: 2, type: 'superconductor', gap: 4, inelastic: 0.3, length: 0.5 },
    ],
  };
  const positions = [1, 0, 0.4];
  const columnOf = ({ data }, p) => [data[p], data[3 + p]];
  const count = (options) => {
    let energies = 0;
    currents(circuit, { tolerance: 1e-4, ...options, onProgress: ({ done }) => (energies = done) });
    return energies;
  };

  test.each([{}, { energies: linspace(0, 45, 30) }])('are those at each alone, with the options %#', (options) => {
    const found = currents(circuit, { ...options, positions, tolerance: 1e-4 });
    expect([found.charge.rows, found.error.energy.cols, ...found.positions]).toEqual([2, 3, ...positions]);
    expect(Math.abs(found.charge.data[3] - found.charge.data[4])).toBeGreaterThan(0.1);
    positions.forEach((position, p) => {
      const alone = currents(circuit, { ...options, position, tolerance: 1e-4 });
      for (const key of ['charge', 'energy']) expect(columnOf(found[key], p)).toBeNear(alone[key], 1e-4);
    });
  });

  test('take hardly more energies than one', () => {
    expect(count({ positions: linspace(0, 1, 11) })).toBeLessThan(1.5 * count({}));
  });

  test('come from given spectra, which are not solved again', () => {
    const energies = linspace(0, 45, 30);
    const spectral = solveSpectral(changeCircuit(circuit, { temperature: 2 }), { energies, positions: [0] });
    const solve = vi.spyOn(Tracker.prototype, 'solve');
    const found = currents(circuit, { spectral, positions });
    const matrix = conductanceMatrix(circuit, { spectral });
    const response = linearResponse(circuit, { spectral, terminals: [1] });
    expect(solve.mock.calls.filter(([energy]) => energy.im === 0)).toEqual([]);
    solve.mockRestore();
    expect(found.charge.data).toBeNear(currents(circuit, { energies, positions }).charge.data, 1e-5);
    expect(matrix.data).toBeNear(conductanceMatrix(circuit, { energies }).data, 1e-5);
    const fresh = linearResponse(circuit, { energies, terminals: [1] });
    expect(response.chargeByPotential.data).toBeNear(fresh.chargeByPotential.data, 1e-5);
  });

  test('are refused beside one position, or a matrix', () => {
    for (const rival of [{ position: 0 }, { conductance: {} }]) {
      expect(() => currents(circuit, { ...rival, positions })).toFailWith('invalid-input', /not both/);
    }
    expect(() => currents(circuit, { positions: [] })).toFailWith('invalid-input', /positions.length/);
    expect(() => currents(circuit, { positions: new Float64Array(1e5) })).toFailWith('limit');
  });
});

describe('floatTerminals from a stored matrix', () => {
  const circuit = fourProbe(N(2, { temperature: 2 }), N());
  const conductance = conductanceMatrix(fourProbe(), { terminals: [2, 3], maxEnergy: 90, tolerance: 1e-5 });

  test('gives the same potential, solving nothing', () => {
    const floated = floatTerminals(circuit, [3], { conductance, onProgress: () => expect.unreachable() });
    expect(floated.nodes[3].potential).toBeNear(floatTerminals(circuit, [3]).nodes[3].potential, 1e-5);
  });

  test('needs the energies and the columns that are driven', () => {
    const float = (changes) => floatTerminals(changeCircuit(circuit, changes), [3], { conductance });
    expect(() => float({ nodes: { 2: { potential: 85 } } })).toFailWith('out-of-range', /ends at the energy 90/);
    expect(() => float({ nodes: { 0: { temperature: 2 } } })).toFailWith('invalid-input', /no column for node 0/);
    expect(() => float({ wires: { 0: { length: 1 } } })).toFailWith('invalid-input', /differs/);
  });

  test('needs the right end of a superconducting wire', () => {
    const gapped = between(N(1), N(), { type: 'superconductor', gap: 1, inelastic: 0.5 }, 0.3);
    const at = (position) => ({ conductance: conductanceMatrix(gapped, { position, maxEnergy: 20, tolerance: 1e-4 }) });
    expect(() => floatTerminals(gapped, [1], at(0))).toFailWith('invalid-input', /conductance.position must be 1/);
    expect(floatTerminals(gapped, [1], at(1)).nodes[1].potential).toBeNear(
      floatTerminals(gapped, [1]).nodes[1].potential,
      1e-4,
    );
  });
});

describe('a no-convergence carries a whole result', () => {
  const wire = between(N(), N(), { length: 2 });
  const conductance = conductanceMatrix(wire, { maxEnergy: 4 });
  const noisy = (energy, node) => (node === 1 && energy < 2 ? 1 + 0.01 * Math.sin(1e9 * energy) : 0);

  test('of currents', () => {
    const distribution = (energy, node) => ({ fL: 1, fT: noisy(energy, node) });
    const { charge, error } = estimateOf(() => currents(wire, { conductance, distribution, breakPoints: [2] }));
    expect(charge).toBeNear([1], 0.01);
    expect(error.charge[0]).toBeGreaterThan(1e-5);
  });

  test('of linearResponse', () => {
    const slopes = (energy, node) => ({ fL: 0, fT: noisy(energy, node) });
    const distributionSlopes = (...at) => ({ byPotential: slopes(...at), byTemperature: { fL: 0, fT: 0 } });
    const estimate = estimateOf(() => linearResponse(wire, { conductance, distributionSlopes, breakPoints: [2] }));
    expect(estimate.chargeByPotential.data).toBeNear([0, 1], 0.01);
  });

  test('of floatTerminals', () => {
    // In this matrix, no potential of node 1 moves any charge.
    const data = conductance.data.map((entry, k) => (k % 2 ? 0 : entry));
    const biased = changeCircuit(wire, { nodes: { 0: { potential: 1 } } });
    const estimate = estimateOf(() => floatTerminals(biased, [1], { conductance: { ...conductance, data } }));
    expect(estimate.nodes[0]).toEqual(biased.nodes[0]);
  });

  test('of tuneCircuit', () => {
    const build = ([potential]) => between(N(potential), N());
    const tuned = estimateOf(() => tuneCircuit(build, ({ nodes }) => 1 + (nodes[0].potential - 2) ** 2, [1]));
    expect([tuned.parameters[0], tuned.residuals[0]]).toBeNear([2, 1], 0.01);
    expect(tuned.circuit).toEqual(build(tuned.parameters));
  });

  test("but that of a user's own function passes through", () => {
    const failing = () =>
      tuneCircuit(
        () => wire,
        () => 1,
        [1],
      );
    expect(estimateOf(() => currents(wire, { conductance, distribution: failing })).circuit).toEqual(wire);
    expect(estimateOf(() => tuneCircuit(() => between(N(7), N()), failing, [1])).circuit).toEqual(wire);
  });
});
