import { type Matrix, NumError, type YValues } from '@num/core';
import {
  checkArray,
  checkFlag,
  checkLength,
  checkOptions,
  checkOutside,
  checkSameLength,
  checkSize,
  finiteSamples,
  gapOrNumber,
  invalidArgument,
  numberVector,
  type Samples as Table,
} from '@num/core/checks';
import { checkFitDegree, readPoints } from '../data/read';
import { prepareSamples } from '../data/samples';
import { fitLeastSquares } from '../fit/least-squares';
import { fitSmoothing } from '../fit/smoothing';
import { componentOf, delivered, reportOf } from '../fit/solution';
import { Spline } from '../spline/spline';
import type { FitReport, Omissions, SmoothingOptions, WithDates } from '../types';
import { type ParametricSpline, parametricCurve, type SplinePath } from './curve';
import { chordParameters, denoised, zigzags } from './parameters';

type CurveOnly = 'periodic' | 'relativeSigma' | 'correlated' | 'robust' | 'shape';

export interface ParametricOptions extends Omit<SmoothingOptions, CurveOnly> {
  /** Whether the curve returns smoothly to its start. The first point need not be repeated at the end. */
  closed?: boolean;
  /** The u of each point. Default: the length along the points, scaled to end at 1. */
  parameters?: ArrayLike<number>;
  /** Interior knots for a least-squares curve, in place of `smoothing`. */
  knots?: ArrayLike<number>;
}

/** A path as it was fitted. One that is loaded or differentiated may lack these figures. */
export type ParametricFit = ParametricSpline & FitReport;

type Points = Matrix | ArrayLike<YValues>;

/** Under `omits`, a missing coordinate is NaN. */
function checkPoints(points: Points, omits: boolean): Matrix {
  const read = (name: string, values: YValues): Float64Array => {
    const numbers = numberVector(name, values, gapOrNumber);
    finiteSamples(name, omits ? numbers.map((value) => value || 0) : numbers);
    return numbers;
  };
  const { kind, shape, re, im } = checkArray('points', points as Matrix);
  if (im || kind === 'ndarray') throw invalidArgument('points', 'a real matrix or an array of points', points);
  const list = points as ArrayLike<YValues>;
  const [rows] = shape;
  if (rows < 2) throw invalidArgument('the number of points', 'at least 2', rows);
  const cols = shape[1] ?? checkLength('points[0]', list[0]);
  if (cols === 0) throw invalidArgument('the number of coordinates', 'at least 1', cols);
  if (kind === 'matrix') return { rows, cols, data: read('points.data', re) };
  const data = new Float64Array(checkSize('points', rows * cols));
  for (let i = 0; i < rows; i++) {
    const point = read(`points[${i}]`, list[i]);
    checkSameLength(`points[${i}]`, point.length, 'points[0]', cols);
    data.set(point, i * cols);
  }
  return { rows, cols, data };
}

/** The points that have no gap, and their other columns. */
function readPath(points: Points, options: WithDates<ParametricOptions>): [Matrix, Table] {
  const { rows, cols, data } = checkPoints(points, options.nan === 'omit');
  const { parameters } = options;
  const hasGap = (i: number): boolean => data.subarray(i * cols, (i + 1) * cols).some(Number.isNaN);
  // The first column is there for its length, against which the others are checked.
  const columns = { points: new Float64Array(rows), ...(parameters !== undefined && { parameters }) };
  const table = readPoints(columns, options, hasGap);
  const { kept } = table;
  if (!kept) return [{ rows, cols, data }, table];
  if (kept.length < 2) throw invalidArgument('the number of points without a gap', 'at least 2', kept.length);
  const left = new Float64Array(kept.length * cols).map((_, k) => data[kept[Math.floor(k / cols)] * cols + (k % cols)]);
  return [{ rows: kept.length, cols, data: left }, table];
}

/**
 * A smooth curve near a sequence of points in any number of dimensions, open or closed. It smooths as
 * `smoothingSpline` does, at the same cost, and an error is the distance from a point to the curve at that point's parameter.
 *
 * @example
 * const loop = parametricSpline([[1, 0], [0, 1], [-1, 0], [0, -1]], { closed: true, smoothing: 0 });
 * loop.at(0.25); // [0, 1]
 */
export function parametricSpline(
  points: Points,
  options: WithDates<ParametricOptions> = {},
): ParametricFit & SplinePath & Omissions {
  checkOptions(options, [
    'smoothing',
    'degree',
    'weights',
    'sigma',
    'nan',
    'closed',
    'parameters',
    'domain',
    'knots',
    'initialKnots',
    'outside',
  ]);
  const { knots } = options;
  const degree = checkFitDegree(options.degree);
  const outside = checkOutside(options.outside);
  const periodic = checkFlag('closed', options.closed, false);
  if (knots !== undefined && (options.smoothing !== undefined || options.initialKnots !== undefined)) {
    throw new NumError('invalid-input', 'knots asks for least squares, so leave out smoothing and initialKnots');
  }
  const [matrix, table] = readPath(points, options);
  const { weights, sigma, parameters: given } = table.columns as Partial<Table['columns']>;
  const weighting = { weights, sigma, kept: table.kept };
  let parameters = given ?? chordParameters(matrix, periodic);
  if (!given && knots === undefined && typeof options.smoothing !== 'number' && zigzags(matrix)) {
    parameters = chordParameters(denoised(matrix, periodic, degree, weighting), periodic);
  }

  const { domain = given ? undefined : ([0, 1] as const) } = options;
  const samples = prepareSamples('parameters', parameters, matrix.data, { ...weighting, domain, periodic });
  const solution =
    knots === undefined ? fitSmoothing(samples, degree, options) : fitLeastSquares(samples, knots, degree);
  const components = Array.from(
    { length: matrix.cols },
    (_, d) => new Spline(componentOf(samples, solution, d, outside)),
  );
  return delivered(solution, parametricCurve(components, parameters.slice(), reportOf(samples, solution, table)));
}
