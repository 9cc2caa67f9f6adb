import { checkFinite, checkLength, checkSameLength, invalidArgument } from '@num/core/checks';
import { euclideanNorm, timesPowerOfTwo } from '@num/core/numerics';
import { type Band, criticalValue } from '@num/core/statistics';
import type { Sensitivity } from './errors';

/** How large a fit takes the noise to be. */
export interface Noise {
  /** The standard deviation of a point of weight 1. */
  size: number;
  /** The degrees of freedom of that estimate: Infinity if `sigma` gave it. */
  freedom: number;
  /** The standard deviation of a new reading, unless the user gives its sigma. */
  ofReading: number;
  /** What a sigma is multiplied by: 1, unless sigmas are relative. */
  sigmaFactor: number;
}

/** A fitted model: its value at x, and the standard error of that value if the noise had size 1. */
export interface Predictor<X> {
  at(x: X): number;
  spread(x: X): number;
}

/** The spread of a value with this gradient by the coefficients. It comes from the factors, so that nothing cancels. */
export function spreadAlong(sensitivities: (Sensitivity | undefined)[], gradient: ArrayLike<number>): number {
  const total = new Float64Array(sensitivities.find(Boolean)?.row.length ?? 0);
  for (const [j, sensitivity] of sensitivities.entries()) {
    if (gradient[j] === 0) continue;
    if (!sensitivity) return Infinity;
    const factor = timesPowerOfTwo(gradient[j], sensitivity.exponent);
    for (let k = 0; k < total.length; k++) total[k] += factor * sensitivity.row[k];
  }
  const spread = euclideanNorm(total);
  return Number.isNaN(spread) ? Infinity : spread;
}

/** The standard deviation of the new reading at each of `count` points. */
export function readingNoise(noise: Noise, sigma: unknown, count: number): (i: number) => number {
  if (sigma === undefined) return () => noise.ofReading;
  const isList = typeof sigma === 'object';
  if (isList) checkSameLength('sigma', checkLength('sigma', sigma), 'xs', count);
  return (i) => {
    const name = isList ? `sigma[${i}]` : 'sigma';
    const value = checkFinite(name, isList ? (sigma as number[])[i] : sigma);
    if (value <= 0) throw invalidArgument(name, 'above 0', value);
    return value * noise.sigmaFactor;
  };
}

/** The band around the model, widened by the noise of a new reading. */
export function bandOf<X>(
  model: Predictor<X>,
  noise: Noise,
  xs: ArrayLike<X>,
  level: number,
  ofReading: (i: number) => number,
): Band {
  const t = criticalValue(level, noise.freedom);
  const lower = new Float64Array(checkLength('xs', xs));
  const upper = new Float64Array(lower.length);
  for (let i = 0; i < lower.length; i++) {
    const value = model.at(xs[i]);
    const spread = Number.isNaN(value) ? 0 : model.spread(xs[i]);
    const halfWidth = t * Math.hypot(spread && noise.size && spread * noise.size, ofReading(i));
    const isUnbounded = halfWidth === Infinity && !Number.isNaN(value);
    lower[i] = isUnbounded ? -Infinity : value - halfWidth;
    upper[i] = isUnbounded ? Infinity : value + halfWidth;
  }
  return { lower, upper };
}
