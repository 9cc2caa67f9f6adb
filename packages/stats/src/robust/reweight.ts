import { type Loss, robustWeight } from '@num/core/statistics';

/** A model on some of the points. A State is whatever the model keeps its coefficients in. */
export interface WeightedSolver<State> {
  /** Lowers Σ weights · residuals², starting at `from`. Undefined if it cannot. */
  solve(weights: Float64Array, from: State): State | undefined;
  /** y less the model, times the weights of the observations. */
  residuals(state: State): Float64Array;
}

/** What a robust fit needs to know of a linear or nonlinear model. */
export interface RobustProblem<State> {
  unknowns: number;
  start: State;
  /** How many small sets of points to fit, in the hope that some hold no outlier, and how many points each has. */
  subsets: { count: number; size: number };
  /** Where the points lie, if they have an order other than that of their indices. */
  positions?: ArrayLike<number>;
  /** The model on these points, or on all. */
  on(rows: Int32Array | undefined): WeightedSolver<State>;
}

export interface Estimate<State> {
  state: State;
  residuals: Float64Array;
  scale: number;
  isSettled: boolean;
}

export interface Reweighting {
  loss: Loss;
  scaleOf: (residuals: Float64Array) => number;
  steps: number;
  /** Stop once a step moves the residuals by less than this many scales, plus `rounding`. */
  tolerance: number;
  rounding: number;
}

/** Too little to move a fit, but a coefficient that only rejected points determine still goes to them. */
const LEAST_WEIGHT = 1e-10;

export function estimateAt<State>(
  solver: WeightedSolver<State>,
  state: State,
  scaleOf: Reweighting['scaleOf'],
): Estimate<State> {
  const residuals = solver.residuals(state);
  return { state, residuals, scale: scaleOf(residuals), isSettled: false };
}

function fillWeights(weights: Float64Array, loss: Loss, residuals: Float64Array, scale: number): void {
  for (let i = 0; i < weights.length; i++) {
    const u = residuals[i] / scale;
    weights[i] = robustWeight(loss, u) || LEAST_WEIGHT / (u * u) || 0;
  }
}

/** The root mean square change, in scales. A residual's own rounding does not count. */
function changeOf(before: Float64Array, after: Float64Array, scale: number): number {
  let total = 0;
  for (let i = 0; i < before.length; i++) {
    total += ((after[i] - before[i]) / Math.max(scale, Math.abs(after[i]))) ** 2 || 0;
  }
  return Math.sqrt(total / before.length);
}

/** Iteratively reweighted least squares. Every step lowers the loss. */
export function reweight<State>(
  solver: WeightedSolver<State>,
  start: Estimate<State>,
  how: Reweighting,
): Estimate<State> {
  const weights = new Float64Array(start.residuals.length);
  let current = start;
  for (let step = 0; step < how.steps; step++) {
    fillWeights(weights, how.loss, current.residuals, current.scale);
    const state = solver.solve(weights, current.state);
    if (state === undefined) break;
    const next = estimateAt(solver, state, how.scaleOf);
    const change = changeOf(current.residuals, next.residuals, next.scale);
    if (change <= how.tolerance + how.rounding / next.scale) return { ...next, isSettled: true };
    current = next;
  }
  return current;
}
