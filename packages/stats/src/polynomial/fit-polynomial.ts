import type { Curve, XValues, YValues } from '@num/core';
import { checkInteger, checkOptions } from '@num/core/checks';
import { checkAtMost } from '../arguments';
import { FIT_OPTIONS, observeAlong } from '../fit/observations';
import type { Bands, Fit, FitDetails, FitOptions, SigmaXOptions } from '../fit/types';
import { PolynomialResult, partsOf } from './result';
import { solvePolynomial } from './solve';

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
  x: XValues,
  y: YValues,
  degree: number,
  options: FitOptions & SigmaXOptions = {},
): PolynomialFit & FitDetails & Bands {
  checkAtMost('degree', checkInteger('degree', degree), HIGHEST_DEGREE);
  checkOptions(options, [...FIT_OPTIONS, 'sigmaX']);
  const { x: points, across, observations } = observeAlong(x, y, options, degree + 1);
  return new PolynomialResult(partsOf(solvePolynomial(points, across, observations, 0, degree)));
}
