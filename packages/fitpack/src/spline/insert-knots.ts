import { NumError, type Position } from '@num/core';
import { finitePositions } from '../data/read';
import type { SplineData } from './data';

/** Boehm's (1980) insertion, for all new knots in one pass from the left. O(knots + degree × new knots). */
export function withKnots(spline: SplineData, xs: ArrayLike<Position>): SplineData {
  const { knots: oldKnots, coefficients: oldCoefficients, degree } = spline;
  const [start, end] = [oldKnots[degree], oldKnots[oldCoefficients.length]];
  const given = finitePositions('xs', xs);
  const stray = given.findIndex((x) => x <= start || x >= end);
  if (stray >= 0) {
    throw new NumError('out-of-range', `xs[${stray}] = ${given[stray]} must lie strictly between ${start} and ${end}`);
  }

  const knots = new Float64Array(oldKnots.length + given.length);
  const coefficients = new Float64Array(oldCoefficients.length + given.length);
  let copied = 0;
  given.toSorted().forEach((x, added) => {
    for (; oldKnots[copied] <= x; copied++) {
      knots[copied + added] = oldKnots[copied];
      coefficients[copied + added] = oldCoefficients[copied];
    }
    const span = copied + added - 1;
    if (knots[span - degree] === x) {
      const repeats = `xs[${given.lastIndexOf(x)}] = ${x} would be a knot more than ${degree + 1} times`;
      throw new NumError('invalid-input', `${repeats}, which is the most for degree ${degree}`);
    }
    coefficients[span + 1] = coefficients[span];
    for (let j = span; j > span - degree; j--) {
      const part = (x - knots[j]) / (oldKnots[j + degree - added] - knots[j]);
      coefficients[j] = coefficients[j - 1] + part * (coefficients[j] - coefficients[j - 1]);
    }
    knots[span + 1] = x + 0;
  });
  knots.set(oldKnots.subarray(copied), copied + given.length);
  coefficients.set(oldCoefficients.subarray(copied), copied + given.length);
  return { ...spline, knots, coefficients };
}
