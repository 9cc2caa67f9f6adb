import type { StoredJSON } from './types';

export const FORMAT_VERSION = 1;

export type StoredKind = 'curve' | 'complex-curve' | 'array-curve' | 'grid';

export function stored(kind: StoredKind, fields: object): StoredJSON {
  return { format: `@num/interp/${kind}`, version: FORMAT_VERSION, ...fields };
}

/** JSON.stringify writes every finite double exactly except -0, which therefore travels as text. */
export function storedNumbers(values: ArrayLike<number>): (number | '-0')[] {
  return Array.from(values, (value) => (Object.is(value, -0) ? '-0' : value));
}
