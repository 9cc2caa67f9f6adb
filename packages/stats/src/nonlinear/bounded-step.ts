import type { Linearization } from './linearization';
import type { Point } from './problem';
import type { Bounds } from './settings';

export interface BoundedStep {
  /** Scaled as in Linearization. An infinite entry means "exactly to the bound". */
  step: number[];
  /** Whether a bound cut it short. */
  isCut: boolean;
}

/**
 * The best step of the `free` parameters within the trust region. One that would leave the bounds is clipped to them
 * or shortened to the first, whichever predicts the greater reduction. A parameter with no room at all is held, and the rest try again.
 */
export function boundedStep(
  solve: (free: number[]) => number[],
  free: number[],
  linear: Linearization,
  point: Point,
  bounds: Bounds,
): BoundedStep {
  const step = solve(free);
  const room = step.map((z, j) => {
    const distance = (z > 0 ? bounds.upper[j] : bounds.lower[j]) - point.parameters[j];
    return z === 0 ? Infinity : (distance * linear.norms[j]) / point.misfit / z;
  });
  const fraction = Math.min(...room);
  if (!(fraction < 1)) return { step, isCut: false };
  if (fraction === 0) {
    const rest = free.filter((j) => room[j] > 0);
    return boundedStep(solve, rest, linear, point, bounds);
  }
  const clipped = step.map((z, j) => z * Math.min(1, room[j]));
  const shortened = step.map((z) => z * fraction);
  const [best, taken] =
    linear.predictedReduction(clipped) > linear.predictedReduction(shortened) ? [clipped, 1] : [shortened, fraction];
  return { step: best.map((z, j) => (room[j] <= taken ? step[j] * Infinity : z)), isCut: true };
}

/** Writes the moved parameters to `target`, and returns the step as bounds and rounding have left it. */
export function applyStep(
  step: number[],
  { norms }: Linearization,
  { parameters, misfit }: Point,
  { lower, upper }: Bounds,
  target: Float64Array,
): number[] {
  return step.map((z, j) => {
    const wanted = parameters[j] + (z && z * (misfit / norms[j]));
    target[j] = Math.min(Math.max(wanted, lower[j], -Number.MAX_VALUE), upper[j], Number.MAX_VALUE);
    return ((target[j] - parameters[j]) * norms[j]) / misfit;
  });
}
