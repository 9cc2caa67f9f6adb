import { fixedPointSteps } from '@num/calculus';
import { isNoConvergence, NumError } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import { type Conditions, type GapEquation, violationOf } from './equation';
import { type GapGrid, peakIn } from './grid';
import { innerProduct, orthonormalise } from './krylov';
import type { Unknowns } from './unknowns';

export interface Settings extends Conditions {
  acceleration: 'anderson' | 'broyden' | 'plain';
  realGap: boolean;
}

/** An island's gap after an iteration. */
export interface Iterate {
  grid: GapGrid;
  gap: Float64Array;
  residual: number;
  violation: number;
}

interface Evaluated extends Iterate {
  x: Float64Array;
  /** The right-hand side of the gap equation, and the unknowns that a plain step leads to. */
  image: Float64Array;
  next: Float64Array;
}

/** Where an iteration ends. `isNormal` and `softness` are those of its unknowns. */
export interface Outcome extends Evaluated {
  isNormal: boolean;
  softness: number;
  /** Whether it ended early, because a vanishing gap clearly decays. */
  hasFaded: boolean;
}

/** The longest step that is trusted, and the longest that may go against the plain iteration. */
const LONGEST_STEP = 0.8;
const LONGEST_UPHILL = 0.1;
/** Out of equilibrium there is no free energy, and the way to a solution may be uphill. */
const MAX_REVERSALS = 12;

/** In the normal state, two modes that oscillate may never settle, so their decay is taken on trust after this long. */
const PATIENCE = 8;

/** How many accelerated steps within the tolerance are spent on a mode that is all but neutral. */
const MAX_SPARE_STEPS = 30;

/** The length of the plain step. */
function strideOf({ x, next }: Evaluated): number {
  return largestMagnitude(next.map((entry, k) => entry - x[k]));
}

/** Whether a vanishing gap clearly decays: its gain is below 1 by far more than it is in doubt. */
function isFading({ grid, gap, image }: Evaluated, tolerance: number, margin: number): boolean {
  const peak = peakIn(gap);
  const [shape, mapped] = [gap, image].map((values) => values.map((part) => part / peak));
  const [length] = orthonormalise(shape, [], grid.weights);
  const [gain, doubt] = orthonormalise(mapped, [shape], grid.weights).map((part) => part / length);
  return 1 - gain > Math.max(margin * doubt, 100 * tolerance);
}

/** Ends a run of the accelerator, to begin another. */
class Restart {
  constructor(readonly x: Float64Array) {}
}

/**
 * Iterates on one grid. The plain iteration runs down the free energy, so an accelerated step that runs far up it is
 * heading for an unstable solution, and is reversed.
 */
export function* converge(
  equation: GapEquation,
  unknowns: Unknowns,
  { acceleration, realGap }: Settings,
  tolerance: number,
): Generator<Iterate, Outcome> {
  const { grid } = equation;
  const evaluate = (x: Float64Array): Evaluated => {
    const gap = unknowns.gapOf(x);
    const full = equation.apply(gap);
    const image = realGap ? full.map((part, k) => (k & 1 ? 0 : part)) : full;
    const residual = peakIn(image.map((part, k) => part - gap[k])) / (Math.max(peakIn(gap), peakIn(image)) || 1);
    const violation = violationOf(grid, gap, full);
    return { grid, gap, image, x: x.slice(), next: unknowns.next(x, image), residual, violation };
  };
  const outcome = (last: Evaluated, hasFaded = false): Outcome => ({
    ...last,
    isNormal: unknowns.isNormal(last.x),
    softness: unknowns.softness(last.x),
    hasFaded,
  });
  let [reversals, normalSteps, spareSteps] = [0, 0, 0];
  const vet = (from: Evaluated, proposal: Float64Array): void => {
    const { x, gap, image } = from;
    const step = proposal.map((entry, k) => entry - x[k]);
    const length = largestMagnitude(step);
    const size = largestMagnitude(x.subarray(0, gap.length));
    if (length <= Math.max(LONGEST_UPHILL * size, 1.01 * strideOf(from))) return;
    const along = (share: number): Float64Array => x.map((entry, k) => entry + share * step[k]);
    const peak = peakIn(gap) || 1;
    const [tangent, force] = [unknowns.gapOf(along(1e-4 / length)), image].map((to) =>
      to.map((part, k) => (part - gap[k]) / peak),
    );
    const longest = LONGEST_STEP * Math.max(1, size);
    if (innerProduct(tangent, force, grid.weights) < 0 && reversals++ < MAX_REVERSALS) {
      throw new Restart(along(-Math.min(2, longest / length)));
    }
    if (length > 2 * longest) throw new Restart(along(longest / length));
  };

  const options = { method: acceleration, tolerance, scale: 1, memory: 40, maxIterations: 1e9 };
  for (let start = unknowns.start; ; ) {
    let accepted: Evaluated | undefined;
    let latest!: Evaluated;
    const map = (x: Float64Array): Float64Array => {
      if (accepted) vet(accepted, x);
      latest = evaluate(x);
      return latest.next;
    };
    try {
      for (const _ of fixedPointSteps(map, start, options)) {
        accepted = latest;
        yield accepted;
        if (acceleration !== 'plain' && strideOf(accepted) <= equation.tolerance && ++spareSteps > MAX_SPARE_STEPS)
          return outcome(accepted);
        normalSteps = unknowns.isNormal(accepted.x) ? normalSteps + 1 : 0;
        if (normalSteps > 0 && isFading(accepted, equation.tolerance, normalSteps > PATIENCE ? 1 : 50)) {
          return outcome(accepted, true);
        }
      }
      return outcome(latest);
    } catch (cause) {
      if (cause instanceof Restart) start = cause.x;
      else if (!isNoConvergence(cause)) throw cause;
      else
        throw new NumError('no-convergence', `the gap does not settle; its residual is ${latest.residual}`, { cause });
    }
  }
}
