import { largestMagnitude } from '@num/core/numerics';
import type { LinearModel } from './linear-model';
import type { Sample, VectorFunction } from './vector-function';

/** f at a point about `relativeStep` of each size from x, in a direction that no simple equation is constant along. */
export function perturbed(f: VectorFunction, x: number[], sizes: number[], relativeStep: number): Sample | undefined {
  for (const sign of [1, -1]) {
    const there = x.map((entry, j) => entry + sign * relativeStep * sizes[j] * (1 + 0.9 * Math.sin(j * j + 2 * j + 1)));
    const residuals = f.attempt(there);
    if (residuals) return { x: there, residuals };
  }
  return undefined;
}

/** What a search has learnt of sizes and progress, and from that, whether a point is a root. */
export class ConvergenceTest {
  /** The largest that each unknown has been, or the size that its first difference step found. */
  readonly bounds: number[];
  /** What the error of each unknown is relative to. */
  sizes: number[];
  /** The estimated relative error of the point last tested. */
  error = Infinity;
  /** The residual after each accepted step, relative to the first. */
  readonly #progress = [1];
  #hasTriedZero = false;
  #isRegular = false;

  constructor(
    private readonly f: VectorFunction,
    private readonly tolerance: number,
    private readonly leastSizes: number[],
    guess: number[],
  ) {
    this.bounds = guess.map((entry, j) => Math.max(Math.abs(entry), leastSizes[j]) || 1);
    this.sizes = this.bounds;
  }

  record(x: number[], fall: number): void {
    this.#progress.push(this.fall() * fall);
    for (let j = 0; j < x.length; j++) this.bounds[j] = Math.max(this.bounds[j], Math.abs(x[j]));
  }

  /** The residual now, over the residual so many accepted steps ago, or at the guess. */
  fall(steps = Infinity): number {
    const last = this.#progress.length - 1;
    return this.#progress[last] / this.#progress[Math.max(last - steps, 0)];
  }

  /**
   * The root, if `here` is one or is beside one at 0. 'doubtful' means that f itself contradicts a model which says so.
   * `hasFailed` tells that the last step did not help, and `isStuck` that a new Jacobian did not either.
   */
  verdict(
    here: Sample,
    model: LinearModel,
    newton: number[],
    { hasFailed, isStuck }: { hasFailed: boolean; isStuck: boolean },
  ): Sample | 'doubtful' | undefined {
    const { tolerance, bounds } = this;
    const residuals = model.scaleResiduals(here.residuals);
    this.sizes = model.naturalSizes(here.x, bounds).map((size, j) => Math.max(size, this.leastSizes[j]));
    this.error = model.errorOf(residuals, newton, this.sizes);
    // A small step is no reason to stop while f still falls: x may be a timestamp.
    const isClose = this.error <= tolerance;
    if (hasFailed ? isClose || model.isAtRounding(residuals, here.x) : isClose && this.fall() <= tolerance) {
      return this.#confirmed(here, model, this.sizes);
    }
    // A root at 0 has no size of its own, so it is measured by the sizes on the way there.
    if (this.error < Math.sqrt(tolerance) && !this.#isRegular) return undefined;
    if (model.errorOf(residuals, newton, bounds) > tolerance) return undefined;
    // Convergence to a root ends fast, unlike that to a minimum of |f| seen from afar.
    this.#isRegular ||= this.fall(2) < tolerance ** 0.3 || this.fall() > 1e-3;
    return this.#rootAtZero(here.x) ?? (isStuck && this.#isRegular ? this.#confirmed(here, model, bounds) : undefined);
  }

  /** Whether f is 0 only because it has underflowed, as exp(-x) does, and stays 0 farther on. */
  hasFaded({ x, residuals }: Sample, guess: number[]): boolean {
    if (largestMagnitude(residuals) > 0 || this.error < Math.sqrt(this.tolerance)) return false;
    return largestMagnitude(this.f.attempt(x.map((entry, j) => entry + (entry - guess[j]))) ?? [1]) === 0;
  }

  /** One more call: an error in x of 100 tolerances must change each residual by more than its size. */
  #confirmed(here: Sample, model: LinearModel, sizes: number[]): Sample | 'doubtful' {
    const near = perturbed(this.f, here.x, sizes, Math.min(100 * this.tolerance, 0.1));
    if (!near || here.residuals.some((value, i) => Math.abs(near.residuals[i] - value) < Math.abs(value)))
      return 'doubtful';
    return this.fall() < 1e-3 || sizes === this.bounds || model.predicts(here, near) ? here : 'doubtful';
  }

  /** Iterations only approach 0, so the unknowns that have all but vanished are tried, once, at 0 itself. */
  #rootAtZero(x: number[]): Sample | undefined {
    if (this.#hasTriedZero) return undefined;
    this.#hasTriedZero = true;
    const snapped = x.map((entry, j) => (Math.abs(entry) <= Math.sqrt(this.tolerance) * this.bounds[j] ? 0 : entry));
    const residuals = this.f.attempt(snapped);
    return residuals && largestMagnitude(residuals) === 0 ? { x: snapped, residuals } : undefined;
  }
}
