import type { Matrix } from '@num/core';
import { dot, euclideanNorm, exponentOf, timesPowerOfTwo } from '@num/core/numerics';

/** How a coefficient answers to independent errors of size 1 in the weighted data: by `row` · 2^exponent. */
export interface Sensitivity {
  row: Float64Array;
  exponent: number;
}

/** The errors come from the factors and the covariance from the errors, so they survive where it overflows. */
export function errorsOf(sensitivities: (Sensitivity | undefined)[], noise: number): [Float64Array, Matrix] {
  const size = sensitivities.length;
  const errors = new Float64Array(size);
  const data = new Float64Array(size * size);
  const lengths = sensitivities.map((entry) => (entry ? euclideanNorm(entry.row) : Infinity));
  const noiseExponent = exponentOf(noise);
  sensitivities.forEach((a, i) => {
    const scaled = lengths[i] && lengths[i] * timesPowerOfTwo(noise, -noiseExponent);
    errors[i] = a ? timesPowerOfTwo(scaled, a.exponent + noiseExponent) : Infinity;
    for (let j = 0; j <= i; j++) {
      const b = sensitivities[j];
      const cosine = a && b && i !== j ? dot(a.row, b.row) / lengths[i] / lengths[j] : 1;
      const entry = errors[i] && errors[j] && cosine ? errors[i] * cosine * errors[j] : 0;
      data[i * size + j] = entry;
      data[j * size + i] = entry;
    }
  });
  return [errors, { rows: size, cols: size, data }];
}
