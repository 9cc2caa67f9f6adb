import { transposeInto } from '../basic/transpose';
import {
  checkEntries,
  checkReal,
  checkResultSize,
  failNotFinite,
  isAllFinite,
  result,
  rightHandSide,
  zeros,
} from '../operand';
import { rankTolerance } from '../options';
import { orderOfSwaps } from '../order';
import type { Like, RankOptions, RealMatrix } from '../types';
import { realMatrix } from './columns';
import { type Householder, loadScaled, withHouseholder } from './householder';

/** A x = B, row-major, with `sides` columns in B. */
interface Problem {
  rows: number;
  cols: number;
  re: Float64Array;
  b: Float64Array;
  sides: number;
}

/** The columns that keep more than `tolerance` of their length once those before them are taken out. */
function countIndependent({ heap, matrix, lengths }: Householder, rows: number, tolerance: number): number {
  const steps = Math.min(rows, lengths.length);
  let rank = 0;
  while (rank < steps && Math.abs(heap[matrix + rank * rows + rank]) > tolerance * lengths[rank]) rank++;
  return rank;
}

/** The shortest solution of independent equations, from the QR factorisation of Aᵀ; undefined if they are not. */
function shortestSolution({ rows, cols, re, b, sides }: Problem, tolerance: number): Float64Array | undefined {
  const transposed = { rows: cols, cols: rows, re: transposeInto(new Float64Array(re.length), re, rows, cols) };
  return withHouseholder(transposed, { columns: 'share', rows: true }, cols, (factors) => {
    if (countIndependent(factors, cols, tolerance) < rows) return undefined;
    const { heap, kernels, matrix, taus, rowSwaps, spare, order, scales } = factors;
    const unknowns = orderOfSwaps(heap.subarray(rowSwaps, rowSwaps + rows), cols);
    const x = zeros(cols, sides);
    for (let side = 0; side < sides; side++) {
      for (let k = 0; k < cols; k++) heap[spare + k] = k < rows ? b[order[k] * sides + side] * scales[k] : 0;
      kernels.solveRTransposed(matrix, cols, rows, spare);
      kernels.applyQ(matrix, cols, cols, taus, rows, spare, cols, 1, false);
      for (let k = 0; k < cols; k++) x[unknowns[k] * sides + side] = heap[spare + k];
    }
    return x;
  });
}

/**
 * Fits B by the independent columns of A. Where that is all of them, the result is x. Otherwise it is the independent
 * equations that every best x obeys, one for each column that was used.
 */
function fit(problem: Problem, tolerance: number): Float64Array | Problem {
  const { rows, cols, b, sides } = problem;
  return withHouseholder(problem, { columns: 'share' }, rows * sides, (factors) => {
    const { heap, kernels, matrix, taus, spare, order, scales, lengths } = factors;
    const rank = countIndependent(factors, rows, tolerance);
    const sideScales = loadScaled(factors, spare, b, rows, sides);
    kernels.applyQTransposed(matrix, rows, taus, rank, spare, sides);
    const x = zeros(rank, sides);
    for (let side = 0; side < sides; side++) {
      const column = spare + side * rows;
      kernels.solveR(matrix, rows, rank, column, 0);
      for (let k = 0; k < rank; k++) {
        x[(rank === cols ? order[k] : k) * sides + side] = rescale(heap[column + k], scales[k], sideScales[side]);
      }
    }
    if (rank === cols) return x;

    const re = zeros(rank, cols);
    for (let k = 0; k < rank; k++) re[k * cols + order[k]] = 1;
    for (let j = rank; j < cols; j++) {
      // Rounding noise in a huge column must not pass for a multiple of a tiny one.
      kernels.solveR(matrix, rows, rank, matrix + j * rows, tolerance * lengths[j]);
      for (let k = 0; k < rank; k++)
        re[k * cols + order[j]] = rescale(heap[matrix + j * rows + k], scales[k], scales[j]);
    }
    return { rows: rank, cols, re, b: x, sides };
  });
}

/** value · up / down, where the ratio of the two powers of two may itself be out of range. */
function rescale(value: number, up: number, down: number): number {
  const ratio = up / down;
  return ratio > 0 && ratio < Infinity ? value * ratio : (value * up) / down;
}

function solveAnyRank(problem: Problem, tolerance: number): Float64Array | undefined {
  const exact = problem.rows < problem.cols ? shortestSolution(problem, tolerance) : undefined;
  if (exact) return exact;
  const fitted = fit(problem, tolerance);
  return fitted instanceof Float64Array ? fitted : shortestSolution(fitted, 0);
}

/**
 * The x that minimises ‖a x - b‖, and the shortest such x if there are many. `a` is real, of any shape and rank, and `b`
 * is a vector or a matrix. A column is dependent if the others leave less than `tolerance` of its own length, so the
 * unit of a column does not matter. By pivoted QR, in O(m n · min(m, n)).
 *
 * @example
 * leastSquares([[1, 0], [1, 1], [1, 2]], [1, 3, 5]); // [1, 2]
 */
export function leastSquares<B extends RealMatrix | ArrayLike<number>>(
  a: RealMatrix,
  b: B,
  options: RankOptions = {},
): Like<B> {
  const design = realMatrix(a);
  const { isVector, cols: sides, re } = checkEntries(checkReal(rightHandSide(design, b)));
  checkResultSize(design.cols, sides);
  const x = solveAnyRank({ ...design, b: re, sides }, rankTolerance(options, design));
  return x && isAllFinite(x) ? result(isVector, design.cols, sides, x) : failNotFinite('the solution');
}
