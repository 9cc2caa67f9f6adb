import { norm } from '../vectors';
import { Linearization } from './linearization';
import type { Point, Problem } from './problem';
import { TrustRegion } from './trust-region';
import type { StopReason } from './types';

/**
 * A minimum, or else: `unfinished` if the iterations ran out, `flat` if no parameter has any effect, `gap` if the way
 * down leads to values that are not finite, and `stuck` if it is not where the user's Jacobian says.
 */
export type Ending = StopReason | 'flat' | 'gap' | 'stuck';

/** What the size of a step is measured by: its effect on the model, or the share by which each parameter changes. */
export type Metric = 'effect' | 'share';

/** One descent from a starting point. It can be paused and resumed. */
export class Search {
  readonly linear: Linearization;
  ending: Ending = 'unfinished';
  iterations = 0;
  /** A parameter whose derivative is not finite at the start, where the search then cannot run, or -1. */
  readonly fault: number;
  readonly firstLengths: number[];
  readonly #problem: Problem;
  readonly #metric: Metric;
  readonly #region: TrustRegion;
  readonly #firstMisfit: number;
  readonly #firstSize: number;
  /** Parameters that sit on a kink of the sum of squares, and would spoil every step of the others. */
  #held: number[] = [];

  constructor(problem: Problem, start: Point, metric: Metric) {
    const { parameters, misfit } = start;
    const linear = new Linearization(problem);
    this.linear = linear;
    this.fault = linear.moveTo(start);
    this.#problem = problem;
    this.#metric = metric;
    this.#firstMisfit = misfit;
    this.#firstSize = norm(parameters);
    this.firstLengths = linear.lengths.slice();
    const region = new TrustRegion(problem, linear, start);
    this.#region = region;
    if (metric === 'share') {
      region.scales = linear.lengths.map((length, j) => (parameters[j] ? misfit / Math.abs(parameters[j]) : length));
      region.radius = misfit / 10;
    } else {
      // A tenth of the parameters, but no more than the model's own size, since a tenth of a timestamp is far too much.
      const tenth = norm(parameters.map((value, j) => value * linear.lengths[j])) / 10;
      region.radius = Math.min(tenth || misfit, linear.size || misfit);
    }
  }

  get point(): Point {
    return this.#region.point;
  }

  /** Goes on to an ending, or for `budget` more iterations. */
  run(budget: number): this {
    const last = this.iterations + budget;
    while (this.ending === 'unfinished') {
      const free = this.linear.free.filter((j) => !this.#held.includes(j));
      const gain = this.#region.fullGain(free);
      const isSettled = gain <= this.#problem.limits.tolerance ** 2 || this.#hasVanished();
      if (!isSettled && this.iterations === last) break;
      if (isSettled || !this.#region.advance(free, gain)) this.ending = this.#judge(isSettled);
      if (this.ending !== 'unfinished' || this.iterations === last) break;
      this.iterations++;
      this.#rescale();
    }
    return this;
  }

  /** By effect, a scale is the greatest that the parameter has had, so that one which fades cannot run away. */
  #rescale(): void {
    const { scales } = this.#region;
    this.linear.lengths.forEach((length, j) => {
      scales[j] = this.#metric === 'effect' ? Math.max(scales[j], length) : scales[j] || length;
    });
  }

  /** Whether it has come to a minimum that its linear model agrees with, unlike one in a valley that runs to infinity. */
  get isConvincing(): boolean {
    if (this.ending !== 'rounding') return this.ending === 'tolerance';
    return Math.sqrt(this.#region.fullGain(this.linear.free)) <= 1e-3 + this.linear.noise / this.point.misfit;
  }

  /** Where every y is 0 and the parameters tend to 0, there is nothing but the start to measure rounding by. */
  #hasVanished(): boolean {
    const { misfit, parameters } = this.point;
    if (this.#problem.size > 0 || misfit > Number.EPSILON ** 2 * this.#firstMisfit) return misfit === 0;
    return misfit === 0 || norm(parameters) <= 1e-12 * this.#firstSize;
  }

  /** Says why the search has come to rest, or gets it going again. */
  #judge(isSettled: boolean): Ending {
    const [region, linear, { lower, upper }] = [this.#region, this.linear, this.#problem.limits];
    const { misfit } = region.point;
    const { size } = this.#problem;
    // Parameters that have run away make much noise, but that is no exact fit.
    if (misfit <= Math.min(2 * linear.noise, 1e-9 * size || Infinity) || this.#hasVanished()) return 'exact';
    if (linear.lengths.every((length) => length === 0) && lower.some((bound, j) => bound < upper[j])) return 'flat';
    if (isSettled && this.#held.length === 0) return 'tolerance';
    const steep = linear.free.filter((j) => Math.abs(linear.cosines[j]) > 1e-4 + (4 * linear.noise) / misfit);
    if (steep.length === 0) return 'rounding';

    region.hasMetGap = false;
    const blocked = steep.filter((j) => !this.#moveAlone(j));
    if (steep.every((j) => blocked.includes(j) && this.#held.includes(j))) {
      return region.hasMetGap ? 'gap' : this.#problem.hasJacobian ? 'stuck' : 'rounding';
    }
    this.#held = blocked.length === steep.length ? [...new Set([...this.#held, ...blocked])] : blocked;
    region.radius = misfit;
    return 'unfinished';
  }

  #moveAlone(j: number): boolean {
    const region = this.#region;
    const { misfit } = region.point;
    region.radius = misfit;
    return region.advance([j], region.fullGain([j])) && region.point.misfit < (1 - 1e-10) * misfit;
  }
}
