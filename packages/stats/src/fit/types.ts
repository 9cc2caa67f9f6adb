import type { Matrix, NanOptions, NumError, Position } from '@num/core';
import type { StoredJSON } from '@num/core/results';
import type { Band } from '@num/core/statistics';

export interface FitOptions extends NanOptions {
  /**
   * The standard deviation of each y, or one for all. It is absolute: the errors of the coefficients follow from it,
   * and are not rescaled by the residuals. By default all points count alike, and their scatter sets the errors.
   */
  sigma?: number | ArrayLike<number>;
  /** With true, `sigma` gives only how the errors of y compare, and the scatter of the residuals sets their size. */
  relativeSigma?: boolean;
  /**
   * With true, points far from the rest get less weight or none, even if nearly half are bad (an MM-estimate).
   * 'huber' only limits the pull of each point: it rejects none, and a run of bad points at one end still tilts it.
   */
  robust?: boolean | 'huber';
}

export interface SigmaXOptions {
  /** The standard deviation of each x, or one for all; 0 for an exact x. It needs `sigma`. `chiSquared` counts both. */
  sigmaX?: number | ArrayLike<number>;
}

/** What every fit gives. A value too large for a double, as the square of 1e200 is, reads Infinity. */
export interface Fit {
  readonly coefficients: Float64Array;
  /** Infinity where the data cannot tell, as with no more points than coefficients and no `sigma`. */
  readonly standardErrors: Float64Array;
  readonly covariance: Matrix;
  /** The model at each point; NaN at those that were omitted. */
  readonly fitted: Float64Array;
  /** y - fitted, not weighted. */
  readonly residuals: Float64Array;
  /** Σ residual² / n, not weighted. */
  readonly meanSquareError: number;
  /** Σ (residual / sigma)², which the fit minimises. With no `sigma`, the residual sum of squares. */
  readonly chiSquared: number;
  /** The number of points, less those omitted, the outliers and the number of fitted coefficients. */
  readonly residualDegreesOfFreedom: number;
  /** The explained share of the weighted variation of y: around its mean, or zero if a linear model has no constant. */
  readonly rSquared: number;
  /** For each coefficient, by Student's t; with `sigma`, by its limit, the normal distribution. Default level: 0.95. */
  confidenceIntervals(level?: number): [low: number, high: number][];
  /** A report for people, with a line for each coefficient. */
  toString(): string;
}

/** What every fit gives beside the members of `Fit`. Indices are those of the input. */
export interface FitDetails {
  /** The points that `nan: 'omit'` left out. */
  readonly omitted: number[];
  /** With `robust`, what each point's squared residual was multiplied by, from 0 to 1. */
  readonly robustWeights: Float64Array | undefined;
  /** The points whose robust weight is 0. */
  readonly outliers: number[];
  /** Plain data that `fitFromJSON` loads. */
  toJSON(): StoredJSON;
}

/** Of every fit that has `at`. A band holds at each x by itself, and by default with a probability of 0.95. */
export interface Bands<X = Position> {
  /** Where the true curve lies. */
  confidenceBand(xs: ArrayLike<X>, level?: number): Band;
  /** Where a new reading will lie. Its `sigma` is one, or one for each x; by default the root mean square of the data's. */
  predictionBand(xs: ArrayLike<X>, level?: number, sigma?: number | ArrayLike<number>): Band;
}

/** A fit that can be evaluated at new points. */
export interface ModelFit<X = number> extends Fit {
  /** It can be passed on alone, as in `xs.map(fit.at)`. */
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
