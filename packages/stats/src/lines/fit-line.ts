import { checkFlag, checkOptions, numberVector } from '@num/core/checks';
import { checkInRange } from '../arguments';
import { type Observations, observe } from '../fit/observations';
import type { FitOptions } from '../fit/types';
import { type LinearSolution, solveLeastSquares } from '../linear/least-squares';
import type { PolynomialFit } from '../polynomial/fit-polynomial';
import { axisOver, powerDesign } from '../polynomial/power-design';
import { PolynomialResult } from '../polynomial/result';
import type { Axis } from '../polynomial/shifted-polynomial';
import { finiteRange } from '../scaling';
import { checkSloped, equationOf, type Line } from './line';
import { exactAxis, solveLine } from './line-sums';

export interface FitLineOptions extends FitOptions {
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

class LineResult extends PolynomialResult implements LineFit {
  readonly slope: number;
  readonly intercept: number;
  readonly slopeError: number;
  readonly interceptError: number;
  /** An x among the data. */
  readonly #anchor: number;

  constructor(observations: Observations, axis: Axis, solution: LinearSolution) {
    super(observations, axis, solution);
    this.slope = checkInRange('the slope', this.coefficients[1]);
    this.intercept = checkInRange('the intercept', this.coefficients[0]);
    this.slopeError = this.standardErrors[1];
    this.interceptError = this.standardErrors[0];
    this.#anchor = axis.least;
  }

  xAt(y: number): number {
    checkSloped(this, y);
    const rough = this.#anchor + (y - this.at(this.#anchor)) / this.slope;
    const miss = y - this.at(rough);
    return Number.isFinite(miss) ? rough + miss / this.slope : rough;
  }

  equation(digits?: number): string {
    return equationOf(this, digits);
  }
}

/**
 * The least-squares line, with standard errors. Its sums are taken in extended precision, and near the data, so
 * timestamps serve as x. If every x is the same it gives `singular`. O(n).
 *
 * @example
 * fitLine([0, 1, 2], [1, 3, 5]).equation(); // 'y = 2x + 1'
 */
export function fitLine(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options?: FitLineOptions & { residuals?: true },
): LineFit;
export function fitLine(x: ArrayLike<number>, y: ArrayLike<number>, options: FitLineOptions): LineSummary;
export function fitLine(x: ArrayLike<number>, y: ArrayLike<number>, options: FitLineOptions = {}): LineSummary {
  checkOptions(options, ['sigma', 'intercept', 'residuals']);
  const hasIntercept = checkFlag('intercept', options.intercept, true);
  const keepsResiduals = checkFlag('residuals', options.residuals, true);
  const points = numberVector('x', x);
  const observations = observe('x', points.length, y, options, hasIntercept ? 2 : 1);
  const range = finiteRange('x', points);
  const isPlain = hasIntercept && !observations.weights && range.least < range.most;
  const axis = isPlain ? exactAxis(range) : axisOver(range, hasIntercept ? undefined : 0);
  const solution = isPlain
    ? solveLine(points, axis, observations, keepsResiduals)
    : solveLeastSquares(powerDesign(points, axis, hasIntercept ? 0 : 1, 1), observations);
  if (!hasIntercept) {
    solution.coefficients.unshift([0, 0]);
    solution.inverse = [Float64Array.of(0, solution.inverse[0][0])];
  }
  const fit = new LineResult(observations, axis, solution);
  return keepsResiduals ? fit : Object.assign(fit, { fitted: undefined, residuals: undefined });
}
