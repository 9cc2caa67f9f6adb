import type { SplineSpace } from '../basis/space';
import { addEquation, type BandedQR, emptyQR } from '../qr/banded-qr';

/**
 * Dierckx's measure of roughness, factored: the jump of the highest derivative at each interior knot, with the mean interval as
 * the unit of x. A B-spline is a divided difference of truncated powers, so its jump at a knot is that knot's weight in
 * the divided difference. The knots must be simple.
 */
export function jumpPenalty(space: SplineSpace): BandedQR {
  const { knots, degree, intervals } = space;
  const last = degree + intervals;
  const unit = (knots[last] - knots[degree]) / intervals;
  const penalty = emptyQR(space, degree + 2, 0);
  const jumps = new Float64Array(degree + 2);
  for (let at = degree + 1; at < last; at++) {
    const first = at - degree - 1;
    for (let j = first; j <= at; j++) {
      let jump = (knots[j + degree + 1] - knots[j]) / unit;
      for (let other = j; other <= j + degree + 1; other++) if (other !== at) jump *= unit / (knots[at] - knots[other]);
      jumps[j - first] = jump;
    }
    addEquation(penalty, first, jumps);
  }
  return penalty;
}
