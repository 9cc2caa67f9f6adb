import { checkFinite, invalidArgument } from '@num/core/checks';

export type Fields = Record<string, unknown>;
export type NumberCheck = (name: string, value: unknown) => number;

/** Adding 0 turns -0, which JSON cannot hold, into 0. */
export const anyNumber: NumberCheck = (name, value) => checkFinite(name, value) + 0;

export const atLeastZero: NumberCheck = (name, value) => {
  if (checkFinite(name, value) < 0) throw invalidArgument(name, 'at least 0', value);
  return anyNumber(name, value);
};

export const aboveZero: NumberCheck = (name, value) => {
  if (checkFinite(name, value) <= 0) throw invalidArgument(name, 'above 0', value);
  return value as number;
};

export function checkIndex(name: string, value: unknown, kind: 'node' | 'wire', count: number): number {
  if (!Number.isInteger(value) || (value as number) < 0 || (value as number) >= count) {
    throw invalidArgument(name, `the index of a ${kind}, from 0 to ${count - 1}`, value);
  }
  return (value as number) + 0;
}
