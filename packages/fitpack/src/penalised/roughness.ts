import { basisPowers } from '../basis/recurrence';
import type { SplineSpace } from '../basis/space';
import type { Sites } from '../data/sites';
import { BandedQR } from '../qr/banded-qr';

/** The derivative whose square is penalised. For an odd degree the best of all functions is then a spline of it. */
export function penalisedOrder(degree: number): number {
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

function oddPower(width: number, order: number): number {
  let power = width;
  for (let p = 1; p < order; p++) power *= width * width;
  return power;
}

/** `lambda` times the integral of the penalised derivative squared, factored. The domain has length 1. */
export function roughnessPenalty(space: SplineSpace, lambda: number): BandedQR {
  const { knots, degree, intervals } = space;
  const terms = degree + 1;
  const order = penalisedOrder(degree);
  const length = knots[degree + intervals] - knots[degree];
  const factors = squaresOfDerivative(degree, order);
  const penalty = new BandedQR(space, terms, 0);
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
      penalty.add(i, equation);
    }
  }
  return penalty;
}

/**
 * The sites worth a knot. Over a stretch of width h, points of total squared weight W can bend the curve against the
 * penalty by a part W h^(2 order - 1) / lambda. A knot is placed each time that W h^(2 order - 1) reaches `least`.
 *
 * This is what keeps the problem well-conditioned: with a knot at every site, the penalty would outweigh the data by up
 * to n^(2 order), and without bound where x nearly repeats.
 */
export function thinnedKnots({ x, weights, start, end }: Sites, degree: number, least: number): Float64Array {
  const order = penalisedOrder(degree);
  const length = end - start;
  const knots: number[] = [];
  let left = start;
  let mass = 0;
  for (let i = 0; i < x.length; i++) {
    const own = weights[i] * weights[i];
    mass += own;
    if (x[i] < end && mass * oddPower((x[i] - left) / length, order) >= least) {
      left = x[i];
      knots.push(left);
      mass = own;
    }
  }
  if (mass * oddPower((end - left) / length, order) < least) knots.pop();
  return Float64Array.from(knots);
}
