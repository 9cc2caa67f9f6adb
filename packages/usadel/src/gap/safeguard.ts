import { dot, euclideanNorm, largestMagnitude } from '@num/core/numerics';
import { type GapGrid, peakIn } from './grid';
import { innerProduct } from './krylov';
import type { Unknowns } from './unknowns';

/** A point of the iteration. */
export interface Point {
  x: Float64Array;
  gap: Float64Array;
  /** The right-hand side of the gap equation. */
  image: Float64Array;
  /** The unknowns that a plain step leads to, and the length of that step. */
  next: Float64Array;
  stride: number;
}

/** The unknowns are of order 1. These are the longest step that is trusted, and the longest that may go uphill. */
const LONGEST_STEP = 0.8;
const LONGEST_UPHILL = 0.1;
/** Out of equilibrium there is no free energy, and the way to a solution may be uphill. */
const MAX_REVERSALS = 12;
/** An acceleration is compared with plain steps over this many, since it needs a few to learn the slow modes. */
const TRIAL_STEPS = 8;
/** A residual that grows more slowly than this with each plain step is that of a weakly held phase, and not of a fall. */
const LEAST_GROWTH = 1.01;

/**
 * Whether an acceleration is trapped where the residual is least but not 0, as it is just past the end of a branch. The
 * plain steps then all point one way, and it does not follow them. It takes a kink, such as a gap edge that passes another
 * in the bias window: from a smooth minimum the acceleration soon proposes a long step, which is followed or reversed.
 */
function isTrapped(points: Point[]): boolean {
  const first = points[0];
  const last = points[points.length - 1];
  if (last.stride < first.stride / 2) return false;
  const drift = new Float64Array(first.x.length);
  let length = 0;
  for (const { x, next } of points) {
    const step = next.map((entry, k) => entry - x[k]);
    for (let k = 0; k < step.length; k++) drift[k] += step[k];
    length += euclideanNorm(step);
  }
  const moved = last.x.map((entry, k) => entry - first.x[k]);
  return euclideanNorm(drift) > length / 2 && dot(moved, drift) < dot(drift, drift) / 2;
}

/** Keeps an accelerated iteration on the way of the plain one, which runs down the free energy to a stable solution. */
export class Safeguard {
  #reversals = 0;
  #recent: Point[] = [];
  /** Each escape costs the acceleration its memory, so the next trial is twice as long. */
  #trialSteps = TRIAL_STEPS;
  /** While plain steps leave a trap: how many more there must be, and the length of the last. */
  #escape: { steps: number; stride: number } | undefined;

  /** A trap is looked for only among steps longer than `noise`. */
  constructor(
    private readonly grid: GapGrid,
    private readonly unknowns: Unknowns,
    private readonly noise: number,
  ) {}

  /** Where to start afresh, unless the proposed step may be taken. */
  review(proposed: Float64Array, from: Point): Float64Array | undefined {
    return this.#mustStepPlainly(from) ? from.next : this.#limit(proposed, from);
  }

  #mustStepPlainly(from: Point): boolean {
    const { stride } = from;
    if (this.#escape) {
      // For as long as the residual grows, the acceleration would lead back.
      const { steps, stride: before } = this.#escape;
      this.#escape = steps > 0 || stride > LEAST_GROWTH * before ? { steps: steps - 1, stride } : undefined;
    } else {
      this.#recent = stride > this.noise ? [...this.#recent.slice(1 - this.#trialSteps), from] : [];
      if (this.#recent.length === this.#trialSteps && isTrapped(this.#recent)) {
        this.#recent = [];
        this.#escape = { steps: this.#trialSteps, stride };
        this.#trialSteps *= 2;
      }
    }
    return this.#escape !== undefined;
  }

  /** A long step uphill is heading for an unstable solution, and is reversed. Any very long one is shortened. */
  #limit(proposed: Float64Array, { x, gap, image, stride }: Point): Float64Array | undefined {
    const step = proposed.map((entry, k) => entry - x[k]);
    const length = largestMagnitude(step);
    const size = largestMagnitude(x.subarray(0, gap.length));
    if (length <= Math.max(LONGEST_UPHILL * size, 1.01 * stride)) return undefined;
    const along = (fraction: number): Float64Array => x.map((entry, k) => entry + fraction * step[k]);
    const peak = peakIn(gap) || 1;
    const towards = (other: Float64Array): Float64Array => other.map((part, k) => (part - gap[k]) / peak);
    const tangent = towards(this.unknowns.gapOf(along(1e-4 / length)));
    const longest = LONGEST_STEP * Math.max(1, size);
    if (innerProduct(tangent, towards(image), this.grid.weights) < 0 && this.#reversals++ < MAX_REVERSALS) {
      return along(-Math.min(2, longest / length));
    }
    return length > 2 * longest ? along(longest / length) : undefined;
  }
}
