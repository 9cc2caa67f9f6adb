import { NumError } from '@num/core';
import { checkBands, overflowed, significantDifference, singular } from './bands';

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
      if (pivot === 0) throw singular(i);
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
  if (pivot === 0) throw singular(last);

  let nearer = rhs / pivot;
  let farther = 0;
  b[last] = nearer;
  for (let i = last - 1; i >= 0; i--) {
    const unknown = b[i] - lower[i] * farther - upper[i] * nearer;
    b[i] = unknown;
    farther = nearer;
    nearer = unknown;
  }
  // An overflow anywhere spreads to the first unknown.
  if (!Number.isFinite(nearer)) throw overflowed();
  return b;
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
): Float64Array {
  const bands = checkBands(lower, diagonal, upper, b, 1);
  return eliminate(bands[0].slice(), bands[1], bands[2].slice(), bands[3].slice());
}

/**
 * `solveTridiagonal` with no copies, for time stepping and very large systems. The solution replaces `b`, which is
 * returned. `lower` and `upper` are used up, also when the call fails; the four arrays must not overlap.
 */
export function solveTridiagonalInPlace(
  lower: Float64Array,
  diagonal: Float64Array,
  upper: Float64Array,
  b: Float64Array,
): Float64Array {
  checkBands(lower, diagonal, upper, b, 1);
  const arrays = [lower, diagonal, upper, b];
  if (arrays.some((array) => array[Symbol.toStringTag] !== 'Float64Array') || anyOverlap(arrays)) {
    throw new NumError('invalid-input', 'lower, diagonal, upper and b must be Float64Arrays that do not overlap');
  }
  return eliminate(lower, diagonal, upper, b);
}

function anyOverlap(arrays: Float64Array[]): boolean {
  const overlap = (p: Float64Array, q: Float64Array): boolean =>
    p.buffer === q.buffer &&
    Math.max(p.byteOffset, q.byteOffset) < Math.min(p.byteOffset + p.byteLength, q.byteOffset + q.byteLength);
  return arrays.some((p, i) => arrays.slice(0, i).some((q) => overlap(p, q)));
}
