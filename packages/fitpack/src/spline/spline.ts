import type { Matrix, Position } from '@num/core';
import { checkFlag, checkInteger, checkOptions, finiteVector } from '@num/core/checks';
import { bindAt, showAs } from '@num/core/results';
import { type Interpolant, interpolate, piecewisePolynomial, type StoredJSON } from '@num/interp';
import { packed, splineJSON } from '../stored/write';
import type { BSpline, Figures } from '../types';
import type { SplineData } from './data';
import { differentiated } from './derivative';
import { describeSpline } from './describe';
import { fourierIntegrals } from './fourier';
import { withKnots } from './insert-knots';
import { denormalize, piecesOf } from './pieces';

function curveOf(data: SplineData): Interpolant {
  const { degree, periodic, outside } = data;
  const { breakPoints, coefficients, continuity } = piecesOf(data);
  const last = data.coefficients[data.coefficients.length - 1];
  if (degree === 0 && !periodic && last !== coefficients.data[coefficients.rows - 1]) {
    // The last knot repeats, so the last step has no width. As in SciPy, it holds at the end of the domain.
    const steps = breakPoints.map((_, i) => coefficients.data[i] ?? last);
    return interpolate(breakPoints, steps, { method: 'previous', outside });
  }
  return piecewisePolynomial(breakPoints, coefficients, { normalized: true, continuity, periodic, outside });
}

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
    this.#curve = curveOf(data);
    this.#data = data;
    this.degree = data.degree;
    // Copies, so that writing to them cannot set the methods at odds with each other.
    this.knots = data.knots.slice();
    this.coefficients = data.coefficients.slice();
    this.periodic = data.periodic;
    this.domain = [...this.#curve.domain];
    bindAt(this);
    showAs(this, () => describeSpline('Spline', this, this as Figures));
  }

  get interiorKnots(): Float64Array {
    const [start, end] = this.#curve.domain;
    return this.#data.knots.filter((knot) => knot > start && knot < end);
  }

  at(x: Position): number {
    return this.#curve.at(x);
  }

  evaluate(xs: ArrayLike<Position>, out?: Float64Array): Float64Array {
    return this.#curve.evaluate(xs, out);
  }

  integral(from: Position, to: Position): number {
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

  derivativesAt(x: Position): Float64Array {
    this.#derivatives ??= Array.from({ length: this.degree + 1 }, (_, order) => this.#curve.derivative(order));
    return Float64Array.from(this.#derivatives, (curve) => curve.at(x));
  }

  insertKnots(xs: ArrayLike<Position>): BSpline {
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
    return splineJSON(this.#data, this as Figures);
  }

  pack(): Float64Array {
    return packed(this.#data, this as Figures);
  }
}
