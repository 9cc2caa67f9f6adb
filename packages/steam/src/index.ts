export { saturationPressure, saturationTemperature } from './saturation';
export type { Phase, WaterState } from './state';
export type { SteamOptions } from './units';
export { type WaterInput, water } from './water';
