import type { Curve, Matrix, Outside } from '@num/core';
import type { Interpolant, StoredJSON } from '@num/interp';

/** A sum of B-splines. `JSON.stringify` saves it, and `splineFromJSON` loads it. */
export interface BSpline extends Curve {
  readonly degree: number;
  /** The full vector, SciPy's t: the domain runs from `knots[degree]` to `knots[coefficients.length]`. Do not change it. */
  readonly knots: Float64Array;
  /** A copy of the knots strictly inside the domain, as `knots` and `initialKnots` take them in a fit. */
  readonly interiorKnots: Float64Array;
  /** One for each B-spline: SciPy's c, without padding. Do not change it. */
  readonly coefficients: Float64Array;
  readonly periodic: boolean;
  derivative(order?: number): BSpline;
  /** A curve of @num/interp, which unlike a B-spline can go on growing beyond a periodic or clamped domain. */
  antiderivative(): Interpolant;
  /** The value and every derivative up to the degree. O(knots) the first time, and then O(degree²). */
  derivativesAt(x: number): Float64Array;
  /** The same curve with more knots, which may come in any order. O(knots). */
  insertKnots(xs: ArrayLike<number>): BSpline;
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
  /** The estimated standard deviation of a value of weight 1. */
  readonly noise: number;
}

export interface SplineFit extends BSpline, FitReport {}

export interface PenalizedFit extends SplineFit, PenaltyReport {}

/** What a loader returns: the figures of a fit are there if they were when it was saved. */
export interface LoadedSpline extends BSpline, Partial<FitReport>, Partial<PenaltyReport> {}

export interface BSplineOptions {
  /** Whether the spline repeats, with its domain as the period. */
  periodic?: boolean;
  /** Default: 'throw', except that a periodic spline wraps around. */
  outside?: Outside;
}

export interface InterpolatingOptions extends BSplineOptions {
  /** From 1 to 5. Default: 3. */
  degree?: number;
  /** An interval that holds every x. Default: from the least x to the greatest. */
  domain?: readonly [number, number];
}

export interface WeightedOptions extends InterpolatingOptions {
  /** Positive factors of the errors, before they are squared: 1 / standard deviation, if that is known. */
  weights?: ArrayLike<number>;
}

export interface LeastSquaresOptions extends WeightedOptions {
  /** The interior knots, ascending. One may repeat, up to `degree` times. */
  knots: ArrayLike<number>;
}

export interface SmoothingOptions extends WeightedOptions {
  /** 'auto' (the default) to choose by cross-validation, the residual to aim at (FITPACK's s), or a given lambda. */
  smoothing?: 'auto' | number | { lambda: number };
  /** With a number as `smoothing`: the `interiorKnots` of an earlier fit, to go on from. */
  initialKnots?: ArrayLike<number>;
}
