import type { Curve } from '@num/core';
import { checkInteger, checkOptions, numberVector } from '@num/core/checks';
import { checkAtMost } from '../arguments';
import { observe } from '../fit/observations';
import type { Fit, FitOptions } from '../fit/types';
import { solveLeastSquares } from '../linear/least-squares';
import { finiteRange } from '../scaling';
import { axisOver, powerDesign } from './power-design';
import { PolynomialResult } from './result';

/** Its `coefficients` ascend in powers of x. Evaluate it with `at`: far from x = 0, a sum of those powers cancels. */
export interface PolynomialFit extends Fit, Curve {}

/** Powers are dependent in doubles well before this. */
const HIGHEST_DEGREE = 100;

/**
 * The least-squares polynomial. It is fitted and evaluated in powers of x less the middle of the data, so timestamps
 * serve as x. By QR on blocks of rows, refined in double-double: O(n · degree²), and no design matrix is held.
 *
 * @example
 * fitPolynomial([0, 1, 2, 3], [1, 2, 5, 10], 2).coefficients; // [1, 0, 1]
 */
export function fitPolynomial(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  degree: number,
  options: FitOptions = {},
): PolynomialFit {
  checkAtMost('degree', checkInteger('degree', degree), HIGHEST_DEGREE);
  const points = numberVector('x', x);
  const observations = observe('x', points.length, y, checkOptions(options, ['sigma']), degree + 1);
  const axis = axisOver(finiteRange('x', points));
  return new PolynomialResult(
    observations,
    axis,
    solveLeastSquares(powerDesign(points, axis, 0, degree), observations),
  );
}
