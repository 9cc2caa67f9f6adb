import type { Matrix, NanOptions, Outside, Position, YValues } from '@num/core';
import type { TensorSurface } from '@num/interp';

export interface SurfaceOptions extends NanOptions {
  /** 'auto' (the default) to choose by cross-validation, the residual to aim at (FITPACK's s), or a lambda for each axis. */
  smoothing?: 'auto' | number | { lambda: readonly [number, number] };
  /** From 1 to 5, for both axes or for x and y. Default: 3. */
  degree?: number | readonly [number, number];
  /** Gives outliers less weight ('huber'), or none (true). Not with a number as `smoothing`. */
  robust?: boolean | 'huber';
  /** Default: 'throw'. */
  outside?: Outside;
}

export interface ScatteredSurfaceOptions extends SurfaceOptions {
  /** The interior knots along x and along y, ascending. With no `smoothing`, the fit is by least squares. */
  knots?: readonly [ArrayLike<Position>, ArrayLike<Position>];
  /** Positive factors of the errors, before they are squared. */
  weights?: YValues;
  /** The standard deviation of each z, or one for all. It stands for the weight 1 / sigma. */
  sigma?: number | YValues;
}

/** What a fit says of itself. In a grid, point i * cols + j is the one in row i and column j. */
export interface SurfaceReport {
  /** The sum of (weight × error)² over the points: FITPACK's fp. */
  readonly residual: number;
  /** The indices of the points that `nan: 'omit'` left out. */
  readonly omitted: number[];
  /** Of a penalized fit: the weights of the roughness along x and y, with each axis scaled to length 1. */
  readonly lambda?: readonly [number, number];
  /** Of a penalized fit: the effective number of parameters. */
  readonly degreesOfFreedom?: number;
  /** Of a penalized fit: the estimated standard deviation of a value of weight 1. */
  readonly noise?: number;
  /** Of a robust fit: how much each point counted, from 0 to 1; NaN if it was omitted. */
  readonly robustWeights?: Float64Array;
  /** Of a robust fit: the indices of the points that did not count at all. */
  readonly outliers?: number[];
}

/** A tensor product of B-splines. `JSON.stringify` saves it, and `surfaceFromJSON` loads it. */
export interface SurfaceFit extends TensorSurface, SurfaceReport {
  readonly degree: readonly [number, number];
  /** The full vectors along x and y: SciPy's tx and ty. Changing them does not change the surface. */
  readonly knots: readonly [Float64Array, Float64Array];
  /** A row for each B-spline in x, and a column for each in y. Changing them does not change the surface. */
  readonly coefficients: Matrix;
}
