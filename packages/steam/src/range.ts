import { NumError } from '@num/core';
import { checkFinite } from '@num/core/checks';
import { MIN_BOILING_PRESSURE } from './if97/boundaries';
import {
  CRITICAL_PRESSURE,
  CRITICAL_TEMPERATURE,
  MAX_PRESSURE,
  MIN_TEMPERATURE,
  REGION_2_MAX_TEMPERATURE,
  REGION_5_MAX_PRESSURE,
  REGION_5_MAX_TEMPERATURE,
} from './if97/constants';
import type { Unit, Units } from './units';

/** Messages give bounds to ten digits, and such a bound must be accepted when it is typed back. */
const SLACK = 1e-9;

/** The standard goes down to 0, but not far below this the volume overflows. */
const MIN_PRESSURE = 1e-300;

export function isNearBound(value: number, bound: number): boolean {
  return Math.abs(value - bound) <= SLACK * Math.abs(bound);
}

/** The error for a value in the caller's unit and a range in SI. `where` says when that range holds. */
export function outOfRange(name: string, value: number, unit: Unit, low: number, high: number, where = ''): NumError {
  const [from, to] = [low, high].map((bound) => Number(unit.fromSi(bound).toPrecision(10)));
  return new NumError('out-of-range', `${name} must be from ${from} to ${to} ${unit.symbol}${where}, but is ${value}`);
}

/** The value in SI, if it is in the range. */
function within(name: string, value: unknown, unit: Unit, low: number, high: number, where: string): number {
  const si = unit.toSi(checkFinite(name, value));
  if (si >= low && si <= high) return si;
  const bound = si < low ? low : high;
  if (isNearBound(si, bound)) return bound;
  throw outOfRange(name, value as number, unit, low, high, where);
}

export function checkBoilingTemperature(value: unknown, { temperature }: Units): number {
  return within('temperature', value, temperature, MIN_TEMPERATURE, CRITICAL_TEMPERATURE, ' on the saturation line');
}

export function checkBoilingPressure(value: unknown, { pressure }: Units): number {
  return within('pressure', value, pressure, MIN_BOILING_PRESSURE, CRITICAL_PRESSURE, ' on the saturation line');
}

export function checkPressure(value: unknown, { pressure }: Units): number {
  const si = within('pressure', value, pressure, MIN_PRESSURE, MAX_PRESSURE, '');
  // This is a bound too, of region 5.
  return si > REGION_5_MAX_PRESSURE && isNearBound(si, REGION_5_MAX_PRESSURE) ? REGION_5_MAX_PRESSURE : si;
}

/** Any pressure that is accepted with a quality must have its wet states, too. */
export function checkIsobarPressure(value: unknown, units: Units): number {
  const si = checkPressure(value, units);
  return si < MIN_BOILING_PRESSURE && isNearBound(si, MIN_BOILING_PRESSURE) ? MIN_BOILING_PRESSURE : si;
}

export function maxTemperature(pressure: number): number {
  return pressure > REGION_5_MAX_PRESSURE ? REGION_2_MAX_TEMPERATURE : REGION_5_MAX_TEMPERATURE;
}

export function checkTemperature(value: unknown, pressure: number, { temperature }: Units): number {
  return within('temperature', value, temperature, MIN_TEMPERATURE, maxTemperature(pressure), ' at this pressure');
}

export function checkQuality(value: unknown): number {
  const quality = checkFinite('quality', value);
  if (quality >= 0 && quality <= 1) return quality;
  throw new NumError('out-of-range', `quality must be from 0 to 1, but is ${quality}`);
}
