import { euclideanNorm, exponentOf, powerOfTwo } from '@num/core/numerics';
import { svd } from '@num/linalg';
import type { Sensitivity } from '../fit/errors';
import type { Search } from './search';

/** The SVD of the scaled Jacobian, which is all that the errors of a fit need. It holds none of the data. */
export interface Covariance {
  /** The norms of the columns, with Infinity for a fixed parameter. */
  norms: number[];
  values: Float64Array;
  /** The right singular vectors, row-major. */
  vectors: Float64Array;
  /** The Jacobian's own relative error. A singular value within it is a change that the data cannot see. */
  noise: number;
}

export function covarianceOf({ linear, problem }: Search): Covariance {
  const { lower, upper } = problem.settings;
  const count = lower.length;
  const data = new Float64Array(count * count).map((_, k) => linear.qr.r[k + Math.floor(k / count)]);
  const { values, v } = svd({ rows: count, cols: count, data });
  const norms = linear.norms.map((norm, j) => (lower[j] === upper[j] ? Infinity : norm));
  return { norms, values, vectors: v.data, noise: problem.model.derivatives ? 1e-13 : 1e-10 };
}

/**
 * How a function of the parameters, which has this gradient, answers to errors in the data. Undefined if it moves with
 * a change that the data cannot see.
 */
export function sensitivityOf(covariance: Covariance, gradient: ArrayLike<number>): Sensitivity | undefined {
  const { norms, values, vectors, noise } = covariance;
  const scaled = norms.map((norm, j) => (norm === Infinity ? 0 : gradient[j] && gradient[j] / norm));
  const size = euclideanNorm(scaled);
  if (!(size < Infinity)) return undefined;
  const exponent = exponentOf(size);
  const unit = powerOfTwo(-exponent);
  const row = new Float64Array(norms.length);
  for (let k = 0; k < row.length; k++) {
    let part = 0;
    for (let j = 0; j < row.length; j++) if (scaled[j]) part += scaled[j] * unit * vectors[j * row.length + k];
    if (values[k] > noise) row[k] = part / values[k];
    else if (Math.abs(part) > 1e4 * noise * (size * unit)) return undefined;
  }
  return { row, exponent };
}

/** Those of the parameters themselves. */
export function sensitivitiesOf(covariance: Covariance): (Sensitivity | undefined)[] {
  const { norms } = covariance;
  return norms.map((_, j) => sensitivityOf(covariance, new Float64Array(norms.length).fill(1, j, j + 1)));
}
