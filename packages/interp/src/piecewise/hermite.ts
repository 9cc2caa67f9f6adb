import type { Knots } from '../knots';
import { curveOverflowed } from '../overflow';
import { throughEnds } from './pieces';
import { PiecewisePolynomial } from './piecewise-polynomial';

/** A slope at each knot, or at corners one for the piece that arrives and one for the piece that leaves. */
export type Slopes = Float64Array | { arriving: Float64Array; leaving: Float64Array };

export interface SlopeContext {
  /** The length in x that counts as 1 in `widths`, `secants` and the slopes. */
  unit: number;
  /** Twice as long as `widths`, and free to use. */
  scratch: Float64Array;
}

/** All that sets one cubic method apart from another. */
export type SlopeRule = (widths: Float64Array, secants: Float64Array, context: SlopeContext) => Slopes;

/** The cubic pieces that have the values `y` and the slopes that `rule` chooses. O(n). */
export function hermiteCurve(knots: Knots, y: Float64Array, rule: SlopeRule, continuity: number): PiecewisePolynomial {
  const { positions, intervals } = knots;
  // A power of two changes no digit, and keeps slopes about the size of y whatever the unit of x. Core's helpers for
  // it would add to a bundle that has no room.
  const unit = 2 ** Math.max(-1022, Math.floor(Math.log2(knots.last - knots.first)) - 1);
  // The coefficients' memory serves as working space first, which halves the peak.
  const coefficients = new Float64Array(4 * intervals);
  const widths = coefficients.subarray(0, intervals);
  const secants = coefficients.subarray(intervals, 2 * intervals);
  fillSecants(positions, y, 1 / unit, widths, secants);
  const slopes = rule(widths, secants, { unit, scratch: coefficients.subarray(2 * intervals) });
  const hasCorners = 'arriving' in slopes;
  const { arriving, leaving } = hasCorners ? slopes : { arriving: slopes, leaving: slopes };
  fillCubics(positions, y, 1 / unit, leaving, arriving, coefficients);
  return new PiecewisePolynomial(knots, coefficients, throughEnds(y, hasCorners ? 0 : continuity));
}

export function fillSecants(
  x: Float64Array,
  y: Float64Array,
  scale: number,
  widths: Float64Array,
  secants: Float64Array,
): void {
  for (let i = 0; i < widths.length; i++) {
    const width = (x[i + 1] - x[i]) * scale;
    const secant = (y[i + 1] - y[i]) / width;
    // The margin leaves room for the small multiples that the rules take.
    if (!(Math.abs(secant) < 1e307)) throw curveOverflowed();
    widths[i] = width;
    secants[i] = secant;
  }
}

function fillCubics(
  x: Float64Array,
  y: Float64Array,
  scale: number,
  leaving: Float64Array,
  arriving: Float64Array,
  coefficients: Float64Array,
): void {
  for (let i = 0; i < x.length - 1; i++) {
    const width = (x[i + 1] - x[i]) * scale;
    const rise = y[i + 1] - y[i];
    const tangent = leaving[i] * width;
    const startExcess = tangent - rise;
    const cubic = startExcess + (arriving[i + 1] * width - rise);
    const quadratic = -startExcess - cubic;
    if (!Number.isFinite(quadratic)) throw curveOverflowed();
    coefficients[4 * i] = y[i];
    coefficients[4 * i + 1] = tangent;
    coefficients[4 * i + 2] = quadratic;
    coefficients[4 * i + 3] = cubic;
  }
}
