import { type Format, storedNumber } from '@num/core/results';

export const FIT_FORMAT: Format = { format: '@num/stats/fit', version: 1 };
export const POLYNOMIAL_FORMAT: Format = { format: '@num/stats/polynomial', version: 1 };

function storedValue(value: unknown): unknown {
  if (typeof value === 'number') return storedNumber(value);
  if (typeof value !== 'object' || value === null) return value;
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  return isList ? Array.from(value as unknown[], storedValue) : toStored(value);
}

/** The fields as JSON holds them with no loss: lists as arrays, and NaN, the infinities and -0 as text. */
export function toStored(fields: object): Record<string, unknown> {
  const present = Object.entries(fields).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([key, value]) => [key, storedValue(value)]));
}
