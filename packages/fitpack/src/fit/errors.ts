import { basisPowers } from '../basis/recurrence';
import { firstReaching } from '../basis/space';
import type { Samples } from '../data/samples';
import type { Solution } from './solution';

/** Weight × (y - fit) for each sample, `dimension` numbers in turn. O(n + knots). */
export function weightedErrors(samples: Samples, { space, coefficients }: Solution): Float64Array {
  const { x, y, weights, dimension } = samples;
  const { knots, degree, intervals, size } = space;
  const terms = degree + 1;
  const errors = new Float64Array(y.length);
  const powers = new Float64Array(terms * terms);
  const polynomial = new Float64Array(terms);
  const fill = (interval: number, from: number, to: number): void => {
    const left = knots[degree + interval];
    const width = knots[degree + interval + 1] - left;
    basisPowers(knots, degree + interval, degree, powers);
    for (let d = 0; d < dimension; d++) {
      for (let p = 0; p < terms; p++) polynomial[p] = 0;
      for (let j = 0; j < terms; j++) {
        const coefficient = coefficients[(interval + j < size ? interval + j : (interval + j) % size) * dimension + d];
        for (let p = 0; p < terms; p++) polynomial[p] += coefficient * powers[j * terms + p];
      }
      for (let i = from; i < to; i++) {
        const u = (x[i] - left) / width;
        let value = polynomial[degree];
        for (let p = degree - 1; p >= 0; p--) value = value * u + polynomial[p];
        errors[i * dimension + d] = weights[i] * (y[i * dimension + d] - value);
      }
    }
  };
  for (let interval = 0, from = 0; interval < intervals; interval++) {
    const to = interval === intervals - 1 ? x.length : firstReaching(x, knots[degree + interval + 1], from);
    if (from < to) fill(interval, from, to);
    from = to;
  }
  return errors;
}
