import { checkFinite, checkSameLength, finiteVector, invalidArgument, numberVector } from '@num/core/checks';
import { checkEnough, checkInRange } from '../arguments';
import { exponentOfRange, finiteRange, powerOfTwo, type Range } from '../scaling';
import { norm } from '../vectors';
import type { FitOptions } from './types';

/** The y of a fit, and how far each is trusted. */
export interface Observations {
  y: Float64Array;
  range: Range;
  /** The smallest sigma, if any was given. */
  sigma: number | undefined;
  /** The smallest sigma over each point's own. Absent if all are alike. */
  weights: Float64Array | undefined;
}

/** Root mean squares, which stay in range where sums of squares would not. */
export interface Misfit {
  plain: number;
  weighted: number;
  /** Of the weighted deviations that R² compares the residuals with. */
  baseline: number;
}

function checkSigma(name: string, sigma: unknown): number {
  if (checkFinite(name, sigma) <= 0) throw invalidArgument(name, 'above 0', sigma);
  return sigma as number;
}

/** `partner` names the argument that has `count` points. */
export function observe(
  partner: string,
  count: number,
  values: ArrayLike<number>,
  { sigma }: FitOptions,
  unknowns: number,
): Observations {
  const y = numberVector('y', values);
  checkSameLength(partner, count, 'y', y.length);
  checkEnough('y', count, Math.max(unknowns, 1), `a fit of ${unknowns} ${unknowns === 1 ? 'unknown' : 'unknowns'}`);
  const range = finiteRange('y', y);
  if (sigma === undefined) return { y, range, sigma, weights: undefined };
  if (typeof sigma === 'number') return { y, range, sigma: checkSigma('sigma', sigma), weights: undefined };
  const sigmas = finiteVector('sigma', sigma);
  checkSameLength('sigma', sigmas.length, 'y', count);
  const { least } = finiteRange('sigma', sigmas);
  checkSigma(`sigma[${sigmas.indexOf(least)}]`, least);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) weights[i] = least / sigmas[i];
  return { y, range, sigma: least, weights };
}

/** The weighted root mean square of the values, less their weighted mean if `isCentred`. */
function spreadOf(values: Float64Array, range: Range, weights: Float64Array | undefined, isCentred: boolean): number {
  const unit = powerOfTwo(-exponentOfRange(range));
  const origin = isCentred ? values[weights ? weights.indexOf(1) : 0] * unit : 0;
  let mass = 0;
  let moment = 0;
  for (let i = 0; isCentred && i < values.length; i++) {
    const weight = weights ? weights[i] * weights[i] : 1;
    mass += weight;
    moment += weight * (values[i] * unit - origin);
  }
  const centre = isCentred ? moment / mass : 0;
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const deviation = (values[i] * unit - origin - centre) * (weights ? weights[i] : 1);
    total += deviation * deviation;
  }
  return Math.sqrt(total / values.length) / unit;
}

/** R² is taken about the mean if `isCentred`, and otherwise about zero. */
export function misfitOf({ y, range, weights }: Observations, residuals: Float64Array, isCentred: boolean): Misfit {
  const plain = checkInRange('a residual', norm(residuals, y.length));
  const weighted = weights ? spreadOf(residuals, { least: 0, most: plain }, weights, false) : plain;
  return { plain, weighted, baseline: spreadOf(y, range, weights, isCentred) };
}
