import { NumError } from '@num/core';
import { checkOptions } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { loading, loadStored } from '@num/core/results';
import { minus, type Square, times } from './algebra';
import { ONE } from './bases';
import { readVector, toVector } from './convert';
import { MATRICES, normalized, type State, VECTORS, vacuumState } from './state';

const FORMAT = { format: '@num/usadel/propagator', version: 1 } as const;
const PACKED = ['g', 'gt', 'dg', 'dgt'] as const;

/** The stored form of a propagator. Each list has 8 numbers; a matrix is laid out as in `pack`. */
export interface PropagatorJSON
  extends Record<'g' | 'gt' | 'dg' | 'dgt' | 'd2g' | 'd2gt' | 'n' | 'nt' | 'h' | 'dh' | 'd2h', number[]> {
  format: '@num/usadel/propagator';
  version: 1;
}

function fields(): (keyof State)[] {
  return [...MATRICES, 'n', 'nt', ...VECTORS];
}

export function packState(state: State): Float64Array {
  const entries = PACKED.flatMap((key) => state[key]);
  return toVector('the packed state', entries);
}

export function unpackState(packed: ArrayLike<number>): State {
  const entries = loading('a packed propagator', () => readVector('packed', packed, 32));
  const state = vacuumState();
  for (const [k, key] of PACKED.entries()) state[key] = entries.slice(8 * k, 8 * k + 8);
  return normalized(state);
}

export function stateToJSON(state: State): PropagatorJSON {
  const lists = fields().map((key) => [key, Array.from(toVector(key, state[key]))]);
  return { ...FORMAT, ...Object.fromEntries(lists) };
}

/** N is stored since γ and γ̃ alone cannot tell the vacuum, nor give all its digits at the edge of a gap. */
function checkNormalizer(name: string, n: Square, first: Square, second: Square): void {
  const denominator = minus(ONE, times(first, second));
  const residual = largestMagnitude(minus(times(n, denominator), ONE));
  if (!(residual <= 1e-10 * largestMagnitude(n) * (1 + largestMagnitude(denominator)))) {
    throw new NumError('parse', `${name} does not belong to g and gt`);
  }
}

export function stateFromJSON(json: unknown): State {
  return loadStored(FORMAT, json, (stored) => {
    checkOptions(stored, ['format', 'version', ...fields()], 'the JSON');
    const state = vacuumState();
    for (const key of fields()) state[key] = readVector(key, stored[key] as number[], 8);
    const { g, gt, n, nt } = state;
    if (largestMagnitude([...g, ...gt, ...n, ...nt]) > 0) {
      checkNormalizer('n', n, g, gt);
      checkNormalizer('nt', nt, gt, g);
    }
    return state;
  });
}
