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

export interface StepSequence {
  best: Slope;
  /** Rounding ended the sequence at once, so a larger step would do better. */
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

/** f on both sides of x at one step. On a side that is not used, it is f(x). */
interface Difference {
  step: number;
  left: number;
  right: number;
}

/** The slope that the latest step gives, and what it says about smaller steps. */
interface Row extends Slope {
  /** The error is small enough for the slope to mean something. */
  isSettled: boolean;
  /** Rounding outweighs truncation, and will at smaller steps too. */
  isLast: boolean;
}

/** Difference quotients at shrinking steps, extrapolated to a step of 0. */
class Extrapolation {
  readonly #slopes: Tableau;
  readonly #means: Tableau | undefined;
  #steepest = 0;
  /** The largest step that was added. */
  widest = 0;
  count = 0;

  constructor(
    private readonly problem: Problem,
    private readonly side: Side,
  ) {
    this.#slopes = new Tableau(side === 0 ? 2 : 1);
    this.#means = side === 0 ? new Tableau(2) : undefined;
  }

  clear(): void {
    this.#slopes.clear();
    this.#means?.clear();
  }

  /** Undefined until there are three steps to extrapolate from. */
  add({ step, left, right }: Difference): Row | undefined {
    const { x, value } = this.problem;
    const steepness = Math.max(Math.abs(left - value), Math.abs(right - value)) / step;
    this.widest ||= step;
    this.#steepest = Math.max(this.#steepest, steepness);
    this.#slopes.add(step, (right - left) / (this.side === 0 ? 2 * step : step));
    this.#means?.add(step, (left - value + (right - value)) / 2);
    this.count++;
    if (this.#slopes.values.length < 3) return undefined;

    const [slope, truncation] = bestEntry(this.#slopes, this.#means, step);
    const size = Math.max(Math.abs(left), Math.abs(right));
    const rounding = ((this.side === 0 ? 2 : 16) * spacingAt(size)) / step;
    const error = truncation + rounding;
    const isAtRounding = truncation <= 2 * rounding;
    const isSettled = isAtRounding || error < 1e-3 * steepness;
    const hasVanished = steepness === 0 || (size < 2 ** -1000 && steepness < Number.EPSILON * this.#steepest);
    const isGood = isSettled && (error <= this.#allowedError(step, steepness) || hasVanished);
    // Beside a zero of f, as with x³ at 1e-10, rounding shrinks with the step.
    const canSharpen = size > 4 * Math.abs(value) && error > 1e-13 * Math.abs(slope) && !hasVanished;
    const isZero = x === 0 && (slope === 0 || error < 2 ** -100 * this.#steepest);
    return { value: slope, error, steepness, isGood, isSettled, isLast: isAtRounding && (!canSharpen || isZero) };
  }

  #allowedError(step: number, steepness: number): number {
    const { x, value, tolerance } = this.problem;
    const level = Math.abs(value) / this.widest;
    return Math.max(
      tolerance * Math.max(steepness, Math.min(this.#steepest, level)),
      2 ** 12 * Number.EPSILON * level,
      // An f that scales its argument, as sin(0.001 x) does, is no more exact than x.
      Math.min((16 * spacingAt(x)) / step, 1e-3) * steepness,
    );
  }
}

/** A settled slope gives way to a sharper one, or to one that contradicts it: large steps can pass over fine detail. */
function supersedes(row: Row, best: Slope): boolean {
  const contradicts = Math.abs(row.value - best.value) > 30 * (row.error + best.error);
  return row.isSettled && (row.error < best.error || contradicts);
}

/** Extrapolates difference quotients over ever smaller steps, until rounding or noise outweighs what is gained. */
export function shrinkSteps(problem: Problem, firstStep: number, side: Side): StepSequence {
  const { f, x, value, maxIterations, leastStep } = problem;
  const extrapolation = new Extrapolation(problem, side);
  let best: Slope = { value: NaN, error: Infinity, steepness: 0, isGood: false };
  let openSide: Side = 0;
  let hasSettled = false;
  let idleRows = 0;
  let wantsLarger = false;
  for (let h = firstStep, count = 0; count < maxIterations && h > leastStep; count++, h /= SHRINK) {
    // Rounded so that x + step and x - step are exact.
    const step = Math.abs(x) + h - Math.abs(x);
    const left = side > 0 ? value : trialValueAt(f, x - step);
    const right = side < 0 ? value : trialValueAt(f, x + step);
    if (!Number.isFinite((right - left) / step)) {
      if (openSide === 0 && Number.isFinite(left) !== Number.isFinite(right)) {
        openSide = Number.isFinite(left) ? -1 : 1;
        if (!Number.isFinite(trialValueAt(f, x - openSide * leastStep))) break;
      }
      extrapolation.clear();
      // The edge of a domain is most often at 0.
      h = x !== 0 && h > Math.abs(x) ? Math.abs(x) / 2 : h / 16;
      continue;
    }
    // A flat f below a slope that had settled is a rounded f.
    if (hasSettled && left === value && right === value) break;
    const row = extrapolation.add({ step, left, right });
    if (!row) continue;
    if (!hasSettled || supersedes(row, best)) best = row;
    hasSettled ||= row.isSettled;
    idleRows = best === row ? 0 : idleRows + 1;
    wantsLarger = row.isLast && extrapolation.count <= 4;
    // At a large x, what looks like noise may be detail on the scale of 1, so the search goes on that far.
    if (row.isLast || (best.isGood && idleRows >= 3 && step < 2 ** -8)) break;
  }
  return { best, wantsLarger, widest: extrapolation.widest, openSide };
}
