import { loadFinite, loadStored, type StoredJSON } from '@num/core/results';
import { ascendingKnots } from './arguments';
import type { Knots } from './knots';
import { type StoredKind, stored } from './stored';

export function load<T>(kind: StoredKind, json: string | StoredJSON, read: (fields: StoredJSON) => T): T {
  return loadStored(stored(kind, {}), json, read);
}

export function loadKnots(name: string, value: unknown): Knots {
  return ascendingKnots(name, loadFinite(name, value));
}
