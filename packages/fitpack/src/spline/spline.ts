import type { Matrix } from '@num/core';
import { checkFlag, checkInteger, checkOptions, finiteVector } from '@num/core/checks';
import { type Interpolant, piecewisePolynomial, type StoredJSON } from '@num/interp';
import { packed, splineJSON } from '../stored/write';
import type { BSpline } from '../types';
import type { SplineData } from './data';
import { differentiated } from './derivative';
import { fourierIntegrals } from './fourier';
import { withKnots } from './insert-knots';
import { denormalize, piecesOf } from './pieces';

/** Keeps the B-spline form, and leaves values, integrals and roots to the same curve as a piecewise polynomial. */
export class Spline implements BSpline {
  readonly degree: number;
  readonly knots: Float64Array;
  readonly coefficients: Float64Array;
  readonly periodic: boolean;
  readonly domain: readonly [number, number];
  readonly #data: SplineData;
  readonly #curve: Interpolant;
  #derivatives: Interpolant[] | undefined;

  constructor(data: SplineData) {
    const { periodic, outside } = data;
    const { breakPoints, coefficients, continuity } = piecesOf(data);
    this.#curve = piecewisePolynomial(breakPoints, coefficients, { normalized: true, continuity, periodic, outside });
    this.#data = data;
    this.degree = data.degree;
    this.knots = data.knots;
    this.coefficients = data.coefficients;
    this.periodic = periodic;
    this.domain = this.#curve.domain;
  }

  get interiorKnots(): Float64Array {
    const [start, end] = this.domain;
    return this.knots.filter((knot) => knot > start && knot < end);
  }

  at(x: number): number {
    return this.#curve.at(x);
  }

  evaluate(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
    return this.#curve.evaluate(xs, out);
  }

  integral(from: number, to: number): number {
    return this.#curve.integral(from, to);
  }

  roots(level?: number): Float64Array {
    return this.#curve.roots(level);
  }

  antiderivative(): Interpolant {
    return this.#curve.antiderivative();
  }

  derivative(order = 1): BSpline {
    let data = this.#data;
    for (let left = Math.min(checkInteger('order', order), this.degree + 1); left > 0; left--)
      data = differentiated(data);
    return new Spline(data);
  }

  derivativesAt(x: number): Float64Array {
    this.#derivatives ??= Array.from({ length: this.degree + 1 }, (_, order) => this.#curve.derivative(order));
    return Float64Array.from(this.#derivatives, (curve) => curve.at(x));
  }

  insertKnots(xs: ArrayLike<number>): BSpline {
    return new Spline(withKnots(this.#data, xs));
  }

  fourier(frequencies: ArrayLike<number>): { sin: Float64Array; cos: Float64Array } {
    return fourierIntegrals(this.#data, finiteVector('frequencies', frequencies));
  }

  toPiecewise(options: { normalized?: boolean } = {}): { breakPoints: Float64Array; coefficients: Matrix } {
    const pieces = piecesOf(this.#data);
    if (!checkFlag('normalized', checkOptions(options, ['normalized']).normalized, false)) denormalize(pieces);
    return { breakPoints: pieces.breakPoints, coefficients: pieces.coefficients };
  }

  toJSON(): StoredJSON {
    return splineJSON(this.#data, this);
  }

  pack(): Float64Array {
    return packed(this.#data, this);
  }
}
