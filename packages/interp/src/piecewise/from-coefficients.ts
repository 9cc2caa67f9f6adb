import { type Matrix, NumError, type Outside } from '@num/core';
import {
  checkArray,
  checkChoice,
  checkFlag,
  checkInteger,
  checkOptions,
  finiteVector,
  invalidArgument,
} from '@num/core/checks';
import { overflowed } from '../axis';
import { ExtendedCurve } from '../curve/extended-curve';
import { extensionFor, OUTSIDE_MODES } from '../curve/extension';
import { Knots } from '../knots';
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

function checkBreakPoints(breakPoints: ArrayLike<number>): Knots {
  const positions = finiteVector('breakPoints', breakPoints).slice();
  if (positions.length < 2) throw invalidArgument('breakPoints.length', 'at least 2', positions.length);
  for (let i = 1; i < positions.length; i++) {
    if (positions[i] <= positions[i - 1]) {
      throw invalidArgument(`breakPoints[${i}]`, `above the one before, ${positions[i - 1]}`, positions[i]);
    }
  }
  const knots = new Knots(positions);
  if (knots.last - knots.first === Infinity) throw overflowed();
  return knots;
}

function checkPieces(coefficients: Matrix, intervals: number): Float64Array {
  const { kind, shape, re, im } = checkArray('coefficients', coefficients);
  if (kind !== 'matrix' || im) throw invalidArgument('coefficients', 'a real matrix, from matrix(rows)', coefficients);
  if (shape[0] !== intervals || shape[1] === 0) {
    throw new NumError(
      'invalid-input',
      `coefficients is ${shape.join(' x ')}, but needs a row of at least one number for each of the ${intervals} intervals`,
    );
  }
  return finiteVector('coefficients.data', re).slice();
}

function normalize({ positions, intervals }: Knots, pieces: Float64Array): void {
  const terms = pieces.length / intervals;
  for (let i = 0; i < intervals; i++) {
    const width = positions[i + 1] - positions[i];
    // A factor at a time, because a power of the width may overflow where the product does not.
    for (let from = 1; from < terms; from++) for (let k = from; k < terms; k++) pieces[i * terms + k] *= width;
  }
  if (!pieces.every(Number.isFinite)) throw overflowed();
}

/**
 * The curve that is a given polynomial between each two break points. Row i of `coefficients` holds the ascending powers
 * of x - breakPoints[i]. Building is O(n), and the curve is as fast as one from `interpolate`.
 *
 * @example
 * // x^2 up to 1, and then its tangent
 * piecewisePolynomial([0, 1, 3], matrix([[0, 0, 1], [1, 2, 0]])).at(2); // 3
 */
export function piecewisePolynomial(
  breakPoints: ArrayLike<number>,
  coefficients: Matrix,
  options: PiecewiseOptions = {},
): Interpolant {
  checkOptions(options, ['normalized', 'continuity', 'periodic', 'outside']);
  const { normalized = false, continuity = -1, periodic = false, outside } = options;
  checkFlag('normalized', normalized);
  checkFlag('periodic', periodic);
  checkInteger('continuity', continuity, -1);
  if (outside !== undefined) checkChoice('outside', outside, OUTSIDE_MODES);
  const knots = checkBreakPoints(breakPoints);
  const pieces = checkPieces(coefficients, knots.intervals);
  if (!normalized) normalize(knots, pieces);

  const lastValue = horner(pieces, 1, pieces.length - coefficients.cols, coefficients.cols);
  if (!Number.isFinite(lastValue)) throw overflowed();
  const shape = new PiecewisePolynomial(knots, pieces, {
    continuity,
    closed: 'left',
    firstValue: pieces[0],
    lastValue,
  });
  if (periodic && !outside) return new ExtendedCurve(shape, { mode: 'periodic', drift: [] });
  return new ExtendedCurve(shape, extensionFor(outside ?? 'throw', shape));
}
