// M-estimation, as in Maronna, Martin and Yohai, Robust Statistics (2006), chapters 2, 4 and 5.
import { invalidArgument } from '../arguments';
import { selectRank } from './select';

/** 'bisquare' and 'huber' are 95 % efficient on normal noise. 'start' is the narrow bisquare that `mScale` rests on. */
export type Loss = 'bisquare' | 'huber' | 'start';

const HUBER = 1.345;
const BISQUARE = 4.685;
/** With this width, the M-scale of normal noise is its standard deviation, and half of the points may be wild. */
const NARROW_BISQUARE = 1.547645;
/** The median magnitude of standard normal noise. */
const NORMAL_MEDIAN = 0.6745;

/** The loss that the option `robust` names, or undefined for least squares. */
export function checkRobust(robust: unknown): 'bisquare' | 'huber' | undefined {
  if (robust === undefined || robust === false) return undefined;
  if (robust !== true && robust !== 'huber') throw invalidArgument('robust', "true, false or 'huber'", robust);
  return robust === true ? 'bisquare' : robust;
}

/** ψ(u) / u, from 0 to 1, for a residual of u scales. It multiplies the squared residual. */
export function robustWeight(loss: Loss, u: number): number {
  if (loss === 'huber') return Math.min(1, HUBER / Math.abs(u));
  const inside = 1 - (u / (loss === 'start' ? NARROW_BISQUARE : BISQUARE)) ** 2;
  return inside > 0 ? inside * inside : 0;
}

function magnitudes(residuals: Float64Array): Float64Array {
  const sizes = new Float64Array(residuals.length);
  for (let i = 0; i < sizes.length; i++) sizes[i] = Number.isNaN(residuals[i]) ? Infinity : Math.abs(residuals[i]);
  return sizes;
}

/** median |r| / 0.6745, which for normal noise is its standard deviation. O(n). */
export function medianScale(residuals: Float64Array): number {
  const sizes = magnitudes(residuals);
  const middle = sizes.length >> 1;
  selectRank(sizes, middle);
  let below = sizes[(sizes.length - 1) >> 1];
  for (let i = 0; i < middle; i++) if (sizes[i] > below) below = sizes[i];
  return (below / 2 + sizes[middle] / 2) / NORMAL_MEDIAN;
}

/**
 * The M-scale: the s with Σ ρ(r / s) = (n - unknowns) / 2, where ρ is the narrow bisquare loss, from 0 to 1. It is 0 if
 * about half of the residuals are. NaN counts as an infinite residual. O(n).
 */
export function mScale(residuals: Float64Array, unknowns = 0): number {
  const sizes = magnitudes(residuals);
  const target = (sizes.length - unknowns) / 2;
  if (!(target > 0)) return 0;
  const rank = sizes.length - 1 - Math.floor(target);
  selectRank(sizes, rank);
  const unit = sizes[rank];
  if (unit === 0 || unit === Infinity) return unit;
  // The sum is concave in t = (unit / (width · s))², so from below Newton's method climbs to the root.
  for (let t = 0.25; ; ) {
    let total = 0;
    let slope = 0;
    for (let i = 0; i < sizes.length; i++) {
      const square = (sizes[i] / unit) ** 2;
      const inside = 1 - t * square;
      total += inside > 0 ? 1 - inside * inside * inside : 1;
      if (inside > 0) slope += 3 * square * inside * inside;
    }
    const step = Math.max((target - total) / slope, -0.75 * t);
    t += step;
    if (!(Math.abs(step) > 1e-7 * t)) return unit / (NARROW_BISQUARE * Math.sqrt(t));
  }
}

/**
 * The σ that makes σ² (Xᵀ W X)⁻¹ the covariance of an M-estimate with the robust weights W (Yohai, Stahel and Zamar
 * 1991), with Huber's correction for small samples. Points of weight 0 have no part in it. For normal noise it is close
 * to the standard deviation of the good points. Infinity if too few are left to tell. `scale` must be above 0.
 */
export function robustNoise(loss: Loss, residuals: Float64Array, scale: number, unknowns: number): number {
  let count = 0;
  let weights = 0;
  let influences = 0;
  let slopes = 0;
  let squaredSlopes = 0;
  for (let i = 0; i < residuals.length; i++) {
    const u = residuals[i] / scale;
    const weight = robustWeight(loss, u);
    if (weight === 0) continue;
    const slope = loss === 'huber' ? Math.floor(weight) : 5 * weight - 4 * Math.sqrt(weight);
    count++;
    weights += weight;
    influences += (u * weight) ** 2;
    slopes += slope;
    squaredSlopes += slope * slope;
  }
  if (!(count > unknowns && slopes > 0)) return Infinity;
  const correction = 1 + (unknowns / count) * ((count * squaredSlopes) / (slopes * slopes) - 1);
  return (scale * correction * Math.sqrt((influences * weights * count) / (count - unknowns))) / slopes;
}
