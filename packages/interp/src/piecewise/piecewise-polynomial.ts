import { RunningSum } from '@num/core';
import { storedNumbers } from '@num/core/results';
import type { Shape } from '../curve/shape';
import type { Knots } from '../knots';
import { curveOverflowed } from '../overflow';
import { area, cubicAt, differentiate, horner } from '../power-basis';
import { evaluateInside } from './evaluate';
import type { Joints, Pieces } from './pieces';
import { piecewiseRoots } from './roots';

/**
 * One polynomial per interval, in ascending powers of t = (x - left knot) / width. With t in [0, 1], every coefficient
 * has the unit of y, so no unit of x can overflow it.
 */
export class PiecewisePolynomial implements Shape, Pieces {
  readonly knots: Knots;
  /** Piece after piece, so that an evaluation touches one place in memory. */
  readonly coefficients: Float64Array;
  readonly joints: Joints;
  readonly degree: number;
  readonly first: number;
  readonly last: number;

  constructor(knots: Knots, coefficients: Float64Array, joints: Joints) {
    this.knots = knots;
    this.coefficients = coefficients;
    this.joints = joints;
    this.degree = coefficients.length / knots.intervals - 1;
    this.first = knots.first;
    this.last = knots.last;
  }

  at(x: number): number {
    const { knots, coefficients, joints, degree } = this;
    if (x === this.last) return joints.lastValue;
    if (x === this.first) return joints.firstValue;
    const i = knots.locate(x);
    const left = knots.positions[i];
    if (x === left && joints.closed === 'right') return coefficients[i - 1];
    const t = (x - left) / (knots.positions[i + 1] - left);
    if (degree !== 3 || !(Math.abs(t) <= 1)) return horner(coefficients, t, i * (degree + 1), degree + 1);
    return cubicAt(coefficients, i << 2, t);
  }

  evaluateInside(xs: Float64Array, out: Float64Array, start: number): number {
    return evaluateInside(this, xs, out, start);
  }

  derivative(order: number): PiecewisePolynomial {
    if (order === 0) return this;
    const { knots, coefficients, degree } = this;
    const terms = Math.max(degree + 1 - order, 1);
    const derived = new Float64Array(knots.intervals * terms);
    for (let i = 0; i < knots.intervals; i++) {
      const width = knots.positions[i + 1] - knots.positions[i];
      differentiate(coefficients, i * (degree + 1), degree + 1, order, width, derived, i * terms);
    }
    return this.#withPieces(derived, -order, horner(derived, 1, derived.length - terms, terms));
  }

  antiderivative(): PiecewisePolynomial {
    const { knots, coefficients } = this;
    const terms = this.degree + 1;
    const raised = new Float64Array(knots.intervals * (terms + 1));
    const total = new RunningSum();
    for (let i = 0; i < knots.intervals; i++) {
      const width = knots.positions[i + 1] - knots.positions[i];
      const start = i * (terms + 1);
      raised[start] = total.value;
      for (let k = 1; k <= terms; k++) raised[start + k] = (coefficients[i * terms + k - 1] * width) / k;
      total.add(horner(raised, 1, start + 1, terms));
    }
    return this.#withPieces(raised, 1, total.value);
  }

  #withPieces(coefficients: Float64Array, smoothnessGain: number, lastValue: number): PiecewisePolynomial {
    if (!Number.isFinite(lastValue) || !coefficients.every(Number.isFinite)) throw curveOverflowed();
    const continuity = Math.max(-1, this.joints.continuity + smoothnessGain);
    return new PiecewisePolynomial(this.knots, coefficients, {
      continuity,
      closed: 'left',
      firstValue: coefficients[0],
      lastValue,
    });
  }

  integral(from: number, to: number): number {
    const { knots, coefficients, degree } = this;
    const total = new RunningSum();
    let start = from;
    const lastPiece = knots.locate(to);
    for (let i = knots.locate(start); i <= lastPiece && start < to; i++) {
      const left = knots.positions[i];
      const width = knots.positions[i + 1] - left;
      const stop = i === lastPiece ? to : knots.positions[i + 1];
      total.add(
        area(coefficients, (start - left) / width, (stop - left) / width, stop - start, i * (degree + 1), degree + 1),
      );
      start = stop;
    }
    return total.value;
  }

  roots(level: number): Float64Array {
    return piecewiseRoots(this, level);
  }

  describe(): string {
    return `degree ${this.degree} on ${this.knots.intervals + 1} knots`;
  }

  toJSON(): object {
    const { continuity, closed, firstValue, lastValue } = this.joints;
    return {
      type: 'piecewise',
      degree: this.degree,
      continuity,
      closed,
      knots: storedNumbers(this.knots.positions),
      coefficients: storedNumbers(this.coefficients),
      ends: storedNumbers([firstValue, lastValue]),
    };
  }
}
