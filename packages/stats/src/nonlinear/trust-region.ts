import { difference, setMultiple } from '../vectors';
import { applyStep, boundedStep } from './bounded-step';
import { DampedStep, lengthOf } from './damped-step';
import type { Linearization } from './linearization';
import type { Point, Problem } from './problem';

/** A step that leaves a parameter less than this fraction of its effect has probably strayed onto a plateau. */
const LEAST_EFFECT_KEPT = 1e-3;
/** An effect may rightly vanish, as that of a rate does when its height goes to 0, so only so many are refused. */
const MOST_REFUSALS = 10;
/** Enough to shrink the radius through the whole range of doubles that a scaled step can use. */
const MOST_TRIES = 400;

/** A step whose parameters have been written to the trial point. */
interface Proposal {
  step: number[];
  /** ‖D step‖. */
  length: number;
  predicted: number;
  /** Whether a bound cut it short. */
  isCut: boolean;
}

/**
 * Takes single Levenberg-Marquardt steps, with the constants of Moré (1978). A reduction, predicted or actual, is the
 * fraction of the sum of squares that a step removes.
 */
export class TrustRegion {
  point: Point;
  /** The longest step allowed, with each parameter's change multiplied by its scale. */
  radius = 0;
  readonly scales: number[];
  /** Whether a trial has met values that are not finite since this was last cleared. */
  hasMetNonFinite = false;
  readonly #problem: Problem;
  readonly #linear: Linearization;
  readonly #solver: DampedStep;
  #trial: Point;
  #spare: Point | undefined;
  #refusals = 0;
  #lastGaussNewton = Infinity;

  /** `linear` must be at `start`, and follows `point` from then on. */
  constructor(problem: Problem, linear: Linearization, start: Point) {
    this.point = start;
    this.scales = linear.norms.slice();
    this.#problem = problem;
    this.#linear = linear;
    this.#solver = new DampedStep(linear);
    this.#trial = problem.newPoint(start.parameters);
  }

  /** The reduction predicted for an undamped step in these parameters. */
  gaussNewtonReduction(free: number[]): number {
    return this.#linear.predictedReduction(this.#solver.within(Infinity, this.#relativeScales(), free));
  }

  /** Moves the `free` parameters to a better point, or returns false if there is none to be found. */
  advance(free: number[], gaussNewton: number): boolean {
    // Smaller reductions are lost in rounding.
    const resolution = Math.min((2 * this.#linear.noise) / this.point.misfit, 0.1);
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const proposal = this.#propose(free);
      if (!(proposal.length > 0)) return false;
      const isMeasurable = proposal.predicted > resolution;
      if (!isMeasurable && this.#linear.isForward) return false;
      const actual = this.#tryOut(proposal, isMeasurable);
      if (!isMeasurable && Math.abs(actual) <= resolution) {
        // Where the sum of squares can tell no more, steps go on while each predicts clearly less than the last.
        return (proposal.isCut || gaussNewton < 0.9 * this.#lastGaussNewton) && this.#accept(gaussNewton);
      }
      const length = proposal.length * this.point.misfit;
      const isLower = actual > 1e-4 * Math.abs(proposal.predicted);
      if (isLower && this.#accept(gaussNewton)) {
        if (isMeasurable) this.#resize(length, actual / proposal.predicted, proposal.isCut);
        return true;
      }
      this.radius = length * (actual > -1 && !isLower ? 0.5 : 0.25);
    }
    return false;
  }

  #propose(free: number[]): Proposal {
    const { settings } = this.#problem;
    const scales = this.#relativeScales();
    const solve = (moving: number[]): number[] => this.#solver.within(this.radius / this.point.misfit, scales, moving);
    const { step: wanted, isCut } = boundedStep(solve, free, this.#linear, this.point, settings);
    const step = applyStep(wanted, this.#linear, this.point, settings, this.#trial.parameters);
    const length = lengthOf(isCut ? step : wanted, scales);
    return { step, length, predicted: this.#linear.predictedReduction(step), isCut };
  }

  /** Evaluates the trial point, and returns the actual reduction. */
  #tryOut(proposal: Proposal, isMeasurable: boolean): number {
    const actual = (): number => 1 - (this.#trial.misfit / this.point.misfit) ** 2;
    if (this.#problem.evaluate(this.#trial).misfit === Infinity) this.hasMetNonFinite = true;
    else if (isMeasurable && actual() < 0.75 * proposal.predicted) this.#correctToSecondOrder(proposal);
    return actual();
  }

  #resize(length: number, ratio: number, isCut: boolean): void {
    if (ratio < 0.25) this.radius = length / 2;
    else if (ratio > 0.75 || this.#solver.damping === 0) {
      this.radius = Math.max(isCut ? this.radius : 0, (Math.abs(ratio - 1) < 0.01 ? 4 : 2) * length);
    }
  }

  #relativeScales(): number[] {
    return this.#linear.norms.map((norm, j) => (norm ? Math.min(this.scales[j] / norm, 1e50) : 1));
  }

  /**
   * What the linear model missed at the trial is fitted in turn, which bends the step along a curved valley for one
   * more evaluation. It is akin to the geodesic acceleration of Transtrum and Sethna (2012).
   */
  #correctToSecondOrder({ step, length }: Proposal): void {
    const { residuals, misfit, parameters } = this.point;
    const corrected = this.#spare ?? this.#problem.newPoint(parameters);
    this.#spare = corrected;
    const missed = difference(this.#trial.residuals, residuals, corrected.residuals);
    setMultiple(missed, 0, 1 / misfit, missed, 0, missed.length);
    this.#linear.addProduct(missed, step);
    const correction = this.#solver.resolve(this.#linear.transposedProduct(missed));
    if (!(lengthOf(correction, this.#relativeScales()) <= length / 2)) return;
    const sum = step.map((z, j) => z + correction[j]);
    applyStep(sum, this.#linear, this.point, this.#problem.settings, corrected.parameters);
    if (!(this.#problem.evaluate(corrected).misfit < this.#trial.misfit)) return;
    this.#spare = this.#trial;
    this.#trial = corrected;
  }

  /** Moves to the trial, unless a derivative there is not finite or has all but vanished. */
  #accept(gaussNewton: number): boolean {
    const linear = this.#linear;
    const least = linear.norms.map((norm) => LEAST_EFFECT_KEPT * norm * (this.#trial.misfit / this.point.misfit));
    // Forward differences have a minimum of their own, so what they predicted is no measure for the next step.
    const predicted = linear.isForward ? Infinity : gaussNewton;
    const isSound = linear.moveTo(this.#trial) < 0;
    if (!isSound || (linear.norms.some((norm, j) => norm < least[j]) && this.#refusals++ < MOST_REFUSALS)) {
      linear.moveTo(this.point);
      return false;
    }
    [this.point, this.#trial] = [this.#trial, this.point];
    this.#lastGaussNewton = predicted;
    return true;
  }
}
