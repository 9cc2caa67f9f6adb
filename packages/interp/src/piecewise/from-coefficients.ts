import { type Matrix, NumError, type Outside, type Position, type Rows } from '@num/core';
import {
  checkFlag,
  checkInteger,
  checkOptions,
  checkOutside,
  checkPosition,
  finiteVector,
  invalidArgument,
  numberVector,
} from '@num/core/checks';
import { realMatrix } from '../arguments';
import { isAscending } from '../axis';
import { ExtendedCurve } from '../curve/extended-curve';
import { extensionFor } from '../curve/extension';
import { Knots } from '../knots';
import { curveOverflowed } from '../overflow';
import { horner } from '../power-basis';
import type { Interpolant } from '../types';
import { PiecewisePolynomial } from './piecewise-polynomial';

export interface PiecewiseOptions {
  /** Whether the powers are of (x - left) / width, which no unit of x can overflow, and not of x - left. */
  normalized?: boolean;
  /** The highest derivative that you know to be continuous. Default: -1, for a curve that may jump. */
  continuity?: number;
  /** Whether the curve repeats. */
  periodic?: boolean;
  /** Default: 'throw', except that a periodic curve wraps around. */
  outside?: Outside;
}

function checkBreakPoints(breakPoints: ArrayLike<Position>): Float64Array {
  const positions = finiteVector('breakPoints', numberVector('breakPoints', breakPoints, checkPosition));
  if (positions.length < 2) throw invalidArgument('breakPoints.length', 'at least 2', positions.length);
  const last = positions.length - 1;
  for (let i = 1; i <= last; i++) {
    if (positions[i] < positions[i - 1]) {
      throw invalidArgument(`breakPoints[${i}]`, `at least the one before, ${positions[i - 1]}`, positions[i]);
    }
  }
  const span = positions[last] - positions[0];
  if (span === 0) throw invalidArgument(`breakPoints[${last}]`, 'above the first', positions[last]);
  if (span === Infinity) throw curveOverflowed();
  return positions;
}

/** A piece of no width holds no x. SciPy's `PPoly.from_spline` makes one for each repeated knot. */
function withoutEmptyPieces(positions: Float64Array, pieces: Float64Array, terms: number): [Knots, Float64Array] {
  if (isAscending(positions)) return [new Knots(positions.slice()), pieces.slice()];
  const hasWidth = (i: number): boolean => positions[i] !== positions[i + 1];
  return [new Knots(positions.filter((_, i) => hasWidth(i))), pieces.filter((_, k) => hasWidth(Math.floor(k / terms)))];
}

function checkPieces(coefficients: Matrix | Rows, intervals: number): Float64Array {
  const { rows, cols, data } = realMatrix('coefficients', coefficients);
  if (rows !== intervals || cols === 0) {
    throw new NumError(
      'invalid-input',
      `coefficients is ${rows} x ${cols}, but needs a row of at least one number for each of the ${intervals} intervals`,
    );
  }
  return data;
}

function normalize({ positions, intervals }: Knots, pieces: Float64Array): void {
  const terms = pieces.length / intervals;
  for (let i = 0; i < intervals; i++) {
    const width = positions[i + 1] - positions[i];
    // A factor at a time, because a power of the width may overflow where the product does not.
    for (let from = 1; from < terms; from++) for (let k = from; k < terms; k++) pieces[i * terms + k] *= width;
  }
  if (!pieces.every(Number.isFinite)) throw curveOverflowed();
}

/**
 * The curve that is a given polynomial between each two break points. Row i of `coefficients` holds the ascending powers
 * of x - breakPoints[i]. Building is O(n), and the curve is as fast as one from `interpolate`.
 *
 * @example
 * // x^2 up to 1, and then its tangent
 * piecewisePolynomial([0, 1, 3], [[0, 0, 1], [1, 2, 0]]).at(2); // 3
 */
export function piecewisePolynomial(
  breakPoints: ArrayLike<Position>,
  coefficients: Matrix | Rows,
  options: PiecewiseOptions = {},
): Interpolant {
  checkOptions(options, ['normalized', 'continuity', 'periodic', 'outside']);
  const { normalized = false, continuity = -1, periodic = false, outside } = options;
  checkFlag('normalized', normalized);
  checkFlag('periodic', periodic);
  checkInteger('continuity', continuity, -1);
  checkOutside(outside);
  const positions = checkBreakPoints(breakPoints);
  const given = checkPieces(coefficients, positions.length - 1);
  const terms = given.length / (positions.length - 1);
  const [knots, pieces] = withoutEmptyPieces(positions, given, terms);
  if (!normalized) normalize(knots, pieces);

  const lastValue = horner(pieces, 1, pieces.length - terms, terms);
  if (!Number.isFinite(lastValue)) throw curveOverflowed();
  const shape = new PiecewisePolynomial(knots, pieces, {
    continuity,
    closed: 'left',
    firstValue: pieces[0],
    lastValue,
  });
  return new ExtendedCurve(shape, extensionFor(shape, outside, periodic));
}
