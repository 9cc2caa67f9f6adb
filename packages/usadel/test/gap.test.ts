import { brent, integrate } from '@num/calculus';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { changeCircuit, currents, selfConsistentGap, selfConsistentGapSteps } from '../src';
import { between, JUNCTION, N, parts, S, VACUUM } from './circuits';
import cases from './fixtures/gaps.json';
import { BULK_GAP, bilayer, COUPLING, coupled, DEBYE, film, sumOver, uniformGap } from './gap-circuits';

const positions = [0, 0.3, 1];
const solve = (circuit, options = {}) => selfConsistentGap(circuit, { positions, ...options });
const gapOf = (circuit, options) => solve(circuit, options).gap.re[0];

describe('a uniform film', () => {
  test.each([200, 1e9])('has the gaps of both equations at T = 0, with the Debye energy %d', (debye) => {
    const coupling = 1 / Math.log(debye / 5);
    expect(gapOf(film(0, { debye, coupling }))).toBeNear(debye / Math.sinh(1 / coupling), 1e-6);
    expect(gapOf(film(0, { debye, coupling }), { method: 'real-time' })).toBeNear(
      debye / Math.cosh(1 / coupling),
      1e-6,
    );
  });

  test("follows BCS and Abrikosov-Gor'kov at any temperature, from any start", () => {
    const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
    const start = fc.constantFrom(0, 1e-200, 0.02, 10, 1e6);
    const matches = (temperature, spinFlip, gap) => {
      const expected = uniformGap(temperature, spinFlip);
      expect(gapOf(film(temperature, { spinFlip, gap }))).toBeNear(expected, expected && 1e-6);
    };
    fc.assert(fc.property(between(0.1, 7), fc.oneof(fc.constant(0), between(0, 6)), start, matches), { numRuns: 40 });
  });

  test('has the closed form of spin flip at T = 0, up to its critical rate', () => {
    const thick = { coupling: 1 / Math.asinh(1e9), debye: 1e9 };
    const expected = brent((gap) => Math.log(gap) + (Math.PI * 0.3) / (4 * gap), 0.4, 1);
    expect(gapOf(film(0, { ...thick, spinFlip: 0.3 }))).toBeNear(expected, 1e-6);
    expect(gapOf(film(0, { ...thick, spinFlip: 0.499 }))).toBeGreaterThan(0.05);
    expect(gapOf(film(0, { ...thick, spinFlip: 0.501 }))).toBe(0);
  });

  describe.each(['anderson', 'broyden', 'plain'])('with the acceleration %s', (acceleration) => {
    const weight = (gap, temperature) => (x) => Math.tanh(Math.hypot(x, gap) / (2 * temperature)) / Math.hypot(x, gap);
    const excess = (gap, temperature) =>
      COUPLING * integrate(weight(gap, temperature), 0, Math.sqrt(DEBYE ** 2 - gap ** 2), { tolerance: 1e-13 }).value -
      1;
    const critical = brent((temperature) => excess(0, temperature), 1, 10);

    test.each([0.5, 0.9999])('has the real-time gap at %d of the critical temperature', (share) => {
      const expected = brent((gap) => excess(gap, share * critical), 0, 20);
      expect(gapOf(film(share * critical, { gap: 0 }), { method: 'real-time', acceleration })).toBeNear(expected, 2e-6);
    });

    test.each([1.0001, 3, 1000])('ends at exactly 0 at %d times the critical temperature', (share) => {
      const result = solve(film(share * critical), { method: 'real-time', acceleration });
      expect([...parts(result.gap), result.residual, result.circuit.wires[0].gap]).toEqual(new Array(8).fill(0));
      expect(result.iterations).toBeLessThan(40);
    });
  });
});

test.each(cases)('agrees with SciPy on $name', ({ circuit, method, positions, gap }) => {
  expect(parts(solve(circuit, { method, positions }).gap)).toBeNear(parts(gap), 2e-6);
});

test('a thin bilayer has the coupling of the Cooper limit', () => {
  const thin = bilayer(0, { length: 3e-5 }, { length: 2e-5, conductance: 0.5 });
  const mean = DEBYE / Math.sinh(1 / (0.75 * COUPLING));
  expect(gapOf(thin)).toBeNear(mean / 0.75, 1e-6);
});

test('a ring with a flux has the gap of a spin-flip rate, and keeps its winding', () => {
  const ring = (phase) => ({
    temperature: 1,
    nodes: [JUNCTION],
    wires: [{ from: 0, to: 0, ...coupled({ length: 3, phaseJump: 2, phase: [0, phase] }) }],
  });
  for (const phase of [2, 2 - 2 * Math.PI]) {
    const { re, im } = solve(ring(phase)).gap;
    expect(Math.hypot(re[1], im[1])).toBeNear(uniformGap(1, (phase / 3) ** 2 / 2), 1e-6);
  }
});

test('the profile meets the tolerance between any positions, with a large Debye energy', () => {
  const wire = between(N(), VACUUM, coupled({ debye: 1e5, coupling: 0.1 }), 2);
  const at = { positions: [0, 1e-4, 1e-3, 0.013, 0.11, 0.4, 0.93] };
  const exact = parts(solve(wire, { ...at, tolerance: 1e-8 }).gap);
  for (const tolerance of [1e-3, 1e-6]) expect(parts(solve(wire, { ...at, tolerance }).gap)).toBeNear(exact, tolerance);
});

test('each place sums up to its own Debye energy', () => {
  // In so short a wire the Green function is uniform, and feels the mean gap.
  const [temperature, places] = [4, Array.from({ length: 20_000 }, (_, k) => 150 + (k + 0.5) / 200)];
  const gapAt = (debye, mean) => sumOver(temperature, (omega) => mean / Math.hypot(omega, mean), COUPLING, debye);
  const mean = brent((x) => places.reduce((sum, debye) => sum + gapAt(debye, x), 0) / places.length - x, 1, 20);
  const { gap } = solve(film(temperature, { debye: [150, 250], length: 1e-3 }));
  expect(gap.re).toBeNear(
    positions.map((position) => gapAt(150 + 100 * position, mean)),
    2e-5,
  );
});

describe('the stable solution is found', () => {
  test.each([0, 0.02, 10])('behind a weak link at a far phase, from the gap %d', (gap) => {
    for (const phase of [1, 2.5, Math.PI]) {
      const { re, im } = solve(between(S(10, phase, { resistance: 30 }), VACUUM, coupled({ gap }), 2)).gap;
      const size = Math.hypot(re[2], im[2]);
      expect([re[2] / size, im[2] / size]).toBeNear([Math.cos(phase), Math.sin(phase)], 1e-5);
      expect(size).toBeNear(uniformGap(2), 0.01);
    }
  });

  test('when a stiffer phase hides that a soft one is at its maximum', () => {
    const wires = [
      { from: 0, to: 1, ...coupled({ length: 1.3, spinFlip: 1.25, coupling: 0.25, gap: 4 }) },
      { from: 1, to: 2, ...coupled({ length: 0.2, conductance: 2, coupling: 0.31 }) },
    ];
    const nodes = [S(10, Math.PI, { resistance: 20 }), { type: 'junction', resistance: 0.5 }, VACUUM];
    expect(Math.max(...solve({ temperature: 2.4, nodes, wires }).gap.re)).toBeLessThan(-3);
  });

  test('for two free superconductors that start at opposite phases', () => {
    const pair = bilayer(2, {}, coupled({ length: 1, phase: Math.PI }), { type: 'junction', resistance: 20 });
    const { re, im } = solve(pair).gap;
    expect(re[0] * re[3] + im[0] * im[3]).toBeNear(uniformGap(2) ** 2, 1e-5);
  });

  test('in each part that terminals separate, while other wires keep their gap', () => {
    const wires = [
      coupled({ phase: 1, length: 3 }),
      coupled({ length: 0.2 }),
      { type: 'superconductor', gap: 3 },
      { gap: 3 },
    ];
    const circuit = { temperature: 2, nodes: [N(), VACUUM], wires: wires.map((wire) => ({ from: 0, to: 1, ...wire })) };
    const { re, im } = solve(circuit, { positions: [1] }).gap;
    expect(Math.atan2(im[0], re[0])).toBeNear(1, 1e-9);
    expect(re.slice(1)).toEqual(Float64Array.of(0, 3, 0));
  });
});

test('a real gap has a node between opposite phases', () => {
  const { gap } = solve(between(S(10), S(10, Math.PI), coupled({ gap: [10, 10], phase: [0, Math.PI] }), 2), {
    realGap: true,
    positions: [0.2, 0.5, 0.8],
  });
  expect(gap.im.map(Math.abs)).toEqual(new Float64Array(3));
  expect(gap.re).toBeNear([gap.re[0], 0, -gap.re[0]], 1e-5);
  expect(gap.re[0]).toBeGreaterThan(0.5 * BULK_GAP);
});

test('a result is a warm start', () => {
  const cold = solve(bilayer(1));
  const warm = solve(cold.circuit);
  expect(warm.gap.re).toBeNear(cold.gap.re, 1e-6);
  expect(warm.iterations).toBeLessThan(0.6 * cold.iterations);
});

test.each([1e-100, 1e100])('results do not depend on the unit %d', (unit) => {
  const length = unit ** -0.5;
  const scaled = bilayer(unit, { gap: 10 * unit, debye: DEBYE * unit, length }, { length: length / 2 });
  expect(solve(scaled).gap.re.map((gap) => gap / unit)).toBeNear(solve(bilayer(1)).gap.re, 1e-6);
});

describe('the steps', () => {
  test.each([0, 2])('yield the violation of current conservation, which ends at 0 (case %d)', (index) => {
    const { circuit, method } = cases[index];
    const options = { method, positions, tolerance: 1e-4 };
    const steps = [...selfConsistentGapSteps(circuit, options)];
    const [first, last] = [steps[0], steps.at(-1)];
    const spread = ({ circuit }) => {
      const charges = [0, 0.25, 0.5, 0.75, 1].map(
        (position) => currents(circuit, { position, method, tolerance: 1e-4 }).charge[0],
      );
      return Math.max(...charges) - Math.min(...charges);
    };
    expect(first.violation).toBeNear(spread(first), 0.05);
    expect(Math.max(last.violation, spread(last))).toBeLessThan(2e-3 * first.violation);
    expect(last.residual).toBeLessThan(1e-4);
    expect(steps.map(({ iterations }) => iterations)).toEqual(steps.map((_, k) => k + 1));
  });

  test('advance all parts of a circuit together', () => {
    const wires = [0.27, 0.3].map((coupling) => ({ from: 0, to: 1, ...coupled({ coupling }) }));
    const steps = [...selfConsistentGapSteps({ temperature: 1, nodes: [VACUUM, VACUUM], wires }, { positions: [0] })];
    expect(steps.find(({ residual }) => residual < 1e-5).gap.re).toBeNear([uniformGap(1), uniformGap(1, 0, 0.3)], 1e-4);
  });

  test('return what selfConsistentGap does, and check their arguments at once', () => {
    const steps = selfConsistentGapSteps(film(1), { positions });
    let step = steps.next();
    while (!step.done) step = steps.next();
    expect(step.value).toEqual(solve(film(1)));
    expect(() => selfConsistentGapSteps(film(1), { realGap: 1 })).toFailWith('invalid-input', /realGap/);
  });
});

describe('a free wire between biased terminals', () => {
  const biased = (left, right) => between(N(left), N(right), coupled({ length: 1.5, inelastic: 0.5 }), 1);
  const options = { tolerance: 1e-3, positions: [0.25, 0.5, 0.75] };

  test('is weakened by a symmetric bias, and destroyed by a large one', () => {
    const { re, im } = solve(biased(2, -2), options).gap;
    expect([re[0], im[0]]).toBeNear([re[2], -im[2]], 2e-3);
    expect(re[1]).toBeLessThan(solve(biased(0, 0), { ...options, method: 'real-time' }).gap.re[1] - 0.02);
    expect(re[1]).toBeGreaterThan(BULK_GAP / 2);
    expect(solve(biased(15, -15), options).circuit.wires[0].gap).toBe(0);
  });

  test('has no steady state unless it is at zero potential', () => {
    expect(() => solve(biased(3, 0), options)).toFailWith('no-convergence', /no steady phase/);
  });
});

test('failures say what would work', () => {
  const hot = changeCircuit(bilayer(1), { nodes: { 2: N(1) } });
  expect(() => solve(hot, { method: 'matsubara' })).toFailWith('invalid-input', /use 'real-time'/);
  expect(() => solve(bilayer(1), { maxIterations: 2 })).toFailWith('no-convergence', /maxIterations = 2/);
  expect(() => solve(film(0.01, { debye: [100, 200] }))).toFailWith('limit', /wires\[0\].debye/);
  const controller = new AbortController();
  expect(() => solve(film(1), { signal: controller.signal, onProgress: () => controller.abort('stop') })).toThrow(
    'stop',
  );
});
