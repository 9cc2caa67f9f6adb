import { isNumError, NumError } from '@num/core';
import {
  checkChoice,
  checkInteger,
  checkLength,
  checkSameLength,
  finiteVector,
  invalidArgument,
} from '@num/core/checks';
import { isAscending } from './axis';
import { Knots } from './knots';
import { FORMAT_VERSION, type StoredKind } from './stored';
import type { StoredJSON } from './types';

export type Fields = Record<string, unknown>;

export function fieldsOf(name: string, value: unknown): Fields {
  if (typeof value === 'object' && value !== null) return value as Fields;
  throw invalidArgument(name, 'an object', value);
}

/** Checks the format and version of JSON text or its parsed form, and hands it to `read`. Any fault is `parse`. */
export function load<T>(kind: StoredKind, json: string | StoredJSON, read: (fields: Fields) => T): T {
  try {
    const fields = fieldsOf('the JSON', typeof json === 'string' ? JSON.parse(json.replace(/^\uFEFF/, '')) : json);
    checkChoice('format', fields.format, [`@num/interp/${kind}`]);
    if (checkInteger('version', fields.version, 1) > FORMAT_VERSION) {
      throw new NumError('parse', `it has format version ${fields.version}, which needs a newer @num/interp`);
    }
    return read(fields);
  } catch (cause) {
    if (!isNumError(cause) && !(cause instanceof SyntaxError)) throw cause;
    throw new NumError('parse', `cannot load the ${kind}: ${cause.message}`, { cause });
  }
}

export function loadList(name: string, value: unknown, length?: number): unknown[] {
  const actual = checkLength(name, value);
  checkSameLength(name, actual, 'what the other fields describe', length ?? actual);
  if (!Array.isArray(value)) throw new NumError('parse', `${name} must be a JSON array`);
  return value;
}

export function loadNumbers(name: string, value: unknown, length?: number): Float64Array {
  return finiteVector(
    name,
    loadList(name, value, length).map((entry) => (entry === '-0' ? -0 : (entry as number))),
  );
}

export function loadKnots(name: string, value: unknown): Knots {
  const positions = loadNumbers(name, value);
  const knots = new Knots(positions);
  if (positions.length >= 2 && isAscending(positions) && knots.last - knots.first < Infinity) return knots;
  throw new NumError('parse', `${name} must be at least 2 ascending numbers with a finite range`);
}
