import { NumError } from '@num/core';
import { checkFinite, checkOptions } from '@num/core/checks';
import { isCritical, singlePhase } from './forward';
import { boilingPressure, boilingTemperature, MIN_BOILING_PRESSURE } from './if97/boundaries';
import { CRITICAL_PRESSURE, CRITICAL_TEMPERATURE, MIN_TEMPERATURE } from './if97/constants';
import { stateOnIsobar } from './inverse';
import { Isobar, type Rising } from './isobar';
import {
  checkBoilingPressure,
  checkBoilingTemperature,
  checkIsobarPressure,
  checkPressure,
  checkQuality,
  checkTemperature,
  isNearBound,
  maxTemperature,
  outOfRange,
} from './range';
import { singlePhaseState, twoPhaseState, type WaterState } from './state';
import { type SteamOptions, stateIn, type Units, unitsOf } from './units';

const NAMES = ['temperature', 'pressure', 'quality', 'enthalpy', 'entropy'] as const;
type Name = (typeof NAMES)[number];
type Pair<Given extends Name> = Record<Given, number> & Partial<Record<Exclude<Name, Given>, undefined>>;

/** Two properties that fix a state. */
export type WaterInput =
  | Pair<'temperature' | 'pressure'>
  | Pair<'temperature' | 'quality'>
  | Pair<'pressure' | 'quality'>
  | Pair<'pressure' | 'enthalpy'>
  | Pair<'pressure' | 'entropy'>;

/** The share of the saturation pressure within which rounding, or at last region 3 itself, cannot tell the sides apart. */
function lineWidth(temperature: number): number {
  return temperature > CRITICAL_TEMPERATURE - 1e-4 ? 1e-10 : 1e-12;
}

function atTemperatureAndPressure(givenTemperature: number, givenPressure: number, units: Units): WaterState {
  const pressure = checkPressure(givenPressure, units);
  const temperature = checkTemperature(givenTemperature, pressure, units);
  if (isCritical(temperature, pressure)) {
    return singlePhaseState(singlePhase(CRITICAL_TEMPERATURE, CRITICAL_PRESSURE, 'vapour'));
  }
  const excess = temperature < CRITICAL_TEMPERATURE ? pressure / boilingPressure(temperature) - 1 : -1;
  if (Math.abs(excess) <= lineWidth(temperature)) {
    throw new NumError(
      'invalid-input',
      `temperature ${givenTemperature} ${units.temperature.symbol} and pressure ${givenPressure} ${units.pressure.symbol} ` +
        'are on the saturation line, where they do not fix the state; give one of them and a quality',
    );
  }
  return singlePhaseState(singlePhase(temperature, pressure, excess > 0 ? 'liquid' : 'vapour'));
}

function boiling(temperature: number, pressure: number, quality: number): WaterState {
  const liquid = singlePhase(temperature, pressure, 'liquid');
  return twoPhaseState(liquid, singlePhase(temperature, pressure, 'vapour'), checkQuality(quality));
}

function atPressureAnd(quantity: Rising, value: number, givenPressure: number, units: Units): WaterState {
  const pressure = checkIsobarPressure(givenPressure, units);
  const isobar = new Isobar(pressure, quantity, units[quantity].toSi(checkFinite(quantity, value)));
  const state = stateOnIsobar(isobar);
  const hottest = maxTemperature(pressure);
  const isAtEnd = state.temperature === MIN_TEMPERATURE || state.temperature === hottest;
  if (!isAtEnd || isobar.compare(state) === 0 || isNearBound(isobar.target, state[quantity])) return state;
  const low = singlePhase(MIN_TEMPERATURE, pressure, pressure < MIN_BOILING_PRESSURE ? 'vapour' : 'liquid')[quantity];
  const high = singlePhase(hottest, pressure, 'vapour')[quantity];
  throw outOfRange(quantity, value, units[quantity], low, high, ' at this pressure');
}

function stateInSi(input: WaterInput, units: Units): WaterState {
  const { temperature, pressure, quality, enthalpy, entropy } = input;
  const count = [temperature, pressure, quality, enthalpy, entropy].filter((value) => value !== undefined).length;
  if (count === 2 && pressure !== undefined) {
    if (temperature !== undefined) return atTemperatureAndPressure(temperature, pressure, units);
    if (enthalpy !== undefined) return atPressureAnd('enthalpy', enthalpy, pressure, units);
    if (entropy !== undefined) return atPressureAnd('entropy', entropy, pressure, units);
    const megapascals = checkBoilingPressure(pressure, units);
    return boiling(boilingTemperature(megapascals), megapascals, quality);
  }
  if (count === 2 && temperature !== undefined && quality !== undefined) {
    const kelvins = checkBoilingTemperature(temperature, units);
    return boiling(kelvins, boilingPressure(kelvins), quality);
  }
  const given = NAMES.filter((name) => input[name] !== undefined).join(', ') || 'nothing';
  throw new NumError(
    'invalid-input',
    `the state needs pressure and one of temperature, quality, enthalpy and entropy, or temperature and quality, but has ${given}`,
  );
}

/**
 * The state of water or steam that two properties fix, by IAPWS-IF97. From an enthalpy or entropy it solves the basic
 * equations, so every way to a state gives the same numbers. The two given values come back as they are.
 *
 * @example
 * const inlet = water({ temperature: 773.15, pressure: 10 });
 * inlet.enthalpy.toFixed(1); // '3375.1'
 * water({ pressure: 0.01, entropy: inlet.entropy }).phase; // 'wet'
 */
export function water(input: WaterInput, options?: SteamOptions): WaterState {
  const { temperature, pressure, enthalpy, entropy } = checkOptions(input, NAMES, 'the state');
  const units = unitsOf(options);
  const state = stateIn(units, stateInSi(input, units));
  if (temperature !== undefined) state.temperature = temperature;
  if (pressure !== undefined) state.pressure = pressure;
  if (enthalpy !== undefined) state.enthalpy = enthalpy;
  if (entropy !== undefined) state.entropy = entropy;
  return state;
}
