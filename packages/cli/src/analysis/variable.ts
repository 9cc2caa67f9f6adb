import { NumError } from '@num/core';
import { rounded, withUnit } from './format';

/** A column as the analysis sees it. Dates become a count of some unit of time from the first of them. */
export interface Variable {
  name: string;
  unit: string;
  values: Float64Array;
  least: number;
  most: number;
  /** Of dates: the first, and the length of the unit, in milliseconds. */
  time?: { origin: number; step: number };
}

const DAY = 86_400_000;
/** Longest first. The year is the calendar's mean. */
const TIME_UNITS = { year: 365.2425 * DAY, week: 7 * DAY, day: DAY, hour: DAY / 24, s: 1000 };

export function rangeOf(values: Float64Array): [least: number, most: number] {
  const present = values.filter(Number.isFinite);
  return [present.reduce((a, b) => Math.min(a, b), Infinity), present.reduce((a, b) => Math.max(a, b), -Infinity)];
}

export function variableOf(name: string, unit: string, values: Float64Array, isDate: boolean): Variable {
  const [least, most] = rangeOf(values);
  if (!isDate) return { name, unit, values, least, most };
  const fitting = (['year', 'day', 'hour'] as const).find((key) => most - least >= 3 * TIME_UNITS[key]) ?? 's';
  const step = TIME_UNITS[fitting];
  const counts = values.map((value) => (value - least) / step);
  return { name, unit: fitting, values: counts, least: 0, most: (most - least) / step, time: { origin: least, step } };
}

export function labelOf({ name, unit, time }: Variable): string {
  return unit && !time ? `${name} [${unit}]` : name;
}

export function isoDate(milliseconds: number): string {
  const date = new Date(Math.round(milliseconds));
  return Number.isNaN(date.getTime()) ? '' : date.toISOString().replace(/T00:00:00.000Z$|\.000(?=Z)/, '');
}

/** A place on the axis, for people. */
export function placeOf({ time, unit, least, most }: Variable, value: number): string {
  if (!time) return withUnit(rounded(value, (most - least) / 1000), unit);
  const date = isoDate(time.origin + value * time.step);
  return time.step > DAY ? date.replace(/T.*/, '') : date;
}

/** Places on the axis, for a file. */
export function writtenOn({ time }: Variable, values: Float64Array): Float64Array | string[] {
  return time ? Array.from(values, (value) => isoDate(time.origin + value * time.step)) : values;
}

/** A place that the user typed after `flag`: a number, or on an axis of dates an ISO date, in UTC like the file's. */
export function readPlace({ time, name }: Variable, flag: string, text: string): number {
  const zoned = /T[\d:.]+$/.test(text) ? `${text}Z` : text;
  const value = time
    ? /^\d{4}(-|$)/.test(text)
      ? (Date.parse(zoned) - time.origin) / time.step
      : NaN
    : Number(text.trim() || NaN);
  if (Number.isFinite(value)) return value;
  const expected = time ? `a date such as 2024-01-31, since ${name} holds dates` : 'a number';
  throw new NumError('invalid-input', `${flag} must be ${expected}, but is ${JSON.stringify(text)}`);
}

/** A length that the user typed after `flag`: a number, or on an axis of dates one with a unit, such as 2day or year. */
export function readLength({ time }: Variable, flag: string, text: string): number {
  const [, count, unit] = /^([\d.]*)\s*(year|week|day|hour|s)s?$/.exec(text) ?? [];
  const value = time ? (Number(count || 1) * TIME_UNITS[unit as keyof typeof TIME_UNITS]) / time.step : Number(text);
  if (value > 0 && value < Infinity) return value;
  const expected = time ? 'a length of time, such as year, 2week, 1day, 6hour or 30s' : 'a number above 0';
  throw new NumError('invalid-input', `${flag} must be ${expected}, but is ${JSON.stringify(text)}`);
}

/** The unit of y over x to a power. */
export function unitPer(y: Variable, x: Variable, power = 1): string {
  const below = power === 1 ? x.unit : `${x.unit}^${power}`;
  if (power === 0) return y.unit;
  return x.unit
    ? `${y.unit} per ${below}`.trim()
    : y.unit && `${y.unit} per unit of ${x.name}${power === 1 ? '' : `^${power}`}`;
}
