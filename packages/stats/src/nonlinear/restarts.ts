// Other ways to begin, for when a search from the user's start has gone astray.

import { leastSquares } from '@num/linalg';
import { norm } from '../vectors';
import type { Problem } from './problem';
import { type Metric, Search } from './search';

/** Undefined if the model or its derivatives are not finite there. */
export function searchFrom(problem: Problem, parameters: Float64Array, metric: Metric): Search | undefined {
  const start = problem.visit(problem.newPoint(parameters));
  const search = start.misfit < Infinity ? new Search(problem, start, metric) : undefined;
  return search?.fault === -1 ? search : undefined;
}

/** Moves each 0 that had no effect, since a product of such zeros is a saddle point. Nothing says how far. */
export function offZeros({ limits }: Problem, initial: Float64Array, lengths: number[]): Float64Array {
  return initial.map((value, j) => {
    if (value !== 0 || lengths[j] > 0) return value;
    return limits.upper[j] > 0 ? Math.min(1, limits.upper[j] / 2) : Math.max(-1, limits.lower[j] / 2);
  });
}

/**
 * Solves for the parameters that the model is linear in, such as heights and floors, and leaves the rest. Otherwise a
 * height that starts far too low has to be made up for by rates and widths. Undefined if there are none.
 */
export function withLinearPartFitted(problem: Problem, { point, linear }: Search): Float64Array | undefined {
  const { lower, upper } = problem.limits;
  const { parameters, residuals, misfit } = point;
  const clamp = (value: number, j: number): number => Math.min(Math.max(value, lower[j]), upper[j]);
  const probe = problem.newPoint(parameters);
  const expected = residuals.slice();
  // Each long move stays in place for the next, so that of two factors of one product only the first passes.
  const chosen = linear.free.filter((j) => {
    const way = linear.cosines[j] > 0 ? 1 : -1;
    probe.parameters[j] = clamp(parameters[j] + (way * misfit) / linear.lengths[j], j);
    const change = (probe.parameters[j] - parameters[j]) * linear.lengths[j];
    const predicted = expected.map((value, i) => value - change * linear.columns[j][i]);
    const miss = Number.isFinite(change)
      ? problem.visit(probe).residuals.map((value, i) => value - predicted[i])
      : undefined;
    const isLinear = miss !== undefined && norm(miss) <= 1e-6 * Math.abs(change);
    if (isLinear) expected.set(probe.residuals);
    else probe.parameters[j] = parameters[j];
    return isLinear;
  });
  if (chosen.length === 0) return undefined;

  const [cols, { r, size }] = [chosen.length, linear.qr];
  const data = new Float64Array(size * cols).map((_, k) => r[Math.floor(k / cols) * size + chosen[k % cols]]);
  const move = leastSquares({ rows: size, cols, data }, linear.qr.column(size - 1, 0, size), { tolerance: 1e-6 });
  const fitted = parameters.slice();
  chosen.forEach((j, k) => {
    fitted[j] = clamp(parameters[j] + move[k] * (misfit / linear.lengths[j]), j);
  });
  return fitted;
}
