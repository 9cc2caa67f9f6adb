import { boilingPressure, boilingTemperature } from './if97/boundaries';
import { checkBoilingPressure, checkBoilingTemperature } from './range';
import { type SteamOptions, unitsOf } from './units';

/**
 * The pressure at which water boils, from 273.15 K to the critical point at 647.096 K. A closed form.
 *
 * @example
 * saturationPressure(373.15).toFixed(6); // '0.101418'
 * saturationPressure(500, { units: 'us' }).toFixed(2); // '680.53'
 */
export function saturationPressure(temperature: number, options?: SteamOptions): number {
  const units = unitsOf(options);
  return units.pressure.fromSi(boilingPressure(checkBoilingTemperature(temperature, units)));
}

/**
 * The temperature at which water boils, from 611.213 Pa to the critical point at 22.064 MPa. A closed form, and the
 * inverse of `saturationPressure`.
 *
 * @example
 * saturationTemperature(0.101325).toFixed(3); // '373.124'
 */
export function saturationTemperature(pressure: number, options?: SteamOptions): number {
  const units = unitsOf(options);
  return units.temperature.fromSi(boilingTemperature(checkBoilingPressure(pressure, units)));
}
