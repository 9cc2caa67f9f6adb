import type { SplineSpace } from '../basis/space';

/** One for x, and one for y. */
export type Pair<T> = [T, T];

export function forBoth<T>(make: (axis: 0 | 1) => T): Pair<T> {
  return [make(0), make(1)];
}

/** By cross-validation, to a residual, or with a lambda for each axis. */
export type Smoothing = 'auto' | number | Pair<number>;

/** A fitted surface, in the scaled units of its data. */
export interface SurfaceSolution {
  spaces: Pair<SplineSpace>;
  /** Row-major, with a row for each B-spline in x. */
  coefficients: Float64Array;
  penalty?: { lambda: Pair<number>; degreesOfFreedom: number };
  /** Why this is not the surface that was asked for, but only the closest to it. */
  shortfall?: string;
}

/** Fits with the square of each error multiplied by a factor from 0 to 1. Each call may go on from the one before. */
export interface SurfaceFitter {
  fit(factors?: Float64Array): SurfaceSolution;
  /** Where a robust fit starts, if `fit` with no factors is not stiff enough to expose the spikes. */
  start?(): SurfaceSolution;
  /** The same for the first few steps, if even a small weight on the spikes would draw `fit` to them. */
  stiffFit?(factors?: Float64Array): SurfaceSolution;
  /** Weight times error, for each point of the data. */
  errors(solution: SurfaceSolution): Float64Array;
}

/** How close a residual must come to its target, as a part of it: FITPACK's tolerance. */
export const RESIDUAL_TOLERANCE = 0.001;
