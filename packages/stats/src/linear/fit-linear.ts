import { type Matrix, NumError } from '@num/core';
import {
  checkArray,
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
  checkSize,
  invalidArgument,
  numberVector,
} from '@num/core/checks';
import { checkAtMost, checkInRange, checkPoints } from '../arguments';
import { checkedModel, ModelResult } from '../fit/model-result';
import { type Observations, observe } from '../fit/observations';
import { FitResult, type Solution } from '../fit/result';
import type { Fit, FitOptions, ModelFit } from '../fit/types';
import { exponentOf, powerOfTwo, timesPowerOfTwo } from '../scaling';
import type { Design } from './design';
import { solveLeastSquares } from './least-squares';

const MOST_COLUMNS = 2000;

/** What the user calls the parts of the matrix. */
interface Names {
  entry(row: number, column: number): string;
  column(column: number): string;
}

function largestInColumns({ rows, cols, data }: Matrix, names: Names): Float64Array {
  const largest = new Float64Array(cols);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      const entry = data[i * cols + j];
      if (!Number.isFinite(entry)) throw invalidArgument(names.entry(i, j), 'a finite number', entry);
      if (Math.abs(entry) > largest[j]) largest[j] = Math.abs(entry);
    }
  }
  return largest;
}

function solveDense(matrix: Matrix, observations: Observations, names: Names): Solution {
  const { rows, cols, data } = matrix;
  const largest = largestInColumns(matrix, names);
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
  const { coefficients, exponent, inverse, ...rest } = solveLeastSquares(design, observations);
  return {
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
}

/**
 * Multiple regression: the coefficients c that bring design · c closest to y. The design has a row for each point; give
 * it a column of ones for an intercept. A dependent column gives `singular`. By QR, refined in double-double. O(n p²).
 *
 * @example
 * fitLinear(matrix([[1, 0], [1, 1], [1, 2]]), [1, 3, 5]).coefficients; // [1, 2]
 */
export function fitLinear(design: Matrix, y: ArrayLike<number>, options: FitOptions = {}): Fit {
  checkOptions(options, ['sigma']);
  const { kind, shape, re, im } = checkArray('design', design);
  if (kind !== 'matrix' || im) {
    throw new NumError('invalid-input', 'design must be a real matrix; build one with matrix(rows)');
  }
  const [rows, cols] = shape;
  checkAtMost('design.cols', checkInteger('design.cols', cols, 1), MOST_COLUMNS);
  const observations = observe('each column of design', rows, y, options, cols);
  const names: Names = { entry: (i, j) => `entry (${i}, ${j}) of design`, column: (j) => `column ${j} of design` };
  const data = numberVector('design.data', re);
  return new FitResult(observations, solveDense({ rows, cols, data }, observations, names));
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
  x: ArrayLike<X>,
  y: ArrayLike<number>,
  options: FitOptions = {},
): ModelFit<X> {
  checkFunction('basis', basis);
  const cols = checkAtMost('degree', checkInteger('degree', degree), MOST_COLUMNS - 1) + 1;
  const rows = checkPoints(x);
  const observations = observe('x', rows, y, checkOptions(options, ['sigma']), cols);
  const names: Names = { entry: (i, n) => `basis(${n}, x[${i}])`, column: (n) => `basis function ${n}` };
  const data = new Float64Array(checkSize('the design', rows * cols));
  for (let i = 0; i < rows; i++) {
    for (let n = 0; n < cols; n++) {
      const value = basis(n, x[i]);
      if (typeof value !== 'number') throw invalidArgument(names.entry(i, n), 'a number', value);
      data[i * cols + n] = value;
    }
  }
  const solution = solveDense({ rows, cols, data }, observations, names);
  const series = seriesOf(basis, solution.coefficients.slice());
  return new ModelResult(observations, solution, checkedModel(series, typeof x[0] === 'number'));
}

/** Apart from `fitBasis`, so that the result keeps none of its data alive. */
function seriesOf<X>(basis: (n: number, x: X) => number, coefficients: Float64Array): (x: X) => number {
  return (x) =>
    coefficients.reduce(
      (total, coefficient, n) => total + coefficient * checkNumber('the value of basis', basis(n, x)),
      0,
    );
}
