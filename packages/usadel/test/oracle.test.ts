import { describe, expect, test } from 'vitest';
import { solveKinetic, solveSpectral } from '../src';
import { parts } from './circuits';
import cases from './fixtures/bvp.json';

describe.each(cases)("SciPy's solve_bvp on $name", ({ circuit, energies, positions, ...expected }) => {
  test.each([1e-3, 1e-6, 1e-9])('has the same a and b within the tolerance %d', (tolerance) => {
    const spectral = solveSpectral(circuit, { energies, positions, tolerance });
    for (const key of ['a', 'b']) expect(parts(spectral[key])).toBeNear(parts(expected[key]), tolerance, 1);
    for (const key of ['da', 'db']) expect(parts(spectral[key])).toBeNear(parts(expected[key]), 20 * tolerance);
  });

  test.each([1e-6, 1e-8])('has the same distributions and currents within the tolerance %d', (tolerance) => {
    const kinetic = solveKinetic(circuit, { energies, positions, tolerance });
    for (const key of ['fL', 'fT']) expect(kinetic[key].data).toBeNear(expected[key], tolerance, 1);
    for (const key of ['jL', 'jT']) expect(kinetic[key].data).toBeNear(expected[key], 10 * tolerance, 1);
  });
});
