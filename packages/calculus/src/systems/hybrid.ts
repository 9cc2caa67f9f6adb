import type { Limits } from '../arguments';
import { euclidean, largest, plus } from '../vectors';
import { LinearModel } from './linear-model';
import { RootJudge } from './root-judge';
import type { Sample, VectorFunction } from './vector-function';

export interface System extends Limits {
  f: VectorFunction;
  /** For each unknown, the least size that the tolerance and the difference steps are relative to. */
  leastSizes: number[];
  /** The caller's Jacobian, or `differenceJacobian`. */
  jacobianAt(at: Sample, sizes: number[], share: number, mostRounds: number): number[];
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
  readonly #judge: RootJudge;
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
    this.#judge = new RootJudge(system.f, system.tolerance, system.leastSizes, guess.x);
  }

  run(): Outcome {
    const { jacobianAt, tolerance, maxIterations } = this.system;
    const judge = this.#judge;
    let share = Math.sqrt(tolerance);
    const guess = this.#here.x;
    let root: Sample | undefined;
    for (let round = 0, slowRounds = 0; !root && slowRounds < 6 && this.#iterations < maxIterations; round++) {
      const [start, before] = [this.#here, judge.fall()];
      const sizes = judge.sizes.map((size, j) => size || judge.bounds[j]);
      const jacobian = jacobianAt(start, sizes, share, round === 0 ? Infinity : 3);
      if (this.system.f.accepted) break;
      if (round === 0) Object.assign(judge.bounds, sizes);
      root = this.#follow(new LinearModel(jacobian, judge.bounds.slice(), this.strategy === 'balanced'));
      if (this.system.f.accepted) break;
      const fall = judge.fall() / before;
      if (this.#here === start || (judge.error < Math.sqrt(tolerance) && fall > 0.1)) {
        // Without progress the differences may have been too wide. After it, narrow ones would only measure noise.
        share = Math.min(share, Math.max(share / 256, judge.fall() > 1e-3 ? Number.EPSILON : 1000 * tolerance));
        this.#radius = 1;
        slowRounds += 1.5;
      } else if (Math.abs(fall - 1) < 0.02) {
        // An ill-conditioned system needs a more exact Jacobian.
        share = Math.min(share, Math.max(Math.sqrt(tolerance) / 256, 2 ** -26));
        slowRounds++;
      } else slowRounds = 0;
    }
    const isRoot = root !== undefined && !judge.hasFaded(root, guess);
    const { x, residuals } = root ?? this.#here;
    return { x, residuals, iterations: this.#iterations, error: judge.error, isRoot };
  }

  /** Steps on one Jacobian while that pays, and returns the root if it reaches one. */
  #follow(model: LinearModel): Sample | undefined {
    const judge = this.#judge;
    const patience = judge.sizes.length + 3;
    for (let accepted = 0, failures = 0; largest(this.#here.residuals) > 0; ) {
      if (this.system.f.accepted) return undefined;
      const before = this.#here;
      const residuals = model.scaleResiduals(before.residuals);
      const newton = model.newtonStep(residuals);
      const isLast = this.#iterations === this.system.maxIterations;
      const verdict = judge.judge(before, model, newton, failures > 0 || isLast, failures > 1 && accepted < 2);
      if (verdict) return verdict === 'doubtful' ? undefined : verdict;

      const isClose = judge.error < Math.sqrt(this.system.tolerance);
      const isWorn = accepted > 0 && (failures > 1 || (accepted >= patience && judge.fall(patience) > 0.5));
      const isTooShort = failures > 0 && this.#radius < 1e-3 * Math.min(euclidean(newton), 1e-3);
      if (isLast || isWorn || isTooShort || failures > (isClose ? 2 : 20)) return undefined;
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
    const fall = outcome ? euclidean(outcome) / euclidean(residuals) : Infinity;
    const agreement = (1 - fall ** 2) / (1 - (euclidean(predicted) / euclidean(residuals)) ** 2);
    const isSuccess = fall < 1 && agreement > 0.1;
    const length = euclidean(step);
    if (!isSuccess) this.#radius = Math.min(this.#radius, length) / (fall < 1e4 ? 2 : 8);
    else if (agreement > 0.5) this.#radius = Math.max(this.#radius, (Math.abs(agreement - 1) < 1e-3 ? 8 : 2) * length);
    // A miss by a new Jacobian, or a wild one, says more about curvature than about the slope here.
    // Within the tolerance, only a step that went well is more than noise.
    const worstFall = this.#judge.error <= this.system.tolerance ? 0.01 : isStale ? 100 : 1;
    if (outcome && fall < worstFall) model.learn(step, plus(outcome, -1, predicted));
    if (values && (fall < 1 || isForced)) {
      this.#here = { x, residuals: values };
      this.#judge.record(x, fall);
    }
    return isSuccess;
  }
}
