// The hot loops. None calls out, which would make V8 reload every array. Instead each returns the index of the first
// point that it cannot take.
import { search } from '../knots';
import type { Pieces } from './pieces';
import { randomOrder } from './random-order';

/** Points taken between two looks at which loop suits them. */
const BLOCK = 256;

/** Points that stay in piece i, as sorted ones do, need no search. Up to degree 3. */
function evaluateRun(curve: Pieces, i: number, xs: Float64Array, out: Float64Array, start: number): number {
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

/** Any degree and any knots. */
function evaluateAny(curve: Pieces, xs: Float64Array, out: Float64Array, start: number, end: number): number {
  const { coefficients, knots } = curve;
  const { positions, buckets } = knots;
  const first = positions[0];
  const last = positions[knots.intervals];
  // Math.abs changes nothing, but makes V8 unbox the field once, before the loop.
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

export function evaluateInside(curve: Pieces, xs: Float64Array, out: Float64Array, start: number): number {
  const { knots, degree } = curve;
  const { positions } = knots;
  let isLoaded = false;
  let k = start;
  while (k < xs.length && xs[k] > knots.first && xs[k] < knots.last) {
    const from = k;
    const end = Math.min(xs.length, k + BLOCK);
    const i = knots.locate(xs[k]);
    const ahead = xs[Math.min(xs.length - 1, k + SHORTEST_RUN)];
    if (degree <= 3 && ahead > positions[i] && ahead < positions[i + 1]) k = evaluateRun(curve, i, xs, out, k);
    if (k - from >= SHORTEST_RUN) continue;
    isLoaded ||= randomOrder.load(curve, xs.length - k);
    k = isLoaded ? randomOrder.evaluate(xs, out, k, end) : evaluateAny(curve, xs, out, k, end);
  }
  return k;
}
