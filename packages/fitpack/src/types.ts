import type { Curve, Matrix, NanOptions, Outside, Position, YValues } from '@num/core';
import type { Band } from '@num/core/statistics';
import type { Interpolant, StoredJSON } from '@num/interp';

/** A sum of B-splines. `JSON.stringify` saves it, and `splineFromJSON` loads it. */
export interface BSpline extends Curve {
  readonly degree: number;
  /** A copy of the full vector, SciPy's t: the domain runs from `knots[degree]` to `knots[coefficients.length]`. */
  readonly knots: Float64Array;
  /** A copy of the knots strictly inside the domain, as `knots` and `initialKnots` take them in a fit. */
  readonly interiorKnots: Float64Array;
  /** One for each B-spline: SciPy's c, without padding. It is a copy; give a changed one to `bSpline` for a new curve. */
  readonly coefficients: Float64Array;
  readonly periodic: boolean;
  derivative(order?: number): BSpline;
  /** A curve of @num/interp, which unlike a B-spline can go on growing beyond a periodic or clamped domain. */
  antiderivative(): Interpolant;
  /** The value and every derivative up to the degree. O(knots) the first time, and then O(degree²). */
  derivativesAt(x: Position): Float64Array;
  /** The same curve with more knots, which may come in any order. O(knots). */
  insertKnots(xs: ArrayLike<Position>): BSpline;
  /** The integrals over the domain of s(x) sin(ωx) and s(x) cos(ωx), for each angular frequency ω. O(knots) for each. */
  fourier(frequencies: ArrayLike<number>): { sin: Float64Array; cos: Float64Array };
  /** A row of ascending powers of x - left for each interval, or if `normalized` of (x - left) / width. */
  toPiecewise(options?: { normalized?: boolean }): { breakPoints: Float64Array; coefficients: Matrix };
  toJSON(): StoredJSON;
  /** The whole spline in one new array, whose buffer can be transferred to a worker. `unpackSpline` loads it. */
  pack(): Float64Array;
}

export interface FitReport {
  /** The sum of (weight × error)² over the points: FITPACK's fp. */
  readonly residual: number;
  /** The residual over the number of points, so it is weighted too. */
  readonly meanSquareError: number;
}

export interface PenaltyReport {
  /** The weight of the roughness, with x scaled so that the domain has length 1. */
  readonly lambda: number;
  /** The effective number of parameters: the trace of the influence matrix. */
  readonly degreesOfFreedom: number;
  /** The estimated standard deviation of a value of weight 1. With `sigma`, it is near 1 if those are right. */
  readonly noise: number;
}

export interface Omissions {
  /** The indices of the points that `nan: 'omit'` left out. */
  readonly omitted: number[];
}

/** What chose lambda: cross-validation, restricted likelihood, the step that the readings are rounded to, or the caller. */
export type Criterion = 'gcv' | 'reml' | 'rounding' | 'given';

/** How a penalized fit came about, and whether its assumptions hold. */
export interface Diagnostics {
  /** What chose lambda: cross-validation, restricted likelihood, the step that the readings are rounded to, or the caller. */
  readonly criterion: Criterion;
  /** The correlation of each residual with the next in x, outliers aside. Above about 0.2, try `correlated: true`. */
  readonly residualCorrelation: number;
  /** With `correlated`: the estimated correlation of the noise in readings that are the median spacing apart. */
  readonly correlation?: number;
  /** With `robust`: how much each point counted, from 0 to 1, in the order given. NaN for one that was omitted. */
  readonly robustWeights?: Float64Array;
  /** The indices of the points whose robust weight is 0. */
  readonly outliers: number[];
}

export interface Bands {
  /** Where the true curve lies at each x, with the probability `level` (default 0.95). O(knots) the first time. */
  confidenceBand(xs: ArrayLike<Position>, level?: number): Band;
  /**
   * Where a new reading would lie at each x, with the probability `level` (default 0.95). Its `sigma`, one or one for each
   * x, is on the scale of the fit's `sigma` or 1 / `weights`. Default: the root mean square of those.
   */
  predictionBand(xs: ArrayLike<Position>, level?: number, sigma?: number | ArrayLike<number>): Band;
}

export interface SplineFit extends BSpline, FitReport {}

export interface PenalizedFit extends SplineFit, PenaltyReport {}

/** What `smoothingSpline` returns, unless `smoothing` is a number. */
export interface SmoothingFit extends PenalizedFit, Omissions, Diagnostics, Bands {}

/** Whatever figures of a fit a spline may carry. */
export type Figures = Partial<FitReport & PenaltyReport & Omissions & Diagnostics>;

/** What a loader returns: the figures of a fit are there if they were when it was saved. Bands are not stored. */
export interface LoadedSpline extends BSpline, Figures {}

export interface BSplineOptions {
  /** Whether the spline repeats, with its domain as the period. */
  periodic?: boolean;
  /** Default: 'throw', except that a periodic spline wraps around. */
  outside?: Outside;
}

export interface InterpolatingOptions extends BSplineOptions, NanOptions {
  /** From 1 to 5. Default: 3. */
  degree?: number;
  /** An interval that holds every x. Default: from the least x to the greatest. */
  domain?: readonly [number, number];
}

export interface WeightedOptions extends InterpolatingOptions {
  /** Positive factors of the errors, before they are squared. Bands use only their ratios. */
  weights?: ArrayLike<number>;
  /** The standard deviation of each y, or one for all, in place of `weights`, which are then 1 / sigma. Bands take it as known. */
  sigma?: number | YValues;
  /** Whether `sigma` is known only up to a factor, so that bands are scaled by the scatter of the data. */
  relativeSigma?: boolean;
}

export interface LeastSquaresOptions extends WeightedOptions {
  /** The interior knots, ascending. One may repeat, up to `degree` times. */
  knots: ArrayLike<number>;
}

/** The ways to set the lambda of a penalized spline. */
export type Penalty = 'auto' | 'gcv' | 'reml' | { lambda: number } | { degreesOfFreedom: number };

export type Shape = 'increasing' | 'decreasing' | 'convex' | 'concave';

export interface SmoothingOptions extends WeightedOptions {
  /**
   * How smooth the curve is. 'auto' (the default), 'gcv' and 'reml' choose from the data. `{ degreesOfFreedom }` and
   * `{ lambda }` set it. A number is the residual to aim at, FITPACK's s.
   */
  smoothing?: Penalty | number;
  /** With a number as `smoothing`: the `interiorKnots` of an earlier fit, to go on from. */
  initialKnots?: ArrayLike<number>;
  /** Whether the noise of a reading carries over to the next, as in most time series. Its correlation is estimated. */
  correlated?: boolean;
  /** `true` ignores spikes (Tukey's bisquare), and 'huber' limits their pull. */
  robust?: boolean | 'huber';
  /** A shape that the curve keeps at every x of its domain. */
  shape?: Shape;
}

/** The options, with dates allowed wherever they hold an x. */
export type WithDates<Options> = {
  [Key in keyof Options]: Key extends 'domain'
    ? readonly [Position, Position] | undefined
    : Key extends 'knots' | 'initialKnots' | 'parameters'
      ? Options[Key] | ArrayLike<Position>
      : Options[Key];
};
