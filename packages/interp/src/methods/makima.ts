import { blend, paddedSecants } from './secants';

function weight(near: number, far: number): number {
  return Math.abs(near - far) + Math.abs(near + far) / 2;
}

/** Akima's slopes with the mean secant added to each weight, so that flat data stay flat (SciPy's makima). O(n). */
export function makimaSlopes(_widths: Float64Array, secants: Float64Array): Float64Array {
  const padded = paddedSecants(secants);
  const slopes = new Float64Array(secants.length + 1);
  for (let i = 0; i < slopes.length; i++) {
    const beforeWeight = weight(padded[i + 2], padded[i + 3]);
    const afterWeight = weight(padded[i + 1], padded[i]);
    if (beforeWeight + afterWeight > 0) slopes[i] = blend(padded[i + 1], beforeWeight, padded[i + 2], afterWeight);
  }
  return slopes;
}
