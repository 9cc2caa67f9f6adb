// The hot loops. They leave at the first point that is not strictly inside rather than call out for it,
// which lets the compiler keep every array in a register.
import { search } from '../knots';
import type { PiecewisePolynomial } from './piecewise-polynomial';

export function evaluateCubics(curve: PiecewisePolynomial, xs: Float64Array, out: Float64Array, start: number): number {
  const { coefficients, knots } = curve;
  const { positions, buckets, bucketsPerUnit, first, last } = knots;
  let left = 0;
  let right = 0;
  let piece = 0;
  let k = start;
  for (; k < xs.length; k++) {
    const x = xs[k];
    if (!(+(x > left) & +(x < right))) {
      if (!(x > first && x < last)) break;
      const i = search(positions, buckets, ((x - first) * bucketsPerUnit) | 0, x);
      left = positions[i];
      right = positions[i + 1];
      piece = i << 2;
    }
    const t = (x - left) / (right - left);
    out[k] =
      ((coefficients[piece + 3] * t + coefficients[piece + 2]) * t + coefficients[piece + 1]) * t + coefficients[piece];
  }
  return k;
}

export function evaluatePieces(curve: PiecewisePolynomial, xs: Float64Array, out: Float64Array, start: number): number {
  const { coefficients, knots, degree } = curve;
  const { positions, buckets, bucketsPerUnit, first, last } = knots;
  const closedRight = curve.joints.closed === 'right';
  let k = start;
  for (; k < xs.length; k++) {
    const x = xs[k];
    if (!(x > first && x < last)) break;
    const i = search(positions, buckets, ((x - first) * bucketsPerUnit) | 0, x);
    const left = positions[i];
    if (closedRight && x === left) break;
    const t = (x - left) / (positions[i + 1] - left);
    const piece = i * (degree + 1);
    let value = coefficients[piece + degree];
    for (let j = piece + degree - 1; j >= piece; j--) value = value * t + coefficients[j];
    out[k] = value;
  }
  return k;
}
