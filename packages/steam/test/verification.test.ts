import { expect, test } from 'vitest';
import { saturationPressure, saturationTemperature, water } from '../src';
import { region2MinTemperature } from '../src/if97/boundaries';
import { region3, region3Pressure } from '../src/if97/helmholtz';
import { expectState } from './helpers';

// The standard's values for checking programs, which have nine digits.
const NINE_DIGITS = 5e-9;

test.each([
  [1, 300, 3, 0.100215168e-2, 115.331273, 112.324818, 0.392294792, 4.17301218, 1507.73921],
  [1, 300, 80, 0.971180894e-3, 184.142828, 106.448356, 0.368563852, 4.01008987, 1634.69054],
  [1, 500, 3, 0.1202418e-2, 975.542239, 971.934985, 2.58041912, 4.65580682, 1240.71337],
  [2, 300, 0.0035, 39.4913866, 2549.91145, 2411.6916, 8.52238967, 1.91300162, 427.920172],
  [2, 700, 0.0035, 92.3015898, 3335.68375, 3012.62819, 10.1749996, 2.08141274, 644.289068],
  [2, 700, 30, 0.542946619e-2, 2631.49474, 2468.61076, 5.17540298, 10.3505092, 480.386523],
  [5, 1500, 0.5, 1.3845509, 5219.76855, 4527.4931, 9.65408875, 2.61609445, 917.06869],
  [5, 1500, 30, 0.0230761299, 5167.23514, 4474.95124, 7.72970133, 2.72724317, 928.548002],
  [5, 2000, 30, 0.0311385219, 6571.22604, 5637.07038, 8.53640523, 2.88569882, 1067.36948],
])('region %d at %d K and %d MPa', (_, temperature, pressure, volume, enthalpy, energy, entropy, cp, speedOfSound) => {
  expectState(water({ temperature, pressure }), { volume, enthalpy, energy, entropy, cp, speedOfSound }, NINE_DIGITS);
});

test.each([
  [650, 500, 25.5837018, 1863.43019, 1812.26279, 4.05427273, 13.8935717, 502.005554],
  [650, 200, 22.2930643, 2375.12401, 2263.65868, 4.85438792, 44.6579342, 383.444594],
  [750, 500, 78.3095639, 2258.68845, 2102.06932, 4.46971906, 6.34165359, 760.696041],
])('region 3 at %d K and %d kg/m³', (temperature, density, pressure, enthalpy, energy, entropy, cp, speedOfSound) => {
  const expected = { pressure, enthalpy, entropy, cp, speedOfSound };
  const exactPressure = region3Pressure(density, temperature);
  expectState(region3(density, temperature, exactPressure), expected, NINE_DIGITS);
  const state = water({ temperature, pressure: exactPressure });
  expectState(state, { ...expected, energy, volume: 1 / density }, NINE_DIGITS);
});

test.each([
  [saturationPressure, 300, 0.353658941e-2],
  [saturationPressure, 500, 2.63889776],
  [saturationPressure, 600, 12.3443146],
  [saturationTemperature, 0.1, 372.755919],
  [saturationTemperature, 1, 453.035632],
  [saturationTemperature, 10, 584.149488],
  [region2MinTemperature, 16.5291643, 623.15],
])('%o of %d is %d', (f, given, expected) => {
  expect(f(given)).toBeNear(expected, NINE_DIGITS);
});
