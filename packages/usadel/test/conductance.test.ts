import { getEntry, linspace } from '@num/core';
import { describe, expect, test } from 'vitest';
import { changeCircuit, conductanceMatrix, currents, fermiDistribution, linearResponse, solveKinetic } from '../src';
import { between, fourProbe, N, S } from './circuits';

const base = fourProbe(N(), N(0, { resistance: 0.5 }));
const biased = changeCircuit(base, { temperature: 0.7, nodes: { 2: { potential: 6 }, 3: { temperature: 3 } } });
const both = ({ charge, energy }) => [...charge, ...energy];

describe('the matrix', () => {
  test('times the terminal values gives the spectral currents', () => {
    const energies = [4, 250, 0.5];
    const G = conductanceMatrix(biased, { energies, position: 0.5 });
    const { jL, jT } = solveKinetic(biased, { energies, positions: [0.5], tolerance: 1e-9 });
    expect(G.shape).toEqual([3, 5, 2, 2, 6]);
    const product = (i) =>
      energies.flatMap((energy, e) =>
        biased.wires.map((_, wire) =>
          biased.nodes.reduce((sum, { potential = 0, temperature = 0.7 }, node) => {
            const { fL, fT } = fermiDistribution(energy, potential, temperature);
            return sum + getEntry(G, [e, wire, i, 0, node]) * fL + getEntry(G, [e, wire, i, 1, node]) * fT;
          }, 0),
        ),
      );
    expect([...product(0), ...product(1)]).toBeNear([...jL.data, ...jT.data], 1e-6);
  });

  test('has no L column for a superconductor below its gap', () => {
    const G = conductanceMatrix(base, { energies: [4] });
    expect([0, 1].map((i) => getEntry(G, [0, 4, i, 0, 1]))).toBeNear([0, 0], 0);
  });

  test.each([false, true])('does not contain σ (approximate: %s)', (approximate) => {
    const { data } = conductanceMatrix(between(N(), N(), { length: 2, conductance: 7 }), {
      energies: [1],
      approximate,
    });
    expect(data).toBeNear([-0.5, 0.5, 0, 0, 0, 0, -0.5, 0.5], 1e-9);
  });
});

describe('the approximate matrix', () => {
  const energies = [3, 20, 210];
  const at = (phase, approximate) => conductanceMatrix(fourProbe(N(), N(), phase), { energies, approximate }).data;
  const miss = (phase, approximate) => {
    const exact = at(phase, false);
    return Math.max(...at(phase, approximate).map((value, k) => Math.abs(value - exact[k])));
  };
  const positions = linspace(0, 1, 2001);

  test('is right to first order in the phase', () => {
    expect(miss(0, { positions })).toBeLessThan(1e-4);
    expect(miss(0.2, { positions }) / miss(0.1, { positions })).toBeGreaterThan(3.5);
  });

  test.each(['supercurrent', 'asymmetry'])('is wrong at first order without the %s', (term) => {
    expect(miss(0.02, { positions, [term]: false })).toBeGreaterThan(5 * miss(0.02, { positions }));
  });

  test('needs normal wires', () => {
    const circuit = between(S(1), N(), { type: 'superconductor', gap: 1 });
    expect(() => conductanceMatrix(circuit, { approximate: true })).toFailWith('invalid-input', /wires\[0\].type/);
  });
});

describe('a stored matrix', () => {
  const conductance = structuredClone(conductanceMatrix(base));
  const direct = currents(biased);

  test('gives the currents at other biases and temperatures, solving nothing', () => {
    const found = currents(biased, { conductance, onProgress: () => expect.unreachable() });
    expect(both(found)).toBeNear(both(direct), 1e-6);
    expect(Math.max(...both(found.error))).toBeLessThan(1e-3);
  });

  test.each([0, 0.7])('gives the linear response at T = %d', (temperature) => {
    const circuit = changeCircuit(biased, { temperature });
    const [stored, solved] = [{ conductance }, {}].map((options) => linearResponse(circuit, options));
    for (const key of Object.keys(solved.error)) {
      expect(stored[key].data).toBeNear(solved[key].data, 1e-5);
      expect(solved.error[key].data).toBeNear(Array(30).fill(0), 1e-4, 1);
    }
  });

  test('takes a distribution of any shape', () => {
    const steps = [fermiDistribution, (energy) => fermiDistribution(energy, 2.5, 0)];
    const distribution = (energy, node) => {
      const [one, other] = steps.map((step) => step(energy, 6, 0.7));
      return node === 2 ? { fL: (one.fL + other.fL) / 2, fT: (one.fT + other.fT) / 2 } : undefined;
    };
    const cold = both(currents(changeCircuit(biased, { nodes: { 2: { potential: 2.5, temperature: 0 } } })));
    const found = currents(biased, { conductance, distribution, breakPoints: [2.5] });
    expect(both(found)).toBeNear(
      both(direct).map((value, k) => (value + cold[k]) / 2),
      1e-6,
    );
  });

  test('takes the slopes of a distribution', () => {
    const distributionSlopes = (energy, node) => {
      const [up, down] = [1e-4, -1e-4].map((dv) => fermiDistribution(energy, 6 + dv, 0.7));
      const byTemperature = { fL: (up.fL - down.fL) / 2e-4, fT: (up.fT - down.fT) / 2e-4 };
      return node === 2 ? { byPotential: { fL: 0, fT: 0 }, byTemperature } : undefined;
    };
    const column = ({ data }) => data.filter((_, k) => k % 6 === 2);
    const swapped = linearResponse(biased, { conductance, distributionSlopes });
    expect(column(swapped.chargeByTemperature)).toBeNear(
      column(linearResponse(biased, { conductance }).chargeByPotential),
      1e-6,
    );
  });

  test("on a user's grid has an error that it reports, and that falls with the spacing", () => {
    const [coarse, fine] = [30, 240].map((count) => currents(biased, { energies: linspace(60, 0, count) }));
    for (const found of [coarse, fine]) {
      for (const [k, value] of both(found).entries())
        expect(value).toBeNear(both(direct)[k], both(found.error)[k] + 1e-6, 1);
    }
    expect(fine.error.charge[2]).toBeLessThan(coarse.error.charge[2] / 20);
  });

  test('may hold only the columns of the terminals that are driven', () => {
    const partial = conductanceMatrix(biased, { terminals: [3, 2], maxEnergy: 130 });
    expect(both(currents(biased, { conductance: partial }))).toBeNear(both(direct), 1e-6);
    expect(linearResponse(biased, { conductance: partial, terminals: [2] }).chargeByPotential.data[3]).toBe(0);
    expect(() => linearResponse(biased, { conductance: partial })).toFailWith('invalid-input', /no column for node 0/);
  });

  test('is refused where it does not apply', () => {
    expect(() => currents(fourProbe(), { conductance })).toFailWith('invalid-input', /differs/);
    expect(() => currents(base, { conductance, position: 1 })).toFailWith('invalid-input', /position must be 0/);
    expect(() => currents(base, { conductance: { ...conductance, data: [1] } })).toFailWith(
      'invalid-input',
      /conductance.data/,
    );
    expect(() => currents(biased, { energies: [0, 1, 2, 3] })).toFailWith('out-of-range', /ends at the energy 3/);
    expect(() => currents(base, { conductance, distribution: () => ({ fL: 0, fT: 0 }) })).toFailWith('out-of-range');
    expect(() => currents(base, { conductance, distribution: () => ({ fL: NaN }) })).toFailWith(
      'invalid-input',
      /distribution\(/,
    );
  });
});
