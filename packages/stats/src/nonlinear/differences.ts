import { norm } from '../scaling';
import type { Point, Problem } from './problem';

/** One try at a derivative. Sizes are norms over all points. */
interface Probe {
  step: number;
  /** The relative error that rounding would cause, which a longer step lessens. */
  rounding: number;
  /** The relative error that curvature would cause, which a shorter step lessens. */
  truncation: number;
}

const GOOD_ENOUGH = 1e-9;
const AIM = 1e-11;
const MOST_PROBES = 30;

/** The nearest step that `value` can take with no rounding. */
function exactStep(value: number, wanted: number): number {
  return Math.abs(value) + wanted - Math.abs(value);
}

/**
 * Derivatives by second-order differences. No rule such as "a millionth of the parameter" suits one that is 0, or the
 * timestamp of a narrow peak. So each difference is judged by the curvature that its own three values show, and the
 * step is moved to balance truncation against rounding (after Curtis and Reid 1974). A good step is kept for next time.
 */
export class Differences {
  readonly #problem: Problem;
  /** For each parameter, the step that served last, or 0. */
  readonly #steps: Float64Array;
  readonly #shifted: Float64Array;
  readonly #first: Float64Array;
  readonly #second: Float64Array;
  /** The norm of the weighted values, and that of their rounding errors. */
  #size = 0;
  #noise = 0;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.#steps = new Float64Array(problem.limits.lower.length);
    this.#shifted = this.#steps.slice();
    this.#first = new Float64Array(problem.rows);
    this.#second = new Float64Array(problem.rows);
  }

  /**
   * Gets ready for a new point, where the weighted values have the norm `size`, and the terms that make them up may be
   * as large as `reach`. If they cancel, as in a + b · timestamp, a second difference too short for any curvature
   * measures the noise that this leaves.
   */
  prepare({ parameters, values }: Point, size: number, reach: number): void {
    const [problem, steps, first, second] = [this.#problem, this.#steps, this.#first, this.#second];
    const { lower, upper } = problem.limits;
    this.#size = size;
    this.#noise = Number.EPSILON * size;
    if (!(reach > 100 * size)) return;
    const nudges = parameters.map((value, j) => {
      const nudge = exactStep(value, steps[j] / 1000);
      return value - nudge < lower[j] || value + nudge > upper[j] ? 0 : nudge;
    });
    const nudged = (side: number): Float64Array => parameters.map((value, j) => value + side * nudges[j]);
    problem.values(nudged(1), first);
    problem.values(nudged(-1), second);
    for (let i = 0; i < values.length; i++) first[i] += second[i] - 2 * values[i];
    this.#noise = Math.max(this.#noise, Math.min(norm(problem.weigh(first)) || 0, Number.EPSILON * reach));
  }

  /**
   * Writes the weighted change of the model over a step in parameter j to `column`, and returns that step, or NaN if
   * the model is finite on neither side.
   */
  differentiate(point: Point, j: number, column: Float64Array): number {
    const { lower, upper } = this.#problem.limits;
    const value = point.parameters[j];
    const shortest = Math.max(2 * Number.EPSILON * Math.abs(value), 1e-300);
    const longest = Math.min(Math.max(upper[j] - value, value - lower[j]) / 2, 1e300);
    let step = this.#steps[j] || 6e-6 * (Math.abs(value) || 1);
    let [tooShort, tooLong, leap] = [0, Infinity, 1e3];
    let best = { step: NaN, error: Infinity };
    for (let tries = 0; tries < MOST_PROBES; tries++) {
      step = Math.min(Math.max(step, shortest), longest);
      if (step <= 2 * tooShort || step >= tooLong / 2) break;
      const probe = this.#probe(point, j, step);
      const { rounding, truncation } = probe;
      const error = rounding + truncation;
      if (error < best.error || (Number.isNaN(best.step) && truncation < Infinity)) {
        best = { step: probe.step, error };
        column.set(this.#first);
      } else if (best.error < 1e-2) break; // The model is noisier than rounding alone would make it.
      if (error <= GOOD_ENOUGH) break;

      if (truncation > rounding) tooLong = step;
      else tooShort = step;
      if (error < 0.1) {
        const balance = Math.cbrt(rounding / (2 * truncation));
        if (balance > 1 / 3 && balance < 3) break;
        step *= balance > 1 ? Math.min(balance, rounding / AIM) : Math.max(balance, Math.sqrt(AIM / truncation));
      } else if (tooShort > 0 && tooLong < Infinity) step = Math.sqrt(tooShort) * Math.sqrt(tooLong);
      else {
        step = tooShort > 0 ? step * leap : step / leap;
        leap *= leap;
      }
    }
    this.#steps[j] = best.error < 1e-2 ? Math.abs(best.step) : 0;
    return best.step;
  }

  /** Central if it can be, and one-sided beside a bound or a NaN. */
  #probe(point: Point, j: number, wanted: number): Probe {
    const value = point.parameters[j];
    const step = exactStep(value, wanted);
    for (const side of [0, 1, -1]) {
      const near = side < 0 ? -step : step;
      if (!this.#subtract(point, j, near, side === 0 ? -step : 2 * near)) continue;
      const change = norm(this.#problem.weigh(this.#first));
      const bend = norm(this.#problem.weigh(this.#second));
      if (!(change + bend < Infinity)) continue;
      const [size, noise] = [this.#size, this.#noise];
      if (change + bend <= 4 * noise) {
        this.#first.fill(0);
        return { step: near, rounding: Infinity, truncation: 0 };
      }
      // An odd function shows no curvature at 0, so there an untried step must also change the model only a little.
      const reach = this.#steps[j] ? 0 : Math.min(change / Math.max(size, point.misfit), step / Math.abs(value));
      const truncation = Math.min(Math.max(bend / change, reach) ** 2 / 6, 1e300);
      return { step: near, rounding: Math.min(noise / change, 1), truncation };
    }
    return { step, rounding: 0, truncation: Infinity };
  }

  /** The first and second differences of the model at offsets 0, `near` and `far`, if those are within the bounds. */
  #subtract({ parameters, values }: Point, j: number, near: number, far: number): boolean {
    const [problem, shifted, first, second] = [this.#problem, this.#shifted, this.#first, this.#second];
    const [a, b] = [parameters[j] + near, parameters[j] + far];
    if (Math.min(a, b) < problem.limits.lower[j] || Math.max(a, b) > problem.limits.upper[j]) return false;
    shifted.set(parameters);
    shifted[j] = a;
    problem.values(shifted, first);
    shifted[j] = b;
    problem.values(shifted, second);
    const isCentral = far === -near;
    for (let i = 0; i < values.length; i++) {
      const toNear = first[i] - values[i];
      const toFar = second[i] - values[i];
      second[i] = isCentral ? toNear + toFar : toFar - 2 * toNear;
      first[i] = toNear - second[i] / 2;
    }
    return true;
  }
}
