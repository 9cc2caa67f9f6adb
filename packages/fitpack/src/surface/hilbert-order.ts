import { ascendingOrder } from '@num/core/numerics';
import type { Pair } from './solution';

/** Cells along each axis. Its square, the number of keys, is still exact in a double. */
const CELLS = 2 ** 26;

/** How far along Hilbert's curve a cell lies. Each quadrant holds a copy of the curve, turned so that the ends meet. */
function hilbertKey(column: number, row: number): number {
  let key = 0;
  for (let half = CELLS / 2, u = column, v = row; half >= 1; half /= 2) {
    const isRight = u >= half;
    const isUpper = v >= half;
    key = 4 * key + (isUpper ? (isRight ? 2 : 1) : isRight ? 3 : 0);
    const across = u & (half - 1);
    const up = v & (half - 1);
    u = isUpper ? across : isRight ? half - 1 - up : up;
    v = isUpper ? up : isRight ? half - 1 - across : across;
  }
  return key;
}

/** An order of points in the unit square in which each run of them is a compact patch. O(n log n). */
export function hilbertOrder([u, v]: Pair<Float64Array>): Uint32Array {
  const cellOf = (position: number): number => Math.floor(position * (CELLS - 1));
  return ascendingOrder(u.map((_, i) => hilbertKey(cellOf(u[i]), cellOf(v[i]))));
}
