import { expect, test } from 'vitest';
import { saturationPressure, saturationTemperature, water } from '../src';
import grid from './fixtures/grid.json';
import hard from './fixtures/hard.json';
import line from './fixtures/line.json';
import saturated from './fixtures/saturated.json';
import { expectState, RISING, stateFrom } from './helpers';

/** Near the critical point the last bits of a pressure move the volume in proportion to cp, and cp itself by more. */
function tolerancesFor({ cp }) {
  return [Math.max(1e-10, 2e-14 * cp), Math.max(1e-10, 3e-13 * cp ** 1.5)];
}

test.each([
  ['iapws in every region', grid],
  ['mpmath in thin steam, beside the saturation line and around the critical point', hard],
])('states from a temperature, enthalpy or entropy match %s', (_, rows) => {
  for (const expected of rows.map(stateFrom)) {
    const { temperature, pressure } = expected;
    expectState(water({ temperature, pressure }), expected, ...tolerancesFor(expected));
    for (const name of RISING) expectState(water({ pressure, [name]: expected[name] }), expected, 1e-10, 1e-8);
  }
});

test('saturated water and steam match iapws up to 623.15 K, and mpmath above', () => {
  for (const pair of saturated) {
    for (const [quality, expected] of pair.map(stateFrom).entries()) {
      const { temperature, pressure } = expected;
      expectState(water({ temperature, quality }), expected, ...tolerancesFor(expected));
      expectState(water({ pressure, quality }), expected, ...tolerancesFor(expected));
    }
  }
});

test('wet steam follows the lever rule, and its speed of sound Wood’s formula', () => {
  for (const [liquid, vapour] of saturated.slice(0, -2).map((pair) => pair.map(stateFrom))) {
    const mean = (of) => 0.7 * of(liquid) + 0.3 * of(vapour);
    const expected = stateFrom(Object.keys(liquid).map((field) => mean((state) => state[field])));
    expected.speedOfSound = expected.volume / Math.sqrt(mean((state) => (state.volume / state.speedOfSound) ** 2));
    expectState(water({ temperature: liquid.temperature, quality: 0.3 }), expected, ...tolerancesFor(vapour));
    for (const name of RISING) {
      expect(water({ pressure: liquid.pressure, [name]: expected[name] }).quality).toBeNear(0.3, 1e-9);
    }
  }
});

test('the saturation line matches iapws, and a point of it asks for a quality', () => {
  for (const [temperature, pressure] of line) {
    expect(saturationPressure(temperature)).toBeNear(pressure, 1e-12);
    expect(saturationTemperature(pressure)).toBeNear(temperature, 1e-12);
    expect(() => water({ temperature, pressure })).toFailWith('invalid-input', /saturation line.*quality/);
  }
});
