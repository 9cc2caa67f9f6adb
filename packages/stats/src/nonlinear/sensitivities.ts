import { svd } from '@num/linalg';
import type { Sensitivity } from '../fit/result';
import { exponentOf, powerOfTwo } from '../scaling';
import type { Linearization } from './linearization';
import type { Problem } from './problem';

/**
 * How each parameter answers to errors in the data, from the SVD of the Jacobian's triangle. A singular value within
 * the Jacobian's own error is a change that the data cannot see, and the parameters in it are not determined.
 */
export function sensitivitiesOf({ qr, lengths }: Linearization, problem: Problem): (Sensitivity | undefined)[] {
  const { lower, upper } = problem.limits;
  const noise = problem.hasJacobian ? 1e-13 : 1e-10;
  const count = lengths.length;
  const data = new Float64Array(count * count).map((_, k) => qr.r[k + Math.floor(k / count)]);
  const { values, v } = svd({ rows: count, cols: count, data });
  return lengths.map((length, j) => {
    if (lower[j] === upper[j]) return { row: new Float64Array(count), exponent: 0 };
    const shares = v.data.subarray(j * count, (j + 1) * count);
    if (shares.some((share, k) => values[k] <= noise && Math.abs(share) > 1e4 * noise)) return undefined;
    const exponent = -exponentOf(length);
    const scaled = length * powerOfTwo(exponent);
    return { row: shares.map((share, k) => (values[k] > noise ? share / values[k] / scaled : 0)), exponent };
  });
}
