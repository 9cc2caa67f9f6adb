import { checkChoice, checkOptions } from '@num/core/checks';
import type { WaterState } from './state';

export interface SteamOptions {
  /** 'si', the default, is K, MPa, kJ, kg and m. 'us' is °F, psia, Btu, lb and ft. Both input and output use them. */
  units?: 'si' | 'us';
}

export interface Unit {
  symbol: string;
  toSi(value: number): number;
  fromSi(value: number): number;
}

export type Units = Record<'temperature' | 'pressure' | 'volume' | 'enthalpy' | 'entropy' | 'speed', Unit>;

function unit(symbol: string, size = 1): Unit {
  return { symbol, toSi: (value) => value * size, fromSi: (value) => value / size };
}

export const SI: Units = {
  temperature: unit('K'),
  pressure: unit('MPa'),
  volume: unit('m³/kg'),
  enthalpy: unit('kJ/kg'),
  entropy: unit('kJ/(kg K)'),
  speed: unit('m/s'),
};

const POUND = 0.45359237;
const FOOT = 0.3048;

/** All exact by definition. The Btu is that of the International Table. */
const US: Units = {
  // By way of Celsius, in which the bounds of the regions are whole numbers and so convert exactly.
  temperature: { symbol: '°F', toSi: (f) => (f - 32) / 1.8 + 273.15, fromSi: (k) => (k - 273.15) * 1.8 + 32 },
  pressure: unit('psia', (POUND * 9.80665) / 25.4 ** 2),
  volume: unit('ft³/lb', FOOT ** 3 / POUND),
  enthalpy: unit('Btu/lb', 2.326),
  entropy: unit('Btu/(lb °F)', 4.1868),
  speed: unit('ft/s', FOOT),
};

export function unitsOf(options: SteamOptions | undefined): Units {
  if (options === undefined) return SI;
  const { units = 'si' } = checkOptions(options, ['units']);
  return checkChoice('units', units, ['si', 'us']) === 'us' ? US : SI;
}

export function stateIn(units: Units, state: WaterState): WaterState {
  if (units === SI) return state;
  return {
    temperature: units.temperature.fromSi(state.temperature),
    pressure: units.pressure.fromSi(state.pressure),
    quality: state.quality,
    phase: state.phase,
    volume: units.volume.fromSi(state.volume),
    energy: units.enthalpy.fromSi(state.energy),
    enthalpy: units.enthalpy.fromSi(state.enthalpy),
    entropy: units.entropy.fromSi(state.entropy),
    cp: units.entropy.fromSi(state.cp),
    cv: units.entropy.fromSi(state.cv),
    speedOfSound: units.speed.fromSi(state.speedOfSound),
  };
}
