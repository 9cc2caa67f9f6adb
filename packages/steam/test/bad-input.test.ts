import { testBadInput } from '@num/config/bad-input';
import { expect, test } from 'vitest';
import * as steam from '../src';
import { US } from './helpers';

const { saturationPressure, saturationTemperature, water } = steam;

/** The quality is undefined exactly where the state is supercritical, and the harness would take that for a fault. */
function definedState(...args) {
  const { quality, ...state } = water(...args);
  expect(quality === undefined).toBe(state.phase === 'supercritical');
  return { ...state, quality: quality ?? 1 };
}

const STATES = {
  liquid: { temperature: 300, pressure: 3 },
  hot: { temperature: 1500, pressure: 30 },
  critical: { temperature: 647.096, pressure: 22.064 },
  'by temperature and quality': { temperature: 646.096, quality: 0.5 },
  'by pressure and quality': { pressure: 21.064, quality: 0.5 },
  'by enthalpy': { pressure: 22.064, enthalpy: 2087 },
  'by entropy': { pressure: 0.5, entropy: 7 },
};

testBadInput(
  { ...steam, water: definedState },
  {
    saturationPressure: [400, { units: 'si' }],
    'saturationPressure, in US units': [400, US],
    saturationTemperature: [1, { units: 'si' }],
    'saturationTemperature, in US units': [1, US],
    ...Object.fromEntries(Object.entries(STATES).map(([title, state]) => [`water, ${title}`, [state]])),
    'water, in US units': [{ temperature: 500, pressure: 100 }, US],
    'water, by entropy in US units': [{ pressure: 100, entropy: 1 }, US],
  },
);

test.each([
  [() => saturationPressure(700), /temperature must be from 273.15 to 647.096 K on the saturation line, but is 700/],
  [() => saturationPressure(31, US), /from 32 to 705.1028 °F.*but is 31/],
  [() => saturationTemperature(23), /from 0.0006112126774 to 22.064 MPa/],
  [() => water({ temperature: 273.149, pressure: 1 }), /from 273.15 to 2273.15 K/],
  [() => water({ temperature: 1500, pressure: 7300 }, US), /from 32 to 1472 °F at this pressure/],
  [() => water({ temperature: 300, pressure: 0 }), /pressure must be from 1e-300 to 100 MPa, but is 0/],
  [() => water({ pressure: 15000, enthalpy: 1000 }, US), /to 14503.77377 psia, but is 15000/],
  [() => water({ pressure: 1, enthalpy: 1e308 }, US), /enthalpy must be from -0.01.* to 3171.* Btu\/lb/],
  [() => water({ pressure: 1e-4, enthalpy: 2000 }), /enthalpy must be from 2501/],
  [() => water({ pressure: 60, entropy: 7 }), /entropy must be .* kJ\/\(kg K\) at this pressure, but is 7/],
  [() => water({ pressure: 30, quality: 0.5 }), /22.064 MPa on the saturation line/],
  [() => water({ pressure: 1, quality: 50 }), /quality must be from 0 to 1, but is 50/],
])('a value outside the range is told the range: %#', (call, pattern) => {
  expect(call).toFailWith('out-of-range', pattern);
});

function boundsOf(call) {
  try {
    call(-1e9);
  } catch ({ message }) {
    return /from (\S+) to (\S+)/.exec(message).slice(1).map(Number);
  }
}

test.each([{ units: 'si' }, US])('each bound in a message is accepted, and a little more is not, with %o', (units) => {
  const fifty = units === US ? 7251.886887 : 50;
  const calls = [
    (temperature) => saturationPressure(temperature, units),
    (pressure) => saturationTemperature(pressure, units),
    (temperature) => water({ temperature, quality: 1 }, units).volume,
    (pressure) => water({ pressure, temperature: 500 }, units).volume,
    (pressure) => water({ pressure, enthalpy: units === US ? 1500 : 3000 }, units).volume,
  ];
  for (const pressure of [1e-5, 1, 20, fifty, 1.5 * fifty]) {
    for (const name of ['temperature', 'enthalpy', 'entropy']) {
      calls.push((value) => water({ pressure, [name]: value }, units).volume);
    }
  }
  for (const call of calls) {
    for (const [side, bound] of boundsOf(call).entries()) {
      expect(Number.isFinite(call(bound))).toBe(true);
      expect(() => call(bound + (side ? 1e-6 : -1e-6) * Math.abs(bound))).toFailWith('out-of-range');
    }
  }
  expect(water({ pressure: fifty, temperature: 2000 }, units).phase).toBe('supercritical');
});

test('the least saturation pressure, as the standard prints it, has wet states', () => {
  const pressure = 611.212677e-6;
  expect(water({ pressure, enthalpy: water({ pressure, quality: 0.5 }).enthalpy }).quality).toBeNear(0.5, 1e-12);
});

test.each([
  [() => water(), /the state must be an object/],
  [() => water(null), /the state must be an object/],
  [() => water({}), /but has nothing/],
  [() => water({ pressure: 1 }), /but has pressure$/],
  [() => water({ temperature: 400, enthalpy: 2000 }), /needs pressure and one of.*but has temperature, enthalpy/],
  [() => water({ temperature: 400, pressure: 1, quality: 0 }), /but has temperature, pressure, quality/],
  [() => water({ T: 400, P: 1 }), /each key of the state must be one of 'temperature'.*"T"/],
  [() => water({ temperature: NaN, pressure: 1 }), /temperature must be a finite number, but is NaN/],
  [() => water({ pressure: '1', entropy: 5 }), /pressure must be a finite number, but is "1"/],
  [() => water({ pressure: 1, enthalpy: Infinity }), /enthalpy must be a finite number/],
  [() => water({ pressure: 1, quality: null }), /quality must be a finite number, but is null/],
  [() => saturationPressure([300]), /temperature must be a finite number, but is an array/],
  [() => saturationPressure(300, null), /options must be an object/],
  [() => saturationPressure(300, { unit: 'us' }), /"unit"/],
  [() => saturationTemperature(1, { units: 'imperial' }), /units must be one of 'si', 'us'/],
])('bad input is named: %#', (call, pattern) => {
  expect(call).toFailWith('invalid-input', pattern);
});
