import { integrate } from '@num/calculus';
import { describe, expect, test } from 'vitest';
import {
  changeCircuit,
  currents,
  defineCircuit,
  floatTerminals,
  kineticCoefficients,
  linearResponse,
  solveKinetic,
  solveSpectral,
  tuneCircuit,
} from '../src';
import { between, entry, fourProbe, JUNCTION, N, S, sns, VACUUM } from './circuits';

const { PI } = Math;
const charge = (circuit, options) => currents(circuit, options).charge[0];

describe('normal wires', () => {
  test.each([0, 1e-7, 2])(
    "obey Ohm's and Joule's laws through barriers at T = %d, within the error reported",
    (temperature) => {
      const circuit = defineCircuit({
        temperature,
        nodes: [N(5, { resistance: 3 }), { ...JUNCTION, resistance: 0.5 }, N(-2, { temperature: 1 })],
        wires: [
          { from: 0, to: 1, length: 2 },
          { from: 1, to: 2, conductance: 2 },
        ],
      });
      const found = currents(circuit, { position: 0.3 });
      const energy = (21 / 2 + (PI ** 2 * (temperature ** 2 - 1)) / 6) / 6;
      expect(found.charge).toBeNear([-7 / 6, -7 / 6], found.error.charge[0], 1);
      expect(found.energy).toBeNear([energy, energy], found.error.energy[0], 1);
      expect(Math.max(...found.error.charge, ...found.error.energy)).toBeLessThan(1e-5);
    },
  );

  test('obey the Wiedemann-Franz law', () => {
    const response = linearResponse(between(N(), N(), { length: 2 }, 3));
    expect(response.chargeByPotential.data).toBeNear([-0.5, 0.5], 1e-7);
    expect(response.energyByTemperature.data).toBeNear([PI ** 2 / 2, -(PI ** 2) / 2], 1e-7);
  });

  test('have a two-step distribution that is linear in position', () => {
    const { fL, fT, dfT, jT } = solveKinetic(between(N(), N(4), { length: 2 }), {
      energies: [1],
      positions: [1, 0, 0.25],
    });
    expect([fL, fT, dfT, jT].flatMap(({ data }) => [...data])).toBeNear(
      [0, 1, 0.75, 1, 0, 0.25, ...Array(6).fill(0.5)],
      1e-9,
    );
  });
});

describe('supercurrents', () => {
  test('a long junction has eRIc = 10.82 Thouless energies', () => {
    expect(charge(sns(1e6, 0.635 * PI))).toBeNear(10.82, 0.01, 1);
  });

  test.each([0.5, 1.97, 3.14])('a short junction at the phase %d follows Kulik and Omelyanchuk', (phase) => {
    expect(charge(sns(1e-8, phase))).toBeNear(1e-8 * PI * Math.cos(phase / 2) * Math.atanh(Math.sin(phase / 2)), 1e-5);
  });

  test.each([0, 1e-3, 0.4])('a barrier at T = %d follows Ambegaokar and Baratoff', (temperature) => {
    const junction = between(S(1, 0, { resistance: 1e4 }), S(1, 1), { length: 1e-4 }, temperature);
    expect(charge(junction)).toBeNear((PI / 2e4) * Math.sin(1) * Math.tanh(0.5 / temperature), 1e-6);
  });

  test('none flows at a phase of π', () => expect(charge(sns(10, PI))).toBeNear(0, 1e-8, 1));

  test('an exponentially small one keeps its digits', () => {
    const omega = 300 * PI;
    const root = Math.hypot(omega, 1e3);
    const amplitude = 1e3 / (omega + root + Math.sqrt(2 * root * (omega + root)));
    const k = Math.sqrt(2 * omega);
    expect(charge(sns(1e3, 1, 300))).toBeNear(64 * PI * 300 * k * Math.exp(-k) * amplitude ** 2 * Math.sin(1), 1e-6);
  });

  test('a ring with a slowly turning phase has the London current', () => {
    const wire = { from: 0, to: 0, type: 'superconductor', gap: 10, phase: [0, 1e-3], phaseJump: 1e-3 };
    expect(charge({ temperature: 3, nodes: [JUNCTION], wires: [wire] })).toBeNear(
      (PI / 2) * 1e-2 * Math.tanh(10 / 6),
      1e-6,
    );
  });
});

describe('a Debye energy', () => {
  const wire = { type: 'superconductor', gap: 4, phase: 0.5, inelastic: 0.5, coupling: 0.3, debye: 30 };
  const circuitAt = (temperature) => between(S(4, 0, { inelastic: 0.5 }), N(), wire, temperature);
  const jE = (energies) =>
    kineticCoefficients(solveSpectral(circuitAt(0), { energies, positions: [0], tolerance: 1e-9 }));

  test.each([1, 0.02])('ends the Matsubara sum at T = %d', (temperature) => {
    const im = Array.from(
      { length: Math.round(30 / (2 * PI * temperature)) },
      (_, n) => PI * temperature * (2 * n + 1),
    );
    const sum = jE({ re: im.map(() => 0), im }).rjE.data.reduce((total, term) => total + term);
    expect(charge(circuitAt(temperature))).toBeNear(2 * PI * temperature * sum, 1e-6);
  });

  test.each([0.2, 8])('ends the real-time integral at T = %d', (temperature) => {
    const jT = (energy) => jE([energy]).ijE.data[0] * Math.tanh(energy / (2 * temperature));
    const { value } = integrate(jT, 0, 30, { tolerance: 1e-7, breakPoints: [4] });
    expect(charge(circuitAt(temperature), { method: 'real-time' })).toBeNear(value, 1e-6);
  });
});

describe('contacts to a superconductor', () => {
  const nis = (potential, temperature = 0) =>
    between(S(1, 0, { resistance: 1e6 }), N(potential), { length: 0.01 }, temperature);

  test('a barrier gives the NIS current, energy current and conductance', () => {
    const found = currents(nis(2));
    expect([found.charge[0], found.energy[0]]).toBeNear(
      [Math.sqrt(3), -Math.sqrt(3) - Math.acosh(2) / 2].map((v) => v / 1e6),
      1e-6,
    );
    expect(entry(linearResponse(nis(2)).chargeByPotential, 0, 1)).toBeNear(2e-6 / Math.sqrt(3), 1e-6);
  });

  test('a warm barrier gives the NIS current below the gap', () => {
    const window = (energy) => (Math.tanh((energy + 0.7) / 0.4) - Math.tanh((energy - 0.7) / 0.4)) / 2;
    const { value } = integrate((u) => Math.cosh(u) * window(Math.cosh(u)), 0, 4);
    expect(charge(nis(0.7, 0.2))).toBeNear(value / 1e6, 2e-4);
  });

  test('a clean one has the normal conductance at zero energy, and carries no heat below the gap', () => {
    expect(entry(linearResponse(between(S(50), N())).chargeByPotential, 0, 1)).toBeNear(1, 1e-7);
    expect(currents(between(S(50), N(10))).energy[0]).toBeNear(0, 1e-9, 1);
  });

  test('a vanishing barrier is a clean contact', () => {
    const [clean, thin] = [0, 1e-9].map((resistance) => currents(between(S(5, 0, { resistance }), N(6), {}, 1)));
    expect([...thin.charge, ...thin.energy]).toBeNear([...clean.charge, ...clean.energy], 1e-6);
  });

  test('a tiny bias keeps its digits', () => {
    const slope = entry(linearResponse(between(S(10), N(), {}, 1.5)).chargeByPotential, 0, 1);
    expect(charge(between(S(10), N(1e-12), {}, 1.5))).toBeNear(1e-12 * slope, 1e-6);
  });

  test("states that no terminal reaches are at the circuit's temperature", () => {
    const { fL, jL } = solveKinetic(between(S(9, 0, { temperature: 5 }), S(9, 1), {}, 1), {
      energies: [1, 6],
      positions: [0.5],
    });
    expect([...fL.data, ...jL.data]).toBeNear([Math.tanh(0.5), Math.tanh(3), 0, 0], 1e-12);
  });

  test('a thick superconductor between normal terminals turns the current into a supercurrent', () => {
    const thick = between(N(3), N(), { type: 'superconductor', gap: 100, length: 5 });
    const { fT, jL } = solveKinetic(thick, { energies: [1], positions: [0, 0.5] });
    expect([...fT.data, ...jL.data]).toBeNear([1, 0, 0, 0], 1e-6);
  });
});

describe('linear response', () => {
  test('is the derivative of the currents away from equilibrium', () => {
    const at = (potential, temperature) => fourProbe(N(potential, { temperature }), N(-1, { resistance: 1 }));
    const response = linearResponse(at(3, 2));
    for (const [name, dv, dt] of [
      ['Potential', 1e-3, 0],
      ['Temperature', 0, 1e-3],
    ]) {
      const [up, down] = [1, -1].map((sign) => currents(at(3 + sign * dv, 2 + sign * dt)));
      for (const kind of ['charge', 'energy']) {
        const column = Array.from(up[kind], (_, wire) => entry(response[`${kind}By${name}`], wire, 2));
        expect(column).toBeNear(
          up[kind].map((value, wire) => (value - down[kind][wire]) / 2e-3),
          1e-5,
        );
      }
    }
  });

  test("has Onsager's symmetry, with the phase reversed", () => {
    const [there, back] = [1.4, -1.4].map((phase) => linearResponse(fourProbe(N(), N(0, { resistance: 0.5 }), phase)));
    // Wires 2 and 3 start at the terminals 2 and 3.
    for (const [i, j] of [
      [2, 3],
      [3, 2],
      [2, 2],
    ]) {
      expect(entry(there.chargeByPotential, i, j)).toBeNear(entry(back.chargeByPotential, j, i), 1e-6);
      expect(entry(there.energyByTemperature, i, j)).toBeNear(entry(back.energyByTemperature, j, i), 1e-6);
      expect(entry(there.energyByPotential, i, j)).toBeNear(-1.5 * entry(back.chargeByTemperature, j, i), 1e-5);
    }
  });
});

describe('searches', () => {
  test('floatTerminals finds the potential of a divider', () => {
    const wires = [
      { from: 0, to: 1 },
      { from: 1, to: 2, length: 3 },
    ];
    expect(floatTerminals({ temperature: 0, nodes: [N(8), N(99), N()], wires }, [1]).nodes[1].potential).toBeNear(
      6,
      1e-6,
    );
  });

  test('floatTerminals takes a lone probe to the potential of its partner', () => {
    expect(floatTerminals(between(N(-3), N()), [1]).nodes[1].potential).toBeNear(-3, 1e-6);
  });

  test('floatTerminals stops the charge under a temperature difference, and is at 0 without one', () => {
    const floated = floatTerminals(fourProbe(N(0, { temperature: 2 }), N(0, { resistance: 5 })), [3, 2]);
    expect(currents(floated).charge.slice(2, 4)).toBeNear([0, 0], 1e-6, 1);
    expect(Math.abs(floated.nodes[2].potential)).toBeGreaterThan(1e-3);
    expect(floatTerminals(fourProbe(N(3)), [2]).nodes[2].potential).toBe(0);
  });

  test('floatTerminals refuses what cannot float', () => {
    expect(() => floatTerminals(fourProbe(), [0])).toFailWith('invalid-input', /normal terminal/);
    expect(() => floatTerminals(fourProbe(), [2, 2])).toFailWith('invalid-input', /nodes\[1\]/);
    expect(() => floatTerminals(between(N(), VACUUM), [0])).toFailWith(
      'invalid-input',
      /no terminal of fixed potential/,
    );
  });

  const build = ([phase]) => changeCircuit(sns(10, 0, 1), { nodes: { 1: { phase } } });

  test('tuneCircuit finds the phase that carries a current', () => {
    const wanted = charge(build([0.8]));
    const { parameters, circuit } = tuneCircuit(build, (trial) => charge(trial) - wanted, [0]);
    expect([parameters[0], circuit.nodes[1].phase]).toBeNear([0.8, 0.8], 1e-6);
  });

  test('tuneCircuit finds a root at 0, stops when that is good enough, and fails when there is none', () => {
    expect(tuneCircuit(build, charge, [0.5]).parameters).toBeNear([0], 1e-6, 1);
    const phaseOf = ({ nodes }) => nodes[1].phase;
    expect(tuneCircuit(build, phaseOf, [0.5], { absoluteTolerance: 1 }).residuals).toEqual(Float64Array.of(0.5));
    expect(() => tuneCircuit(build, (trial) => 2 + Math.sin(phaseOf(trial)), [0.5])).toFailWith('no-convergence');
  });
});
