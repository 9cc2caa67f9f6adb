import type { Knots } from '../knots';
import { curveOverflowed } from '../overflow';
import { throughEnds } from '../piecewise/pieces';
import { PiecewisePolynomial } from '../piecewise/piecewise-polynomial';

export function linearCurve(knots: Knots, y: Float64Array): PiecewisePolynomial {
  const coefficients = new Float64Array(2 * knots.intervals);
  for (let i = 0; i < knots.intervals; i++) {
    const rise = y[i + 1] - y[i];
    if (!Number.isFinite(rise)) throw curveOverflowed();
    coefficients[2 * i] = y[i];
    coefficients[2 * i + 1] = rise;
  }
  return new PiecewisePolynomial(knots, coefficients, throughEnds(y, 0));
}
