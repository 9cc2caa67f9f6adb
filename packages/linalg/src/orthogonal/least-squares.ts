import type { Matrix } from '@num/core';
import { largestMagnitude, powerOfTwo, timesPowerOfTwo } from '@num/core/numerics';
import { adjointOf } from '../basic/transpose';
import {
  checkEntries,
  checkFits,
  checkResultSize,
  type Dense,
  failNotFinite,
  mapParts,
  type Operand,
  result,
  rightHandSide,
  zeros,
} from '../operand';
import { rankTolerance } from '../options';
import { indices, orderOfSwaps } from '../order';
import type { AnyMatrix, AnyVector, Like, MatrixOf, RankOptions, RealMatrix } from '../types';
import { finiteMatrix, gatherColumns } from './columns';
import { type Columns, type Householder, loadScaled, upperTriangle, withHouseholder } from './householder';
import { type CappedSolver, shortestThatFits } from './shortest';

/** The independent equations r y = c that every best solution obeys, in the unknowns of the scaled, pivoted columns. */
interface Reduced extends Columns {
  r: Dense;
  c: Dense;
  /** The power of two that each column of c was multiplied by. */
  sideScales: Float64Array;
}

/** Multiplies each entry by 2^(the exponent of its row + that of its column), which may itself be out of range. */
function shifted(a: Dense, rowShift: (i: number) => number, columnShift: (j: number) => number): Dense {
  const { rows, cols } = a;
  const columnShifts = indices(cols).map(columnShift);
  const factors = columnShifts.map((shift) => timesPowerOfTwo(1, shift));
  const widest = largestMagnitude(columnShifts);
  return mapParts(a, rows, cols, (part) => {
    const moved = new Float64Array(part.length);
    for (let i = 0, p = 0; i < rows; i++) {
      const shift = rowShift(i);
      const factor = Math.abs(shift) + widest < 1000 ? powerOfTwo(shift) : 0;
      for (let j = 0; j < cols; j++, p++)
        moved[p] = factor ? part[p] * (factor * factors[j]) : timesPowerOfTwo(part[p], shift + columnShifts[j]);
    }
    return moved;
  });
}

const log2 = (powerOfTwo: number): number => Math.round(Math.log2(powerOfTwo));
const none = (): number => 0;

/** Row k goes to row order[k]. */
function scatterRows(a: Dense, order: number[]): Dense {
  const { rows, cols } = a;
  return mapParts(a, rows, cols, (part) => {
    const moved = new Float64Array(part.length);
    for (let k = 0; k < rows; k++) for (let j = 0; j < cols; j++) moved[order[k] * cols + j] = part[k * cols + j];
    return moved;
  });
}

/** The x for a y in the unknowns of the scaled, pivoted columns. */
function unscaled(
  y: Dense,
  { order, scales }: Columns,
  sideScales: Float64Array,
  shift: (k: number) => number = none,
): Dense {
  return scatterRows(
    shifted(
      y,
      (k) => log2(scales[k]) + shift(k),
      (side) => -log2(sideScales[side]),
    ),
    order,
  );
}

/** Leaves Qᴴ b, with its columns scaled, in the spare room. Returns the scales. */
function reflectSides(factors: Householder, count: number, b: Dense): Float64Array {
  const { rows, taus, spare } = factors.layout;
  const sideScales = loadScaled(factors, spare, b);
  factors.kernels.applyQAdjoint(0, rows, taus, count, spare, b.cols);
  return sideScales;
}

function readSides(factors: Householder, rows: number, sides: number): Dense {
  return gatherColumns(factors, factors.layout.spare, factors.layout.rows, rows, indices(sides));
}

/** The only best solution, where all the columns are independent. */
export function solveFullRank(factors: Householder, b: Dense): Dense {
  const { rows, cols, spare } = factors.layout;
  const sideScales = reflectSides(factors, cols, b);
  for (let side = 0; side < b.cols; side++) factors.kernels.solveR(0, rows, cols, spare + side * rows);
  return unscaled(readSides(factors, cols, b.cols), factors, sideScales);
}

function reduce(factors: Householder, rank: number, b: Dense): Reduced {
  const { order, scales, lengths } = factors;
  const sideScales = reflectSides(factors, rank, b);
  const r = upperTriangle(factors, rank, (value) => value);
  return { r, c: readSides(factors, rank, b.cols), order, scales, lengths, sideScales };
}

/** The part of b that the independent columns span, from the Qᴴ b that `reduce` left. */
function fittedValues(factors: Householder, { c, sideScales }: Reduced): Dense {
  const { heap, kernels, im } = factors;
  const { rows, taus, spare } = factors.layout;
  for (let side = 0, start = spare; side < c.cols; side++, start += rows) {
    for (const offset of [0, im]) heap.fill(0, start + offset + c.rows, start + offset + rows);
    kernels.applyQ(0, rows, rows, taus, c.rows, start, rows, 1, false, 0);
  }
  return shifted(readSides(factors, rows, c.cols), none, (side) => -log2(sideScales[side]));
}

/** The shortest solution of independent equations, from the QR factorisation of aᴴ; undefined if they are not. */
function shortestSolution(a: Dense, b: Dense, tolerance: number): Dense | undefined {
  const { rows, cols } = a;
  return withHouseholder(
    adjointOf(a),
    { columns: 'fraction', rows: true, tolerance },
    cols * b.cols,
    (factors, rank) => {
      if (rank < rows) return undefined;
      const { heap, kernels, im, order, scales } = factors;
      const { taus, rowSwaps, spare } = factors.layout;
      for (let side = 0, x = spare; side < b.cols; side++, x += cols) {
        for (let k = 0; k < cols; k++) {
          heap[x + k] = k < rows ? b.re[order[k] * b.cols + side] * scales[k] : 0;
          if (b.im) heap[x + im + k] = k < rows ? b.im[order[k] * b.cols + side] * scales[k] : 0;
        }
        kernels.solveRAdjoint(0, cols, rows, x);
        kernels.applyQ(0, cols, cols, taus, rows, x, cols, 1, false, 0);
      }
      return scatterRows(
        readSides(factors, cols, b.cols),
        orderOfSwaps(heap.subarray(rowSwaps, rowSwaps + rows), cols),
      );
    },
  );
}

/** Columns are weighted at most this many binary orders apart, so that none underflows. */
const WIDEST_WEIGHTS = 800;

/**
 * The shortest solution under a cap, by a complete orthogonal decomposition: QR with the longest columns first, and then
 * QR of the adjoint (Hough and Vavasis 1997, Complete orthogonal decomposition for weighted least squares).
 */
function shortestUnder(reduced: Reduced, cap: number, shifts: Float64Array, tolerance: number): Dense | undefined {
  const { r, c, order, scales, sideScales } = reduced;
  const weight = (k: number): number => Math.max(shifts[order[k]] - log2(scales[k]) - cap, -WIDEST_WEIGHTS);
  const again = withHouseholder(
    shifted(r, none, weight),
    { columns: 'length', tolerance },
    c.re.length,
    (factors, rank) => reduce(factors, rank, c),
  );
  const z = shortestSolution(
    shifted(again.r, none, (k) => -log2(again.scales[k])),
    again.c,
    0,
  );
  return (
    z &&
    unscaled(
      scatterRows(
        shifted(z, none, (side) => -log2(again.sideScales[side])),
        again.order,
      ),
      reduced,
      sideScales,
      weight,
    )
  );
}

/** The shortest solution if the equations are independent. They are met as they are, so the scale of each does not matter. */
function meetAll(a: Dense, b: Dense, tolerance: number): Dense | undefined {
  const solveUnder: CappedSolver = (_, shifts) => {
    const z = shortestSolution(
      shifted(a, none, (j) => shifts[j]),
      b,
      tolerance,
    );
    return z && shifted(z, (j) => shifts[j], none);
  };
  // A solution that keeps half of its digits is right even if rounding hides that from its residual.
  const lastResort = (): Dense | undefined =>
    shortestSolution(a, b, Math.sqrt(Number.EPSILON)) ? undefined : fit(a, b, tolerance);
  return shortestThatFits(a, b, solveUnder, lastResort);
}

function fit(a: Dense, b: Dense, tolerance: number): Dense {
  const outcome = withHouseholder(a, { columns: 'fraction', tolerance }, b.re.length, (factors, rank) => {
    if (rank === a.cols) return solveFullRank(factors, b);
    const reduced = reduce(factors, rank, b);
    return { reduced, fitted: fittedValues(factors, reduced) };
  });
  if (!('reduced' in outcome)) return outcome;
  const solveUnder: CappedSolver = (cap, shifts) => shortestUnder(outcome.reduced, cap, shifts, tolerance);
  return shortestThatFits(a, checkFits('the fit', outcome.fitted), solveUnder) ?? failNotFinite('the solution');
}

/** `a` and `b` are both real, or both complex. */
export function solveAnyRank(a: Dense, b: Dense, tolerance: number): Dense {
  return (a.rows < a.cols && meetAll(a, b, tolerance)) || fit(a, b, tolerance);
}

/** Checks `value` as a right-hand side for `a`, and has `solve` take it in the field of `a`. */
export function solveSides<T>(a: Operand, value: AnyMatrix | AnyVector, solve: (b: Dense) => Dense): T {
  const b = checkEntries(rightHandSide(a, value));
  checkResultSize(a.cols, b.cols);
  const { re, im } = a.im
    ? checkFits('the solution', solve({ ...b, im: b.im ?? zeros(b.rows, b.cols) }))
    : mapParts(b, a.cols, b.cols, (part) => checkFits('the solution', solve({ ...b, re: part, im: undefined })).re);
  return result(b.isVector, a.cols, b.cols, re, im);
}

/**
 * The x that minimises ‖a x - b‖, for `a` of any shape and rank, and a vector or a matrix `b`. If there are many, it is the
 * shortest that rounding lets keep the fit. A column is dependent if the others leave less than `tolerance` of its own
 * length, so the unit of a column does not matter. By pivoted QR, in O(m n · min(m, n)).
 *
 * @example
 * leastSquares([[1, 0], [1, 1], [1, 2]], [1, 3, 5]); // [1, 2]
 */
export function leastSquares<B extends RealMatrix | ArrayLike<number>>(
  a: RealMatrix,
  b: B,
  options?: RankOptions,
): Like<B>;
/** The same where `a` or `b` may be complex. */
export function leastSquares<A extends AnyMatrix, B extends AnyMatrix | AnyVector>(
  a: A,
  b: B,
  options?: RankOptions,
): Like<B, MatrixOf<A>>;
// An overloaded function that is passed as a value loses its type parameters, and so needs these two.
export function leastSquares(a: Matrix, b: ArrayLike<number>, options?: RankOptions): Float64Array;
export function leastSquares(a: Matrix, b: Matrix, options?: RankOptions): Matrix;
export function leastSquares<B extends Matrix | ArrayLike<number>>(a: Matrix, b: B, options?: RankOptions): Like<B>;
export function leastSquares(a: AnyMatrix, b: AnyMatrix | AnyVector, options: RankOptions = {}): unknown {
  const design = finiteMatrix(a);
  const tolerance = rankTolerance(options, design);
  return solveSides(design, b, (sides) => solveAnyRank(design, sides, tolerance));
}
