import { complexMatrix } from '@num/core';
import { expect, test } from 'vitest';
import { currents, kineticCoefficients, Propagator, solveKinetic, solveSpectral } from '../src/index';

const singlet = ({ re, im }, i, sign) =>
  complexMatrix(
    ...[re[i], im[i]].map((x) => [
      [0, sign * x],
      [-sign * x, 0],
    ]),
  );

/** γ = a iσ₂ and γ̃ = -b iσ₂. */
function propagatorAt({ a, b, da, db }, i) {
  return Propagator.riccati({
    g: singlet(a, i, 1),
    gt: singlet(b, i, -1),
    dg: singlet(da, i, 1),
    dgt: singlet(db, i, -1),
  });
}

const superconductors = [
  { type: 'superconductor', gap: 10 },
  { type: 'superconductor', gap: 10, phase: 1.3 },
];
const circuit = {
  temperature: 1,
  nodes: [...superconductors, { type: 'junction' }, { type: 'normal', potential: 4 }],
  wires: [
    { from: 0, to: 2, length: 0.4 },
    { from: 2, to: 1, length: 0.7, spinFlip: 0.3 },
    { from: 2, to: 3 },
  ],
};
const grid = { energies: [0.3, 2, 5, 9, 14], positions: [0.1, 0.5, 0.8] };
const spectral = solveSpectral(circuit, grid);
const points = Array.from(spectral.a.re, (_, i) => propagatorAt(spectral, i));

test("the density of states is the scalar solver's, with no spin part", () => {
  for (const [i, p] of points.entries()) {
    const total = spectral.densityOfStates.data[i];
    expect(p.density()).toBeNear([total, 0, 0, 0, total, 0, 0, 0], 1e-13);
  }
});

test("the supercurrent and the dissipation matrix hold the scalar solver's coefficients", () => {
  const { ijE, DL, DT, TT } = kineticCoefficients(spectral);
  expect(points.map((p) => p.supercurrent()[0])).toBeNear(ijE.data, 1e-13);
  for (const [i, p] of points.entries()) {
    const { re } = p.dissipation();
    expect([re[0], re[4], re[32], re[36]].map((x) => x / 2)).toBeNear(
      [DL.data[i], -TT.data[i], TT.data[i], DT.data[i]],
      1e-13,
    );
  }
});

test('out of equilibrium, the charge and heat currents are jT and jL', () => {
  const { fL, fT, dfL, dfT, jL, jT } = solveKinetic(circuit, { ...grid, spectral });
  for (const [i, point] of points.entries()) {
    const modes = (even, odd) => [even.data[i], 0, 0, 0, odd.data[i], 0, 0, 0];
    const p = point.withDistribution({ h: modes(fL, fT), dh: modes(dfL, dfT) });
    const lossy = p.lossyCurrent();
    expect(p.supercurrent().map((j, n) => j + lossy[n])).toBeNear(modes(jT, jL), 1e-5, 1);
  }
});

test("the supercurrent integrates to the scalar solver's Josephson current", () => {
  const nodes = superconductors.map((node) => ({ ...node, inelastic: 2 }));
  const sns = { temperature: 1, nodes, wires: [{ from: 0, to: 1, inelastic: 2 }] };
  // The integrand is even and analytic, so the midpoint rule converges exponentially.
  const energies = Array.from({ length: 600 }, (_, k) => (k + 0.5) / 2);
  const solution = solveSpectral(sns, { energies, positions: [0.5], tolerance: 1e-8 });
  const terms = energies.map((energy, i) => (propagatorAt(solution, i).supercurrent()[0] * Math.tanh(energy / 2)) / 2);
  expect(terms.reduce((sum, term) => sum + term)).toBeNear(currents(sns).charge[0], 1e-5);
});

test("a terminal's a and b are those of the BCS state", () => {
  const bulk = solveSpectral(circuit, { energies: grid.energies, positions: [1] });
  for (const [k, energy] of grid.energies.entries()) {
    const p = Propagator.bcs(energy, { re: 10 * Math.cos(1.3), im: 10 * Math.sin(1.3) });
    expect(
      propagatorAt(bulk, 3 * k + 1)
        .pack()
        .slice(0, 16),
    ).toBeNear(p.pack().slice(0, 16), 1e-12);
  }
});
