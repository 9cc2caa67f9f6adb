import fc from 'fast-check';
import { expect } from 'vitest';

export const US = { units: 'us' };
export const RISING = ['enthalpy', 'entropy'];
export const [CRITICAL_TEMPERATURE, CRITICAL_PRESSURE] = [647.096, 22.064];

/** The order of a fixture's row. */
const FIELDS = ['temperature', 'pressure', 'volume', 'energy', 'enthalpy', 'entropy', 'cp', 'cv', 'speedOfSound'];

export const stateFrom = (row) => Object.fromEntries(FIELDS.map((field, k) => [field, row[k]]));

/** Every expected field, each to its own size. Energies and entropies pass through 0, so their scale is at least 1. */
export function expectState(got, expected, tolerance, cpTolerance = tolerance) {
  for (const field of FIELDS.filter((name) => name in expected)) {
    const scale = Math.max(Math.abs(expected[field]), field.startsWith('en') ? 1 : 0);
    expect(got[field], field).toBeNear(expected[field], field === 'cp' ? cpTolerance : tolerance, scale);
  }
}

/** Uniform, unlike fc.double, which crowds around 0. */
export const uniform = (low, high) => fc.noBias(fc.nat(2 ** 30)).map((k) => low + (high - low) * (k / 2 ** 30));

/** Either sign, with a size between two powers of ten. */
export const offset = (low, high) =>
  fc.tuple(fc.boolean(), uniform(low, high)).map(([isUp, power]) => (isUp ? 1 : -1) * 10 ** power);
