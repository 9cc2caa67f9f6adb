import { isNumError, type Matrix } from '@num/core';
import { dot, euclideanNorm, largestMagnitude } from '@num/core/numerics';
import { leastSquares, solve } from '@num/linalg';
import { copyOf, over, plus, zeros } from '../vectors';
import type { Sample } from './vector-function';

/**
 * The residuals near a point, as f + J step. Each equation is measured in its own unit and each unknown by its size,
 * so that steps do not depend on the caller's units.
 */
export class LinearModel {
  readonly #n: number;
  readonly #rowUnits: number[];
  readonly #sizes: number[];
  /** The Jacobian in the scaled equations and unknowns, row-major. */
  readonly #data: Float64Array;

  /** `sizes` are typical of the unknowns. A balanced model weighs each equation by its largest term, others weigh all alike. */
  constructor(jacobian: number[], sizes: number[], isBalanced: boolean) {
    const n = sizes.length;
    const units = sizes.map((_, i) => largestMagnitude(sizes.map((size, j) => size * jacobian[i * n + j])));
    const common = largestMagnitude(units) || 1;
    this.#n = n;
    this.#rowUnits = units.map((unit) => (isBalanced && unit) || common);
    this.#sizes = sizes;
    this.#data = new Float64Array(n * n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) this.#data[i * n + j] = (jacobian[i * n + j] * sizes[j]) / this.#rowUnits[i] || 0;
    }
  }

  scaleResiduals(residuals: number[]): number[] {
    return residuals.map((residual, i) => residual / this.#rowUnits[i]);
  }

  scaleStep(step: number[]): number[] {
    return step.map((entry, j) => entry / this.#sizes[j]);
  }

  unscaleStep(step: number[]): number[] {
    return step.map((entry, j) => entry * this.#sizes[j]);
  }

  times(step: number[]): number[] {
    const n = this.#n;
    const data = this.#data;
    return step.map((_, i) => {
      let sum = 0;
      for (let j = 0; j < n; j++) sum += data[i * n + j] * step[j];
      return sum;
    });
  }

  /** The step to the model's root, or the shortest to its least residual. Zero if doubles cannot hold it. */
  newtonStep(residuals: number[]): number[] {
    const matrix = { rows: this.#n, cols: this.#n, data: this.#data };
    const size = largestMagnitude(residuals);
    const methods: ((a: Matrix, b: number[]) => Float64Array)[] = [solve, (a, b) => leastSquares(a, b)];
    for (const method of methods) {
      try {
        return copyOf(method(matrix, over(residuals, -size))).map((entry) => entry * size);
      } catch (error) {
        if (!isNumError(error)) throw error;
      }
    }
    return zeros(this.#n);
  }

  /** Powell's dogleg (1970): along steepest descent to the model's minimum, then towards Newton's step, up to `radius`. */
  dogleg(residuals: number[], newton: number[], radius: number): number[] {
    const newtonLength = euclideanNorm(newton);
    if (newtonLength <= radius) return newton;
    const n = this.#n;
    const gradient = residuals.map((_, j) => residuals.reduce((sum, r, i) => sum + this.#data[i * n + j] * r, 0));
    const downhill = over(gradient, -euclideanNorm(gradient));
    const reach = euclideanNorm(gradient) / euclideanNorm(this.times(downhill)) ** 2 / radius;
    if (!(reach < 1)) return over(downhill, 1 / radius);
    // In units of the radius, the corner is inside the unit sphere and the second leg ends on it.
    const corner = over(downhill, 1 / reach);
    const towards = plus(newton, -radius, corner);
    const leg = over(towards, euclideanNorm(towards));
    const along = dot(corner, leg);
    return over(plus(corner, Math.sqrt(along ** 2 + 1 - reach ** 2) - along, leg), 1 / radius);
  }

  /** Broyden's update (1965): the least change after which the model would have predicted the step's outcome. */
  learn(step: number[], surprise: number[]): void {
    const n = this.#n;
    const length = euclideanNorm(step);
    const direction = over(step, length);
    for (let i = 0; i < n; i++) {
      const rate = surprise[i] / length;
      for (let j = 0; j < n; j++) this.#data[i * n + j] += rate * direction[j];
    }
  }

  /** The larger of the Newton step relative to `sizes`, and the residuals relative to their equations' terms. */
  errorOf(residuals: number[], newton: number[], sizes: number[]): number {
    const [terms, step] = [this.#termSizes(sizes), this.unscaleStep(newton)];
    return largestMagnitude(
      sizes.map((size, i) => Math.max(Math.abs(step[i]) / size || 0, Math.abs(residuals[i]) / terms[i] || 0)),
    );
  }

  /** Whether the residuals are no more than rounding x to doubles would make them. */
  isAtRounding(residuals: number[], x: number[]): boolean {
    return this.#termSizes(x).every((terms, i) => Math.abs(residuals[i]) <= 2 * Number.EPSILON * terms);
  }

  /** Whether the model gets the change from one point to the other about right. */
  predicts(from: Sample, to: Sample): boolean {
    const change = this.scaleResiduals(plus(to.residuals, -1, from.residuals));
    const miss = plus(change, -1, this.times(this.scaleStep(plus(to.x, -1, from.x))));
    return miss.every(
      (entry, i) => Math.abs(entry) <= Math.max(Math.abs(change[i]) / 2, largestMagnitude(change) / 16),
    );
  }

  /** For each equation, the summed magnitudes of the terms that unknowns of these sizes make. */
  #termSizes(sizes: number[]): number[] {
    const n = this.#n;
    const data = this.#data;
    const terms = zeros(n);
    for (let j = 0; j < n; j++) {
      const size = sizes[j] / this.#sizes[j];
      for (let i = 0; i < n; i++) terms[i] += Math.abs(data[i * n + j] * size);
    }
    return terms;
  }

  /**
   * The size against which each unknown's error is judged: its own, or for one near 0, that at which it would match the
   * other terms of an equation. It is never above `bounds`.
   */
  naturalSizes(x: number[], bounds: number[]): number[] {
    const [n, terms] = [this.#n, this.#termSizes(x)];
    return bounds.map((bound, j) => {
      let size = bound;
      for (let i = 0; i < n; i++) {
        const match = (terms[i] / Math.abs(this.#data[i * n + j])) * this.#sizes[j];
        if (match < size) size = match;
      }
      return Math.max(size, Math.abs(x[j]));
    });
  }
}
