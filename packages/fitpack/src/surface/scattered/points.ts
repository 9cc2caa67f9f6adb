import type { SplineSpace } from '../../basis/space';
import { type Design, designAt } from '../design';
import { forBoth, type Pair } from '../solution';

/** z and the weights are scaled to about 1. */
export interface Points {
  positions: Pair<Float64Array>;
  z: Float64Array;
  weights: Float64Array;
}

export function designsOf({ positions }: Points, spaces: Pair<SplineSpace>): Pair<Design> {
  return forBoth((k) => designAt(spaces[k], positions[k]));
}

/** W (z - B c). */
export function errorsOf({ z, weights }: Points, [x, y]: Pair<Design>, coefficients: Float64Array): Float64Array {
  const xTerms = x.space.degree + 1;
  const yTerms = y.space.degree + 1;
  const cols = y.space.size;
  const errors = new Float64Array(z.length);
  for (let point = 0; point < z.length; point++) {
    let error = z[point];
    for (let a = 0, first = x.firsts[point] * cols + y.firsts[point]; a < xTerms; a++, first += cols) {
      let line = 0;
      for (let b = 0; b < yTerms; b++) line += y.values[point * yTerms + b] * coefficients[first + b];
      error -= x.values[point * xTerms + a] * line;
    }
    errors[point] = error * weights[point];
  }
  return errors;
}
