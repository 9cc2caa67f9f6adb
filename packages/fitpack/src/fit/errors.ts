import { basisValues } from '../basis/recurrence';
import type { Samples } from '../data/samples';
import type { Solution } from './solution';

/** Weight × (y - fit) for each sample, `dimension` numbers in turn. O(n). */
export function weightedErrors({ x, y, weights, dimension }: Samples, { space, coefficients }: Solution): Float64Array {
  const { knots, degree, intervals, size } = space;
  const errors = new Float64Array(y.length);
  const basis = new Float64Array(degree + 1);
  for (let i = 0, interval = 0; i < x.length; i++) {
    while (interval < intervals - 1 && x[i] >= knots[degree + interval + 1]) interval++;
    basisValues(knots, degree + interval, degree, x[i], 1, basis);
    for (let d = 0; d < dimension; d++) {
      let error = y[i * dimension + d];
      for (let j = 0; j <= degree; j++) {
        const column = interval + j < size ? interval + j : (interval + j) % size;
        error -= basis[j] * coefficients[column * dimension + d];
      }
      errors[i * dimension + d] = weights[i] * error;
    }
  }
  return errors;
}
