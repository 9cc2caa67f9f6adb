import { basisPowers, basisValues } from '../basis/recurrence';
import { firstReaching, type SplineSpace } from '../basis/space';
import type { Samples } from '../data/samples';
import { BandedQR } from '../qr/banded-qr';
import { IntervalReducer } from './interval-factor';

/** Takes an equation for the B-splines of an interval. `isOnKnot` marks that of the first point on its left knot. */
export type EquationVisitor = (interval: number, equation: Float64Array, isOnKnot: boolean) => void;

/** Reduced intervals by their left knot, for fits that share most of their knots. */
export type FactorCache = Map<number, { right: number; factor: Float64Array }>;

/** The data as weighted equations for a spline's coefficients: a few for each knot interval, however many its points. */
export class Observations {
  readonly samples: Samples;
  readonly #reducer: IntervalReducer;
  readonly #cache: FactorCache | undefined;
  readonly #equation: Float64Array;
  readonly #powers: Float64Array;

  constructor(samples: Samples, degree: number, cache?: FactorCache) {
    this.samples = samples;
    this.#reducer = new IntervalReducer(samples, degree);
    this.#cache = cache;
    this.#equation = new Float64Array(degree + 1 + samples.dimension);
    this.#powers = new Float64Array((degree + 1) ** 2);
  }

  /** The least-squares problem in this space, factored. */
  factor(space: SplineSpace): BandedQR {
    const qr = new BandedQR(space, space.degree + 1, this.samples.dimension);
    this.forEachEquation(space, (interval, equation) => qr.add(interval, equation));
    return qr;
  }

  forEachEquation(space: SplineSpace, visit: EquationVisitor): void {
    const { knots, degree, intervals } = space;
    const { x, y, weights, dimension } = this.samples;
    const equation = this.#equation;
    let from = 0;
    for (let interval = 0; interval < intervals; interval++) {
      const span = degree + interval;
      const to = interval === intervals - 1 ? x.length : firstReaching(x, knots[span + 1], from);
      const singlesEnd = to - from > 2 * degree + 4 ? from + 1 : to;
      for (let i = from; i < singlesEnd; i++) {
        basisValues(knots, span, degree, x[i], weights[i], equation);
        for (let d = 0; d < dimension; d++) equation[degree + 1 + d] = weights[i] * y[i * dimension + d];
        visit(interval, equation, i === from && x[i] === knots[span]);
      }
      if (singlesEnd < to) {
        this.#visitReduced(space, interval, this.#reduced(singlesEnd, to, knots[span], knots[span + 1]), visit);
      }
      from = to;
    }
  }

  #reduced(from: number, to: number, left: number, right: number): Float64Array {
    const known = this.#cache?.get(left);
    if (known?.right === right) return known.factor;
    const factor = this.#reducer.reduce(from, to, left, right - left);
    this.#cache?.set(left, { right, factor: factor.slice() });
    return factor;
  }

  #visitReduced({ knots, degree }: SplineSpace, interval: number, factor: Float64Array, visit: EquationVisitor): void {
    const equation = this.#equation;
    const powers = this.#powers;
    const terms = degree + 1;
    const columns = equation.length;
    basisPowers(knots, degree + interval, degree, powers);
    for (let row = 0; row < terms; row++) {
      for (let j = 0; j < terms; j++) {
        let entry = 0;
        for (let p = row; p < terms; p++) entry += factor[row * columns + p] * powers[j * terms + p];
        equation[j] = entry;
      }
      for (let j = terms; j < columns; j++) equation[j] = factor[row * columns + j];
      visit(interval, equation, false);
    }
    // What is left over is an equation that no coefficient enters.
    for (let j = 0; j < columns; j++) equation[j] = 0;
    equation[terms] = Math.sqrt(factor[terms * columns]);
    visit(interval, equation, false);
  }
}
