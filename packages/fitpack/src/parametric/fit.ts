import { type Matrix, NumError } from '@num/core';
import {
  checkArray,
  checkFlag,
  checkLength,
  checkOptions,
  checkSameLength,
  checkSize,
  finiteVector,
  invalidArgument,
} from '@num/core/checks';
import { prepareSamples } from '../data/samples';
import { fitLeastSquares } from '../fit/least-squares';
import { fitSmoothing } from '../fit/smoothing';
import { componentOf, delivered, reportOf } from '../fit/solution';
import { checkFitDegree, checkOutside } from '../options';
import { Spline } from '../spline/spline';
import type { FitReport, SmoothingOptions } from '../types';
import { type ParametricSpline, parametricCurve } from './curve';
import { chordParameters, denoised, zigzags } from './parameters';

export interface ParametricOptions extends Omit<SmoothingOptions, 'periodic'> {
  /** Whether the curve returns smoothly to its start. The first point need not be repeated at the end. */
  closed?: boolean;
  /** The u of each point. Default: the length along the points, scaled to end at 1. */
  parameters?: ArrayLike<number>;
  /** Interior knots for a least-squares curve, in place of `smoothing`. */
  knots?: ArrayLike<number>;
}

/** A path as it was fitted. One that is loaded or differentiated may lack these figures. */
export type ParametricFit = ParametricSpline & FitReport;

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

/**
 * A smooth curve near a sequence of points in any number of dimensions, open or closed. It takes the options of
 * `smoothingSpline`, at the same cost, and an error is the distance from a point to the curve at that point's parameter.
 *
 * @example
 * const loop = parametricSpline([[1, 0], [0, 1], [-1, 0], [0, -1]], { closed: true, smoothing: 0 });
 * loop.at(0.25); // [0, 1]
 */
export function parametricSpline(points: Points, options: ParametricOptions = {}): ParametricFit {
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
  const periodic = checkFlag('closed', options.closed, false);
  if (knots !== undefined && (options.smoothing !== undefined || options.initialKnots !== undefined)) {
    throw new NumError('invalid-input', 'knots asks for least squares, so leave out smoothing and initialKnots');
  }
  const matrix = checkPoints(points);
  let parameters = given === undefined ? chordParameters(matrix, periodic) : finiteVector('parameters', given).slice();
  if (given === undefined && knots === undefined && typeof options.smoothing !== 'number' && zigzags(matrix)) {
    parameters = chordParameters(denoised(matrix, periodic, degree, weights), periodic);
  }
  checkSameLength('points', matrix.rows, 'parameters', parameters.length);

  const { domain = given === undefined ? ([0, 1] as const) : undefined } = options;
  const samples = prepareSamples('parameters', parameters, matrix.data, { weights, domain, periodic });
  const solution =
    knots === undefined ? fitSmoothing(samples, degree, options) : fitLeastSquares(samples, knots, degree);
  const components = Array.from(
    { length: matrix.cols },
    (_, d) => new Spline({ ...componentOf(samples, solution, d), outside }),
  );
  return delivered(solution, parametricCurve(components, parameters, reportOf(samples, solution)));
}
