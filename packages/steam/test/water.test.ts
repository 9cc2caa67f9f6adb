import { describe, expect, test } from 'vitest';
import { saturationPressure, saturationTemperature, water } from '../src';
import { region3Pressure } from '../src/if97/helmholtz';
import { CRITICAL_PRESSURE, CRITICAL_TEMPERATURE, expectState, RISING, US } from './helpers';

test.each([
  [{ temperature: 300, pressure: 1 }, 'subcooled', 0],
  [{ temperature: 640, pressure: 30 }, 'subcooled', 0],
  [{ temperature: 400, quality: 0 }, 'saturated', 0],
  [{ temperature: 400, quality: 0.5 }, 'wet', 0.5],
  [{ pressure: 21, quality: 1 }, 'saturated', 1],
  [{ temperature: 273.15, pressure: 1e-4 }, 'superheated', 1],
  [{ temperature: 650, pressure: 22 }, 'superheated', 1],
  [{ temperature: 650, pressure: 23 }, 'supercritical', undefined],
  [{ temperature: 1500, pressure: 30, quality: undefined }, 'supercritical', undefined],
])('%o is %s', (input, phase, quality) => {
  expect(water(Object.freeze(input))).toMatchObject({ ...input, phase, quality });
});

describe('the critical point', () => {
  test('ends the saturation line exactly', () => {
    expect(saturationPressure(CRITICAL_TEMPERATURE)).toBe(CRITICAL_PRESSURE);
    expect(saturationTemperature(CRITICAL_PRESSURE)).toBe(CRITICAL_TEMPERATURE);
  });

  test('is one state, with or without a quality, in either units', () => {
    const state = water({ temperature: CRITICAL_TEMPERATURE, pressure: CRITICAL_PRESSURE });
    expect(state).toMatchObject({ phase: 'supercritical', volume: 1 / 322 });
    expect(state.cp).toBeGreaterThan(1e11);
    for (const quality of [0, 0.4, 1]) {
      expectState(water({ temperature: CRITICAL_TEMPERATURE, quality }), state, 1e-15);
      expectState(water({ pressure: CRITICAL_PRESSURE, quality }), state, 1e-15);
    }
    const us = water({ temperature: 705.1028, pressure: saturationPressure(705.1028, US) }, US);
    expect(us.enthalpy * 2.326).toBeNear(state.enthalpy, 1e-15);
  });

  test('is approached by two phases that draw together and stay stable', () => {
    let lastWidth = Infinity;
    for (let distance = 23; distance > 2e-9; distance /= 1.1) {
      const [liquid, vapour] = [0, 1].map((quality) => water({ temperature: 647.096 - distance, quality }));
      expect([liquid.volume < 1 / 322, vapour.volume > 1 / 322]).toEqual([true, true]);
      for (const { temperature, pressure, volume } of [liquid, vapour]) {
        const pressureAt = (step) => region3Pressure(1 / volume + step, temperature);
        expect(pressureAt(0)).toBeNear(pressure, distance > 4e-5 ? 1e-12 : 6e-11);
        if (distance > 1e-5) expect(pressureAt(0.01)).toBeGreaterThan(pressureAt(-0.01));
      }
      expect(vapour.enthalpy - liquid.enthalpy).toBeLessThan(lastWidth);
      lastWidth = vapour.enthalpy - liquid.enthalpy;
    }
    expect(lastWidth).toBeLessThan(0.5);
  });
});

describe('US units', () => {
  const [PSI, BTU, CUBIC_FOOT] = [0.006894757293168361, 2.326, 0.06242796057614461];

  test.each([
    [100, 14.7],
    [662, 3000],
    [720, 4000],
    [1472, 1000],
    [3000, 1],
  ])('convert every property at %d °F and %d psia', (temperature, pressure) => {
    const si = water({ temperature: Number(((temperature + 459.67) / 1.8).toFixed(11)), pressure: pressure * PSI });
    const [energy, enthalpy] = [si.energy / BTU, si.enthalpy / BTU];
    const [entropy, cp, cv] = [si.entropy, si.cp, si.cv].map((value) => value / (1.8 * BTU));
    const [volume, speedOfSound] = [si.volume / CUBIC_FOOT, si.speedOfSound / 0.3048];
    const expected = { temperature, pressure, volume, energy, enthalpy, entropy, cp, cv, speedOfSound };
    for (const second of [{ temperature }, { enthalpy }, { entropy }]) {
      expectState(water({ pressure, ...second }, US), expected, 1e-10);
    }
  });

  test.each([32, 212, 662, 700])('keep the saturated and wet states of %d °F', (temperature) => {
    for (const quality of [0, 0.5, 1]) {
      const state = water({ temperature, quality }, US);
      const { pressure } = state;
      for (const name of RISING) expect(water({ pressure, [name]: state[name] }, US).phase).toBe(state.phase);
      expect(saturationTemperature(pressure, US)).toBeNear(temperature, 1e-12);
      expect(() => water({ temperature, pressure }, US)).toFailWith('invalid-input', /°F.*psia.*quality/);
    }
  });
});
