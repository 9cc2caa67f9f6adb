import { checkSize } from '@num/core/checks';
import { curveOverflowed } from '../overflow';
import { differentiated, horner } from '../power-basis';
import { crossing, oppositeSigns, type RealFunction, RootList, roundingNoise, withTurningPoints } from '../root-search';
import type { Pieces } from './pieces';

/** A knot outranks every turning point: there the value is given, not computed. */
const KNOT = Infinity;

/** The search keeps every derivative of a piece, so its memory grows with the square of this. */
const MAX_TERMS = 1e4;

/** The double next to x, towards `target`. */
function adjacent(x: number, target: number): number {
  const direction = Math.sign(target - x);
  if (x === 0) return direction * Number.MIN_VALUE;
  const value = Float64Array.of(x);
  new BigInt64Array(value.buffer)[0] += BigInt(direction * Math.sign(x));
  return value[0];
}

/** One piece, less the level. Its end values are limits, with 0 for those that are roots. */
interface Piece {
  powers: number[];
  left: number;
  right: number;
  leftValue: number;
  rightValue: number;
  noise: number;
}

function searchInterior(roots: RootList, { powers, left, right, leftValue, rightValue, noise }: Piece): void {
  // The noise of a piece so large that its derivatives can overflow.
  if (noise > 1e293) throw curveOverflowed();
  checkSize('a piece', powers.length, MAX_TERMS);
  const derivatives: RealFunction[] = [];
  for (let lower = powers; lower.length > 2; ) {
    const derived = differentiated(lower, 1);
    derivatives.push((t) => horner(derived, t));
    lower = derived;
  }
  const f = (t: number): number => horner(powers, t);
  const toX = (t: number): number => Math.min(right, left + t * (right - left));
  const ends = [0, 1].map((x) => ({ x, rank: KNOT }));
  let before = 0;
  let beforeValue = leftValue;
  for (const { x: t, rank } of withTurningPoints(ends, derivatives).slice(1)) {
    const computed = rank === KNOT ? rightValue : f(t);
    const isZero = Math.abs(computed) <= noise && rank !== KNOT;
    // Beside a knot that is close to the level but not on it, trust the knot over the rounded value.
    const atNearerKnot = t < 0.5 ? leftValue : rightValue;
    if (isZero && atNearerKnot !== 0 && Math.abs(atNearerKnot) <= 2 * noise) continue;
    const value = isZero ? 0 : computed;
    if (oppositeSigns(beforeValue, value)) roots.add(toX(crossing(f, before, beforeValue, t, value)));
    if (rank !== KNOT) roots.visit(toX(t), rank, value, 0);
    before = t;
    beforeValue = value;
  }
}

/** Walks over knots and pieces in turn. O(n), and pieces that cannot reach the level cost a few additions. */
export function piecewiseRoots(curve: Pieces, level: number): Float64Array {
  const { coefficients, joints } = curve;
  const { positions, intervals } = curve.knots;
  const terms = curve.degree + 1;
  /** How far piece i can move from its value at the left knot. */
  const reachOf = (i: number): number => {
    let reach = 0;
    for (let k = 1; k < terms; k++) reach += Math.abs(coefficients[i * terms + k]);
    return reach;
  };
  const noiseOf = (i: number): number =>
    terms === 1 ? 0 : roundingNoise(Math.abs(coefficients[i * terms] - level) + reachOf(i), level);
  const knotValue = (i: number): number => {
    if (i === 0 || i === intervals) return (i === 0 ? joints.firstValue : joints.lastValue) - level;
    return coefficients[(joints.closed === 'left' ? i : i - 1) * terms] - level;
  };

  const roots = new RootList();
  let noise = noiseOf(0);
  let atLeft = roots.visit(positions[0], KNOT, knotValue(0), noise);
  for (let i = 0; i < intervals; i++) {
    const left = positions[i];
    const right = positions[i + 1];
    const start = coefficients[i * terms] - level;
    const nextNoise = i + 1 < intervals ? noiseOf(i + 1) : noise;
    const given = knotValue(i + 1);
    // A huge neighbour must not drown a small value, so a knot is judged by the quieter of its two pieces.
    const atRight = Math.abs(given) <= Math.min(noise, nextNoise) ? 0 : given;
    const limit = joints.continuity >= 0 ? given : horner(coefficients, 1, i * terms, terms) - level;
    const jumpsAtRight = Math.abs(limit - given) > noise;

    // Where the curve jumps, the piece begins or ends at the double next to the knot.
    const from = start === knotValue(i) ? left : adjacent(left, right);
    const leftValue = from === left ? atLeft : roots.visit(from, KNOT, start, noise);
    const rightValue = jumpsAtRight ? (Math.abs(limit) <= noise ? 0 : limit) : atRight;
    if (Math.abs(start) <= reachOf(i) + noise || oppositeSigns(leftValue, rightValue)) {
      const powers = [start, ...coefficients.subarray(i * terms + 1, (i + 1) * terms)];
      searchInterior(roots, { powers, left, right, leftValue, rightValue, noise });
    }
    if (jumpsAtRight) roots.visit(rightValue === 0 ? adjacent(right, left) : right, KNOT, rightValue, 0);
    if (rightValue === 0) roots.stretchFrom(from);
    atLeft = roots.visit(right, KNOT, atRight, 0);
    noise = nextNoise;
  }
  return roots.finish();
}
