import type { Outside } from '@num/core';
import type { Knots } from '../knots';
import type { AxisBasis } from '../surface/axis-basis';

/** The two straight lines of each interval that are 1 at one end and 0 at the other. */
export function hatBasis(knots: Knots, outside: Outside): AxisBasis {
  const powers = new Float64Array(4 * knots.intervals);
  for (let i = 0; i < knots.intervals; i++) powers.set([1, -1, 0, 1], 4 * i);
  return { knots, count: 2, step: 1, terms: 2, powers, outside };
}

/** The cubics that carry the value and the slope at each knot, where the whole axis has length 1. */
export function hermiteBasis(knots: Knots, outside: Outside): AxisBasis {
  const powers = new Float64Array(16 * knots.intervals);
  for (let i = 0; i < knots.intervals; i++) {
    const h = (knots.positions[i + 1] - knots.positions[i]) / (knots.last - knots.first);
    powers.set([1, 0, -3, 2, 0, h, -2 * h, h, 0, 0, 3, -2, 0, 0, -h, h], 16 * i);
  }
  return { knots, count: 4, step: 2, terms: 4, powers, outside };
}
