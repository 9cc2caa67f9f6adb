import type { Limits } from './limits';
import type { Linearization } from './linearization';
import type { Point } from './problem';

export interface Proposal {
  /** Scaled as in Linearization. An infinite entry means "exactly to the bound". */
  move: number[];
  /** Whether a bound cut it short. */
  isCut: boolean;
}

/**
 * The best move of the `free` parameters within the trust region. One that would leave the bounds is clipped to them
 * or shortened to the first, whichever promises more. A parameter with no room at all is held, and the rest try again.
 */
export function proposeMove(
  solve: (free: number[]) => number[],
  free: number[],
  linear: Linearization,
  point: Point,
  limits: Limits,
): Proposal {
  const move = solve(free);
  const room = move.map((z, j) => {
    const distance = (z > 0 ? limits.upper[j] : limits.lower[j]) - point.parameters[j];
    return z === 0 ? Infinity : (distance * linear.lengths[j]) / point.misfit / z;
  });
  const share = Math.min(...room);
  if (!(share < 1)) return { move, isCut: false };
  if (share === 0) {
    const rest = free.filter((j) => room[j] > 0);
    return proposeMove(solve, rest, linear, point, limits);
  }
  const clipped = move.map((z, j) => z * Math.min(1, room[j]));
  const shortened = move.map((z) => z * share);
  const [best, reach] = linear.gainOf(clipped) > linear.gainOf(shortened) ? [clipped, 1] : [shortened, share];
  return { move: best.map((z, j) => (room[j] <= reach ? move[j] * Infinity : z)), isCut: true };
}

/** Writes the moved parameters to `target`, and returns the move as bounds and rounding have left it. */
export function applyMove(
  move: number[],
  { lengths }: Linearization,
  { parameters, misfit }: Point,
  { lower, upper }: Limits,
  target: Float64Array,
): number[] {
  return move.map((z, j) => {
    const wanted = parameters[j] + (z && z * (misfit / lengths[j]));
    target[j] = Math.min(Math.max(wanted, lower[j], -Number.MAX_VALUE), upper[j], Number.MAX_VALUE);
    return ((target[j] - parameters[j]) * lengths[j]) / misfit;
  });
}
