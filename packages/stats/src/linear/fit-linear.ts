import { type Matrix, NumError, type YValues } from '@num/core';
import {
  checkArray,
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
  checkSize,
  gapOrNumber,
  invalidArgument,
  matrixIfRows,
  numberVector,
} from '@num/core/checks';
import { exponentOf, powerOfTwo, timesPowerOfTwo } from '@num/core/numerics';
import { checkAtMost, checkInRange, OMIT } from '../arguments';
import { spreadAlong } from '../fit/bands';
import { checkedModel, ModelResult } from '../fit/model-result';
import { FIT_OPTIONS, type Observations, observe } from '../fit/observations';
import { observePoints } from '../fit/points';
import { recordOf, type Solution } from '../fit/record';
import { FitResult } from '../fit/result';
import type { Bands, Fit, FitDetails, FitOptions, ModelFit } from '../fit/types';
import type { Design } from './design';
import { solveLinear } from './robust-linear';

const MOST_COLUMNS = 2000;

/** What the user calls the parts of the matrix. */
interface Names {
  entry(row: number, column: number): string;
  column(column: number): string;
  /** What to do about an entry that is NaN. */
  remedy?: string;
}

function largestInColumns({ rows, cols, data }: Matrix, names: Names, kept: number[] | undefined): Float64Array {
  const largest = new Float64Array(cols);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      const entry = data[i * cols + j];
      if (!Number.isFinite(entry)) {
        const remedy = Number.isNaN(entry) ? names.remedy : undefined;
        throw invalidArgument(names.entry(kept?.[i] ?? i, j), 'a finite number', entry, remedy);
      }
      if (Math.abs(entry) > largest[j]) largest[j] = Math.abs(entry);
    }
  }
  return largest;
}

/** The matrix has a row for each point that was kept. */
function solveDense(
  matrix: Matrix,
  given: Observations,
  names: Names,
  positions?: ArrayLike<number>,
): [Observations, Solution] {
  const { rows, cols, data } = matrix;
  const largest = largestInColumns(matrix, names, given.kept);
  const exponents = Array.from(largest, exponentOf);
  const design: Design = {
    columns: cols,
    hasConstant: false,
    load({ values, stride, start, count }) {
      for (let j = 0; j < cols; j++) {
        const unit = powerOfTwo(-exponents[j]);
        for (let i = 0; i < count; i++) values[j * stride + i] = data[(start + i) * cols + j] * unit;
      }
    },
    explainDependence: (j) =>
      `${names.column(j)} is ${largest[j] === 0 ? 'zero at every point' : 'a combination of those before it, to within rounding'}, so its coefficient is not determined; leave it out`,
  };
  const { solution: scaled, observations } = solveLinear(design, given, positions);
  const { coefficients, exponent, inverse, ...rest } = scaled;
  const solution = {
    ...rest,
    coefficients: Float64Array.from(coefficients, ([value], j) =>
      checkInRange(`coefficient ${j}`, timesPowerOfTwo(value, exponent - exponents[j])),
    ),
    sensitivities: exponents.map((power, j) => ({
      row: Float64Array.from(inverse, (column) => column[j] ?? 0),
      exponent: -power,
    })),
    degreesOfFreedom: rows - cols,
  };
  return [observations, solution];
}

function keptRows(matrix: Matrix, kept: number[] | undefined): Matrix {
  if (!kept) return matrix;
  const { cols } = matrix;
  const data = new Float64Array(kept.length * cols);
  for (const [k, i] of kept.entries()) data.set(matrix.data.subarray(i * cols, (i + 1) * cols), k * cols);
  return { rows: kept.length, cols, data };
}

/**
 * Multiple regression: the coefficients c that bring design · c closest to y. The design has a row for each point; give
 * it a column of ones for an intercept. A dependent column gives `singular`. By QR, refined in double-double. O(n p²).
 *
 * @example
 * fitLinear([[1, 0], [1, 1], [1, 2]], [1, 3, 5]).coefficients; // [1, 2]
 */
export function fitLinear(design: Matrix | ArrayLike<YValues>, y: YValues, options: FitOptions = {}): Fit & FitDetails {
  checkOptions(options, FIT_OPTIONS);
  const { kind, shape, re, im } = checkArray('design', matrixIfRows('design', design, gapOrNumber) as Matrix);
  if (kind !== 'matrix' || im) {
    throw new NumError('invalid-input', 'design must be a real matrix, or an array with a row for each point');
  }
  const [rows, cols] = shape;
  checkAtMost('design.cols', checkInteger('design.cols', cols, 1), MOST_COLUMNS);
  const data = numberVector('design.data', re, gapOrNumber);
  const hasGap = (i: number): boolean => data.subarray(i * cols, (i + 1) * cols).some(Number.isNaN);
  const observations = observe('each column of design', rows, y, options, cols, hasGap);
  const names: Names = {
    entry: (i, j) => `entry (${i}, ${j}) of design`,
    column: (j) => `column ${j} of design`,
    remedy: OMIT,
  };
  return new FitResult(recordOf(...solveDense(keptRows({ rows, cols, data }, observations.kept), observations, names)));
}

/**
 * Fits Σ c[n] · basis(n, x) for n from 0 to `degree`. The basis is called once for each n and point. O(n · degree²).
 *
 * @example
 * fitBasis((n, x) => x ** -n, 1, [1, 2, 4], [5, 3, 2]).coefficients; // [1, 4]
 */
export function fitBasis<X = number>(
  basis: (n: number, x: X) => number,
  degree: number,
  x: ArrayLike<X | null | undefined>,
  y: YValues,
  options: FitOptions = {},
): ModelFit<X> & FitDetails & Bands<X> {
  checkFunction('basis', basis);
  const cols = checkAtMost('degree', checkInteger('degree', degree), MOST_COLUMNS - 1) + 1;
  const { x: points, isNumeric, observations: given } = observePoints(x, y, checkOptions(options, FIT_OPTIONS), cols);
  const rows = points.length;
  const names: Names = { entry: (i, n) => `basis(${n}, x[${i}])`, column: (n) => `basis function ${n}` };
  const data = new Float64Array(checkSize('the design', rows * cols));
  for (let i = 0; i < rows; i++) {
    for (let n = 0; n < cols; n++) {
      const value = basis(n, points[i]);
      if (typeof value !== 'number') throw invalidArgument(names.entry(given.kept?.[i] ?? i, n), 'a number', value);
      data[i * cols + n] = value;
    }
  }
  const positions = isNumeric ? (points as ArrayLike<number>) : undefined;
  return seriesResult(basis, isNumeric, ...solveDense({ rows, cols, data }, given, names, positions));
}

/** Apart from `fitBasis`, so that the result keeps none of its data alive. */
function seriesResult<X>(
  basis: (n: number, x: X) => number,
  isNumeric: boolean,
  observations: Observations,
  solution: Solution,
): ModelResult<X> {
  const coefficients = solution.coefficients.slice();
  const { sensitivities } = solution;
  const term = (n: number, x: X): number => checkNumber('the value of basis', basis(n, x));
  const series = (x: X): number => coefficients.reduce((total, coefficient, n) => total + coefficient * term(n, x), 0);
  const spread = (x: X): number =>
    spreadAlong(
      sensitivities,
      coefficients.map((_, n) => term(n, x)),
    );
  return new ModelResult(observations, solution, checkedModel(series, isNumeric), checkedModel(spread, isNumeric));
}
