import { euclideanNorm } from '@num/core/numerics';
import { Linearization } from './linearization';
import type { Point, Problem } from './problem';
import { unknownsOf } from './settings';
import { TrustRegion } from './trust-region';
import type { StopReason } from './types';

/**
 * A minimum, or else: `unfinished` if the iterations ran out, `flat` if no parameter has any effect, `non-finite` if
 * the way down leads to such values, and `wrong-jacobian` if it is not where the given derivatives say.
 */
export type Ending = StopReason | 'flat' | 'non-finite' | 'wrong-jacobian';

/** A predicted reduction below this is within ten times the error of forward differences, squared. */
const FORWARD_LIMIT = 1e-12;

/** One descent from a starting point. It can be paused and resumed. */
export class Search {
  readonly problem: Problem;
  readonly linear: Linearization;
  ending: Ending = 'unfinished';
  iterations = 0;
  /** A parameter whose derivative is not finite at the start, where the search then cannot run, or -1. */
  readonly fault: number;
  readonly #region: TrustRegion;
  readonly #firstMisfit: number;
  readonly #firstSize: number;
  #lastReduction = 1;
  /** Parameters that sit on a kink of the sum of squares, and would spoil every step of the others. */
  #held: number[] = [];

  constructor(problem: Problem, start: Point) {
    const { parameters, misfit } = start;
    const linear = new Linearization(problem);
    this.problem = problem;
    this.linear = linear;
    this.fault = linear.moveTo(start);
    linear.allowsForward = true;
    this.#firstMisfit = misfit;
    this.#firstSize = euclideanNorm(parameters);
    this.#region = new TrustRegion(problem, linear, start);
    // A tenth of the parameters, but no more than the model's own size, since a tenth of a timestamp is far too much.
    const tenth = euclideanNorm(parameters.map((value, j) => value * linear.norms[j])) / 10;
    this.#region.radius = Math.min(tenth || misfit, linear.size || misfit);
  }

  get point(): Point {
    return this.#region.point;
  }

  /** Goes on to an ending, or for `budget` more iterations. */
  run(budget: number): this {
    const last = this.iterations + budget;
    while (this.ending === 'unfinished') {
      const free = this.linear.free.filter((j) => !this.#held.includes(j));
      const reduction = this.#region.gaussNewtonReduction(free);
      const isSettled = reduction <= this.problem.settings.tolerance ** 2 || this.#hasVanished();
      if (!isSettled && this.iterations === last) break;
      // At the present rate of convergence, the next Jacobian is one of the last.
      if (reduction * (reduction / this.#lastReduction) < FORWARD_LIMIT) this.linear.allowsForward = false;
      this.#lastReduction = reduction;
      const { radius } = this.#region;
      if (isSettled || !this.#region.advance(free, reduction)) {
        if (this.#retakeForwardDifferences(radius)) continue;
        this.ending = this.#conclude(isSettled);
      }
      if (this.ending !== 'unfinished' || this.iterations === last) break;
      this.iterations++;
      this.#rescale();
    }
    return this;
  }

  /** Whether it has come to a minimum that its linear model agrees with, unlike one in a valley that runs to infinity. */
  get isStationary(): boolean {
    if (this.ending !== 'rounding') return this.ending === 'tolerance';
    const offset = Math.sqrt(this.#region.gaussNewtonReduction(this.linear.free));
    return offset <= 1e-3 + this.linear.noise / this.point.misfit;
  }

  /** No search ends on forward differences: its last digits and its errors need central ones. */
  #retakeForwardDifferences(radius: number): boolean {
    this.linear.allowsForward = false;
    if (!this.linear.isForward) return false;
    this.linear.moveTo(this.point);
    this.#region.radius = radius;
    return true;
  }

  /** A scale is the greatest effect that the parameter has had, so that one whose effect dwindles cannot run away. */
  #rescale(): void {
    const { scales } = this.#region;
    this.linear.norms.forEach((norm, j) => {
      scales[j] = Math.max(scales[j], norm);
    });
  }

  /** Where every y is 0 and the parameters tend to 0, there is nothing but the start to measure rounding by. */
  #hasVanished(): boolean {
    const { misfit, parameters } = this.point;
    if (this.problem.size > 0 || misfit > Number.EPSILON ** 2 * this.#firstMisfit) return misfit === 0;
    return misfit === 0 || euclideanNorm(parameters) <= 1e-12 * this.#firstSize;
  }

  /** Says why the search has come to rest, or gets it going again by steps in one parameter at a time. */
  #conclude(isSettled: boolean): Ending {
    const { linear, problem } = this;
    const { misfit } = this.point;
    // Parameters that have run away make much noise, but that is no exact fit.
    if (misfit <= Math.min(2 * linear.noise, 1e-9 * problem.size || Infinity) || this.#hasVanished()) return 'exact';
    if (linear.norms.every((norm) => norm === 0) && unknownsOf(problem.settings).length > 0) return 'flat';
    if (isSettled && this.#held.length === 0) return 'tolerance';
    const steep = linear.free.filter((j) => Math.abs(linear.cosines[j]) > 1e-4 + (4 * linear.noise) / misfit);
    if (steep.length === 0) return 'rounding';

    this.#region.hasMetNonFinite = false;
    const blocked = steep.filter((j) => !this.#moveAlone(j));
    if (steep.every((j) => blocked.includes(j) && this.#held.includes(j))) {
      if (this.#region.hasMetNonFinite) return 'non-finite';
      return problem.model.derivatives ? 'wrong-jacobian' : 'rounding';
    }
    this.#held = blocked.length === steep.length ? [...new Set([...this.#held, ...blocked])] : blocked;
    this.#region.radius = misfit;
    return 'unfinished';
  }

  #moveAlone(j: number): boolean {
    const region = this.#region;
    const { misfit } = region.point;
    region.radius = misfit;
    return region.advance([j], region.gaussNewtonReduction([j])) && region.point.misfit < (1 - 1e-10) * misfit;
  }
}

/** Undefined if the model or its derivatives are not finite there. */
export function searchFrom(problem: Problem, parameters: Float64Array): Search | undefined {
  const start = problem.pointAt(parameters);
  const search = start.misfit < Infinity ? new Search(problem, start) : undefined;
  return search?.fault === -1 ? search : undefined;
}
