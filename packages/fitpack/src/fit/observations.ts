import { basisPowers, basisValues } from '../basis/recurrence';
import { firstReaching, type SplineSpace } from '../basis/space';
import type { Samples } from '../data/samples';
import { addEquation, type BandedQR, emptyQR } from '../qr/banded-qr';
import { type IntervalReducer, intervalReducer, reduceInterval } from './interval-factor';

/** Takes an equation for the B-splines of an interval. `isOnKnot` marks that of the first point on its left knot. */
export type EquationVisitor = (interval: number, equation: Float64Array, isOnKnot: boolean) => void;

/** Reduced intervals by their left knot, for fits that share most of their knots. */
export type FactorCache = Map<number, { right: number; factor: Float64Array }>;

/** The data as weighted equations for a spline's coefficients: a few for each knot interval, however many its points. */
export interface Observations {
  samples: Samples;
  reducer: IntervalReducer;
  cache: FactorCache | undefined;
  equation: Float64Array;
  powers: Float64Array;
}

export function observationsOf(samples: Samples, degree: number, cache?: FactorCache): Observations {
  const equation = new Float64Array(degree + 1 + samples.dimension);
  return {
    samples,
    reducer: intervalReducer(samples, degree),
    cache,
    equation,
    powers: new Float64Array((degree + 1) ** 2),
  };
}

/** The least-squares problem in this space, factored. */
export function factorIn(observations: Observations, space: SplineSpace): BandedQR {
  const qr = emptyQR(space, space.degree + 1, observations.samples.dimension);
  qr.leftover = observations.samples.scatter;
  forEachEquation(observations, space, (interval, equation) => addEquation(qr, interval, equation));
  return qr;
}

export function forEachEquation(observations: Observations, space: SplineSpace, visit: EquationVisitor): void {
  const { knots, degree, intervals } = space;
  const { x, y, weights, dimension } = observations.samples;
  const { equation } = observations;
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
      const factor = reduced(observations, singlesEnd, to, knots[span], knots[span + 1]);
      visitReduced(observations, space, interval, factor, visit);
    }
    from = to;
  }
}

function reduced(observations: Observations, from: number, to: number, left: number, right: number): Float64Array {
  const known = observations.cache?.get(left);
  if (known?.right === right) return known.factor;
  const factor = reduceInterval(observations.reducer, from, to, left, right - left);
  observations.cache?.set(left, { right, factor: factor.slice() });
  return factor;
}

function visitReduced(
  observations: Observations,
  { knots, degree }: SplineSpace,
  interval: number,
  factor: Float64Array,
  visit: EquationVisitor,
): void {
  const { equation, powers } = observations;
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
