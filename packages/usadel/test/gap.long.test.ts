import { expect, test } from 'vitest';
import { changeCircuit, criticalTemperature, selfConsistentGap } from '../src';
import { between, N, S } from './circuits';
import { randomGapCircuit } from './gap-circuits';

test('under tunnel injection past the end of the gapped branch, the default iteration finds the other', () => {
  const wire = { length: 10, type: 'superconductor', gap: 1, coupling: 1 / Math.asinh(200), debye: 200 };
  const injected = between(N(1.5, { resistance: 5000 }), S(1), wire, 0.02);
  const { gap } = selfConsistentGap(injected, { tolerance: 1e-3, maxIterations: 60, positions: [0, 0.9] });
  // Broyden's method finds the same.
  expect(gap.re).toBeNear([0, 0.197], 0.005, 1);
});

test('60 random circuits converge, and a free one has a gap only up to its critical temperature', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const circuit = randomGapCircuit(seed);
    expect(selfConsistentGap(circuit).residual, `seed ${seed}`).toBeLessThan(1e-6);
    const critical = circuit.nodes.some(({ gap }) => gap) ? 0 : criticalTemperature(circuit);
    if (critical === 0) continue;
    const hasGap = (temperature) => selfConsistentGap(changeCircuit(circuit, { temperature })).gap.re.some(Boolean);
    expect([hasGap(critical), hasGap(critical * (1 + 1e-9))], `seed ${seed}`).toEqual([true, false]);
  }
});
