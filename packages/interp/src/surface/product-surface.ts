import { NumError, type Position } from '@num/core';
import { checkInteger, checkPosition, invalidArgument, numberVector } from '@num/core/checks';
import { dot } from '@num/core/numerics';
import { storedNumbers } from '@num/core/results';
import type { StoredJSON } from '../types';
import { type AxisBasis, basisAt, basisIntegrals, basisSize, differentiatedBasis } from './axis-basis';
import { BaseSurface, surfaceOverflowed } from './base-surface';
import type { TensorSurface } from './types';

/** Version 1 holds only the surfaces of `interpolateGrid`, which are still written in it. */
export const GRID_FORMAT = { format: '@num/interp/grid', version: 2 };

function checkRange(name: string, limits: ArrayLike<Position>): Float64Array {
  const range = numberVector(name, limits, checkPosition);
  if (range.length !== 2) throw invalidArgument(`the length of ${name}`, '2', range.length);
  return range;
}

/** Whether the basis gives NaN at x by right, and not by overflow. */
function givesNaN({ outside, knots }: AxisBasis, x: number): boolean {
  return Number.isNaN(x) || (outside === 'nan' && (x < knots.first || x > knots.last));
}

function storedBasis({ knots, count, step, powers, outside }: AxisBasis): object {
  return { breakPoints: storedNumbers(knots.positions), count, step, powers: storedNumbers(powers), outside };
}

/** Σ c[i][j] f_i(x) g_j(y), the tensor product of two bases. Its calculus is that of each basis alone. */
export class ProductSurface extends BaseSurface implements TensorSurface {
  readonly #x: AxisBasis;
  readonly #y: AxisBasis;
  readonly #coefficients: Float64Array;
  readonly #cols: number;
  readonly #xValues: Float64Array;
  readonly #yValues: Float64Array;

  constructor(x: AxisBasis, y: AxisBasis, coefficients: Float64Array) {
    super(
      [
        [x.knots.first, x.knots.last],
        [y.knots.first, y.knots.last],
      ],
      `of degrees ${x.terms - 1} and ${y.terms - 1} on ${x.knots.intervals} x ${y.knots.intervals} cells`,
    );
    this.#x = x;
    this.#y = y;
    this.#coefficients = coefficients;
    this.#cols = basisSize(y);
    this.#xValues = new Float64Array(x.count);
    this.#yValues = new Float64Array(y.count);
  }

  #checked(value: number, x: number, y: number): number {
    if (Number.isNaN(value) && !givesNaN(this.#x, x) && !givesNaN(this.#y, y)) throw surfaceOverflowed(x, y);
    return value;
  }

  protected valueAt(x: number, y: number): number {
    const xValues = this.#xValues;
    const row = basisAt(this.#x, 'x', x, xValues);
    const col = basisAt(this.#y, 'y', y, this.#yValues);
    let value = 0;
    for (let i = 0; i < xValues.length; i++) {
      value += xValues[i] * dot(this.#yValues, this.#coefficients, 0, (row + i) * this.#cols + col);
    }
    return this.#checked(value, x, y);
  }

  /** Each x makes a curve in y, so that a point costs one short dot product. */
  protected override fillGrid(xs: Float64Array, ys: Float64Array, out: Float64Array): void {
    const { count } = this.#y;
    const cols = this.#cols;
    const coefficients = this.#coefficients;
    const xValues = this.#xValues;
    const yValues = new Float64Array(ys.length * count);
    const firsts = Int32Array.from(ys, (y, j) => basisAt(this.#y, 'y', y, yValues, j * count));
    const curve = new Float64Array(cols);
    for (let i = 0, k = 0; i < xs.length; i++) {
      const row = basisAt(this.#x, 'x', xs[i], xValues);
      curve.fill(0);
      for (let r = 0; r < xValues.length; r++) {
        for (let j = 0; j < cols; j++) curve[j] += xValues[r] * coefficients[(row + r) * cols + j];
      }
      for (let j = 0; j < ys.length; j++) {
        out[k++] = this.#checked(dot(yValues, curve, j * count, firsts[j], count), xs[i], ys[j]);
      }
    }
  }

  derivative(orderX: number, orderY: number): TensorSurface {
    return new ProductSurface(
      differentiatedBasis(this.#x, checkInteger('orderX', orderX)),
      differentiatedBasis(this.#y, checkInteger('orderY', orderY)),
      this.#coefficients,
    );
  }

  integral(xLimits: readonly [Position, Position], yLimits: readonly [Position, Position]): number {
    const xRange = checkRange('xLimits', xLimits);
    const yRange = checkRange('yLimits', yLimits);
    const alongX = basisIntegrals(this.#x, 'the limit in x', xRange[0], xRange[1]);
    const alongY = basisIntegrals(this.#y, 'the limit in y', yRange[0], yRange[1]);
    if (xRange.some((x) => givesNaN(this.#x, x)) || yRange.some((y) => givesNaN(this.#y, y))) return NaN;
    let total = 0;
    for (let i = 0; i < alongX.length; i++) {
      if (alongX[i] !== 0) total += alongX[i] * dot(alongY, this.#coefficients, 0, i * this.#cols);
    }
    if (Number.isNaN(total))
      throw new NumError('out-of-range', `the integral over [${xRange}] and [${yRange}] overflows`);
    return total;
  }

  toJSON(): StoredJSON {
    return {
      ...GRID_FORMAT,
      x: storedBasis(this.#x),
      y: storedBasis(this.#y),
      coefficients: storedNumbers(this.#coefficients),
    };
  }
}
