import { REGION_1, REGION_2_IDEAL, REGION_2_RESIDUAL, REGION_5_IDEAL, REGION_5_RESIDUAL } from './coefficients';
import { GAS_CONSTANT, KILO } from './constants';
import type { Properties } from './properties';
import { Series, type Terms } from './series';

export type Region = (temperature: number, pressure: number) => Properties;

/** The properties from γ = g / RT and its derivatives in π and τ, each times its variables: `pt` is π τ ∂²γ/∂π∂τ. */
function fromGibbs(
  temperature: number,
  pressure: number,
  gamma: number,
  p: number,
  pp: number,
  t: number,
  tt: number,
  pt: number,
): Properties {
  const rt = GAS_CONSTANT * temperature;
  const expansion = (p - pt) * (p - pt);
  return {
    temperature,
    pressure,
    volume: (rt * p) / (KILO * pressure),
    enthalpy: rt * t,
    entropy: GAS_CONSTANT * (t - gamma),
    cp: -GAS_CONSTANT * tt,
    cv: GAS_CONSTANT * (expansion / pp - tt),
    speedOfSound: p * Math.sqrt((KILO * rt) / (expansion / tt - pp)),
  };
}

const liquid = new Series(REGION_1);

/** Liquid water up to 623.15 K (eq. 7). */
export function region1(temperature: number, pressure: number): Properties {
  const pi = pressure / 16.53;
  const tau = 1386 / temperature;
  const { value, x, xx, y, yy, xy } = liquid.at(7.1 - pi, tau - 1.222);
  // The chain rule, from the shifted variables to π and τ.
  const a = pi / (pi - 7.1);
  const b = tau / (tau - 1.222);
  return fromGibbs(temperature, pressure, value, a * x, a * a * xx, b * y, b * b * yy, a * b * xy);
}

/** γ is ln π, a series in τ for the ideal gas, and a residual series in π and τ - `shift`. π is the pressure in MPa. */
function gasRegion(idealTerms: Terms, residualTerms: Terms, reducingTemperature: number, shift: number): Region {
  const ideal = new Series(idealTerms);
  const residual = new Series(residualTerms);
  return (temperature, pressure) => {
    const tau = reducingTemperature / temperature;
    ideal.at(1, tau);
    const { value, x, xx, y, yy, xy } = residual.at(pressure, tau - shift);
    const b = tau / (tau - shift);
    const gamma = Math.log(pressure) + ideal.value + value;
    return fromGibbs(temperature, pressure, gamma, 1 + x, xx - 1, ideal.y + b * y, ideal.yy + b * b * yy, b * xy);
  };
}

/** Steam up to 1073.15 K (eqs. 15 to 17). */
export const region2: Region = gasRegion(REGION_2_IDEAL, REGION_2_RESIDUAL, 540, 0.5);

/** Steam above 1073.15 K (eqs. 32 to 34). */
export const region5: Region = gasRegion(REGION_5_IDEAL, REGION_5_RESIDUAL, 1000, 0);
