import { euclideanNorm, largestMagnitude } from '@num/core/numerics';
import type { Limits } from '../arguments';
import { plus } from '../vectors';
import { ConvergenceTest } from './convergence-test';
import { LinearModel } from './linear-model';
import type { Sample, VectorFunction } from './vector-function';

export interface System extends Limits {
  f: VectorFunction;
  /** For each unknown, the least size that the tolerance and the difference steps are relative to. */
  leastSizes: number[];
  /** The caller's Jacobian, or `differenceJacobian`. */
  jacobianAt(at: Sample, sizes: number[], relativeStep: number, mostRounds: number): number[];
}

/** How a search weighs the equations, and whether it insists that the residual falls. */
export type Strategy = 'balanced' | 'as-given' | 'undamped';

export interface Outcome extends Sample {
  iterations: number;
  /** The estimated relative error of x. */
  error: number;
  isRoot: boolean;
}

/**
 * Powell's hybrid method (1970): dogleg steps in a trust region, on a Jacobian that is kept up by Broyden's update and
 * computed anew only when it stops being of use.
 */
export class Search {
  readonly #test: ConvergenceTest;
  #here: Sample;
  #iterations = 0;
  /** In units of the largest that each unknown has been. */
  #radius = 1;

  constructor(
    private readonly system: System,
    guess: Sample,
    private readonly strategy: Strategy,
  ) {
    this.#here = guess;
    this.#test = new ConvergenceTest(system.f, system.tolerance, system.leastSizes, guess.x);
  }

  run(): Outcome {
    const { jacobianAt, tolerance, maxIterations } = this.system;
    const test = this.#test;
    let relativeStep = Math.sqrt(tolerance);
    const guess = this.#here.x;
    let root: Sample | undefined;
    for (let round = 0, slowRounds = 0; !root && slowRounds < 6 && this.#iterations < maxIterations; round++) {
      const [start, before] = [this.#here, test.fall()];
      const sizes = test.sizes.map((size, j) => size || test.bounds[j]);
      const jacobian = jacobianAt(start, sizes, relativeStep, round === 0 ? Infinity : 3);
      if (this.system.f.accepted) break;
      if (round === 0) Object.assign(test.bounds, sizes);
      root = this.#follow(new LinearModel(jacobian, test.bounds.slice(), this.strategy === 'balanced'));
      if (this.system.f.accepted) break;
      const fall = test.fall() / before;
      if (this.#here === start || (test.error < Math.sqrt(tolerance) && fall > 0.1)) {
        // Without progress the differences may have been too wide. After it, narrow ones would only measure noise.
        relativeStep = Math.min(
          relativeStep,
          Math.max(relativeStep / 256, test.fall() > 1e-3 ? Number.EPSILON : 1000 * tolerance),
        );
        this.#radius = 1;
        slowRounds++;
      } else if (Math.abs(fall - 1) < 0.02) {
        // An ill-conditioned system needs a more exact Jacobian.
        relativeStep = Math.min(relativeStep, Math.max(Math.sqrt(tolerance) / 256, 2 ** -26));
        slowRounds++;
      } else slowRounds = 0;
    }
    const isRoot = root !== undefined && !test.hasFaded(root, guess);
    const { x, residuals } = root ?? this.#here;
    return { x, residuals, iterations: this.#iterations, error: test.error, isRoot };
  }

  /** Steps on one Jacobian while that pays, and returns the root if it reaches one. */
  #follow(model: LinearModel): Sample | undefined {
    const test = this.#test;
    const patience = test.sizes.length + 3;
    for (let accepted = 0, failures = 0; largestMagnitude(this.#here.residuals) > 0; ) {
      if (this.system.f.accepted) return undefined;
      const before = this.#here;
      const residuals = model.scaleResiduals(before.residuals);
      const newton = model.newtonStep(residuals);
      const isLast = this.#iterations === this.system.maxIterations;
      const hasFailed = failures > 0 || isLast;
      const isStuck = failures > 1 && accepted < 2;
      const verdict = test.verdict(before, model, newton, { hasFailed, isStuck });
      if (verdict) return verdict === 'doubtful' ? undefined : verdict;

      const isClose = test.error < Math.sqrt(this.system.tolerance);
      const isOutdated = accepted > 0 && (failures > 1 || (accepted >= patience && test.fall(patience) > 0.5));
      if (isLast || isOutdated || failures > (isClose ? 2 : 20)) return undefined;
      const isForced = this.strategy === 'undamped' && failures === 0 && !isClose;
      failures = this.#step(model, residuals, newton, isForced, accepted > 0) ? 0 : failures + 1;
      if (this.#here !== before) accepted++;
      if (isForced && accepted > 0) return undefined;
    }
    return this.#here;
  }

  /** Tries one step, moves if the residual falls, and tells whether it fell about as the model said. */
  #step(model: LinearModel, residuals: number[], newton: number[], isForced: boolean, isStale: boolean): boolean {
    this.#iterations++;
    const step = isForced ? newton : model.dogleg(residuals, newton, this.#radius);
    const x = plus(this.#here.x, 1, model.unscaleStep(step));
    const values = x.some((entry, j) => entry !== this.#here.x[j]) ? this.system.f.attempt(x) : undefined;
    const outcome = values && model.scaleResiduals(values);
    const predicted = plus(residuals, 1, model.times(step));
    const fall = outcome ? euclideanNorm(outcome) / euclideanNorm(residuals) : Infinity;
    const agreement = (1 - fall ** 2) / (1 - (euclideanNorm(predicted) / euclideanNorm(residuals)) ** 2);
    const isSuccess = fall < 1 && agreement > 0.1;
    const length = euclideanNorm(step);
    if (!isSuccess) this.#radius = Math.min(this.#radius, length) / (fall < 1e4 ? 2 : 8);
    else if (agreement > 0.5) this.#radius = Math.max(this.#radius, (Math.abs(agreement - 1) < 1e-3 ? 8 : 2) * length);
    // A miss by a new Jacobian, or a wild one, says more about curvature than about the slope here.
    // Within the tolerance, only a step that went well is more than noise.
    // Otherwise a rise of up to 100 times is still news to a Jacobian from an earlier point.
    const worstFall = this.#test.error <= this.system.tolerance ? 0.01 : isStale ? 100 : 1;
    if (outcome && fall < worstFall) model.learn(step, plus(outcome, -1, predicted));
    if (values && (fall < 1 || isForced)) {
      this.#here = { x, residuals: values };
      this.#test.record(x, fall);
    }
    return isSuccess;
  }
}
