import { type Limits, type RealFunction, spacingAt, trialValueAt } from '../arguments';
import { Tableau } from './tableau';

export interface Problem extends Limits {
  f: RealFunction;
  x: number;
  value: number;
  leastStep: number;
}

/** Differences to the left, on both sides, or to the right. */
export type Side = -1 | 0 | 1;

export interface Slope {
  value: number;
  error: number;
  /** The steepest secant at this step. Errors are judged against it, as the derivative itself may be 0. */
  steepness: number;
  /** Whether the error meets the tolerance, or is as small as the rounding of f allows. */
  isGood: boolean;
}

export interface Descent {
  best: Slope;
  /** Rounding ended the descent at once, so a larger step would do better. */
  wantsLarger: boolean;
  /** The largest step at which f was defined. */
  widest: number;
  /** The side on which f was defined when it was not on the other, or 0. */
  openSide: Side;
}

/** No small multiple of it is whole, so the steps cannot keep time with a periodic f. */
const SHRINK = 2.1213203435596424;

/** The entry with the least error. On both sides, the mean must also tend to f(x), or this is a kink or a spike. */
function bestEntry(slopes: Tableau, means: Tableau | undefined, step: number): [value: number, error: number] {
  let best: [number, number] = [slopes.values[0], Infinity];
  for (let k = 1; k < slopes.values.length; k++) {
    const error = slopes.errors[k] + (means ? Math.abs(means.values[k]) / step : 0);
    if (error < best[1]) best = [slopes.values[k], error];
  }
  return best;
}

/** Extrapolates difference quotients over ever smaller steps, until rounding or noise outweighs what is gained. */
export function descend(
  { f, x, value, tolerance, maxIterations, leastStep }: Problem,
  firstStep: number,
  side: Side,
): Descent {
  const slopes = new Tableau(side === 0 ? 2 : 1);
  const means = side === 0 ? new Tableau(2) : undefined;
  const descent: Descent = {
    best: { value: NaN, error: Infinity, steepness: 0, isGood: false },
    wantsLarger: false,
    widest: 0,
    openSide: 0,
  };
  let [steepest, rows, idleRows] = [0, 0, 0];
  let isResolved = false;

  for (let h = firstStep, count = 0; count < maxIterations && h > leastStep; count++, h /= SHRINK) {
    // Rounded so that x + step and x - step are exact.
    const step = Math.abs(x) + h - Math.abs(x);
    const left = side > 0 ? value : trialValueAt(f, x - step);
    const right = side < 0 ? value : trialValueAt(f, x + step);
    if (!Number.isFinite((right - left) / step)) {
      if (descent.openSide === 0 && Number.isFinite(left) !== Number.isFinite(right)) {
        descent.openSide = Number.isFinite(left) ? -1 : 1;
        if (!Number.isFinite(trialValueAt(f, x - descent.openSide * leastStep))) break;
      }
      slopes.clear();
      means?.clear();
      // The edge of a domain is most often at 0.
      h = x !== 0 && h > Math.abs(x) ? Math.abs(x) / 2 : h / 16;
      continue;
    }
    descent.widest ||= step;
    const steepness = Math.max(Math.abs(left - value), Math.abs(right - value)) / step;
    // A flat f below a slope that had settled is a rounded f.
    if (steepness === 0 && isResolved) break;
    steepest = Math.max(steepest, steepness);
    slopes.add(step, (right - left) / (side === 0 ? 2 * step : step));
    means?.add(step, (left - value + (right - value)) / 2);
    if (++rows < 3 || slopes.values.length < 3) continue;

    const [slope, truncation] = bestEntry(slopes, means, step);
    const size = Math.max(Math.abs(left), Math.abs(right));
    const rounding = ((side === 0 ? 2 : 16) * spacingAt(size)) / step;
    const error = truncation + rounding;
    const isAtRounding = truncation <= 2 * rounding;
    const isSettled = isAtRounding || error < 1e-3 * steepness;
    const level = Math.abs(value) / descent.widest;
    const allowed = Math.max(
      tolerance * Math.max(steepness, Math.min(steepest, level)),
      2 ** 12 * Number.EPSILON * level,
      // An f that scales its argument, as sin(0.001 x) does, is no more exact than x.
      Math.min((16 * spacingAt(x)) / step, 1e-3) * steepness,
    );
    const hasVanished = steepness === 0 || (size < 2 ** -1000 && steepness < Number.EPSILON * steepest);
    const { best } = descent;
    const overturns = isSettled && Math.abs(slope - best.value) > 30 * (error + best.error);
    const isBetter = isResolved ? isSettled && (error < best.error || overturns) : true;
    if (isBetter)
      descent.best = { value: slope, error, steepness, isGood: isSettled && (error <= allowed || hasVanished) };
    isResolved ||= isSettled;
    idleRows = isBetter ? 0 : idleRows + 1;
    // Beside a zero of f, as with x³ at 1e-10, rounding shrinks with the step.
    const canSharpen = size > 4 * Math.abs(value) && error > 1e-13 * Math.abs(slope) && !hasVanished;
    const isZero = x === 0 && (slope === 0 || error < 2 ** -100 * steepest);
    if (isAtRounding && (!canSharpen || isZero)) {
      descent.wantsLarger = rows <= 4;
      break;
    }
    // At a large x, what looks like noise may be detail on the scale of 1, so the search goes on that far.
    if (descent.best.isGood && idleRows >= 3 && step < 2 ** -8) break;
  }
  return descent;
}
