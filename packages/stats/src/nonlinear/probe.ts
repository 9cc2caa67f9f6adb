import { norm } from '../vectors';
import type { Point, Problem } from './problem';

/** One try at a derivative. Sizes are norms over all points. */
interface Probe {
  step: number;
  /** The relative error that rounding would cause, which a longer step lessens. */
  rounding: number;
  /** The relative error that curvature would cause, which a shorter step lessens. */
  truncation: number;
}

/** The nearest step that `value` can take with no rounding. */
function exactStep(value: number, wanted: number): number {
  return Math.abs(value) + wanted - Math.abs(value);
}

/** Turns the values at a near and a far offset into the first and the second difference. */
function takeDifferences(values: Float64Array, near: Float64Array, far: Float64Array, isCentral: boolean): void {
  for (let i = 0; i < values.length; i++) {
    const toNear = near[i] - values[i];
    const toFar = far[i] - values[i];
    const bend = isCentral ? toNear + toFar : toFar - 2 * toNear;
    far[i] = bend;
    near[i] = toNear - bend / 2;
  }
}

/** Takes second-order differences of the model, and estimates their errors. */
export class Prober {
  /** The weighted change of the model over the step of the last probe. */
  readonly change: Float64Array;
  /** For each parameter, the step that served last, or 0. */
  readonly steps: Float64Array;
  readonly #problem: Problem;
  readonly #shifted: Float64Array;
  readonly #second: Float64Array;
  /** The norm of the weighted values, and that of their rounding errors. */
  #size = 0;
  #noise = 0;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.steps = new Float64Array(problem.limits.lower.length);
    this.#shifted = this.steps.slice();
    this.change = new Float64Array(problem.rows);
    this.#second = new Float64Array(problem.rows);
  }

  /**
   * Gets ready for a new point, where the weighted values have the norm `size`, and the terms that make them up may be
   * as large as `reach`. If they cancel, as in a + b · timestamp, a second difference too short for any curvature
   * measures the noise that this leaves.
   */
  prepare({ parameters, values }: Point, size: number, reach: number): this {
    const [problem, steps, first, second] = [this.#problem, this.steps, this.change, this.#second];
    const { lower, upper } = problem.limits;
    this.#size = size;
    this.#noise = Number.EPSILON * size;
    if (!(reach > 100 * size)) return this;
    const nudges = parameters.map((value, j) => {
      const nudge = exactStep(value, steps[j] / 1000);
      return value - nudge < lower[j] || value + nudge > upper[j] ? 0 : nudge;
    });
    const nudged = (side: number): Float64Array => parameters.map((value, j) => value + side * nudges[j]);
    problem.values(nudged(1), first);
    problem.values(nudged(-1), second);
    for (let i = 0; i < values.length; i++) first[i] += second[i] - 2 * values[i];
    this.#noise = Math.max(this.#noise, Math.min(norm(problem.weigh(first)) || 0, Number.EPSILON * reach));
    return this;
  }

  /** Central if it can be, and one-sided beside a bound or a NaN. */
  probe(point: Point, j: number, wanted: number): Probe {
    const value = point.parameters[j];
    const step = exactStep(value, wanted);
    for (const side of [0, 1, -1]) {
      const near = side < 0 ? -step : step;
      if (!this.#subtract(point, j, near, side === 0 ? -step : 2 * near)) continue;
      const change = norm(this.#problem.weigh(this.change));
      const bend = norm(this.#problem.weigh(this.#second));
      if (!(change + bend < Infinity)) continue;
      const [size, noise] = [this.#size, this.#noise];
      if (change + bend <= 4 * noise) {
        this.change.fill(0);
        return { step: near, rounding: Infinity, truncation: 0 };
      }
      // An odd function shows no curvature at 0, so there an untried step must also change the model only a little.
      const reach = this.steps[j] ? 0 : Math.min(change / Math.max(size, point.misfit), step / Math.abs(value));
      const truncation = Math.min(Math.max(bend / change, reach) ** 2 / 6, 1e300);
      return { step: near, rounding: Math.min(noise / change, 1), truncation };
    }
    return { step, rounding: 0, truncation: Infinity };
  }

  /** The first and second differences of the model at offsets 0, `near` and `far`, if those are within the bounds. */
  #subtract({ parameters, values }: Point, j: number, near: number, far: number): boolean {
    const [problem, shifted, first, second] = [this.#problem, this.#shifted, this.change, this.#second];
    const [a, b] = [parameters[j] + near, parameters[j] + far];
    if (Math.min(a, b) < problem.limits.lower[j] || Math.max(a, b) > problem.limits.upper[j]) return false;
    shifted.set(parameters);
    shifted[j] = a;
    problem.values(shifted, first);
    shifted[j] = b;
    problem.values(shifted, second);
    takeDifferences(values, first, second, far === -near);
    return true;
  }
}
