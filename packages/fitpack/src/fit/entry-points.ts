import { NumError, type XValues, type YValues } from '@num/core';
import { checkOptions, checkOutside, type Samples as Table } from '@num/core/checks';
import { checkFitDegree, readPoints } from '../data/read';
import { prepareSamples, type Samples } from '../data/samples';
import { checkSiteCount, sitesOf } from '../data/sites';
import type {
  Bands,
  InterpolatingOptions,
  LeastSquaresOptions,
  Omissions,
  Penalty,
  SmoothingFit,
  SmoothingOptions,
  SplineFit,
  WeightedOptions,
  WithDates,
} from '../types';
import { FittedSpline } from './fitted-spline';
import { fitInterpolating, fitLeastSquares } from './least-squares';
import { fitSmoothing } from './smoothing';
import { delivered, reportOf, type Solution } from './solution';

const COMMON_OPTIONS = ['degree', 'domain', 'periodic', 'outside', 'nan'] as const;
const WEIGHTED_OPTIONS = ['weights', 'sigma', 'relativeSigma', ...COMMON_OPTIONS] as const;

function fit(
  x: XValues,
  y: YValues,
  options: WithDates<WeightedOptions>,
  solve: (samples: Samples, degree: number, table: Table) => Solution,
): SplineFit & Omissions & Bands {
  const { domain, periodic, relativeSigma } = options;
  const degree = checkFitDegree(options.degree);
  const outside = checkOutside(options.outside);
  const table = readPoints({ x, y }, options);
  const { columns, kept } = table;
  const { weights, sigma } = columns;
  const samples = prepareSamples('x', columns.x, columns.y, { weights, sigma, relativeSigma, domain, periodic, kept });
  const solution = solve(samples, degree, table);
  const report = reportOf(samples, solution, table);
  return delivered(solution, Object.assign(new FittedSpline(samples, solution, outside), report));
}

/**
 * A smooth curve near the points (x[i], y[i]), which may come in any order and may share an x.
 *
 * By default it is a penalized spline whose smoothness is chosen from the data, in O(n). With a number as `smoothing`
 * it is Dierckx's spline with that residual, on the few knots that FITPACK would place: O(n log knots).
 *
 * @example
 * const x = linspace(0, 10, 200);
 * const y = x.map((v, i) => Math.sin(v) + 0.1 * Math.sin(i * i));
 * const { noise } = smoothingSpline(x, y);
 * smoothingSpline(x, y, { smoothing: x.length * noise ** 2 }).knots;
 */
export function smoothingSpline(
  x: XValues,
  y: YValues,
  options?: WithDates<SmoothingOptions> & { smoothing?: Penalty },
): SmoothingFit;
export function smoothingSpline(x: XValues, y: YValues, options?: WithDates<SmoothingOptions>): SplineFit & Omissions;
export function smoothingSpline(x: XValues, y: YValues, options: WithDates<SmoothingOptions> = {}): SplineFit {
  checkOptions(options, ['smoothing', 'initialKnots', 'correlated', 'robust', 'shape', ...WEIGHTED_OPTIONS]);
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
  x: XValues,
  y: YValues,
  options: WithDates<LeastSquaresOptions>,
): SplineFit & Omissions & Bands {
  checkOptions(options, ['knots', ...WEIGHTED_OPTIONS]);
  return fit(x, y, options, (samples, degree) => fitLeastSquares(samples, options.knots, degree));
}

function checkSingleValued({ x, y, order, periodic }: Samples, { columns, kept }: Table): void {
  for (let i = 1; i < x.length; i++) {
    if (x[i] !== x[i - 1] || y[i] === y[i - 1]) continue;
    const [a, b] = [order?.[i - 1] ?? i - 1, order?.[i] ?? i].sort((first, second) => first - second);
    throw new NumError(
      'invalid-input',
      `y[${kept?.[a] ?? a}] = ${columns.y[a]} and y[${kept?.[b] ?? b}] = ${columns.y[b]} differ, but belong to the same x${periodic ? ' of the period' : ''}; make them equal, or use smoothingSpline`,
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
  x: XValues,
  y: YValues,
  options: WithDates<InterpolatingOptions> = {},
): SplineFit & Omissions {
  checkOptions(options, COMMON_OPTIONS);
  return fit(x, y, options, (samples, degree, table) => {
    checkSingleValued(samples, table);
    const sites = sitesOf(samples);
    checkSiteCount(sites, degree);
    return fitInterpolating(sites, degree);
  });
}
