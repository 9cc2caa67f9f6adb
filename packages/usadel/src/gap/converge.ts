import { fixedPointSteps } from '@num/calculus';
import { isNoConvergence, NumError } from '@num/core';
import { type Conditions, type GapEquation, violationOf } from './equation';
import { type GapGrid, peakIn } from './grid';
import { orthonormalise } from './krylov';
import { type Point, Safeguard } from './safeguard';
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

/** Where an iteration ends. `isNormal` and `softness` are those of its unknowns. */
export interface Outcome extends Iterate, Point {
  isNormal: boolean;
  softness: number;
  /** Whether it ended early, because a vanishing gap clearly decays. */
  hasFaded: boolean;
}

/** In the normal state, two modes that oscillate may never settle, so their decay is taken on trust after this long. */
const PATIENCE = 8;
/** How many accelerated steps within the tolerance are spent on a mode that is all but neutral. */
const MAX_SPARE_STEPS = 30;
/** A weakly held phase is found only after all faster modes, so the acceleration remembers twice as much as usual. */
const MEMORY = 40;

function evaluate(equation: GapEquation, unknowns: Unknowns, realGap: boolean, x: Float64Array): Iterate & Point {
  const { grid } = equation;
  const gap = unknowns.gapOf(x);
  const full = equation.apply(gap);
  const image = realGap ? full.map((part, k) => (k & 1 ? 0 : part)) : full;
  const residual = peakIn(image.map((part, k) => part - gap[k])) / (Math.max(peakIn(gap), peakIn(image)) || 1);
  const next = unknowns.next(x, image);
  let stride = 0;
  for (let k = 0; k < x.length; k++) stride = Math.max(stride, Math.abs(next[k] - x[k]));
  return { grid, gap, image, x: x.slice(), next, stride, residual, violation: violationOf(grid, gap, full) };
}

/** Whether a vanishing gap clearly decays: its gain is below 1 by `margin` times what it is in doubt. */
function isFading({ grid, gap, image }: Iterate & Point, tolerance: number, margin: number): boolean {
  const peak = peakIn(gap);
  const [shape, mapped] = [gap, image].map((values) => values.map((part) => part / peak));
  const [length] = orthonormalise(shape, [], grid.weights);
  const [gain, doubt] = orthonormalise(mapped, [shape], grid.weights).map((part) => part / length);
  return 1 - gain > Math.max(margin * doubt, 100 * tolerance);
}

/** Iterates on one grid. */
export function* converge(
  equation: GapEquation,
  unknowns: Unknowns,
  { acceleration, realGap }: Settings,
  tolerance: number,
): Generator<Iterate, Outcome> {
  let latest!: Iterate & Point;
  let accepted!: Iterate & Point;
  const map = (x: Float64Array): Float64Array => {
    latest = evaluate(equation, unknowns, realGap, x);
    return latest.next;
  };
  const mayBeTrapped = acceleration !== 'plain' && equation.isDriven;
  const guard = new Safeguard(equation.grid, unknowns, mayBeTrapped ? equation.tolerance : Infinity);
  const safeguard = (proposed: Float64Array): Float64Array | undefined => guard.review(proposed, accepted);
  // The limit on iterations is the caller's, for all stages together.
  const options = { method: acceleration, tolerance, scale: 1, memory: MEMORY, maxIterations: 1e9, safeguard };
  let normalSteps = 0;
  let spareSteps = 0;
  let hasFaded = false;
  try {
    for (const _ of fixedPointSteps(map, unknowns.start, options)) {
      accepted = latest;
      yield accepted;
      if (acceleration !== 'plain' && accepted.stride <= equation.tolerance && ++spareSteps > MAX_SPARE_STEPS) break;
      normalSteps = unknowns.isNormal(accepted.x) ? normalSteps + 1 : 0;
      hasFaded = normalSteps > 0 && isFading(accepted, equation.tolerance, normalSteps > PATIENCE ? 1 : 50);
      if (hasFaded) break;
    }
  } catch (cause) {
    // The equation's own failures say more than this would.
    if (!isNoConvergence<object>(cause) || !('x' in cause.estimate)) throw cause;
    throw new NumError('no-convergence', `the gap does not settle; its residual is ${latest.residual}`, { cause });
  }
  return { ...accepted, isNormal: unknowns.isNormal(accepted.x), softness: unknowns.softness(accepted.x), hasFaded };
}
