// The cubic smoothing spline is the best estimate of a curve whose slope is a random walk of variance 1 / lambda a unit of
// x (Wahba 1978). So a Kalman filter on the value and the slope gives the criteria in one pass, with no knots and no
// memory (Wecker and Ansley 1983). That is several times as fast as a factorization, and serves only the search for lambda.
//
// The covariance of the state is held as its three entries and its determinant. The usual update subtracts nearly equal
// numbers where x nearly repeats or has wide gaps, so each difference is multiplied out here.
//
// A step is a function of its own, because V8 boxes every number of a long loop that it has to optimize while it runs.

import type { Autoregression } from './autoregression';
import { type Series, steadyFrom } from './series';
import type { Evidence, Measures } from './smoother';

/** A running product is added to its sum of logarithms once it leaves 1 / this to this. */
const PRODUCT_RANGE = 1e100;

/** The filter after a reading, and the sums so far. */
interface State {
  /** The variance that the slope gains over the whole domain, 1 / lambda. */
  q: number;
  value: number;
  slope: number;
  p11: number;
  p12: number;
  p22: number;
  det: number;
  objective: number;
  logDeterminant: number;
  /** Factors of the determinant that are not yet in its logarithm. */
  product: number;
}

/**
 * The degrees of freedom and the residual are the derivatives of the two terms of the likelihood by the logarithm of the
 * noise's variance. So for those, each part of the state is followed by its derivative.
 */
interface Derivatives {
  dValue: number;
  dSlope: number;
  dP11: number;
  dP12: number;
  dP22: number;
  dDet: number;
  residual: number;
  /** The sum of the sizes of the residual's terms. */
  magnitude: number;
  unused: number;
  /** The inverse of the last surprise's variance, and the derivative of that variance's logarithm. */
  inverse: number;
  share: number;
}

/** After two readings, of which the second carries this part of the first one's error. Nothing was known before. */
function firstState({ x, y, weights, perLength }: Series, lambda: number, carried: number, fresh: number): State {
  const h = (x[1] - x[0]) * perLength;
  const p11 = 1 / weights[1] ** 2;
  const shared = (1 / weights[1] - carried / weights[0]) / h;
  const unshared = fresh / (weights[0] * h) ** 2 + h / lambda / 3;
  return {
    q: 1 / lambda,
    value: y[1],
    slope: (y[1] - y[0]) / h,
    p11,
    p12: shared / weights[1],
    p22: shared * shared + unshared,
    det: p11 * unshared,
    objective: 0,
    logDeterminant: 0,
    product: 1,
  };
}

function multiplyDeterminant(state: State, factor: number): void {
  state.product *= factor;
  if (state.product < PRODUCT_RANGE && state.product > 1 / PRODUCT_RANGE) return;
  state.logDeterminant += Math.log(state.product);
  state.product = 1;
}

function independentStep(
  state: State,
  derivatives: Derivatives,
  { x, y, weights, perLength }: Series,
  i: number,
): void {
  const { value, slope, p11, p12, p22 } = state;
  const { dValue, dSlope, dP11, dP12, dP22 } = derivatives;
  const h = (x[i] - x[i - 1]) * perLength;
  const precision = weights[i] * weights[i];
  const r = 1 / precision;
  const walk = state.q * h;
  const drift = walk * h * h * (1 / 3);

  // The covariance at the next site, before its reading.
  const lead = p11 + h * p12;
  const dLead = dP11 + h * dP12;
  const dNext12 = dP12 + h * dP22;
  const dNext11 = dLead + h * dNext12;
  const next11 = lead + h * (p12 + h * p22) + drift;
  const next12 = p12 + h * (p22 + walk / 2);
  const next22 = p22 + walk;
  const nextDet = state.det + walk * (lead + drift / 4) + drift * p22;
  const dNextDet = derivatives.dDet + walk * dLead + drift * dP22;

  // The reading's surprise, and the part of it that is left as its error.
  const inverse = 1 / (next11 + r);
  const share = (dNext11 + r) * inverse;
  const left = r * inverse;
  const dLeft = left * (1 - share);
  const rise = y[i] - value;
  const surprise = rise - h * slope;
  const dSurprise = -dValue - h * dSlope;
  const term = surprise * inverse * (surprise * share - 2 * dSurprise);
  state.objective += surprise * inverse * surprise;
  multiplyDeterminant(state, (next11 + r) * precision);
  derivatives.residual += term;
  derivatives.magnitude += Math.abs(term);
  derivatives.unused += share;
  derivatives.inverse = inverse;
  derivatives.share = share;

  const inertia = r + lead - drift / 2;
  const dPull = dSlope * inertia + slope * (r + dLead) + dNext12 * rise - next12 * dValue;
  state.value = y[i] - left * surprise;
  state.slope = (slope * inertia + next12 * rise) * inverse;
  state.p11 = next11 * left;
  state.p12 = next12 * left;
  state.p22 = nextDet * inverse + next22 * left;
  state.det = nextDet * left;
  derivatives.dValue = -left * dSurprise - dLeft * surprise;
  derivatives.dSlope = dPull * inverse - state.slope * share;
  derivatives.dP11 = dNext11 * left + next11 * dLeft;
  derivatives.dP12 = dNext12 * left + next12 * dLeft;
  derivatives.dP22 = dNextDet * inverse + (dP22 + next22) * left - state.p22 * share;
  derivatives.dDet = dNextDet * left + nextDet * dLeft;
}

/** Points that `steadySteps` takes at a time. */
const BLOCK = 256;

/** The steps from <= i < to, once the covariance is steady. They have a fifth of the work. */
function steadySteps(state: State, derivatives: Derivatives, series: Series, from: number, to: number): void {
  const { x, y, weights, perLength } = series;
  const { inverse, share } = derivatives;
  const precision = weights[0] * weights[0];
  const left = inverse / precision;
  const dLeft = left * (1 - share);
  const gain = state.p12 * precision;
  const dGain = (derivatives.dP12 - state.p12) * precision;
  state.logDeterminant -= (to - from) * Math.log(left);
  derivatives.unused += (to - from) * share;
  for (let i = from; i < to; i++) {
    const h = (x[i] - x[i - 1]) * perLength;
    const surprise = y[i] - state.value - h * state.slope;
    const dSurprise = -derivatives.dValue - h * derivatives.dSlope;
    const term = surprise * inverse * (surprise * share - 2 * dSurprise);
    state.objective += surprise * inverse * surprise;
    state.value = y[i] - left * surprise;
    state.slope += gain * surprise;
    derivatives.residual += term;
    derivatives.magnitude += Math.abs(term);
    derivatives.dValue = -left * dSurprise - dLeft * surprise;
    derivatives.dSlope += gain * dSurprise + dGain * surprise;
  }
}

/** For independent noise. O(n). */
export function filterIndependent(series: Series, lambda: number): Measures {
  const { x, scatter } = series;
  const state = firstState(series, lambda, 0, 1);
  // With no walk the covariance is proportional to the noise's variance, and so is its own derivative.
  const still = firstState(series, Infinity, 0, 1);
  const derivatives = {
    dValue: 0,
    dSlope: 0,
    dP11: still.p11,
    dP12: still.p12,
    dP22: still.p22,
    dDet: state.det + still.det,
    residual: 0,
    magnitude: 0,
    unused: 0,
    inverse: 0,
    share: 0,
  };
  const steady = steadyFrom(series, lambda);
  for (let i = 2; i < steady; i++) independentStep(state, derivatives, series, i);
  for (let i = steady; i < x.length; i += BLOCK)
    steadySteps(state, derivatives, series, i, Math.min(x.length, i + BLOCK));
  return {
    objective: state.objective + scatter,
    logDeterminant: state.logDeterminant + Math.log(state.product),
    // For exact data the terms all but cancel. A floor well above their rounding keeps that from making minima.
    residual: Math.max(derivatives.residual, 1e-11 * derivatives.magnitude) + scatter,
    unused: derivatives.unused,
  };
}

/** The reading, less `a` times the one before, has an independent error of variance r. */
function correlatedStep(state: State, { x, y, weights, perLength }: Series, noise: Autoregression, i: number): void {
  const { value, slope, p11, p12, p22, det } = state;
  const h = (x[i] - x[i - 1]) * perLength;
  const deviation = 1 / weights[i];
  const r = noise.fresh[i] * deviation * deviation;
  const a = noise.carried[i] * weights[i - 1] * deviation;
  const c = 1 - a;
  const walk = state.q * h;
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
  state.objective += scaled * surprise;
  multiplyDeterminant(state, variance * weights[i] * weights[i]);

  state.value = value + h * slope + (next11 - a * (p11 + h * p12)) * scaled;
  state.slope = slope + (next12 - a * p12) * scaled;
  state.p11 = (r * next11 + a * a * (h * h * det + p11 * drift)) * inverse;
  state.p12 = (r * next12 - a * (c * h * (det + (walk * p11) / 2) + (drift * p12) / 2)) * inverse;
  state.p22 = (r * (p22 + walk) + c * (c * det + walk * (c * p11 + h * p12)) + own) * inverse;
  state.det = (r * nextDet + a * a * drift * (det + (p11 * walk) / 4)) * inverse;
}

/** For autoregressive noise. O(n). */
export function filterCorrelated(series: Series, lambda: number, noise: Autoregression): Evidence {
  const state = firstState(series, lambda, noise.carried[1], noise.fresh[1]);
  for (let i = 2; i < series.x.length; i++) correlatedStep(state, series, noise, i);
  return { objective: state.objective, logDeterminant: state.logDeterminant + Math.log(state.product) };
}
