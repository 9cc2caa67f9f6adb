import type { Matrix, Position } from '@num/core';
import type { StoredJSON } from '../types';

/** A real function of two variables. */
export interface Surface {
  /** The first and last x, and the first and last y. */
  readonly domain: readonly [readonly [number, number], readonly [number, number]];
  /** The value at one point. NaN gives NaN. */
  at(x: Position, y: Position): number;
  /** The values at the points (xs[k], ys[k]). */
  evaluate(xs: ArrayLike<Position>, ys: ArrayLike<Position>, out?: Float64Array): Float64Array;
  /** The values at every pair: row i and column j hold that at (xs[i], ys[j]). */
  grid(xs: ArrayLike<Position>, ys: ArrayLike<Position>): Matrix;
  toJSON(): StoredJSON;
}

/** A surface that is a polynomial in x and y on each cell of a rectangular grid. */
export interface TensorSurface extends Surface {
  /** The partial derivative of these orders: (1, 0) is the slope along x. */
  derivative(orderX: number, orderY: number): TensorSurface;
  /** The signed volume over a rectangle. Beyond the domain it obeys `outside`, like `at`. */
  integral(xLimits: readonly [Position, Position], yLimits: readonly [Position, Position]): number;
}
