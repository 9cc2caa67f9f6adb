import type { i32 } from './integer';
import { conjugate, get, getPair, pair, plus, setPair, times } from './primitives';

/**
 * Adds a term w A + (w B)* of the gap equation to the sum of each point whose Debye energy is from `least` to `most`.
 * `anomalous` holds A and B for each point.
 */
export function addPairing(
  sums: i32,
  anomalous: i32,
  debye: i32,
  count: i32,
  least: number,
  most: number,
  weightRe: number,
  weightIm: number,
): void {
  const weight = pair(weightRe, weightIm);
  for (let k = 0; k < count; k++) {
    if (get(debye + k) < least || get(debye + k) > most) continue;
    const second = conjugate(times(weight, getPair(anomalous + 4 * k + 2)));
    setPair(sums + 2 * k, plus(getPair(sums + 2 * k), plus(times(weight, getPair(anomalous + 4 * k)), second)));
  }
}
