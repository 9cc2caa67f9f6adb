// The cubic smoothing spline is the best estimate of a curve whose slope is a random walk of variance 1 / lambda a unit of
// x (Wahba 1978). So a Kalman filter on the value and the slope gives the criteria in one pass, with no knots and no
// memory (Wecker and Ansley 1983). That is several times as fast as a factorization, and serves only the search for lambda.
//
// The covariance of the state is held as its three entries and its determinant. The usual update subtracts nearly equal
// numbers where x nearly repeats or has wide gaps, so each difference is multiplied out here.
import type { Sites } from '../data/sites';
import type { Autoregression } from './autoregression';
import type { Evidence, Measures } from './smoother';

/** Gaps and weights must be above this part of the domain and of the largest, or the products below could overflow. */
const LEAST_RATIO = 1e-15;
/** The first slope is a difference over the first gap, and this keeps half of its digits. */
const LEAST_FIRST_GAP = 1e-9;
/** Of lambda. Any data that the filter takes are interpolated long before this, and its square is still in range. */
export const LEAST_FILTERED_DECADE = -100;
/** A running product is added to its sum of logarithms once it leaves 1 / this to this. */
const PRODUCT_RANGE = 1e100;

export function isFilterable({ x, weights, start, end, periodic, dimension }: Sites, degree: number): boolean {
  if (degree !== 3 || periodic || dimension !== 1 || x[1] - x[0] < LEAST_FIRST_GAP * (end - start)) return false;
  const leastGap = LEAST_RATIO * (end - start);
  if (1 / leastGap === Infinity) return false;
  for (let i = 0; i < x.length; i++)
    if (weights[i] < LEAST_RATIO || (i > 0 && x[i] - x[i - 1] < leastGap)) return false;
  return true;
}

/**
 * For independent noise. The degrees of freedom and the residual are the derivatives of the two terms of the likelihood
 * by the logarithm of the noise's variance, so each quantity is followed by its derivative, whose name starts with d.
 */
export function filterIndependent({ x, y, weights, start, end, scatter }: Sites, lambda: number): Measures {
  const perLength = 1 / (end - start);
  const q = 1 / lambda;
  const first = (x[1] - x[0]) * perLength;
  const r0 = 1 / (weights[0] * weights[0]);
  const r1 = 1 / (weights[1] * weights[1]);
  let value = y[1];
  let slope = (y[1] - y[0]) / first;
  let dValue = 0;
  let dSlope = 0;
  let p11 = r1;
  let p12 = r1 / first;
  let dP11 = p11;
  let dP12 = p12;
  let dP22 = (r0 + r1) / first / first;
  let p22 = dP22 + (q * first) / 3;
  let det = r1 * (r0 / first / first + (q * first) / 3);
  let dDet = det + (r1 * r0) / first / first;
  let objective = 0;
  let residual = 0;
  let magnitude = 0;
  let unused = 0;
  let logDeterminant = 0;
  let product = 1;
  for (let i = 2; i < x.length; i++) {
    const h = (x[i] - x[i - 1]) * perLength;
    const r = 1 / (weights[i] * weights[i]);
    const walk = q * h;
    const drift = walk * h * h * (1 / 3);

    // The covariance at the next site, before its reading.
    const lead = p11 + h * p12;
    const dLead = dP11 + h * dP12;
    const dNext12 = dP12 + h * dP22;
    const dNext11 = dLead + h * dNext12;
    const next11 = lead + h * (p12 + h * p22) + drift;
    const next12 = p12 + h * (p22 + walk / 2);
    const next22 = p22 + walk;
    const nextDet = det + walk * (lead + drift / 4) + drift * p22;
    const dNextDet = dDet + walk * dLead + drift * dP22;

    // The reading's surprise, and the inverse of its variance.
    const inverse = 1 / (next11 + r);
    const share = (dNext11 + r) * inverse;
    const left = r * inverse;
    const dLeft = left * (1 - share);
    const rise = y[i] - value;
    const surprise = rise - h * slope;
    const dSurprise = -dValue - h * dSlope;
    const scaled = surprise * inverse;
    const term = scaled * (surprise * share - 2 * dSurprise);
    objective += scaled * surprise;
    residual += term;
    magnitude += Math.abs(term);
    unused += share;
    product *= left;
    if (product < 1 / PRODUCT_RANGE) {
      logDeterminant -= Math.log(product);
      product = 1;
    }

    const inertia = r + lead - drift / 2;
    const dPull = dSlope * inertia + slope * (r + dLead) + dNext12 * rise - next12 * dValue;
    slope = (slope * inertia + next12 * rise) * inverse;
    dSlope = dPull * inverse - slope * share;
    value = y[i] - left * surprise;
    dValue = -left * dSurprise - dLeft * surprise;
    p11 = next11 * left;
    dP11 = dNext11 * left + next11 * dLeft;
    p12 = next12 * left;
    dP12 = dNext12 * left + next12 * dLeft;
    p22 = nextDet * inverse + next22 * left;
    dP22 = dNextDet * inverse + (dP22 + next22) * left - p22 * share;
    det = nextDet * left;
    dDet = dNextDet * left + nextDet * dLeft;
  }
  return {
    objective: objective + scatter,
    logDeterminant: logDeterminant - Math.log(product),
    // For exact data the terms all but cancel. A floor well above their rounding keeps that from making minima.
    residual: Math.max(residual, 1e-11 * magnitude) + scatter,
    unused,
  };
}

/** For autoregressive noise. Each reading, less what it carries of the one before, has an independent error. */
export function filterCorrelated(sites: Sites, lambda: number, { carried, fresh }: Autoregression): Evidence {
  const { x, y, weights } = sites;
  const perLength = 1 / (sites.end - sites.start);
  const q = 1 / lambda;
  const first = (x[1] - x[0]) * perLength;
  const s0 = 1 / weights[0];
  const s1 = 1 / weights[1];
  let value = y[1];
  let slope = (y[1] - y[0]) / first;
  let p11 = s1 * s1;
  let p12 = (s1 * (s1 - carried[1] * s0)) / first;
  let p22 = ((s1 - carried[1] * s0) ** 2 + fresh[1] * s0 * s0) / first / first + (q * first) / 3;
  let det = p11 * ((fresh[1] * s0 * s0) / first / first + (q * first) / 3);
  let objective = 0;
  let logDeterminant = 0;
  let product = 1;
  for (let i = 2; i < x.length; i++) {
    const h = (x[i] - x[i - 1]) * perLength;
    const deviation = 1 / weights[i];
    const r = fresh[i] * deviation * deviation;
    const a = carried[i] * weights[i - 1] * deviation;
    const c = 1 - a;
    const walk = q * h;
    const drift = walk * h * h * (1 / 3);

    const ahead = h * h * p22 + drift;
    const next11 = p11 + 2 * h * p12 + ahead;
    const next12 = p12 + h * (p22 + walk / 2);
    const own = drift * (p22 + walk / 4);
    const nextDet = det + walk * (p11 + h * p12) + own;

    const variance = c * (c * p11 + 2 * h * p12) + ahead + r;
    const inverse = 1 / variance;
    const surprise = y[i] - value - a * (y[i - 1] - value) - h * slope;
    const scaled = surprise * inverse;
    objective += scaled * surprise;
    product *= variance * weights[i] * weights[i];
    if (product > PRODUCT_RANGE || product < 1 / PRODUCT_RANGE) {
      logDeterminant += Math.log(product);
      product = 1;
    }

    value += h * slope + (next11 - a * (p11 + h * p12)) * scaled;
    slope += (next12 - a * p12) * scaled;
    const new11 = r * next11 + a * a * (h * h * det + p11 * drift);
    const new12 = r * next12 - a * (c * h * (det + (walk * p11) / 2) + (drift * p12) / 2);
    const new22 = r * (p22 + walk) + c * (c * det + walk * (c * p11 + h * p12)) + own;
    det = (r * nextDet + a * a * drift * (det + (p11 * walk) / 4)) * inverse;
    p11 = new11 * inverse;
    p12 = new12 * inverse;
    p22 = new22 * inverse;
  }
  return { objective, logDeterminant: logDeterminant + Math.log(product) };
}
