import { CRITICAL_DENSITY, CRITICAL_PRESSURE, CRITICAL_TEMPERATURE, KILO } from './if97/constants';
import { mixture, type Properties } from './if97/properties';

/** 'saturated' is on the saturation line with quality 0 or 1, and 'wet' is between the two. */
export type Phase = 'subcooled' | 'saturated' | 'wet' | 'superheated' | 'supercritical';

/** A state of water. The units in brackets are those of `{ units: 'us' }`. */
export interface WaterState {
  /** K (°F). */
  temperature: number;
  /** MPa (psia). */
  pressure: number;
  /** The vapour's share of the mass: 0 if subcooled, 1 if superheated, and undefined if supercritical. */
  quality: number | undefined;
  phase: Phase;
  /** m³/kg (ft³/lb). */
  volume: number;
  /** The internal energy, in kJ/kg (Btu/lb). */
  energy: number;
  /** kJ/kg (Btu/lb). */
  enthalpy: number;
  /** kJ/(kg K) (Btu/(lb °F)). */
  entropy: number;
  /** The heat capacity at constant pressure, in the unit of entropy. If wet, the mean of the two phases by mass. */
  cp: number;
  /** The heat capacity at constant volume, in the unit of entropy. If wet, the mean of the two phases by mass. */
  cv: number;
  /** m/s (ft/s). If wet, that of a fine mixture in which nothing boils or condenses. */
  speedOfSound: number;
}

function stateOf(properties: Properties, phase: Phase, quality: number | undefined): WaterState {
  const { temperature, pressure, volume, enthalpy, entropy, cp, cv, speedOfSound } = properties;
  const energy = enthalpy - KILO * pressure * volume;
  return { temperature, pressure, quality, phase, volume, energy, enthalpy, entropy, cp, cv, speedOfSound };
}

export function singlePhaseState(properties: Properties): WaterState {
  const isAboveCritical = properties.pressure >= CRITICAL_PRESSURE;
  if (properties.temperature >= CRITICAL_TEMPERATURE) {
    if (isAboveCritical) return stateOf(properties, 'supercritical', undefined);
  } else if (isAboveCritical || properties.volume < 1 / CRITICAL_DENSITY) {
    // The density tells the sides apart even where their temperatures round to the same number.
    return stateOf(properties, 'subcooled', 0);
  }
  return stateOf(properties, 'superheated', 1);
}

export function twoPhaseState(liquid: Properties, vapour: Properties, quality: number): WaterState {
  return stateOf(mixture(liquid, vapour, quality), quality === 0 || quality === 1 ? 'saturated' : 'wet', quality);
}
