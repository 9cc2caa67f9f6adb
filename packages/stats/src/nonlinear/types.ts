import type { FitOptions, ModelFit, SigmaXOptions } from '../fit/types';

/** The value at x for these parameters. Where they make no sense it may return NaN. It must not keep `parameters`. */
export type Model<X = number> = (x: X, parameters: Float64Array) => number;

export interface FitCurveOptions<X = number> extends FitOptions, SigmaXOptions {
  /** The derivative of the model at x with respect to each parameter. By default it is found by differences. */
  jacobian?: (x: X, parameters: Float64Array) => ArrayLike<number>;
  /** For each parameter, or -Infinity. The model is never called outside the bounds. */
  lower?: ArrayLike<number>;
  /** For each parameter, or Infinity. Equal bounds hold a parameter fixed. */
  upper?: ArrayLike<number>;
  /** Stop once a full step would move the fitted values by less than this fraction of the residuals. Default: 1e-9. */
  tolerance?: number;
  /** For all searches together. Default: 2000. */
  maxIterations?: number;
}

/**
 * - `tolerance`: the residuals are orthogonal to every change that the parameters can make, to within `tolerance`.
 * - `exact`: the model meets every point, to within rounding.
 * - `rounding`: no step lowers the sum of squares by more than rounding error.
 * - `unfinished`: only in the `estimate` of a `no-convergence` error.
 */
export type StopReason = 'tolerance' | 'exact' | 'rounding' | 'unfinished';

export interface CurveFit<X = number> extends ModelFit<X> {
  readonly stopReason: StopReason;
  readonly iterations: number;
  /** The indices of the parameters that ended on a bound. Their errors ignore it, unless they are fixed. */
  readonly atBounds: number[];
}
