import { NumError } from '@num/core';
import { finiteVector } from '@num/core/checks';
import { loadNumbers, loadStored, type StoredJSON } from '@num/core/results';
import { isAscending } from './axis';
import { Knots } from './knots';
import { type StoredKind, stored } from './stored';

export function load<T>(kind: StoredKind, json: string | StoredJSON, read: (fields: StoredJSON) => T): T {
  return loadStored(stored(kind, {}), json, read);
}

export function loadFinite(name: string, value: unknown, length?: number): Float64Array {
  return finiteVector(name, loadNumbers(name, value, length));
}

export function loadKnots(name: string, value: unknown): Knots {
  const positions = loadFinite(name, value);
  const knots = new Knots(positions);
  if (positions.length >= 2 && isAscending(positions) && knots.last - knots.first < Infinity) return knots;
  throw new NumError('parse', `${name} must be at least 2 ascending numbers with a finite range`);
}
