import { euclideanNorm } from '@num/core/numerics';
import { difference } from '../vectors';
import { type Point, type Problem, weigh } from './problem';

/** One try at a derivative. Sizes are norms over all points. */
interface Quotient {
  step: number;
  /** The relative error that rounding would cause, which a longer step lessens. */
  rounding: number;
  /** The relative error that curvature would cause, which a shorter step lessens. */
  truncation: number;
}

/** The best steps of a central and a forward difference are about ε^(1/3) and ε^(1/2) of the parameter's scale. */
const FORWARD_OVER_CENTRAL = 3e-3;

/** The nearest step that `value` can take with no rounding. */
function exactStep(value: number, wanted: number): number {
  return Math.abs(value) + wanted - Math.abs(value);
}

/** Turns the values at a near and a far offset into the first and the second difference. */
function takeDifferences(values: Float64Array, near: Float64Array, far: Float64Array, isCentral: boolean): void {
  for (let i = 0; i < values.length; i++) {
    const toNear = near[i] - values[i];
    const toFar = far[i] - values[i];
    const second = isCentral ? toNear + toFar : toFar - 2 * toNear;
    far[i] = second;
    near[i] = toNear - second / 2;
  }
}

/** Takes differences of the model in one parameter at a time, and estimates their errors. */
export class DifferenceQuotients {
  /** The weighted change of the model over the last second-order step. */
  readonly change: Float64Array;
  /** For each parameter, the second-order step that served last, or 0, and its relative error. */
  readonly steps: Float64Array;
  readonly errors: Float64Array;
  readonly #problem: Problem;
  readonly #shifted: Float64Array;
  readonly #second: Float64Array;
  /** The norm of the weighted values, and that of their rounding errors. */
  #size = 0;
  #noise = 0;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.steps = new Float64Array(problem.settings.lower.length);
    this.errors = this.steps.slice();
    this.#shifted = this.steps.slice();
    this.change = new Float64Array(problem.rows);
    this.#second = new Float64Array(problem.rows);
  }

  /**
   * Gets ready for a new point, where the weighted values have the norm `size`, and the terms that make them up may be
   * as large as `termSize`. If they cancel, as in a + b · timestamp, a second difference too short for any curvature
   * measures the noise that this leaves.
   */
  prepare(point: Point, size: number, termSize: number): this {
    const { model, settings } = this.#problem;
    const { parameters, values } = point;
    this.#size = size;
    this.#noise = Number.EPSILON * size;
    if (!(termSize > 100 * size)) return this;
    const nudges = parameters.map((value, j) => {
      const nudge = exactStep(value, this.steps[j] / 1000);
      return value - nudge < settings.lower[j] || value + nudge > settings.upper[j] ? 0 : nudge;
    });
    const nudged = (side: number): Float64Array => parameters.map((value, j) => value + side * nudges[j]);
    model.values(point.x, nudged(1), this.change);
    model.values(point.x, nudged(-1), this.#second);
    takeDifferences(values, this.change, this.#second, true);
    const measured = euclideanNorm(weigh(point, this.#second)) || 0;
    this.#noise = Math.max(this.#noise, Math.min(measured, Number.EPSILON * termSize));
    return this;
  }

  /** Writes the weighted change over a forward step to `column`, and returns the step: 0 if it cannot be taken. */
  forward(point: Point, j: number, column: Float64Array): number {
    const value = point.parameters[j];
    const step = exactStep(value, FORWARD_OVER_CENTRAL * this.steps[j]);
    if (step === 0 || value + step > this.#problem.settings.upper[j]) return 0;
    this.#valuesWith(point, j, value + step, column);
    weigh(point, difference(column, point.values, column));
    return step;
  }

  /** Central if it can be, and one-sided beside a bound or a NaN. */
  secondOrder(point: Point, j: number, wanted: number): Quotient {
    const value = point.parameters[j];
    const step = exactStep(value, wanted);
    for (const side of [0, 1, -1]) {
      const near = side < 0 ? -step : step;
      if (!this.#subtract(point, j, near, side === 0 ? -step : 2 * near)) continue;
      const first = euclideanNorm(weigh(point, this.change));
      const second = euclideanNorm(weigh(point, this.#second));
      if (!(first + second < Infinity)) continue;
      if (first + second <= 4 * this.#noise) {
        this.change.fill(0);
        return { step: near, rounding: Infinity, truncation: 0 };
      }
      // An odd function shows no curvature at 0, so there an untried step must also change the model only a little.
      const relativeChange = Math.min(first / Math.max(this.#size, point.misfit), step / Math.abs(value));
      const truncation = Math.min(Math.max(second / first, this.steps[j] ? 0 : relativeChange) ** 2 / 6, 1e300);
      return { step: near, rounding: Math.min(this.#noise / first, 1), truncation };
    }
    return { step, rounding: 0, truncation: Infinity };
  }

  /** The first and second differences of the model at offsets 0, `near` and `far`, if those are within the bounds. */
  #subtract(point: Point, j: number, near: number, far: number): boolean {
    const { lower, upper } = this.#problem.settings;
    const a = point.parameters[j] + near;
    const b = point.parameters[j] + far;
    if (Math.min(a, b) < lower[j] || Math.max(a, b) > upper[j]) return false;
    this.#valuesWith(point, j, a, this.change);
    this.#valuesWith(point, j, b, this.#second);
    takeDifferences(point.values, this.change, this.#second, far === -near);
    return true;
  }

  #valuesWith({ x, parameters }: Point, j: number, value: number, out: Float64Array): void {
    this.#shifted.set(parameters);
    this.#shifted[j] = value;
    this.#problem.model.values(x, this.#shifted, out);
  }
}
