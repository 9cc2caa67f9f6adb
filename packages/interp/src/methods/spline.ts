// The cubic spline: the slopes that make the second derivative continuous
// (de Boor, A Practical Guide to Splines, chapter IV). O(n).
import { solveTridiagonalInPlace } from '@num/linalg';
import { curveOverflowed } from '../overflow';
import type { SlopeContext } from '../piecewise/hermite';
import type { Boundary, EndCondition } from '../types';

/** own * (slope at the end) + neighbour * (slope at the next knot) = target. */
type EndEquation = [own: number, neighbour: number, target: number];

/** The equation at one end: `side` is -1 at the start and 1 at the end. */
function endEquation(
  condition: EndCondition | 'not-a-knot',
  side: -1 | 1,
  widths: Float64Array,
  secants: Float64Array,
  unit: number,
): EndEquation {
  const outer = side < 0 ? 0 : widths.length - 1;
  const inner = outer - side;
  if (condition !== 'not-a-knot') {
    if ('slope' in condition) return [1, 0, condition.slope * unit];
    return [2, 1, 3 * secants[outer] + (side * condition.curvature * unit * unit * widths[outer]) / 2];
  }
  // Two points give their line, and three their parabola.
  if (widths.length === 1) return [1, 0, secants[outer]];
  if (widths.length === 2) return [1, 1, 2 * secants[outer]];
  const both = widths[outer] + widths[inner];
  const outerShare = widths[outer] / both;
  const innerShare = widths[inner] / both;
  return [innerShare, 1, (2 + outerShare) * innerShare * secants[outer] + outerShare * outerShare * secants[inner]];
}

export function splineSlopes(
  widths: Float64Array,
  secants: Float64Array,
  { unit, scratch }: SlopeContext,
  boundary: Exclude<Boundary, 'periodic'>,
): Float64Array {
  const last = widths.length;
  const lower = scratch.subarray(0, last);
  const upper = scratch.subarray(last);
  const diagonal = new Float64Array(last + 1);
  const slopes = new Float64Array(last + 1);
  fillInnerEquations(widths, secants, lower, diagonal, upper, slopes);
  const both = boundary === 'not-a-knot' ? boundary : { curvature: 0 };
  const { start, end } = typeof boundary === 'object' ? boundary : ({ start: both, end: both } as const);
  [diagonal[0], upper[0], slopes[0]] = endEquation(start, -1, widths, secants, unit);
  [diagonal[last], lower[last - 1], slopes[last]] = endEquation(end, 1, widths, secants, unit);
  if (!Number.isFinite(slopes[0] + slopes[last])) throw curveOverflowed();
  solveTridiagonalInPlace(lower, diagonal, upper, slopes);
  return slopes;
}

/** Rows 1 to n - 2. Each is divided by the width of its two intervals, which leaves 2 on the diagonal. */
function fillInnerEquations(
  widths: Float64Array,
  secants: Float64Array,
  lower: Float64Array,
  diagonal: Float64Array,
  upper: Float64Array,
  targets: Float64Array,
): void {
  for (let i = 1; i < widths.length; i++) {
    const both = widths[i - 1] + widths[i];
    const before = widths[i] / both;
    const after = widths[i - 1] / both;
    lower[i - 1] = before;
    diagonal[i] = 2;
    upper[i] = after;
    targets[i] = 3 * (before * secants[i - 1] + after * secants[i]);
  }
}

/** The spline with level ends, plus as much of the one through zeros with end slopes of 1 as closes the curvature. */
export function periodicSplineSlopes(widths: Float64Array, secants: Float64Array, context: SlopeContext): Float64Array {
  const last = widths.length;
  const clamped = (through: Float64Array, slope: number): Float64Array =>
    splineSlopes(widths, through, { ...context, unit: 1 }, { start: { slope }, end: { slope } });
  const level = clamped(secants, 0);
  const tilted = clamped(new Float64Array(last), 1);
  // The equation of the first knot, which has the last interval on its left.
  const before = widths[0] / (widths[last - 1] + widths[0]);
  const after = widths[last - 1] / (widths[last - 1] + widths[0]);
  const neighbours = (slopes: Float64Array): number => before * slopes[last - 1] + after * slopes[1];
  const share = (3 * (before * secants[last - 1] + after * secants[0]) - neighbours(level)) / (2 + neighbours(tilted));
  for (let i = 0; i <= last; i++) level[i] += share * tilted[i];
  return level;
}
