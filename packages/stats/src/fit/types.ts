import type { Matrix, NumError } from '@num/core';

export interface FitOptions {
  /**
   * The standard deviation of each y, or one for all. It is absolute: the errors of the coefficients follow from it,
   * and are not rescaled by the residuals. By default all points count alike, and their scatter sets the errors.
   */
  sigma?: number | ArrayLike<number>;
}

/** What every fit gives. A value too large for a double, as the square of 1e200 is, reads Infinity. */
export interface Fit {
  readonly coefficients: Float64Array;
  /** Infinity where the data cannot tell, as with no more points than coefficients and no `sigma`. */
  readonly standardErrors: Float64Array;
  readonly covariance: Matrix;
  /** The model at each point. */
  readonly fitted: Float64Array;
  /** y - fitted, not weighted. */
  readonly residuals: Float64Array;
  /** Σ residual² / n, not weighted. */
  readonly meanSquareError: number;
  /** Σ (residual / sigma)², which the fit minimises. With no `sigma`, the residual sum of squares. */
  readonly chiSquared: number;
  /** The number of points less the number of fitted coefficients. */
  readonly residualDegreesOfFreedom: number;
  /** The explained share of the weighted variation of y: around its mean, or zero if a linear model has no constant. */
  readonly rSquared: number;
  /** For each coefficient, by Student's t; with `sigma`, by its limit, the normal distribution. Default level: 0.95. */
  confidenceIntervals(level?: number): [low: number, high: number][];
  /** A report for people, with a line for each coefficient. */
  toString(): string;
}

/** A fit that can be evaluated at new points. */
export interface ModelFit<X = number> extends Fit {
  at(x: X): number;
  /** The values at many points. `out` must be as long as `xs`. */
  evaluate(xs: ArrayLike<X>, out?: Float64Array): Float64Array;
}

/** The `singular` error of a linear fit. */
export interface DependentColumnError extends NumError {
  readonly code: 'singular';
  /** The first column, basis function or power that those before it can stand in for. */
  readonly column: number;
  /** The estimated condition number of the columns up to that one, each scaled to length 1. */
  readonly condition: number;
}
