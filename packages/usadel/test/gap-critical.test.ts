import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeCircuit, criticalTemperature, selfConsistentGap } from '../src';
import { between, JUNCTION, N, S, VACUUM } from './circuits';
import cases from './fixtures/transitions.json';
import { BULK_GAP, bilayer, COUPLING, coupled, film, sumOver, uniformGap, uniformTransition } from './gap-circuits';

test('a weak coupling gives the BCS value', () => {
  const exact = (2 * Math.exp(0.5772156649015329 - 1 / 0.05) * 1e9) / Math.PI;
  expect(criticalTemperature(film(0, { coupling: 0.05, debye: 1e9 }))).toBeNear(exact, 1e-6);
});

test("spin flip follows Abrikosov-Gor'kov, to the step", () => {
  const matches = (coupling, share) => {
    const spinFlip = (share * 200) / Math.sinh(1 / coupling) / 1000;
    expect(criticalTemperature(film(1, { coupling, spinFlip }))).toBeNear(uniformTransition(spinFlip, coupling), 1e-9);
  };
  const coupling = fc.integer({ min: 18, max: 60 }).map((percent) => percent / 100);
  fc.assert(fc.property(coupling, fc.integer({ min: 0, max: 400 }), matches), { numRuns: 25 });
  expect(criticalTemperature(film(1, { spinFlip: 0.52 * BULK_GAP }))).toBe(0);
});

test.each([0.9, 1.05, 4])('normal terminals %d apart break pairs at the rate of the lowest mode', (length) => {
  const expected = uniformTransition((Math.PI / length) ** 2 / 2);
  expect(criticalTemperature(between(N(), N(0, { temperature: 9 }), coupled({ length })))).toBeNear(
    expected,
    expected && 1e-9,
  );
});

test.each([2, Math.PI, 5])('a ring with the flux %d takes the best winding (Little and Parks)', (phaseJump) => {
  const ring = {
    temperature: 0,
    nodes: [JUNCTION],
    wires: [{ from: 0, to: 0, ...coupled({ length: 1.2, phaseJump }) }],
  };
  const twist = Math.min(phaseJump, 2 * Math.PI - phaseJump) / 1.2;
  expect(criticalTemperature(ring)).toBeNear(uniformTransition(twist ** 2 / 2), 1e-9);
});

test('a thin bilayer has the Cooper limit', () => {
  const thin = bilayer(0, { length: 3e-4 }, { length: 1e-4 });
  expect(criticalTemperature(thin)).toBeNear(uniformTransition(0, 0.75 * COUPLING), 1e-9);
  const bcs = (2 * Math.exp(0.5772156649015329 - 5 / COUPLING) * 200) / Math.PI;
  expect(criticalTemperature(bilayer(0, { length: 1e-3 }, { length: 4e-3 }))).toBeNear(bcs, 0.01);
});

test.each(cases)('agrees with dense collocation on $name', ({ circuit, temperature }) => {
  expect(criticalTemperature(circuit)).toBeNear(temperature, 1e-9);
});

test('the gap is there at that temperature, and gone just above', () => {
  const critical = criticalTemperature(bilayer(0));
  const gapAt = (temperature) => selfConsistentGap(changeCircuit(bilayer(0), { temperature })).gap.re[0];
  expect(gapAt(critical)).toBeGreaterThan(0.1);
  expect(gapAt(critical * (1 + 1e-9))).toBe(0);
});

test('is 0 with no coupling, and refused with a fixed gap or a bias', () => {
  expect(criticalTemperature(between(N(), N()))).toBe(0);
  expect(() => criticalTemperature(between(S(1), VACUUM, coupled()))).toThrow(/a fixed gap/);
  expect(() => criticalTemperature(between(N(1), VACUUM, coupled()))).toThrow(/nodes\[0\].potential must be 0/);
});

test('with two Debye energies, it is the highest step of either', () => {
  const debyes = [70, 310];
  const steps = debyes.flatMap((debye) =>
    Array.from({ length: 300 }, (_, n) => ((1 - 1e-13) * debye) / (Math.PI * (2 * n + 1))),
  );
  for (const spinFlip of [0.5, 1.5, 2, 2.5]) {
    // So thin a bilayer has a uniform Green function, and the mean of the two sums.
    const [first, second] = debyes.map((debye) => coupled({ debye, spinFlip, length: 2e-4 }));
    const gain = (step) =>
      debyes.reduce((sum, debye) => sum + sumOver(step, (omega) => 0.5 / (omega + spinFlip), COUPLING, debye), 0);
    expect(criticalTemperature(bilayer(0, first, second))).toBeNear(
      Math.max(...steps.filter((step) => gain(step) >= 1)),
      1e-9,
    );
  }
});

test('a small, strong superconductor is not overlooked beside a large, weak one', () => {
  const weak = coupled({ coupling: 0.2, conductance: 1e8 });
  const pair = bilayer(4, { length: 0.5, gap: 0.02 }, weak, { type: 'junction', resistance: 1e6 });
  expect(criticalTemperature(pair)).toBeNear(uniformTransition(0), 1e-9);
  expect(selfConsistentGap(pair).gap.re[0]).toBeNear(uniformGap(4), 1e-5);
});
