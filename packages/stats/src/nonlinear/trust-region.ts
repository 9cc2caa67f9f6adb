import { addMultiple, difference, dot } from '../vectors';
import { applyMove, proposeMove } from './bounded-move';
import { DampedStep, lengthOf } from './damped-step';
import type { Linearization } from './linearization';
import type { Point, Problem } from './problem';

/** A step that leaves a parameter less than this share of its effect has probably strayed onto a plateau. */
const FADED = 1e-3;
const MOST_TRIES = 400;

/** Takes single Levenberg-Marquardt steps (Moré 1978). A gain is the share of the sum of squares that a step removes. */
export class TrustRegion {
  point: Point;
  /** The longest step allowed, with each parameter's change multiplied by its scale. */
  radius = 0;
  scales: number[];
  /** Whether a trial has met values that are not finite since this was last cleared. */
  hasMetGap = false;
  readonly #problem: Problem;
  readonly #linear: Linearization;
  readonly #solver: DampedStep;
  #trial: Point;
  #spare: Point;
  /** A parameter may rightly fade, as the rate of a decay whose height goes to 0 does, so refusals are few. */
  #refusalsLeft = 10;
  #lastFullGain = Infinity;

  /** `linear` must be at `start`, and follows `point` from then on. */
  constructor(problem: Problem, linear: Linearization, start: Point) {
    this.point = start;
    this.scales = linear.lengths.slice();
    this.#problem = problem;
    this.#linear = linear;
    this.#solver = new DampedStep(linear);
    this.#trial = problem.newPoint(start.parameters);
    this.#spare = problem.newPoint(start.parameters);
  }

  /** What an unlimited step in these parameters promises. */
  fullGain(free: number[]): number {
    return this.#linear.gainOf(this.#solver.within(Infinity, this.#relativeScales(), free));
  }

  /** Moves the `free` parameters to a better point, or returns false if there is none to be found. */
  advance(free: number[], fullGain: number): boolean {
    const [problem, linear, solver, { point }] = [this.#problem, this.#linear, this.#solver, this];
    const scales = this.#relativeScales();
    const solve = (moving: number[]): number[] => solver.within(this.radius / point.misfit, scales, moving);
    // Gains smaller than this are lost in rounding.
    const blur = Math.min((2 * linear.noise) / point.misfit, 0.1);
    for (let tries = 0, hasFailed = false; tries < MOST_TRIES; tries++) {
      const { move: wanted, isCut } = proposeMove(solve, free, linear, point, problem.limits);
      const move = applyMove(wanted, linear, point, problem.limits, this.#trial.parameters);
      const expected = linear.gainOf(move);
      const isFaint = !(expected > blur);
      if (isFaint && !hasFailed && !isCut && solver.damping > 0 && fullGain > 2 * blur) {
        this.radius *= 10;
        continue;
      }
      const length = lengthOf(isCut ? move : wanted, scales);
      if (!(length > 0)) return false;
      problem.visit(this.#trial);
      if (this.#trial.misfit === Infinity) this.hasMetGap = true;
      else if (!isFaint && this.#trialGain() < 0.75 * expected) this.#bendTrial(move, length, scales);

      const gain = this.#trialGain();
      const isBlind = isFaint && Math.abs(gain) <= blur;
      // Where the sum of squares can tell no more, steps go on while each promises clearly less than the last.
      const isGood = isBlind ? isCut || fullGain < 0.9 * this.#lastFullGain : gain > 1e-4 * Math.abs(expected);
      if (isGood && this.#commit()) {
        this.#lastFullGain = fullGain;
        if (!isFaint) this.#resize(length * point.misfit, gain / expected, isCut);
        return true;
      }
      if (isBlind) return false;
      hasFailed = true;
      this.radius = length * point.misfit * (gain > -1 && !isGood ? 0.5 : 0.25);
    }
    return false;
  }

  #resize(length: number, agreement: number, isCut: boolean): void {
    if (agreement < 0.25) this.radius = length / 2;
    else if (agreement > 0.75 || this.#solver.damping === 0) {
      this.radius = Math.max(isCut ? this.radius : 0, (Math.abs(agreement - 1) < 0.01 ? 4 : 2) * length);
    }
  }

  #relativeScales(): number[] {
    return this.#linear.lengths.map((length, j) => (length ? Math.min(this.scales[j] / length, 1e50) : 1));
  }

  #trialGain(): number {
    return 1 - (this.#trial.misfit / this.point.misfit) ** 2;
  }

  /**
   * A second-order correction: what the linear model missed at the trial is fitted in turn, which bends the step along
   * a curved valley for one more evaluation. It is akin to the geodesic acceleration of Transtrum and Sethna (2012).
   */
  #bendTrial(move: number[], length: number, scales: number[]): void {
    const [problem, linear, { residuals, misfit }] = [this.#problem, this.#linear, this.point];
    const missed = difference(this.#trial.residuals, residuals, this.#spare.residuals);
    for (const [j, column] of linear.columns.entries())
      addMultiple(missed, 0, move[j] * misfit, column, 0, problem.rows);
    const bend = this.#solver.resolve(linear.columns.map((column) => dot(column, 0, missed, 0, problem.rows) / misfit));
    if (!(lengthOf(bend, scales) <= length / 2)) return;
    const bent = move.map((z, j) => z + bend[j]);
    applyMove(bent, linear, this.point, problem.limits, this.#spare.parameters);
    if (problem.visit(this.#spare).misfit < this.#trial.misfit) [this.#trial, this.#spare] = [this.#spare, this.#trial];
  }

  /** Moves to the trial, unless the derivatives there are not finite or have faded. */
  #commit(): boolean {
    const linear = this.#linear;
    const least = linear.lengths.map((length) => FADED * length * (this.#trial.misfit / this.point.misfit));
    const isSound = linear.moveTo(this.#trial) < 0;
    if (!isSound || (linear.lengths.some((length, j) => length < least[j]) && this.#refusalsLeft-- > 0)) {
      linear.moveTo(this.point);
      return false;
    }
    [this.point, this.#trial] = [this.#trial, this.point];
    return true;
  }
}
