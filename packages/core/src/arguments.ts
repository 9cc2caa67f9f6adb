import { NumError } from './errors';
import type { Outside } from './types';

/** 2 GiB of doubles. */
const MAX_ENTRIES = 2 ** 28;

/** A short form of any value, for error messages. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (value instanceof Date) return 'a Date';
  if (typeof value === 'object' && value !== null) return 'length' in value ? 'an array' : 'an object';
  return String(value);
}

/** The error that reads "name must be expected, but is value; remedy". */
export function invalidArgument(name: string, expected: string, value: unknown, remedy?: string): NumError {
  const message = `${name} must be ${expected}, but is ${describeValue(value)}`;
  return new NumError('invalid-input', remedy ? `${message}; ${remedy}` : message);
}

/** Text is never converted unasked, since Number('') is 0 and '1,234' is ambiguous. */
function notANumber(name: string, expected: string, value: unknown): NumError {
  const remedy = typeof value === 'string' ? 'convert text first, with Number or new Date' : undefined;
  return invalidArgument(name, expected, value, remedy);
}

/** The error for a result that is too large for a double. */
export function overflowed(what: string, remedy = 'rescale the input'): NumError {
  return new NumError('out-of-range', `${what} does not fit in doubles; ${remedy}`);
}

/** Any number, NaN and the infinities included. */
export function checkNumber(name: string, value: unknown): number {
  if (typeof value !== 'number') throw notANumber(name, 'a number', value);
  return value;
}

/** A number, or a Date as its milliseconds since 1970. NaN and invalid dates give NaN. */
export function checkPosition(name: string, value: unknown): number {
  if (typeof value === 'number') return value;
  // By method rather than instanceof, to accept dates from another realm.
  return checkNumber(name, typeof (value as Date)?.getTime === 'function' ? (value as Date).getTime() : value);
}

export function checkFinite(name: string, value: unknown): number {
  if (!Number.isFinite(value)) throw notANumber(name, 'a finite number', value);
  return value as number;
}

export function checkInteger(name: string, value: unknown, least = 0): number {
  if (!Number.isInteger(value) || (value as number) < least) {
    throw invalidArgument(name, `an integer of at least ${least}`, value);
  }
  return value as number;
}

/** `true` or `false`. Undefined gives the default, if there is one. */
export function checkFlag(name: string, value: unknown, byDefault?: boolean): boolean {
  const flag = value === undefined ? byDefault : value;
  if (typeof flag !== 'boolean') throw invalidArgument(name, 'true or false', flag);
  return flag;
}

export function checkFunction<F>(name: string, value: F): F {
  if (typeof value !== 'function') throw invalidArgument(name, 'a function', value);
  return value;
}

/** A relative tolerance: at least 0 and below 1. */
export function checkTolerance(name: string, value: unknown): number {
  const tolerance = checkNumber(name, value);
  if (!(tolerance >= 0 && tolerance < 1)) throw invalidArgument(name, 'at least 0 and below 1', tolerance);
  return tolerance;
}

/** Refuses an array that is too large, before it is allocated. */
export function checkSize(name: string, entries: number, most = MAX_ENTRIES): number {
  if (entries > most) throw new NumError('limit', `${name} has ${entries} entries, but the limit is ${most}`);
  return entries;
}

export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (!choices.includes(value as T)) throw invalidArgument(name, `one of '${choices.join("', '")}'`, value);
  return value as T;
}

/** The option `outside`, or undefined if it was not given. */
export function checkOutside(outside: unknown): Outside | undefined {
  if (outside === undefined) return outside;
  return checkChoice<Outside>('outside', outside, ['throw', 'extrapolate', 'clamp', 'zero', 'nan']);
}

/** The two options that end an iteration, with their defaults filled in. */
export function checkLimits(
  options: { tolerance?: number; maxIterations?: number },
  defaults: { tolerance: number; maxIterations: number },
): { tolerance: number; maxIterations: number } {
  const { tolerance = defaults.tolerance, maxIterations = defaults.maxIterations } = options;
  return {
    tolerance: checkTolerance('tolerance', tolerance),
    maxIterations: checkInteger('maxIterations', maxIterations, 1),
  };
}

/** An object that is not an array. */
export function checkObject(name: string, value: unknown): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw invalidArgument(name, 'an object', value);
  }
  return value as Record<string, unknown>;
}

/** An options object with no unknown keys, so that a misspelt option never goes unnoticed. */
export function checkOptions<T extends object>(options: T, keys: readonly (keyof T & string)[], name = 'options'): T {
  for (const key of Object.keys(checkObject(name, options))) checkChoice(`each key of ${name}`, key, keys);
  return options;
}

/** The length of an array of any kind of item. */
export function checkLength(name: string, values: unknown): number {
  const length = typeof values === 'object' ? (values as ArrayLike<unknown> | null)?.length : undefined;
  if (length === undefined || !Number.isInteger(length) || length < 0) throw invalidArgument(name, 'an array', values);
  return checkSize(name, length);
}

export function checkSameLength(name: string, length: number, otherName: string, otherLength: number): void {
  if (length !== otherLength) {
    throw new NumError(
      'invalid-input',
      `${name} has ${length} entries and ${otherName} has ${otherLength}: index ${Math.min(length, otherLength)} has no partner`,
    );
  }
}

/** Gives the number that a value stands for, or throws. */
export type Converter = (name: string, value: unknown) => number;

/**
 * The numbers as a Float64Array. A Float64Array is returned itself, so copy it before changing or keeping it.
 * `convert` is given the entries that are not numbers: `checkPosition` admits dates.
 */
export function numberVector(name: string, values: ArrayLike<unknown>, convert: Converter = checkNumber): Float64Array {
  if (values instanceof Float64Array) return values;
  const vector = new Float64Array(checkLength(name, values));
  for (let i = 0; i < vector.length; i++) {
    const value = values[i];
    vector[i] = typeof value === 'number' ? value : convert(`${name}[${i}]`, value);
  }
  return vector;
}

/** Like `numberVector`, and every entry is finite. */
export function finiteVector(name: string, values: ArrayLike<number>): Float64Array {
  const vector = numberVector(name, values);
  for (let i = 0; i < vector.length; i++) {
    if (!Number.isFinite(vector[i])) checkFinite(`${name}[${i}]`, vector[i]);
  }
  return vector;
}

/** The caller's `out` array if it can take `length` results, or a new one if there is none. */
export function checkOutput(out: Float64Array | undefined, length: number): Float64Array {
  if (out === undefined) return new Float64Array(length);
  // By tag rather than instanceof, to accept arrays from another realm.
  if (out?.[Symbol.toStringTag] !== 'Float64Array') throw invalidArgument('out', 'a Float64Array', out);
  checkSameLength('out', out.length, 'the input', length);
  return out;
}

/** Whether two arrays share memory. */
export function overlap(p: Float64Array, q: Float64Array): boolean {
  return (
    p.buffer === q.buffer &&
    Math.max(p.byteOffset, q.byteOffset) < Math.min(p.byteOffset + p.byteLength, q.byteOffset + q.byteLength)
  );
}

/** The points, copied if writing results to `out` in order could overwrite some before they are read. */
export function unaliased(points: Float64Array, out: Float64Array): Float64Array {
  return out.buffer === points.buffer && out.byteOffset > points.byteOffset ? points.slice() : points;
}
