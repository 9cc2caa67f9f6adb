import type { StoredJSON } from './types';

const FORMAT_VERSION = 1;

export type StoredKind = 'curve' | 'complex-curve' | 'array-curve' | 'grid' | 'scattered';

export function stored(kind: StoredKind, fields: object): StoredJSON {
  return { format: `@num/interp/${kind}`, version: FORMAT_VERSION, ...fields };
}
