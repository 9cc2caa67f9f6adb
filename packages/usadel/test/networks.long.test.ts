import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { currents, defineCircuit, linearResponse, solveKinetic, solveSpectral } from '../src';
import { JUNCTION, N, S } from './circuits';
import { generator, randomCircuit } from './random';

/** The largest sum of what flows into the wires at a junction, or into one at a vacuum end. */
function imbalance({ nodes, wires }, flowAt) {
  const sums = nodes.map(() => 0);
  wires.forEach(({ from, to }, wire) => {
    sums[from] += flowAt(wire, 0);
    sums[to] -= flowAt(wire, 1);
  });
  return Math.max(...sums.map((sum, node) => (['junction', 'vacuum'].includes(nodes[node].type) ? Math.abs(sum) : 0)));
}

test('200 random networks converge, stay physical and conserve both spectral currents', () => {
  for (let seed = 0; seed < 200; seed++) {
    const circuit = randomCircuit(seed);
    const random = generator(seed);
    const energies = [0.01, 0.3, 10].map((low) => low * 30 ** random());
    const spectral = solveSpectral(circuit, { energies, positions: [0, 1, 0.2, 0.5] });
    for (const { re, im } of [spectral.a, spectral.b]) {
      expect(Math.max(...re.map((part, k) => Math.hypot(part, im[k]))), `seed ${seed}`).toBeLessThan(1 + 1e-6);
    }
    const { jL, jT } = solveKinetic(circuit, { spectral, positions: [0, 1] });
    for (const { data } of [jL, jT]) {
      energies.forEach((_, e) => {
        const flowAt = (wire, end) =>
          circuit.wires[wire].conductance * data[2 * (e * circuit.wires.length + wire) + end];
        expect(imbalance(circuit, flowAt), `seed ${seed}`).toBeLessThan(1e-5);
      });
    }
  }
});

// In network 26, states hang on a thick superconductor by a conductance of 1e-13.
test.each([8, 26])('network %d conserves charge and energy', (seed) => {
  const circuit = randomCircuit(seed);
  const ends = [0, 1].map((position) => currents(circuit, { position, tolerance: 1e-5 }));
  for (const kind of ['charge', 'energy']) {
    const errors = ends.flatMap(({ error }) => [...error[kind]]);
    expect(imbalance(circuit, (wire, end) => ends[end][kind][wire])).toBeLessThan(Math.max(...errors, 1e-12));
  }
  expect(ends[1].energy).toBeNear(ends[0].energy, 1e-5);
});

test('a formal derivative that does not converge leaves the physical ones accurate', () => {
  const circuit = randomCircuit(56);
  const whole = linearResponse(circuit);
  const alone = linearResponse(circuit, { terminals: [2] });
  const column = ({ data }) => data.filter((_, k) => k % circuit.nodes.length === 2);
  expect(column(whole.chargeByPotential)).toBeNear(column(alone.chargeByPotential), 1e-6);
  expect(whole.error.chargeByPotential.data[1]).toBeGreaterThan(1e-4);
});

describe('the physics is the same', () => {
  const positions = [0, 0.25, 0.5, 0.75, 1];
  /** For each wire, at two energies: the density of states, fT, and the two currents, each along the wire. */
  const observe = (circuit, unit = 1) => {
    const perEnergy = [0.7, 6].map((energy) => {
      const spectral = solveSpectral(circuit, { energies: [energy / unit ** 2], positions, tolerance: 1e-8 });
      const { fT, jL, jT } = solveKinetic(circuit, { spectral, positions, tolerance: 1e-8 });
      return [spectral.densityOfStates.data, fT.data, jL.data.map((j) => j * unit), jT.data.map((j) => j * unit)];
    });
    return circuit.wires.map((_, w) => perEnergy.flat().map((data) => [...data.slice(5 * w, 5 * w + 5)]));
  };
  const forNetworks = (check) =>
    fc.assert(
      fc.property(fc.nat(1e6), (seed) => check(randomCircuit(seed), generator(seed + 1))),
      { numRuns: Number(process.env.NUM_RUNS ?? 8) },
    );
  const expectSame = (found, expected) => expect(found.flat(2)).toBeNear(expected.flat(2), 1e-6);

  test('in any gauge', () =>
    forNetworks((circuit, random) => {
      const turns = circuit.nodes.map(() => 6 * random());
      const nodes = circuit.nodes.map((node, i) =>
        'phase' in node ? { ...node, phase: node.phase + turns[i] } : node,
      );
      const wires = circuit.wires.map((wire) => ({
        ...wire,
        phase: wire.phase + turns[wire.from],
        phaseJump: wire.phaseJump + turns[wire.from] - turns[wire.to],
      }));
      expectSame(observe({ ...circuit, nodes, wires }), observe(circuit));
    }));

  test('with every wire reversed and everything renumbered', () =>
    forNetworks((circuit) => {
      const last = circuit.nodes.length - 1;
      const wires = circuit.wires.map(({ from, to, phase, phaseJump, ...rest }) => ({
        ...rest,
        from: last - to,
        to: last - from,
        phase: phase - phaseJump,
        phaseJump: -phaseJump,
      }));
      const mirrored = observe({ ...circuit, nodes: circuit.nodes.toReversed(), wires: wires.reverse() }).reverse();
      const restored = mirrored.map((rows) =>
        rows.map((row, k) => row.reverse().map((value) => (k % 4 < 2 ? value : -value))),
      );
      expectSame(restored, observe(circuit));
    }));

  test('with a wire split in two', () =>
    forNetworks((circuit) => {
      const [first, ...others] = circuit.wires;
      const [middle, length] = [circuit.nodes.length, first.length / 2];
      const wires = [{ ...first, to: middle, length, phaseJump: 0 }, { ...first, from: middle, length }, ...others];
      const [head, tail, ...rest] = observe({ ...circuit, nodes: [...circuit.nodes, JUNCTION], wires });
      expectSame([head.map((row, k) => [row[0], row[2], row[4], tail[k][2], tail[k][4]]), ...rest], observe(circuit));
    }));

  test.each([1e-100, 1e100])('with lengths in a unit of %d', (unit) =>
    forNetworks((circuit) => {
      const powers = {
        length: 1,
        conductance: 2,
        resistance: -1,
        gap: -2,
        inelastic: -2,
        spinFlip: -2,
        potential: -2,
        temperature: -2,
      };
      const scaled = JSON.parse(JSON.stringify(circuit), (key, value) =>
        key in powers ? value * unit ** powers[key] : value,
      );
      expectSame(observe(scaled, unit), observe(circuit));
    }),
  );

  test('whether wires share a terminal or each has its own', () => {
    const wires = [
      { from: 0, to: 1 },
      { from: 1, to: 2, length: 2 },
    ];
    const nodes = [N(3), S(5, 0, { resistance: 1 }), S(2, 1)];
    const apart = { temperature: 1, nodes: [...nodes, nodes[1]], wires: [wires[0], { ...wires[1], from: 3 }] };
    expectSame(observe(defineCircuit({ temperature: 1, nodes, wires })), observe(apart));
  });
});
