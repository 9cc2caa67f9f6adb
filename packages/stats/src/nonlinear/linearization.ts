import { addMultiple, dot, euclideanNorm } from '@num/core/numerics';
import { Block } from '../linear/design';
import { StreamingQr } from '../linear/streaming-qr';
import { setMultiple } from '../vectors';
import { DifferenceQuotients } from './difference-quotients';
import { centralDifference } from './difference-step';
import { type Point, type Problem, weigh } from './problem';
import { isOnBound } from './settings';

/** Forward differences are good to about 1e-7, which spoils a step if a column is this near to the span of others. */
const LEAST_PIVOT = 1e-4;
/** A step that was chosen for one derivative does not suit one that is this many times larger or smaller. */
const MOST_DRIFT = 10;

/**
 * The weighted Jacobian J at a point, with its columns and the residuals r scaled to length 1, so that no unit matters.
 * In a scaled step, each parameter's change is multiplied by the norm of its column and divided by that of r.
 */
export class Linearization {
  /** The norm of each column before scaling: 0 for a parameter that is fixed or has no effect. */
  readonly norms: number[];
  /** Of the columns, and after them the residuals. */
  readonly qr: StreamingQr;
  /** The cosine between each column and the residuals: positive where the parameter should grow. */
  readonly cosines: number[];
  /** The parameters that have an effect, and are not pressed against a bound. */
  free: number[] = [];
  /** The norm of the weighted values. */
  size = 0;
  /** How far rounding of the parameters and of the model can move the weighted values. */
  noise = 0;
  /** Whether the next Jacobian may be by forward differences, and whether the present one is. */
  allowsForward = false;
  isForward = false;
  readonly #problem: Problem;
  /** Column j of J is `columns[j]` times `factors[j]`, which spares a pass over it. */
  readonly #columns: Float64Array[];
  readonly #factors: number[];
  /** The norms when the steps of the differences were last chosen. */
  readonly #centralNorms: number[];
  readonly #block: Block;
  #quotients: DifferenceQuotients | undefined;

  constructor(problem: Problem) {
    const count = problem.settings.lower.length;
    this.#columns = Array.from({ length: count }, () => new Float64Array(problem.rows));
    this.norms = this.#columns.map(() => 0);
    this.cosines = this.norms.slice();
    this.#factors = this.norms.slice();
    this.#centralNorms = this.norms.slice();
    this.qr = new StreamingQr(count + 1);
    this.#problem = problem;
    this.#block = new Block(problem.rows, count + 1);
  }

  /** The steps of the differences, or 0 where none were taken. */
  get steps(): Float64Array {
    return this.#quotients?.steps ?? new Float64Array(this.norms.length);
  }

  /** The relative error of the worst difference: Infinity if one is lost in rounding. */
  get error(): number {
    return Math.max(0, ...(this.#quotients?.errors ?? []));
  }

  /** Returns the index of a parameter whose derivative is not finite there, or -1 if all is well. */
  moveTo(point: Point): number {
    const { lower, upper } = this.#problem.settings;
    if (point.weights) this.#columns[0].set(point.values);
    this.size = euclideanNorm(point.weights ? weigh(point, this.#columns[0]) : point.values);
    const fault = this.#differentiate(point);
    if (fault >= 0) return fault;
    this.noise = Number.EPSILON * this.#termSize(point);
    this.#factor(point);
    const isPressed = (j: number): boolean => point.parameters[j] === (this.cosines[j] > 0 ? upper[j] : lower[j]);
    this.free = this.norms.map((_, j) => j).filter((j) => this.norms[j] > 0 && !isPressed(j));
    return -1;
  }

  /** The fraction of the sum of squares that a scaled step removes, if the model is linear. */
  predictedReduction(step: number[]): number {
    const { r, size } = this.qr;
    let reduction = 0;
    for (let i = 0; i < step.length; i++) {
      let change = 0;
      for (let j = i; j < step.length; j++) change += r[i * size + j] * step[j];
      reduction += change * (2 * r[i * size + step.length] - change);
    }
    return reduction;
  }

  /** Adds J · step to `target`. */
  addProduct(target: Float64Array, step: number[]): void {
    this.#columns.forEach((column, j) => {
      addMultiple(target, 0, step[j] * this.#factors[j], column, 0, column.length);
    });
  }

  /** Jᵀ v. */
  transposedProduct(v: Float64Array): number[] {
    return this.#columns.map((column, j) => dot(column, v) * this.#factors[j]);
  }

  /** How large the terms may be that make up the weighted values. */
  #termSize({ parameters }: Point): number {
    return this.norms.reduce((total, norm, j) => total + norm * Math.abs(parameters[j]), this.size);
  }

  #differentiate(point: Point): number {
    const { model, settings } = this.#problem;
    const { r, size } = this.qr;
    const triesForward = this.allowsForward && this.free.every((j) => Math.abs(r[j * size + j]) > LEAST_PIVOT);
    let prepared: DifferenceQuotients | undefined;
    this.isForward = false;
    model.derivatives?.(point.x, point.parameters, this.#columns);
    for (const [j, column] of this.#columns.entries()) {
      if (settings.lower[j] === settings.upper[j]) {
        column.fill(0);
        continue;
      }
      if (model.derivatives) {
        if (this.#scale(j, weigh(point, column), 1)) continue;
        // On a bound, a derivative may rightly be infinite, as that of a square root is at 0.
        if (!isOnBound(settings, point.parameters, j)) return j;
      } else if (triesForward && this.#takeForward(point, j)) continue;
      this.#quotients ??= new DifferenceQuotients(this.#problem);
      prepared ??= this.#quotients.prepare(point, this.size, this.#termSize(point));
      if (!this.#scale(j, column, centralDifference(prepared, settings, point, j, column))) return j;
      this.#centralNorms[j] = this.norms[j];
    }
    return -1;
  }

  /** False if the forward difference cannot be trusted: the central one was poor, or its step is out of date. */
  #takeForward(point: Point, j: number): boolean {
    const column = this.#columns[j];
    const step = this.#quotients && this.#quotients.errors[j] < 1e-8 ? this.#quotients.forward(point, j, column) : 0;
    if (step === 0 || !this.#scale(j, column, step)) return false;
    const drift = this.norms[j] / this.#centralNorms[j];
    if (!(drift < MOST_DRIFT && drift > 1 / MOST_DRIFT)) return false;
    this.isForward = true;
    return true;
  }

  /** Takes the change of the model over `step` as column j, if it is finite. */
  #scale(j: number, change: Float64Array, step: number): boolean {
    const length = euclideanNorm(change);
    const norm = length > 1e-300 ? length / Math.abs(step) : 0;
    if (Number.isNaN(length + step) || norm === Infinity) return false;
    this.norms[j] = norm;
    this.#factors[j] = norm && Math.sign(step) / length;
    return true;
  }

  #factor({ residuals, misfit }: Point): void {
    const block = this.#block;
    const { values, stride } = block;
    const { r, size } = this.qr;
    const last = size - 1;
    r.fill(0);
    while (block.advance()) {
      const { start, count } = block;
      for (let j = 0; j < last; j++) setMultiple(values, j * stride, this.#factors[j], this.#columns[j], start, count);
      setMultiple(values, last * stride, misfit > 1e-308 ? 1 / misfit : 0, residuals, start, count);
      this.qr.absorb(values, stride, count);
    }
    for (let j = 0; j < last; j++) {
      this.cosines[j] = 0;
      for (let i = 0; i <= j; i++) this.cosines[j] += r[i * size + j] * r[i * size + last];
    }
  }
}
