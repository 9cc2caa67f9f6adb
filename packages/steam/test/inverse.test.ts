import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { saturationPressure, saturationTemperature, water } from '../src';
import { region2MinTemperature } from '../src/if97/boundaries';
import { CRITICAL_PRESSURE, CRITICAL_TEMPERATURE, expectState, offset, RISING, uniform } from './helpers';

const MANY = { numRuns: 5 * fc.readConfigureGlobal().numRuns };

const boundariesAt = (pressure) => [1073.15, ...(pressure > 16.53 ? [623.15, region2MinTemperature(pressure)] : [])];
const powerOfTen = (low, high) => uniform(low, high).map((power) => 10 ** power);
const belowCritical = powerOfTen(-3, 1.5).map((distance) => CRITICAL_TEMPERATURE - distance);
const besideLine = (temperatures) =>
  fc.tuple(temperatures, offset(-9.5, -2)).map(([t, excess]) => [t, saturationPressure(t) * (1 + excess)]);

test.each([
  ['up to 100 MPa', fc.tuple(uniform(273.15, 1073.15), uniform(0.001, 100))],
  ['up to 2273.15 K', fc.tuple(uniform(273.15, 2273.15), powerOfTen(-6, 1.69))],
  ['in a near vacuum', fc.tuple(uniform(273.15, 2273.15), powerOfTen(-300, -3))],
  ['in region 3', fc.tuple(uniform(623, 700), uniform(16.5, 40))],
  ['beside the saturation line', besideLine(uniform(273.15, 647))],
  ['beside its end', besideLine(belowCritical)],
  [
    'around the critical point',
    fc.tuple(offset(-7, 0), offset(-7, 0)).map(([t, p]) => [CRITICAL_TEMPERATURE + t, CRITICAL_PRESSURE + p]),
  ],
])('the enthalpy or entropy of a state %s gives that state back', (_, states) => {
  const property = fc.property(states, ([temperature, pressure]) => {
    fc.pre(boundariesAt(pressure).every((boundary) => Math.abs(temperature - boundary) > 0.07));
    const { cp, ...state } = water({ temperature, pressure });
    expect(cp).toBeGreaterThan(state.cv * (1 - 1e-15));
    for (const name of RISING) {
      const found = water({ pressure, [name]: state[name] });
      expectState(found, state, 1e-9);
      expect([found.phase, found.quality]).toEqual([state.phase, state.quality]);
    }
  });
  fc.assert(property, MANY);
});

describe('at the saturation line', () => {
  const pressures = fc.oneof(
    powerOfTen(-3.2, 1.3),
    powerOfTen(-8, 0.8).map((distance) => CRITICAL_PRESSURE - distance),
    offset(-13, -1).map((distance) => saturationPressure(623.15) + distance),
  );

  test('a quality comes back, exactly if it is 0 or 1', () => {
    const qualities = fc.oneof(fc.constantFrom(0, 1), uniform(1e-5, 1 - 1e-5));
    const property = fc.property(pressures, qualities, fc.constantFrom(...RISING), (pressure, quality, name) => {
      const state = water({ pressure, quality });
      const found = water({ pressure, [name]: state[name] });
      expect(found.quality).toBeNear(quality, Number.isInteger(quality) ? 0 : 1e-9, 1);
      expect(found.phase).toBe(Number.isInteger(quality) ? 'saturated' : 'wet');
      expect(found.temperature).toBe(saturationTemperature(pressure));
    });
    fc.assert(property, MANY);
  });

  test('a step of 1e-8 off it lands on the right side', () => {
    const property = fc.property(pressures, fc.constantFrom(...RISING), (pressure, name) => {
      const [liquid, vapour] = [0, 1].map((quality) => water({ pressure, quality }));
      const step = 1e-8 * vapour[name];
      const values = [liquid[name] - step, liquid[name] + step, vapour[name] - step, vapour[name] + step];
      const states = values.map((value) => water({ pressure, [name]: value }));
      expect(states.map(({ phase }) => phase)).toEqual(['subcooled', 'wet', 'wet', 'superheated']);
      expect(states[0].temperature).toBeLessThanOrEqual(liquid.temperature);
      expect(states[3].temperature).toBeGreaterThanOrEqual(liquid.temperature);
    });
    fc.assert(property, MANY);
  });
});

describe.each([0.1, 10, 16.54, 17, 20, 22.064, 30, 40, 50, 60, 80])('where regions meet at %d MPa', (pressure) => {
  const boundaries = boundariesAt(pressure).filter((boundary) => boundary < 1073 || pressure <= 50);

  test.each(RISING)('the %s of the boundary gives the boundary', (name) => {
    for (const temperature of boundaries) {
      const state = water({ temperature, pressure });
      expectState(water({ pressure, [name]: state[name] }), state, 1e-11);
    }
  });

  test.each(RISING)('every %s has a state, which is the forward one or lies on the boundary', (name) => {
    for (const boundary of boundaries) {
      const sides = [-1e-9, 1e-9].map((step) => water({ temperature: boundary + step, pressure })[name]);
      for (let share = -0.95; share < 2; share += 0.1) {
        const target = sides[0] + share * (sides[1] - sides[0]);
        const found = water({ pressure, [name]: target });
        const isInGap = target > sides[0] && target < sides[1];
        expect(found.temperature).toBeNear(boundary, isInGap ? 0 : 0.15, 1);
        expect(found.energy + 1000 * pressure * found.volume).toBeNear(found.enthalpy, 1e-12);
        if (!isInGap) expectState(found, water({ temperature: found.temperature, pressure }), 1e-9);
      }
    }
  });
});

test('at and beside the critical pressure, volume and entropy rise steadily with the enthalpy', () => {
  for (const distance of [-1e-3, -1e-6, -1e-9, -1e-13, 0, 1e-13, 1e-9, 1e-3]) {
    let last = water({ pressure: CRITICAL_PRESSURE + distance, enthalpy: 2070 });
    for (let enthalpy = 2070.05; enthalpy < 2105; enthalpy += 0.05) {
      const state = water({ pressure: last.pressure, enthalpy });
      // dh = T ds along an isobar.
      expect((state.entropy - last.entropy) * state.temperature).toBeNear(0.05, 1e-5);
      expect(state.volume).toBeGreaterThan(last.volume);
      last = state;
    }
  }
});
