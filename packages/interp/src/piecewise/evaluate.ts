// The hot loops. V8 makes the tightest code for a loop with no other loop or call inside, so each common case has
// one of its own. Each returns the index of the first point that it cannot take.
import { search } from '../knots';
import type { PiecewisePolynomial } from './piecewise-polynomial';

/** Points taken between two looks at which loop suits them. */
const BLOCK = 256;

/** `piece` is a multiple of 4, so | adds to it with no test for overflow. */
export function cubicAt(coefficients: Float64Array, piece: number, t: number): number {
  return (
    ((coefficients[piece | 3] * t + coefficients[piece | 2]) * t + coefficients[piece | 1]) * t + coefficients[piece]
  );
}

/** Points that stay in piece i, as sorted ones do, need no search. Up to degree 3. */
function evaluateRun(
  curve: PiecewisePolynomial,
  i: number,
  xs: Float64Array,
  out: Float64Array,
  start: number,
): number {
  const { coefficients, degree, knots } = curve;
  const left = knots.positions[i];
  const right = knots.positions[i + 1];
  const piece = i * (degree + 1);
  const c0 = coefficients[piece];
  const c1 = degree > 0 ? coefficients[piece + 1] : 0;
  const c2 = degree > 1 ? coefficients[piece + 2] : 0;
  const c3 = degree > 2 ? coefficients[piece + 3] : 0;
  const width = right - left;
  const end = xs.length | 0;
  let k = start | 0;
  for (; k < end; k++) {
    const x = xs[k];
    if (!(x > left && x < right)) break;
    const t = (x - left) / width;
    out[k] = ((c3 * t + c2) * t + c1) * t + c0;
  }
  return k;
}

/** Cubic pieces at points in any order, as long as their buckets hold at most one knot. */
function evaluateScattered(
  curve: PiecewisePolynomial,
  xs: Float64Array,
  out: Float64Array,
  start: number,
  end: number,
): number {
  const { coefficients, knots } = curve;
  const { positions, buckets } = knots;
  // Read from a typed array or computed, these stay unboxed.
  const first = positions[0];
  const last = positions[knots.intervals];
  const bucketsPerUnit = Math.abs(knots.bucketsPerUnit);
  let k = start | 0;
  for (; k < end; k++) {
    const x = xs[k];
    if (!(x > first && x < last)) break;
    const bucket = ((x - first) * bucketsPerUnit) | 0;
    let i = buckets[bucket];
    i = (i + +(x >= positions[(i + 1) | 0])) | 0;
    const right = positions[(i + 1) | 0];
    if (x >= right) break;
    const left = positions[i];
    const t = (x - left) / (right - left);
    out[k] = cubicAt(coefficients, i << 2, t);
  }
  return k;
}

/** Any degree and any knots. */
function evaluateAny(
  curve: PiecewisePolynomial,
  xs: Float64Array,
  out: Float64Array,
  start: number,
  end: number,
): number {
  const { coefficients, knots } = curve;
  const { positions, buckets } = knots;
  const first = positions[0];
  const last = positions[knots.intervals];
  const bucketsPerUnit = Math.abs(knots.bucketsPerUnit);
  const degree = curve.degree | 0;
  const closedRight = curve.joints.closed === 'right';
  let k = start | 0;
  for (; k < end; k++) {
    const x = xs[k];
    if (!(x > first && x < last)) break;
    const i = search(positions, buckets, ((x - first) * bucketsPerUnit) | 0, x);
    const left = positions[i];
    const t = (x - left) / (positions[i + 1] - left);
    const piece = closedRight && x === left ? i - 1 : i * (degree + 1);
    let value = coefficients[piece + degree];
    for (let j = piece + degree - 1; j >= piece; j--) value = value * t + coefficients[j];
    out[k] = value;
  }
  return k;
}

/** A run shorter than this does not repay finding its piece. */
const SHORTEST_RUN = 8;

export function evaluateInside(curve: PiecewisePolynomial, xs: Float64Array, out: Float64Array, start: number): number {
  const { knots, degree } = curve;
  const { positions } = knots;
  let k = start;
  while (k < xs.length && xs[k] > knots.first && xs[k] < knots.last) {
    const from = k;
    const end = Math.min(xs.length, k + BLOCK);
    const i = knots.locate(xs[k]);
    const ahead = xs[Math.min(xs.length - 1, k + SHORTEST_RUN)];
    if (degree <= 3 && ahead > positions[i] && ahead < positions[i + 1]) k = evaluateRun(curve, i, xs, out, k);
    if (k - from >= SHORTEST_RUN) continue;
    if (degree === 3) k = evaluateScattered(curve, xs, out, k, end);
    // An odd crowded bucket costs one search; many hand the block over.
    if (k < end) k = evaluateAny(curve, xs, out, k, k - from < SHORTEST_RUN ? end : k + 1);
  }
  return k;
}
