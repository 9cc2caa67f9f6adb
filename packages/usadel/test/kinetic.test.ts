import { isNoConvergence, linspace, ndArray } from '@num/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  changeCircuit,
  circuitFromJSON,
  conductanceMatrix,
  currents,
  defineCircuit,
  kineticCoefficients,
  solveKinetic,
  solveSpectral,
} from '../src';
import { between, fourProbe, JUNCTION, N, S, sns, VACUUM } from './circuits';

describe('a terminal with charge imbalance', () => {
  const circuit = between(S(10, 0, { chargeImbalance: true }), N(20), {}, 1);

  // jT is fT / ∫ dx / DT, with DT from SciPy's solve_ivp. usadel1, which interpolates DT on a grid, gives 1.332777.
  test('is a superconductor below its gap, and a dead end above it', () => {
    const { fT, jL, jT } = solveKinetic(circuit, { energies: [5, 15], positions: [0] });
    expect([...jT.data, ...jL.data, ...fT.data]).toBeNear([1.3328784, 0, 0, 0, 0, 0.9933071], 1e-6, 1);
  });

  test('passes the charge that a plain terminal does below its gap, and no energy', () => {
    const cold = changeCircuit(circuit, { temperature: 0 });
    const found = currents(cold);
    expect(found.charge).toBeNear(currents(between(S(10), N(10))).charge, 2e-6);
    expect(found.energy[0]).toBeNear(0, 1e-9, 1);
  });

  test('passes only the supercurrent above its gap', () => {
    const nodes = { 0: { gap: 3, chargeImbalance: true }, 1: { gap: 3 } };
    const given = changeCircuit(fourProbe(N(6), N(-1)), { nodes });
    const grid = { energies: [4], positions: [1] };
    const { DT, TT, ijE } = kineticCoefficients(solveSpectral(given, grid));
    const { fL, dfL, dfT, jL, jT } = solveKinetic(given, grid);
    expect(Math.abs(ijE.data[0])).toBeGreaterThan(0.1);
    const quasiparticles = DT.data[0] * dfT.data[0] + TT.data[0] * dfL.data[0];
    expect([quasiparticles, jL.data[0], jT.data[0] - ijE.data[0] * fL.data[0]]).toBeNear([0, 0, 0], 1e-5, 1);
  });

  test('is stored only if true, and has no barrier', () => {
    expect(circuitFromJSON(JSON.stringify(circuit))).toEqual(circuit);
    expect(JSON.stringify(between(S(1, 0, { chargeImbalance: false }), N()))).toBe(JSON.stringify(between(S(1), N())));
    expect(() => between(S(1, 0, { chargeImbalance: 1 }), N())).toFailWith('invalid-input', /chargeImbalance/);
    expect(() => changeCircuit(circuit, { nodes: { 0: { resistance: 1 } } })).toFailWith('invalid-input', /imbalance/);
  });
});

describe('coefficients of your own', () => {
  const plain = { energies: [1], positions: [0, 1], DL: 1, DT: 1 };
  const table = (...data) => ({ shape: [1, 1, data.length], data: Float64Array.from(data) });
  // At the energy 1, fL = 1 and fT = 0 at the start, and fL = 0 and fT = 1 at the end.
  const wire = between(N(), N(5), { length: 2 });
  const positions = [0, 0.3, 1];
  const along = (f) => positions.map((position) => f(2 * position));
  const solve = (tables, circuit = wire) =>
    solveKinetic(circuit, { coefficients: { ...plain, ...tables }, positions, tolerance: 1e-9 });

  test('a DL and a DT that vary give logarithms', () => {
    const { fL, fT, jL, jT } = solve({ DL: table(1, 5), DT: table(3, 1) });
    expect(fL.data).toBeNear(
      along((x) => 1 - Math.log(1 + 2 * x) / Math.log(5)),
      1e-9,
    );
    expect(fT.data).toBeNear(
      along((x) => 1 - Math.log(3 - x) / Math.log(3)),
      1e-9,
    );
    expect([jL.data[1], jT.data[1]]).toBeNear([-2 / Math.log(5), 1 / Math.log(3)], 1e-9);
  });

  test('TT mixes the two slopes', () => {
    const { jL, jT } = solve({ DL: 2, DT: 3, TT: 0.5 });
    expect([jL.data[1], jT.data[1]]).toBeNear([-1.25, 1.25], 1e-9);
  });

  test('jS carries fL + fT one way, and fL - fT the other', () => {
    const { fL, fT } = solve({ ijE: 1.5 });
    const difference = along((x) => 1 - (2 * Math.expm1(1.5 * x)) / Math.expm1(3));
    expect(fL.data).toBeNear(
      difference.map((value) => (1 + value) / 2),
      1e-9,
    );
    expect(fT.data).toBeNear(
      difference.map((value) => (1 - value) / 2),
      1e-9,
    );
  });

  test('cTT and cTL are sources of charge', () => {
    // fT'' = 9 fT + 4 fL, with fL = 1 - x / 2.
    const { fT, jT } = solve({ cTT: 9, cTL: 4 });
    const waves = (x, f, sign) => (f(3 * x) + (sign * 4 * f(6 - 3 * x)) / 9) / Math.sinh(6);
    expect(fT.data).toBeNear(
      along((x) => waves(x, Math.sinh, 1) - (4 / 9) * (1 - x / 2)),
      1e-9,
    );
    expect(jT.data).toBeNear(
      along((x) => 3 * waves(x, Math.cosh, -1) + 2 / 9),
      1e-8,
    );
  });

  test('cTL drives a circuit that would be in equilibrium', () => {
    expect(solve({ cTL: 2 }, between(N(), N(), { length: 2 })).fT.data).toBeNear(
      along((x) => x * (x - 2)),
      1e-9,
    );
  });

  test('it is jT that is conserved, also where jS is not', () => {
    const nodes = [N(), JUNCTION, N(5), VACUUM];
    const wires = [0, 2, 3].map((from) => ({ from, to: 1 }));
    const ijE = { shape: [1, 3, 2], data: Float64Array.of(1, 2, 0.5, 0.5, -1, 3) };
    const { jL, jT } = solve({ ijE }, { temperature: 0, nodes, wires });
    for (const { data } of [jL, jT]) {
      expect([data[2] + data[5], data[0] - data[2], data[6], data[8]]).toBeNear([0, 0, 0, 0], 1e-8, 1);
    }
  });

  test('states that no terminal reaches stay in equilibrium', () => {
    const { fL, jT } = solve({ DL: 0, ijE: 2 }, sns(5, 1, 1));
    expect([...fL.data, ...jT.data]).toBeNear(
      [1, 1, 1, 2, 2, 2].map((k) => k * Math.tanh(0.5)),
      1e-12,
    );
  });

  test('those of the spectra give their solution, better as the square of the spacing', () => {
    const circuit = changeCircuit(fourProbe(N(6), N(-1)), {
      nodes: { 0: { gap: 8 }, 1: { gap: 8 } },
      wires: { 4: { type: 'superconductor', gap: 3, inelastic: 1 } },
    });
    const energies = [12, 4];
    const exact = solveKinetic(circuit, { energies, positions });
    const [coarse, fine] = [51, 201].map((count) => {
      const spectral = solveSpectral(circuit, { energies, positions: linspace(0, 1, count), tolerance: 1e-9 });
      const found = solveKinetic(circuit, { coefficients: kineticCoefficients(spectral), positions });
      const misses = ['fT', 'jL', 'jT'].flatMap((key) => [...found[key].data.map((v, k) => v - exact[key].data[k])]);
      return Math.max(...misses.map(Math.abs));
    });
    expect(fine).toBeLessThan(1e-4);
    expect(coarse / fine).toBeGreaterThan(10);
  });

  test('are straight between their energies, and constant beyond their positions', () => {
    const DT = { shape: [2, 1, 2], data: Float64Array.of(5, 5, 1, 1) };
    const coefficients = { energies: [3, 1], positions: [0.2, 0.6], DL: 1, DT };
    expect(solveKinetic(wire, { coefficients, energies: [1.5, 3], positions: [0] }).jT.data).toBeNear([1, 2.5], 1e-9);
    expect(() => solveKinetic(wire, { coefficients, energies: [4] })).toFailWith('out-of-range', /from 1 to 3/);
  });

  test('a layer too thin to resolve is a no-convergence with the closest result', () => {
    const error = (() => {
      try {
        solve({ cTT: 1e45 });
      } catch (thrown) {
        return thrown;
      }
    })();
    expect(isNoConvergence(error)).toBe(true);
    expect(error.estimate.fL.data).toBeNear(
      along((x) => 1 - x / 2),
      1e-6,
    );
  });

  test.each([
    [{ DL: undefined }, /coefficients.DL must be a number or an array/],
    [{ DL: table(1, -1) }, /coefficients.DL.data\[1\] must be from 0/],
    [{ DT: 0 }, /coefficients.DT must be from/],
    [{ TT: table(0, NaN) }, /coefficients.TT.data\[1\]/],
    [{ TT: ndArray([2, 1, 1]) }, /shape \[1, 1, 2\], but has the shape \[2, 1, 1\]/],
    [{ jS: 1 }, /"jS"/],
    [{ positions: [1, 0] }, /positions\[1\] must be above 1/],
    [{ energies: [1, 1] }, /has 1 twice/],
  ])('are refused with %j', (tables, pattern) => expect(() => solve(tables)).toFailWith('invalid-input', pattern));

  test('are refused beside spectra, or with a barrier', () => {
    const spectral = solveSpectral(wire, { energies: [1] });
    expect(() => solveKinetic(wire, { coefficients: plain, spectral })).toFailWith('invalid-input', /not both/);
    expect(() => solve({}, between(N(), N(1, { resistance: 1 })))).toFailWith('invalid-input', /nodes\[1\].resistance/);
  });
});

test('positions beyond one batch, in any order, get the values that they get alone', () => {
  const circuit = between(S(5, 1), N(4), { type: 'superconductor', gap: [3, 0], inelastic: 0.1 }, 1);
  const positions = Array.from({ length: 4300 }, (_, p) => (p * 0.618) % 1);
  const solveAt = (list) => {
    const spectral = solveSpectral(circuit, { energies: [2, 90], positions: list });
    return { ...kineticCoefficients(spectral), ...solveKinetic(circuit, { spectral, positions: list }) };
  };
  const [all, alone] = [positions, [positions[4201]]].map(solveAt);
  for (const key of ['cTT', 'dDL', 'fL', 'dfT', 'jT']) {
    expect([all[key].data[4201], all[key].data[8501]]).toEqual([...alone[key].data]);
  }
});

test('a loop of one wire carries what the same loop in two wires does', () => {
  const loop = { from: 2, to: 2, length: 0.2, phaseJump: 1 };
  const leads = [0, 1].map((from) => ({ from, to: 2 }));
  const halves = [
    { ...loop, to: 3, length: 0.1 },
    { from: 3, to: 2, length: 0.1 },
  ];
  const [one, two] = [[loop], halves].map((wires) => {
    const nodes = [S(9), N(3), ...wires.map(() => JUNCTION)];
    const circuit = defineCircuit({ temperature: 0, nodes, wires: [...leads, ...wires] });
    return solveKinetic(circuit, { energies: [1], positions: [0] }).jT.data.slice(0, 3);
  });
  expect(one).toBeNear(two, 1e-5);
});

test('without WebAssembly, the results are the same', async () => {
  const circuit = changeCircuit(fourProbe(N(6), N(-1, { resistance: 2 })), {
    wires: { 4: { type: 'superconductor', gap: 3, inelastic: 1 } },
  });
  const grid = { energies: [2, 5], positions: [0, 0.4] };
  const solveWith = (usadel) => [
    ...usadel.solveKinetic(circuit, grid).jT.data,
    ...usadel.kineticCoefficients(usadel.solveSpectral(circuit, grid)).cTT.data,
    ...usadel.conductanceMatrix(circuit, { energies: [2], tolerance: 1e-3 }).data,
  ];
  const expected = solveWith({ solveKinetic, solveSpectral, kineticCoefficients, conductanceMatrix });
  vi.resetModules();
  const plain = await import('../src');
  vi.stubGlobal('WebAssembly', undefined);
  onTestFinished(() => void vi.unstubAllGlobals().resetModules());
  expect(solveWith(plain)).toBeNear(expected, 1e-9);
});
