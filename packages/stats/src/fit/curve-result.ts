import type { Curve, Position } from '@num/core';
import { checkPosition } from '@num/core/checks';
import type { FitRecord } from './record';
import { PredictingResult } from './result';

/** A fit that is a Curve. `spread` is as in a `Predictor`. */
export class FittedCurve extends PredictingResult<Position> implements Curve {
  readonly domain: readonly [number, number];
  readonly #curve: Curve;

  constructor(record: FitRecord, curve: Curve, spread: (x: number) => number) {
    super(record, { at: (x) => curve.at(x), spread: (x) => spread(checkPosition('x', x)) });
    this.#curve = curve;
    this.domain = curve.domain;
  }

  evaluate(xs: ArrayLike<Position>, out?: Float64Array): Float64Array {
    return this.#curve.evaluate(xs, out);
  }

  derivative(order?: number): Curve {
    return this.#curve.derivative(order);
  }

  antiderivative(): Curve {
    return this.#curve.antiderivative();
  }

  integral(from: Position, to: Position): number {
    return this.#curve.integral(from, to);
  }

  roots(level?: number): Float64Array {
    return this.#curve.roots(level);
  }
}
