import type { Position } from '@num/core';
import { checkInteger, checkLength, checkOptions, numberVector } from '@num/core/checks';
import { finitePositions } from '../data/read';
import type { BSpline, BSplineOptions } from '../types';
import { checkSplineData } from './data';
import { Spline } from './spline';

/**
 * The spline with this full knot vector, these coefficients and this degree: SciPy's (t, c, k). The coefficients may be
 * padded to the length of the knots, as `splrep` leaves them. O(knots).
 *
 * @example
 * bSpline([0, 0, 0, 1, 1, 1], [0, 0, 1], 2).at(0.5); // 0.25
 */
export function bSpline(
  knots: ArrayLike<Position>,
  coefficients: ArrayLike<number>,
  degree: number,
  options: BSplineOptions = {},
): BSpline {
  const { periodic, outside } = checkOptions(options, ['periodic', 'outside']);
  const given = numberVector('coefficients', coefficients);
  const isPadded = given.length === checkLength('knots', knots);
  const used = isPadded ? given.subarray(0, -checkInteger('degree', degree) - 1) : given;
  return new Spline(
    checkSplineData({ knots: finitePositions('knots', knots), coefficients: used, degree, periodic, outside }),
  );
}
