import type { Matrix } from '@num/core';
import { basisPowers } from '../basis/recurrence';
import { type SplineData, splineOverflowed } from './data';

/** A spline as one polynomial between each two distinct knots, in ascending powers of (x - left) / width. */
export interface Pieces {
  breakPoints: Float64Array;
  coefficients: Matrix;
  /** The highest derivative that is continuous at every breakpoint. */
  continuity: number;
}

/** O(knots × degree³). */
export function piecesOf({ knots, coefficients, degree }: SplineData): Pieces {
  if (!(knots[knots.length - 1] - knots[0] < Infinity)) throw splineOverflowed();
  const terms = degree + 1;
  const most = coefficients.length - degree;
  const breakPoints = new Float64Array(most + 1);
  const data = new Float64Array(most * terms);
  const powers = new Float64Array(terms * terms);
  let rows = 0;
  let multiplicity = 1;
  for (let span = degree, lastSpan = degree; span < coefficients.length; span++) {
    if (knots[span] === knots[span + 1]) continue;
    if (rows > 0) multiplicity = Math.max(multiplicity, span - lastSpan);
    lastSpan = span;
    basisPowers(knots, span, degree, powers);
    // The B-splines sum to 1, so a common part can be set aside, where it costs the derivatives no digits.
    const first = span - degree;
    let common = coefficients[span];
    for (let j = first; j < span; j++) if (Math.abs(coefficients[j]) < Math.abs(common)) common = coefficients[j];
    for (let p = 0; p < terms; p++) {
      let sum = 0;
      for (let j = 0; j < terms; j++) sum += (coefficients[first + j] - common) * powers[j * terms + p];
      if (!Number.isFinite(sum)) throw splineOverflowed();
      data[rows * terms + p] = p === 0 ? common + sum : sum;
    }
    breakPoints[rows++] = knots[span];
  }
  breakPoints[rows] = knots[coefficients.length];
  return {
    breakPoints: rows < most ? breakPoints.slice(0, rows + 1) : breakPoints,
    coefficients: { rows, cols: terms, data: rows < most ? data.slice(0, rows * terms) : data },
    continuity: Math.max(-1, degree - multiplicity),
  };
}

/** Changes the variable of each piece to x - left. */
export function denormalize({ breakPoints, coefficients: { rows, cols, data } }: Pieces): void {
  for (let i = 0; i < rows; i++) {
    const width = breakPoints[i + 1] - breakPoints[i];
    for (let p = 1; p < cols; p++) {
      let value = data[i * cols + p];
      if (value === 0) continue;
      for (let count = 0; count < p; count++) value /= width;
      if (value === 0 || !Number.isFinite(value)) throw splineOverflowed();
      data[i * cols + p] = value;
    }
  }
}
