import { checkLength, checkNumber, checkSameLength, finiteVector, invalidArgument, numberVector } from '../arguments';

/** JSON holds every double exactly except these four, which therefore travel as text. */
export type StoredNumber = number | '-0' | 'NaN' | 'Infinity' | '-Infinity';

export function storedNumber(value: number): StoredNumber {
  if (Object.is(value, -0)) return '-0';
  return Number.isFinite(value) ? value : (`${value}` as StoredNumber);
}

export function storedNumbers(values: ArrayLike<number>): StoredNumber[] {
  return Array.from(values, storedNumber);
}

/** The inverse of `storedNumber`. */
export function loadNumber(name: string, value: unknown): number {
  return ['-0', 'NaN', 'Infinity', '-Infinity'].includes(value as string) ? Number(value) : checkNumber(name, value);
}

/** A JSON array, of this length if one is given. */
export function loadList(name: string, value: unknown, length?: number): unknown[] {
  const actual = checkLength(name, value);
  checkSameLength(name, actual, 'what the other fields describe', length ?? actual);
  if (!Array.isArray(value)) throw invalidArgument(name, 'a JSON array', value);
  return value;
}

/** The inverse of `storedNumbers`. */
export function loadNumbers(name: string, value: unknown, length?: number): Float64Array {
  return numberVector(name, loadList(name, value, length), loadNumber);
}

/** The same, where NaN or an infinity would be damage. */
export function loadFinite(name: string, value: unknown, length?: number): Float64Array {
  return finiteVector(name, loadNumbers(name, value, length));
}
