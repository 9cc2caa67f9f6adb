import { region2MinTemperature } from './if97/boundaries';
import {
  CRITICAL_DENSITY,
  CRITICAL_PRESSURE,
  CRITICAL_TEMPERATURE,
  REGION_1_MAX_TEMPERATURE,
  REGION_2_MAX_TEMPERATURE,
  REGION_3_MIN_PRESSURE,
} from './if97/constants';
import { region1, region2, region5 } from './if97/gibbs';
import { region3, region3Cancellation, region3Pressure } from './if97/helmholtz';
import type { Properties } from './if97/properties';
import { rootBetween, significant } from './roots';

/** The side of the saturation line. From the critical temperature on, there is only one. */
export type Side = 'liquid' | 'vapour';

/** Whether this is the critical point, which the saturation line reaches 1.2e-9 K early. */
export function isCritical(temperature: number, pressure: number): boolean {
  return Math.abs(temperature / CRITICAL_TEMPERATURE - 1) < 2e-12 && Math.abs(pressure / CRITICAL_PRESSURE - 1) < 1e-15;
}

/**
 * Below the critical temperature an isotherm has a loop, and meets a pressure up to three times. This distance from the
 * critical density lies between the loop's turning point and the saturated state, on both sides. It grows as a square
 * root, like the loop of any analytic equation of state; its two numbers are fitted to region 3.
 */
function loopHalfWidth(temperature: number): number {
  const root = Math.sqrt(CRITICAL_TEMPERATURE - temperature);
  return (60 * root) / (1 + 0.12 * root);
}

function densityAt(temperature: number, pressure: number, side: Side): number {
  if (isCritical(temperature, pressure)) return CRITICAL_DENSITY;
  // Region 3 lies between these, and not far above the second its equation stops making sense.
  let low = 100;
  let high = 790 - 1.4 * (temperature - REGION_1_MAX_TEMPERATURE);
  if (temperature < CRITICAL_TEMPERATURE) {
    if (side === 'liquid') low = CRITICAL_DENSITY + loopHalfWidth(temperature);
    else high = CRITICAL_DENSITY - loopHalfWidth(temperature);
  }
  const excess = (density: number): number =>
    significant(region3Pressure(density, temperature) - pressure, pressure * region3Cancellation(density));
  const atHigh = excess(high);
  // In the last 4e-5 K the vapour branch ends short of the saturation pressure, by up to 6e-11 of it.
  return atHigh <= 0 ? high : rootBetween(excess, low, excess(low), high, atHigh);
}

/** Region 3, whose equation takes a density, at a pressure. */
export function region3At(temperature: number, pressure: number, side: Side): Properties {
  return region3(densityAt(temperature, pressure, side), temperature, pressure);
}

/** One phase, on a given side of the saturation line or on the line itself. */
export function singlePhase(temperature: number, pressure: number, side: Side): Properties {
  if (temperature > REGION_2_MAX_TEMPERATURE) return region5(temperature, pressure);
  if (side === 'liquid' && (temperature <= REGION_1_MAX_TEMPERATURE || pressure <= REGION_3_MIN_PRESSURE)) {
    return region1(temperature, pressure);
  }
  if (pressure <= REGION_3_MIN_PRESSURE || temperature >= region2MinTemperature(pressure)) {
    return region2(temperature, pressure);
  }
  return region3At(temperature, pressure, side);
}
