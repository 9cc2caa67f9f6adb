import { NumError } from '@num/core';
import { checkOptions, checkSameLength, finiteVector } from '@num/core/checks';
import { prepareSamples, type Samples } from '../data/samples';
import { checkSiteCount, sitesOf } from '../data/sites';
import { checkFitDegree, checkOutside } from '../options';
import { Spline } from '../spline/spline';
import type {
  InterpolatingOptions,
  LeastSquaresOptions,
  PenalizedFit,
  SmoothingOptions,
  SplineFit,
  WeightedOptions,
} from '../types';
import { fitInterpolating, fitLeastSquares } from './least-squares';
import { fitSmoothing } from './smoothing';
import { componentOf, delivered, reportOf, type Solution } from './solution';

const COMMON_OPTIONS = ['degree', 'domain', 'periodic', 'outside'] as const;

function fit(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: WeightedOptions,
  solve: (samples: Samples, degree: number) => Solution,
): SplineFit {
  const degree = checkFitDegree(options.degree);
  const outside = checkOutside(options.outside);
  const [positions, values] = [finiteVector('x', x), finiteVector('y', y)];
  checkSameLength('x', positions.length, 'y', values.length);
  const samples = prepareSamples('x', positions, values, options);
  const solution = solve(samples, degree);
  const report = reportOf(samples, solution);
  return delivered(solution, Object.assign(new Spline({ ...componentOf(samples, solution, 0), outside }), report));
}

/**
 * A smooth curve near the points (x[i], y[i]), which may come in any order and may share an x.
 *
 * By default it is the penalized spline that generalized cross-validation prefers, found in O(n). With a number as
 * `smoothing` it is Dierckx's spline with that residual, on the few knots that FITPACK would place: O(n log knots).
 *
 * @example
 * const x = linspace(0, 10, 200);
 * const y = x.map((v, i) => Math.sin(v) + 0.1 * Math.sin(i * i));
 * const { noise } = smoothingSpline(x, y);
 * smoothingSpline(x, y, { smoothing: x.length * noise ** 2 }).knots;
 */
export function smoothingSpline(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options?: SmoothingOptions & { smoothing?: 'auto' | { lambda: number } },
): PenalizedFit;
export function smoothingSpline(x: ArrayLike<number>, y: ArrayLike<number>, options?: SmoothingOptions): SplineFit;
export function smoothingSpline(x: ArrayLike<number>, y: ArrayLike<number>, options: SmoothingOptions = {}): SplineFit {
  checkOptions(options, ['smoothing', 'weights', 'initialKnots', ...COMMON_OPTIONS]);
  return fit(x, y, options, (samples, degree) => fitSmoothing(samples, degree, options));
}

/**
 * The spline on the given interior knots that has the least residual. O(n + knots). Knots with too few points among them
 * are a `singular` error that names the interval.
 *
 * @example
 * leastSquaresSpline([0, 1, 2, 3, 4], [2, 1, 0, 1, 2], { knots: [2], degree: 1 }).at(0.5); // 1.5
 */
export function leastSquaresSpline(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: LeastSquaresOptions,
): SplineFit {
  checkOptions(options, ['knots', 'weights', ...COMMON_OPTIONS]);
  return fit(x, y, options, (samples, degree) => fitLeastSquares(samples, options.knots, degree));
}

function checkSingleValued({ x, y, order, periodic }: Samples, given: ArrayLike<number>): void {
  for (let i = 1; i < x.length; i++) {
    if (x[i] !== x[i - 1] || y[i] === y[i - 1]) continue;
    const [a, b] = [order?.[i - 1] ?? i - 1, order?.[i] ?? i].sort((first, second) => first - second);
    throw new NumError(
      'invalid-input',
      `y[${a}] = ${given[a]} and y[${b}] = ${given[b]} differ, but belong to the same x${periodic ? ' of the period' : ''}; make them equal, or use smoothingSpline`,
    );
  }
}

/**
 * The spline through the points, on FITPACK's knots. The cubic is the not-a-knot spline. O(n).
 *
 * @example
 * interpolatingSpline([0, 1, 2, 3], [0, 1, 4, 9], { degree: 2 }).at(1.5); // 2.25
 */
export function interpolatingSpline(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: InterpolatingOptions = {},
): SplineFit {
  checkOptions(options, COMMON_OPTIONS);
  return fit(x, y, options, (samples, degree) => {
    checkSingleValued(samples, y);
    const sites = sitesOf(samples);
    checkSiteCount(sites, degree);
    return fitInterpolating(sites, degree);
  });
}
