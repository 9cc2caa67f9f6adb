import { complexExp, complexLog, complexMultiply, complexSqrt, complexTanh, linspace } from '@num/core';
import { describe, expect, test } from 'vitest';
import { changeCircuit, kineticCoefficients, solveSpectral } from '../src';
import { between, fourProbe, JUNCTION, N, parts, S, sns, VACUUM } from './circuits';
import { randomCircuit } from './random';

const positions = [0, 1e-4, 0.02, 0.3, 0.5, 1];
const density = (circuit, energies, position = 0.5, tolerance = 1e-6) =>
  solveSpectral(circuit, { energies, positions: [position], tolerance }).densityOfStates.data;

describe('closed forms', () => {
  // In a long wire tanh(θ/4) decays exponentially, and a = tanh(θ/2).
  test.each([1e3, 1e6])('a long wire at a gap of %d decays as it should, below, at and above the edge', (gap) => {
    for (const share of [0.9, 1 - 1e-7, 1, 1 + 1e-7, 3]) {
      const energy = gap * share;
      const xs = [0, 0.1, 1, 3].map((x) => x / Math.sqrt(gap));
      const { a } = solveSpectral(between(S(gap), N()), { energies: [energy], positions: xs, tolerance: 1e-9 });
      const ratio = complexSqrt(complexSqrt({ re: (energy - gap) / (energy + gap), im: 0 }));
      const square = ratio.re ** 2 + ratio.im ** 2;
      const start = { re: 1 - square, im: -2 * ratio.im };
      xs.forEach((x, p) => {
        const decay = complexExp({ re: -Math.sqrt(energy) * x, im: Math.sqrt(energy) * x });
        const t = complexMultiply(complexMultiply(start, 1 / (1 + 2 * ratio.re + square)), decay);
        // a = 2t / (1 + t²) = t (1 - tanh ln t).
        const slope = complexTanh(complexLog(t));
        const sech = complexMultiply(t, { re: 1 - slope.re, im: -slope.im });
        expect([a.re[p], a.im[p]]).toBeNear([sech.re, sech.im], 1e-9, 1);
      });
    }
  });

  test('an isolated superconductor has the BCS density of states', () => {
    const island = between(VACUUM, VACUUM, { type: 'superconductor', gap: 3, phase: 1 });
    expect(density(island, [0, 2.9, 5, -5], 0.2, 1e-9)).toBeNear([0, 0, 1.25, 1.25], 1e-8);
  });

  describe.each([1e-7, 1e-8, 1e-9, 1e-12])('wires of length %d are uniform', (length) => {
    const film = { type: 'superconductor', gap: 300, phase: 1, length };
    const bcs = (circuit, gap) =>
      expect(density({ temperature: 0, ...circuit }, [gap / 2, (5 * gap) / 3], 0.2, 1e-9)).toBeNear(
        circuit.wires.map(() => 0).concat(circuit.wires.map(() => 1.25)),
        1e-8,
        1,
      );

    test('if they float', () => {
      bcs(between(VACUUM, VACUUM, film), 300);
      bcs(between(VACUUM, VACUUM, { ...film, gap: [100, 500] }), 300);
      bcs({ nodes: [JUNCTION], wires: [{ from: 0, to: 0, ...film }] }, 300);
    });

    test.each([0, 1e-3, 1e-14])("with Cooper's mean gap across the resistance %d", (resistance) => {
      const wires = [
        { from: 0, to: 1, ...film },
        { from: 1, to: 2, length, conductance: 2 },
      ];
      bcs({ nodes: [VACUUM, { ...JUNCTION, resistance }, VACUUM], wires }, 100);
    });

    test("with McMillan's broadening behind an opaque barrier", () => {
      const circuit = between(N(0, { resistance: 1 / (2 * 400 * length) }), VACUUM, film);
      expect(density(circuit, [0], 0.2, 1e-9)).toBeNear([0.8], 1e-8);
    });
  });

  test('a floating wire too short for doubles is refused, and not taken for a normal one', () => {
    const island = between(VACUUM, VACUUM, { type: 'superconductor', gap: 3, length: 1e-139 });
    expect(() => density(island, [5])).toThrow(/miss the tolerance/);
  });

  test('spin flip lowers the edge as Abrikosov and Gorkov say', () => {
    const edge = 10 * (1 - 0.2 ** (2 / 3)) ** 1.5;
    const island = between(VACUUM, VACUUM, { type: 'superconductor', gap: 10, spinFlip: 2 });
    const [below, above] = density(island, [0.999 * edge, 1.001 * edge]);
    expect([below < 1e-6, above > 0.01]).toEqual([true, true]);
  });

  test('a long junction has a minigap of 3.12 Thouless energies, which closes at a phase of π', () => {
    const [below, above] = density(sns(1e6, 0), [3.1216, 3.1217]);
    expect([below < 1e-6, above > 0.01]).toEqual([true, true]);
    expect(density(sns(1e6, Math.PI), [0, 1e-9, 0.5, 4])).toBeNear([1, 1, 1, 1], 1e-6);
  });

  test('a short junction has the gap Δ cos(φ/2)', () => {
    const [gap, phase] = [1e-4, 2];
    const shares = [0.3, 0.5, 0.6, 0.9, 2];
    const exact = shares.map((e) => (e > Math.cos(phase / 2) ? e / Math.sqrt(e * e - Math.cos(phase / 2) ** 2) : 0));
    expect(
      density(
        sns(gap, phase),
        shares.map((e) => e * gap),
      ),
    ).toBeNear(exact, 1e-3);
  });

  test('a normal circuit has no pairs, and a normal wire ignores its gap', () => {
    expect(density(between(N(), VACUUM, { gap: 5 }), [0, 1])).toEqual(Float64Array.of(1, 1));
  });

  test('b is minus the conjugate of a on the Matsubara axis', () => {
    const { a, b, energies } = solveSpectral(fourProbe(), { energies: { re: [0, 0], im: [0.3, 40] }, positions });
    expect(parts(b)).toBeNear([...a.re.map((re) => -re), ...a.im], 1e-6, 1);
    expect(energies.im).toEqual(Float64Array.of(0.3, 40));
  });
});

describe('error control', () => {
  const hard = [1e-4, 1, 1e6].flatMap((gap) => [0, 2, Math.PI - 3e-6, Math.PI].map((phase) => [gap, phase]));
  test.each(hard)('with no broadening, gap %d and phase %d, the path does not matter', (gap, phase) => {
    const low = Math.min(gap, 3);
    const energies = [0, 0.2 * low, 0.7 * low, gap * (1 - 2 ** -52), gap, gap * (1 + 1e-11), 2 * gap];
    const solve = (list, tolerance) => solveSpectral(sns(gap, phase), { energies: list, positions, tolerance }).a.im;
    const alone = energies.flatMap((energy) => [...solve([energy], 1e-10)]);
    for (const tolerance of [1e-6, 1e-9]) expect(solve(energies, tolerance)).toBeNear(alone, tolerance, 1);
  });

  test.each([
    [181, [22, 13.459495873998987]],
    [298, [0.27, 0.19166869267183145]],
    [194, [4.661178039894049, 4.6611733787160095]],
  ])('network %d stays on the physical branch over long steps inside a gap', (seed, energies) => {
    const { a } = solveSpectral(randomCircuit(seed), { energies, positions });
    const broadened = { re: energies, im: energies.map((energy, i) => (i ? 1e-13 : 1e-3) * energy) };
    const fromAbove = solveSpectral(randomCircuit(seed), { energies: broadened, positions }).a;
    expect(a.re.slice(a.re.length / 2)).toBeNear(fromAbove.re.slice(a.re.length / 2), 2e-6, 1);
  });

  test('a long sweep does not drift across a phase jump', () => {
    const options = { energies: linspace(20, 21, 2000), positions: [1], tolerance: 1e-10 };
    const { a } = solveSpectral(between(S(30), S(30, 1), { phaseJump: 1 }), options);
    const plain = solveSpectral(sns(30, 2), options).a;
    expect(parts(a)).toBeNear(parts(plain), 1e-12, 1);
  });

  test('the density of states is infinite only at a terminal on its edge', () => {
    expect([0, 0.5].map((position) => Number.isFinite(density(sns(5, 1), [5], position)[0]))).toEqual([false, true]);
  });

  test('a solution that rounding decides fails, naming the energy', () => {
    expect(() => density(sns(100, Math.PI - 1e-8), [0], 0.5, 1e-9)).toFailWith('no-convergence', /at the energy 0;/);
  });
});

describe('profiles', () => {
  test('a complex polynomial gap equals the same function given by magnitude and phase', () => {
    const xs = Array.from(linspace(0, 1, 25));
    const gap = {
      positions: xs,
      re: xs.map((x) => (4 - x) * Math.cos(2 * x)),
      im: xs.map((x) => (4 - x) * Math.sin(2 * x)),
      degree: 12,
    };
    const solve = (fields) =>
      solveSpectral(between(S(4), N(), { type: 'superconductor', ...fields }), {
        energies: [1, 5],
        positions,
        tolerance: 1e-9,
      });
    expect(parts(solve({ gap }).a)).toBeNear(parts(solve({ gap: [4, 3], phase: [0, 2] }).a), 1e-9, 1);
  });
});

describe('an earlier result', () => {
  const energies = [7, 0.5, 2, 7];
  const spectral = structuredClone(solveSpectral(fourProbe(), { energies, positions: [0.5] }));

  test('is read at new positions without being solved again', () => {
    const again = solveSpectral(fourProbe(N(3)), { spectral, positions });
    expect(again.solutions[1]).toBe(spectral.solutions[1]);
    expect(parts(again.a)).toBeNear(parts(solveSpectral(fourProbe(), { energies, positions }).a), 1e-7);
  });

  test('is only a guess for a circuit that differs', () => {
    const changes = {
      nodes: { 1: { phase: 3 } },
      wires: { 4: { phaseJump: 1, type: 'superconductor', gap: [0, 1, 3, 0] } },
    };
    const other = changeCircuit(fourProbe(), changes);
    expect(parts(solveSpectral(other, { spectral, positions }).a)).toBeNear(
      parts(solveSpectral(other, { energies, positions }).a),
      2e-6,
      1,
    );
  });

  test('must have as many wires', () => {
    expect(() => solveSpectral(sns(1, 0), { spectral })).toFailWith('invalid-input', /1 wires/);
  });
});

describe('kineticCoefficients', () => {
  const wire = { type: 'superconductor', gap: [5, 2], phase: [0, 1], length: 2, inelastic: 0.1 };
  const step = 1e-4;
  const options = { energies: [3], positions: [0.4 - step, 0.4, 0.4 + step], tolerance: 1e-10 };
  const found = kineticCoefficients(solveSpectral(between(S(5), N(), wire), options));

  test.each(['DL', 'DT', 'TT', 'rjE', 'ijE'])('the derivative of %s is by the coordinate', (name) => {
    expect(found[`d${name}`].data[1]).toBeNear((found[name].data[2] - found[name].data[0]) / (4 * step), 1e-5);
  });

  test('DL vanishes in a gap, where cTT is 2Δ² over the root of Δ² - E²', () => {
    const island = between(VACUUM, VACUUM, { type: 'superconductor', gap: 5, phase: 2 });
    const { DL, DT, cTT } = kineticCoefficients(solveSpectral(island, { energies: [3], positions: [0.5] }));
    expect([DL, DT, cTT].map(({ data }) => data[0])).toBeNear([0, 25 / 16, (2 * 25) / 4], 1e-6);
  });
});
