import type { Matrix } from '@num/core';
import { NumError } from '@num/core';
import { finiteVector, overflowed, overlap } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { probeEntry } from '../condition';
import type { RealMatrix } from '../types';
import { solveBanded } from './banded';
import { checkBands, significantDifference } from './checks';
import { SAFE_BAND_PROBE } from './condition';
import { solveSides } from './sides';

/** Shorter than `singular`, since every program that interpolates carries it. */
function zeroPivot(): NumError {
  return Object.assign(new NumError('singular', 'the condition number of the matrix is infinite'), {
    condition: Infinity,
  });
}

/**
 * Gaussian elimination with partial pivoting (Golub and Van Loan, Matrix Computations, section 4.3), where each
 * candidate is measured against its own row, so that the scale of an equation does not matter.
 * A row swap fills a second superdiagonal, which takes the place of `lower`.
 */
function eliminate(lower: Float64Array, diagonal: Float64Array, upper: Float64Array, b: Float64Array): Float64Array {
  const last = diagonal.length - 1;
  // The row that still awaits its turn stays in locals: each step depends on the one before.
  let pivot = diagonal[0];
  let next = last > 0 ? upper[0] : 0;
  let rhs = b[0];
  let rowSize = Math.abs(pivot) + Math.abs(next);
  for (let i = 0; i < last; i++) {
    const below = lower[i];
    const beyond = i + 1 < last ? upper[i + 1] : 0;
    const belowRhs = b[i + 1];
    const belowSize = Math.abs(below) + Math.abs(diagonal[i + 1]) + Math.abs(beyond);
    if (below === 0 || Math.abs(pivot) / rowSize >= Math.abs(below) / belowSize) {
      if (pivot === 0) throw zeroPivot();
      const ratio = next / pivot;
      const scaledRhs = rhs / pivot;
      upper[i] = ratio;
      lower[i] = 0;
      b[i] = scaledRhs;
      pivot = significantDifference(diagonal[i + 1], below * ratio);
      next = beyond;
      rhs = belowRhs - below * scaledRhs;
      rowSize = belowSize;
    } else {
      upper[i] = diagonal[i + 1] / below;
      lower[i] = beyond / below;
      b[i] = belowRhs / below;
      const factor = pivot;
      pivot = significantDifference(next, factor * upper[i]);
      next = -factor * lower[i];
      rhs -= factor * b[i];
    }
  }
  if (pivot === 0) throw zeroPivot();

  let nearer = rhs / pivot;
  let farther = 0;
  b[last] = nearer;
  for (let i = last - 1; i >= 0; i--) {
    const unknown = b[i] - lower[i] * farther - upper[i] * nearer;
    b[i] = unknown;
    farther = nearer;
    nearer = unknown;
  }
  return b;
}

function checkFits(x: Float64Array): Float64Array {
  // An overflow anywhere spreads to the first unknown.
  if (!Number.isFinite(x[0])) throw overflowed('the solution');
  return x;
}

/** Whether a dominant diagonal, or else one more solve, shows the matrix to be far from singular. */
function isPlainlyRegular(lower: Float64Array, diagonal: Float64Array, upper: Float64Array): boolean {
  const last = diagonal.length - 1;
  const sides = (i: number): number => (i > 0 ? Math.abs(lower[i - 1]) : 0) + (i < last ? Math.abs(upper[i]) : 0);
  let dominant = 0;
  while (dominant <= last && Math.abs(diagonal[dominant]) > 1.00000001 * sides(dominant)) dominant++;
  if (dominant > last) return true;
  const probe = new Float64Array(last + 1);
  for (let i = 0; i <= last; i++) probe[i] = (Math.abs(diagonal[i]) + sides(i)) * probeEntry(i);
  return largestMagnitude(eliminate(lower.slice(), diagonal, upper.slice(), probe)) < SAFE_BAND_PROBE;
}

/**
 * Solves a tridiagonal system, with row pivoting, in O(n). `lower` and `upper` hold the n - 1 entries below and above
 * the diagonal.
 *
 * @example
 * solveTridiagonal([1, 1], [2, 2, 2], [1, 1], [3, 4, 3]); // [1, 1, 1]
 */
export function solveTridiagonal(
  lower: ArrayLike<number>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<number>,
  b: ArrayLike<number>,
): Float64Array;
/** Each column of `b` is a right-hand side. */
export function solveTridiagonal(
  lower: ArrayLike<number>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<number>,
  b: RealMatrix,
): Matrix;
// `ReturnType` sees only the last overload.
export function solveTridiagonal(
  lower: ArrayLike<number>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<number>,
  b: ArrayLike<number>,
): Float64Array;
export function solveTridiagonal(
  lower: ArrayLike<number>,
  diagonal: ArrayLike<number>,
  upper: ArrayLike<number>,
  b: ArrayLike<number> | RealMatrix,
): Float64Array | Matrix {
  const [below, middle, above] = checkBands(lower, diagonal, upper, 1);
  if (!isPlainlyRegular(below, middle, above)) return solveBanded([below], middle, [above], b as RealMatrix);
  return solveSides(b, middle.length, (sides) => {
    for (const side of sides) checkFits(eliminate(below.slice(), middle, above.slice(), side));
  });
}

/**
 * `solveTridiagonal` with no copies, for time stepping and very large systems. The solution replaces `b`, which is
 * returned. `lower` and `upper` are used up, also when the call fails; the four arrays must not overlap.
 * It has no room to estimate the condition number, so only a pivot that is lost to rounding gives `singular`.
 */
export function solveTridiagonalInPlace(
  lower: Float64Array,
  diagonal: Float64Array,
  upper: Float64Array,
  b: Float64Array,
): Float64Array {
  const arrays = [lower, diagonal, upper, b];
  for (const [k, name] of ['lower', 'diagonal', 'upper', 'b'].entries()) {
    const array = arrays[k];
    const isSound =
      array?.[Symbol.toStringTag] === 'Float64Array' &&
      finiteVector(name, array).length === diagonal?.length - 1 + (k % 2) &&
      !arrays.slice(0, k).some((other) => overlap(array, other));
    if (!isSound) {
      throw new NumError(
        'invalid-input',
        'lower, diagonal, upper and b must be Float64Arrays of n - 1, n, n - 1 and n entries that do not overlap',
      );
    }
  }
  return checkFits(eliminate(lower, diagonal, upper, b));
}
