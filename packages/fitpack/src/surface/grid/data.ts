import type { Axis } from '../../data/samples';
import { type Design, expand, transposed } from '../design';
import type { Pair } from '../solution';

export interface Grid {
  /** Ascending, distinct positions. */
  axes: Pair<Axis>;
  /** Row-major, with a row for each x, and scaled to about 1. A gap is NaN. */
  z: Float64Array;
  degree: Pair<number>;
}

/** The values of a surface at the grid of two designs. */
export function valuesOn([x, y]: Pair<Design>, coefficients: Float64Array): Float64Array {
  return expand(x, transposed(expand(y, transposed(coefficients, x.space.size)), y.firsts.length));
}
