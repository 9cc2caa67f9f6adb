import type { BandedQR } from './banded-qr';

/**
 * Finds the trace of the influence matrix while a penalized problem is factored. That trace is the squared norm of the
 * part of Q that joins the data equations to the triangle, so it is enough to follow, through each rotation, the inner
 * products of those parts of the rows in play. All of them are at most 1, and nothing is inverted, so the trace is
 * accurate however ill-conditioned the problem is. O(width²) an equation.
 */
export interface Leverage {
  qr: BandedQR;
  /** How many data equations' worth has been rotated out of the triangle. */
  discarded: number;
  slots: number;
  /** Among the rows of the triangle in play. Band rows take their slots in rotation, so that none has to move. */
  products: Float64Array;
  /** Between those and the incoming row. */
  incoming: Float64Array;
  firstSlot: number;
}

export function leverageOf(qr: BandedQR): Leverage {
  const slots = qr.width + qr.border;
  return {
    qr,
    discarded: 0,
    slots,
    products: new Float64Array(slots * slots),
    incoming: new Float64Array(slots),
    firstSlot: 0,
  };
}

/** Follows the equation just added. `share` is 1 if it is data, and 0 if it is penalty. */
export function follow(leverage: Leverage, share: number): void {
  const { rotations, width } = leverage.qr;
  const { slots, products, incoming, firstSlot } = leverage;
  let own = share;
  for (let q = 0; q < slots; q++) incoming[q] = 0;
  for (let i = 0; i < slots; i++) {
    const sin = rotations[2 * i + 1];
    if (sin === 0) continue;
    const cos = rotations[2 * i];
    const p = i >= width ? i : firstSlot + i - (firstSlot + i < width ? 0 : width);
    const square = products[p * slots + p];
    const mixed = incoming[p];
    for (let q = 0; q < slots; q++) {
      const kept = products[p * slots + q];
      const other = incoming[q];
      const rotated = cos * kept + sin * other;
      products[p * slots + q] = rotated;
      products[q * slots + p] = rotated;
      incoming[q] = cos * other - sin * kept;
    }
    const moved = sin * (sin * (own - square) + 2 * cos * mixed);
    products[p * slots + p] = square + moved;
    incoming[p] = cos * sin * (own - square) + (cos * cos - sin * sin) * mixed;
    own -= moved;
  }
  leverage.discarded += own;
}

/** The first band row in play is finished, and its slot goes to an empty one. */
export function advance(leverage: Leverage): void {
  const { slots, products } = leverage;
  const p = leverage.firstSlot;
  for (let q = 0; q < slots; q++) {
    products[p * slots + q] = 0;
    products[q * slots + p] = 0;
  }
  leverage.firstSlot = p + 1 < leverage.qr.width ? p + 1 : 0;
}
