import type { XValues, YValues } from '@num/core';
import { checkFlag, checkOptions } from '@num/core/checks';
import { FIT_OPTIONS, observeAlong } from '../fit/observations';
import type { Bands, FitDetails, FitOptions, SigmaXOptions } from '../fit/types';
import type { PolynomialFit } from '../polynomial/fit-polynomial';
import { partsOf } from '../polynomial/result';
import { solvePolynomial } from '../polynomial/solve';
import type { Line } from './line';
import { solveLine } from './line-sums';
import { LineResult } from './result';

export interface FitLineOptions extends FitOptions, SigmaXOptions {
  /** With false the line goes through the origin: its intercept is 0, with an error of 0. */
  intercept?: boolean;
  /** With false the result has no `fitted` and `residuals`. On long data their memory costs more time than the fit. */
  residuals?: boolean;
}

/** Its `coefficients` are always the intercept and the slope, in that order. */
export interface LineFit extends PolynomialFit, Line {
  readonly slopeError: number;
  readonly interceptError: number;
}

/** The result of `fitLine` with `residuals: false`. */
export type LineSummary = Omit<LineFit, 'fitted' | 'residuals'>;

const NAMES = ['intercept', 'slope'];

/**
 * The least-squares line, with standard errors. Its sums are taken in extended precision, and near the data, so
 * timestamps serve as x. If every x is the same it gives `singular`. O(n).
 *
 * @example
 * fitLine([0, 1, 2], [1, 3, 5]).equation(); // 'y = 2x + 1'
 */
export function fitLine(
  x: XValues,
  y: YValues,
  options?: FitLineOptions & { residuals?: true },
): LineFit & FitDetails & Bands;
export function fitLine(x: XValues, y: YValues, options: FitLineOptions): LineSummary & FitDetails & Bands;
export function fitLine(x: XValues, y: YValues, options: FitLineOptions = {}): LineSummary & FitDetails & Bands {
  checkOptions(options, [...FIT_OPTIONS, 'sigmaX', 'intercept', 'residuals']);
  const hasIntercept = checkFlag('intercept', options.intercept, true);
  const keepsResiduals = checkFlag('residuals', options.residuals, true);
  const { x: points, across, observations } = observeAlong(x, y, options, hasIntercept ? 2 : 1);
  const { weights, loss, sigmaX } = observations;
  const isPlain = hasIntercept && !weights && !loss && !sigmaX && across.least < across.most;
  const outcome = isPlain
    ? solveLine(points, across, observations, keepsResiduals)
    : solvePolynomial(points, across, observations, hasIntercept ? 0 : 1, 1);
  const parts = partsOf(outcome, NAMES);
  if (!keepsResiduals) Object.assign(parts.record, { fitted: undefined, residuals: undefined });
  return new LineResult(parts);
}
