import type { Outside } from '@num/core';
import { type Interpolant, piecewisePolynomial } from '@num/interp';
import { basisPowers } from '../basis/recurrence';
import type { BandedQR } from '../qr/banded-qr';
import { covarianceOf } from '../qr/covariance';

/**
 * The variance of a fitted spline at each x, if the noise of a value of weight 1 is 1. It is bᵀ (RᵀR)⁻¹ b, where b holds the
 * B-splines at x, and so a polynomial of twice their degree between the knots. With a penalty in R, this is the posterior
 * variance of Wahba (1983) and Silverman (1985), which allows for the bias of smoothing. O(knots).
 */
export function varianceCurve(factor: BandedQR, outside?: Outside): Interpolant {
  const { knots, degree, intervals, size, periodic } = factor.space;
  const covariance = covarianceOf(factor);
  const terms = degree + 1;
  const cols = 2 * degree + 1;
  const data = new Float64Array(intervals * cols);
  const powers = new Float64Array(terms * terms);
  const mixed = new Float64Array(terms);
  for (let i = 0; i < intervals; i++) {
    if (knots[degree + i] === knots[degree + i + 1]) continue;
    basisPowers(knots, degree + i, degree, powers);
    for (let a = 0; a < terms; a++) {
      for (let q = 0; q < terms; q++) mixed[q] = 0;
      for (let b = 0; b < terms; b++) {
        const entry = covariance((i + a) % size, (i + b) % size);
        for (let q = 0; q < terms; q++) mixed[q] += entry * powers[b * terms + q];
      }
      for (let p = 0; p < terms; p++) {
        for (let q = 0; q < terms; q++) data[i * cols + p + q] += powers[a * terms + p] * mixed[q];
      }
    }
  }
  const breakPoints = knots.subarray(degree, degree + intervals + 1);
  return piecewisePolynomial(breakPoints, { rows: intervals, cols, data }, { normalized: true, periodic, outside });
}
