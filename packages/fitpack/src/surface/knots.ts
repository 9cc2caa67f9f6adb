import { invalidArgument } from '@num/core/checks';
import { type Extent, type SplineSpace, splineSpace } from '../basis/space';

/** The space on a user's interior knots, which must ascend strictly. */
export function spaceOn(name: string, extent: Extent, interior: Float64Array, degree: number): SplineSpace {
  interior.forEach((knot, i) => {
    const before = interior[i - 1] ?? extent.start;
    if (knot > before && knot < extent.end) return;
    throw invalidArgument(`${name}[${i}]`, `an interior knot, above ${before} and below ${extent.end}`, knot);
  });
  return splineSpace(extent, interior, degree);
}
