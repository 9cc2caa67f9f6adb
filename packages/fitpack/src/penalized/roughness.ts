import { basisPowers } from '../basis/recurrence';
import type { SplineSpace } from '../basis/space';
import { addEquation, type BandedQR, emptyQR } from '../qr/banded-qr';

/** The derivative whose square is penalized. For an odd degree the best of all functions is then a spline of it. */
export function penalizedOrder(degree: number): number {
  return (degree >> 1) + 1;
}

/** Row r holds the integrals over [0, 1] of 1, u and u² times the r-th orthonormal Legendre polynomial. */
const LEGENDRE = [
  [1, 1 / 2, 1 / 3],
  [0, 1 / Math.sqrt(12), 1 / Math.sqrt(12)],
  [0, 0, 1 / Math.sqrt(180)],
];

/** For each square in the integral over [0, 1] of the derivative squared, its factor of each power of u. */
function squaresOfDerivative(degree: number, order: number): Float64Array {
  const terms = degree + 1;
  const factors = new Float64Array((terms - order) * terms);
  for (let r = 0; r < terms - order; r++) {
    for (let p = order; p < terms; p++) {
      factors[r * terms + p] = LEGENDRE[r][p - order];
      for (let power = p; power > p - order; power--) factors[r * terms + p] *= power;
    }
  }
  return factors;
}

/** width^(2 order - 1). */
export function oddPower(width: number, order: number): number {
  let power = width;
  for (let p = 1; p < order; p++) power *= width * width;
  return power;
}

/** `lambda` times the integral of the penalized derivative squared, factored. The domain has length 1. */
export function roughnessPenalty(space: SplineSpace, lambda: number): BandedQR {
  const { knots, degree, intervals } = space;
  const terms = degree + 1;
  const order = penalizedOrder(degree);
  const length = knots[degree + intervals] - knots[degree];
  const factors = squaresOfDerivative(degree, order);
  const penalty = emptyQR(space, terms, 0);
  const powers = new Float64Array(terms * terms);
  const equation = new Float64Array(terms);
  for (let i = 0; i < intervals; i++) {
    basisPowers(knots, degree + i, degree, powers);
    const scale = Math.sqrt(lambda / oddPower((knots[degree + i + 1] - knots[degree + i]) / length, order));
    for (let r = 0; r < terms - order; r++) {
      for (let j = 0; j < terms; j++) {
        let entry = 0;
        for (let p = order + r; p < terms; p++) entry += factors[r * terms + p] * powers[j * terms + p];
        equation[j] = scale * entry;
      }
      addEquation(penalty, i, equation);
    }
  }
  return penalty;
}
