import { isNoConvergence, linspace } from '@num/core';
import { describe, expect, test } from 'vitest';
import { criticalTemperature, selfConsistentGap, solveSpectral } from '../src';
import { leadingMode } from '../src/gap/krylov';
import { between, parts, S, sns, VACUUM } from './circuits';
import { bilayer, coupled, film, randomGapCircuit, uniformGap, uniformTransition } from './gap-circuits';

const positions = [0, 0.3, 1];
const gapOf = (circuit, options = {}) => parts(selfConsistentGap(circuit, { positions, ...options }).gap);

function estimateOf(call) {
  try {
    call();
  } catch (error) {
    if (isNoConvergence(error)) return error.estimate;
    throw error;
  }
  throw new Error('it converged');
}

describe('the tolerance is met', () => {
  test.each([
    ['by a gap far smaller than its start', 19],
    ['by a phase that a barrier holds', 66],
  ])('%s', (_, seed) => {
    const circuit = randomGapCircuit(seed);
    expect(gapOf(circuit)).toBeNear(gapOf(circuit, { tolerance: 1e-8 }), 1e-6);
  });
});

describe('a coupling of many samples', () => {
  const wire = (coupling) => film(2, { length: 2, coupling });
  const workOf = (circuit, options) => {
    const { circuit: solved, gap } = selfConsistentGap(circuit, options);
    return { gap: gap.re, pieces: (solved.wires[0].gap.positions.length - 1) / 7 };
  };

  test('that lie on straight lines gives the gap of separate wires, in few pieces', () => {
    const coupling = Array.from({ length: 301 }, (_, k) => 0.27 - 0.001 * Math.min(Math.max(k - 100, 0), 100));
    const wires = [0.27, [0.27, 0.17], 0.17].map((coupling, from) => ({
      from,
      to: from + 1,
      ...coupled({ length: 2 / 3, coupling }),
    }));
    const nodes = [VACUUM, { type: 'junction' }, { type: 'junction' }, VACUUM];
    const { gap, pieces } = workOf(wire(coupling), { positions: [1 / 6, 1 / 2, 5 / 6] });
    expect(gap).toBeNear(selfConsistentGap({ temperature: 2, nodes, wires }, { positions: [0.5] }).gap.re, 1e-6);
    expect(pieces).toBeLessThan(30);
  });

  test.each([
    ['slight', 120, 0],
    ['sharp', 40, 0.004],
  ])('with %s bends gives the gap of one cell for each', (_, count, ripple) => {
    const x = linspace(0, 1, count + 1);
    const couplingAt = (k) => 0.25 + 0.02 * Math.cos(3 * x[k]) + ripple * Math.cos(k * k);
    const values = Array.from(x, (_, k) => couplingAt(k));
    // The same straight lines as parabolas, whose joints no cell spans.
    const doubled = Array.from(
      { length: 2 * count + 1 },
      (_, k) => (couplingAt(k >> 1) + couplingAt((k + 1) >> 1)) / 2,
    );
    const parabolas = { positions: linspace(0, 1, 2 * count + 1), values: doubled, degree: 2 };
    const options = { positions: linspace(0, 1, 78) };
    const first = selfConsistentGap(wire(values), options);
    expect(first.gap.re).toBeNear(selfConsistentGap(wire(parabolas), options).gap.re, 1e-6);
    expect(selfConsistentGap(first.circuit, options).gap.re).toBeNear(first.gap.re, 1e-6);
    expect(criticalTemperature(wire(values))).toBe(criticalTemperature(wire(parabolas)));
  });
});

test('a floating speck has the gap and the transition of the bulk', () => {
  const speck = film(1, { length: 1e-12 });
  expect(selfConsistentGap(speck, { positions: [0.5] }).gap.re).toBeNear([uniformGap(1)], 1e-6);
  expect(criticalTemperature(speck)).toBeNear(uniformTransition(0), 1e-9);
});

describe('the linearised equation', () => {
  test('keeps its digits in a wire millions of times shorter than the coherence length', () => {
    const exact = (2 * Math.exp(0.5772156649015329 - 1 / 0.05) * 1e9) / Math.PI;
    // So thin a bilayer has the mean of its couplings.
    const [first, second] = [0.04, 0.06].map((coupling) => coupled({ coupling, debye: 1e9, length: 1e-7 }));
    expect(criticalTemperature(bilayer(0, first, second))).toBeNear(exact, 1e-6);
    expect(criticalTemperature(film(0, { length: 1e-6 }))).toBeNear(uniformTransition(0), 1e-9);
  });

  test("Arnoldi's method parts eigenvalues that differ by 1e-10, beside a large negative one", () => {
    const values = [1 - 1e-10, 1, -30];
    const apply = (vector) => vector.map((part, k) => part * values[k]);
    const ones = Float64Array.of(1, 1, 1);
    const { value, vector } = leadingMode(apply, ones, ones, 3, () => false);
    expect(value).toBeNear(1, 1e-13);
    expect(vector.map(Math.abs)).toBeNear([0, 1, 0], 1e-3);
  });
});

describe('a mode that lacks the symmetry of a ring of two equal wires is found', () => {
  const ring = (resistance) => ({
    temperature: 2,
    nodes: [0, 1].map(() => ({ type: 'junction', resistance })),
    wires: [0, 1].map((from) => ({ from, to: 1 - from, ...coupled({ length: 0.8, phaseJump: 2.5 }) })),
  });

  test('when it leads at the transition', () => {
    const twist = (2 * Math.PI - 5) / 1.6;
    expect(criticalTemperature(ring(0))).toBeNear(uniformTransition(twist ** 2 / 2), 1e-9);
  });

  test('when it makes equal phases unstable', () => {
    const { re, im } = selfConsistentGap(ring(20), { positions: [0.5] }).gap;
    expect([re[1], im[1]]).toBeNear([-re[0], -im[0]], 1e-4);
  });
});

describe('no-convergence carries its estimate', () => {
  test('of a gap that runs out of iterations, from which they can go on', () => {
    const estimate = estimateOf(() => selfConsistentGap(bilayer(1), { maxIterations: 5, positions }));
    expect(estimate.iterations).toBe(5);
    expect(parts(estimate.gap)).toBeNear(gapOf(bilayer(1)), 0.01);
    expect(gapOf(estimate.circuit)).toBeNear(gapOf(bilayer(1)), 1e-6);
  });

  test('of a gap and a critical temperature that are lost in rounding', () => {
    const speck = film(1, { length: 1e-100 });
    expect(estimateOf(() => selfConsistentGap(speck, { positions })).gap.re).toHaveLength(3);
    expect(estimateOf(() => criticalTemperature(speck))).toBeGreaterThan(0);
  });

  test('of spectra, in which the other energies are right', () => {
    const options = { positions: [0.5], tolerance: 1e-9 };
    const circuit = sns(100, Math.PI - 1e-8);
    const { densityOfStates } = estimateOf(() => solveSpectral(circuit, { ...options, energies: [0, 5, -5] }));
    const [atFive] = solveSpectral(circuit, { ...options, energies: [5] }).densityOfStates.data;
    expect(densityOfStates.data.subarray(1)).toBeNear([atFive, atFive], 1e-8);
    expect(densityOfStates.data[0]).toBeLessThan(1.01);
  });
});

test('at a phase of π, a and b vanish in the middle at any number of energies within rounding of 0', () => {
  const circuit = between(S(1e6, -Math.PI / 2, { inelastic: 1e-9 }), S(1e6, Math.PI / 2, { inelastic: 1e-9 }));
  const { a } = solveSpectral(circuit, { energies: linspace(2.6e-16, 2.75e-16, 120), positions: [0.5] });
  expect(parts(a)).toBeNear(new Array(240).fill(0), 1e-6, 1);
});
