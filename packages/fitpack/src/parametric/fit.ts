import { type Matrix, NumError } from '@num/core';
import {
  checkArray,
  checkLength,
  checkOptions,
  checkSameLength,
  checkSize,
  finiteVector,
  invalidArgument,
} from '@num/core/checks';
import { isSamePoint, prepareSamples, unitFor } from '../data/samples';
import { fitLeastSquares } from '../fit/least-squares';
import { fitSmoothing } from '../fit/smoothing';
import { componentOf, reportOf } from '../fit/solution';
import { checkFitDegree, checkFlag, checkOutside } from '../options';
import { Spline } from '../spline/spline';
import type { FitReport, SmoothingOptions } from '../types';
import { type ParametricSpline, parametricCurve } from './curve';

export interface ParametricOptions extends Omit<SmoothingOptions, 'periodic'> {
  /** Whether the curve returns smoothly to its start. The first point need not be repeated at the end. */
  closed?: boolean;
  /** The u of each point. Default: the length along the polygon through the points, scaled to end at 1. */
  parameters?: ArrayLike<number>;
  /** Interior knots for a least-squares curve, in place of `smoothing`. */
  knots?: ArrayLike<number>;
}

type Points = Matrix | ArrayLike<ArrayLike<number>>;

function checkPoints(points: Points): Matrix {
  const { kind, shape, re, im } = checkArray('points', points as Matrix);
  if (im || kind === 'ndarray') throw invalidArgument('points', 'a real matrix or an array of points', points);
  const list = points as ArrayLike<ArrayLike<number>>;
  const [rows] = shape;
  if (rows < 2) throw invalidArgument('the number of points', 'at least 2', rows);
  const cols = shape[1] ?? checkLength('points[0]', list[0]);
  if (cols === 0) throw invalidArgument('the number of coordinates', 'at least 1', cols);
  if (kind === 'matrix') return { rows, cols, data: finiteVector('points.data', re) };
  const data = new Float64Array(checkSize('points', rows * cols));
  for (let i = 0; i < rows; i++) {
    const point = finiteVector(`points[${i}]`, list[i]);
    checkSameLength(`points[${i}]`, point.length, 'points[0]', cols);
    data.set(point, i * cols);
  }
  return { rows, cols, data };
}

/** The length along the polygon up to each point, as a part of the whole, which in a closed one includes the way back. */
function chordParameters({ rows, cols, data }: Matrix, closed: boolean): Float64Array {
  const unit = unitFor(data.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0));
  const chord = (i: number, j: number): number => {
    let square = 0;
    for (let d = 0; d < cols; d++) square += (data[i * cols + d] / unit - data[j * cols + d] / unit) ** 2;
    return Math.sqrt(square);
  };
  const lengths = new Float64Array(rows);
  for (let i = 1; i < rows; i++) lengths[i] = lengths[i - 1] + chord(i, i - 1);
  const total = lengths[rows - 1] + (closed && !isSamePoint(data, cols, 0, rows - 1) ? chord(0, rows - 1) : 0);
  if (total === 0) throw new NumError('invalid-input', 'all points are the same; a curve needs at least 2 that differ');
  return lengths.map((length) => length / total);
}

/**
 * A smooth curve near a sequence of points in any number of dimensions, open or closed. It takes the options of
 * `smoothingSpline`, at the same cost, and an error is the distance from a point to the curve at that point's parameter.
 *
 * @example
 * const loop = parametricSpline([[1, 0], [0, 1], [-1, 0], [0, -1]], { closed: true, smoothing: 0 });
 * loop.at(0.25); // [0, 1]
 */
export function parametricSpline(points: Points, options: ParametricOptions = {}): ParametricSpline & FitReport {
  checkOptions(options, [
    'smoothing',
    'degree',
    'weights',
    'closed',
    'parameters',
    'domain',
    'knots',
    'initialKnots',
    'outside',
  ]);
  const { weights, knots, parameters: given } = options;
  const degree = checkFitDegree(options.degree);
  const outside = checkOutside(options.outside);
  const periodic = checkFlag('closed', options.closed);
  if (knots !== undefined && (options.smoothing !== undefined || options.initialKnots !== undefined)) {
    throw new NumError('invalid-input', 'knots asks for least squares, so leave out smoothing and initialKnots');
  }
  const matrix = checkPoints(points);
  const parameters =
    given === undefined ? chordParameters(matrix, periodic) : finiteVector('parameters', given).map((u) => u + 0);
  checkSameLength('points', matrix.rows, 'parameters', parameters.length);

  const { domain = given === undefined ? ([0, 1] as const) : undefined } = options;
  const samples = prepareSamples('parameters', parameters, matrix.data, { weights, domain, periodic });
  const solution =
    knots === undefined ? fitSmoothing(samples, degree, options) : fitLeastSquares(samples, knots, degree);
  const components = Array.from(
    { length: matrix.cols },
    (_, d) => new Spline({ ...componentOf(samples, solution, d), outside }),
  );
  return parametricCurve(components, parameters, reportOf(samples, solution));
}
