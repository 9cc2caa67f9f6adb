// Tells a minimum from the other places where a descent comes to rest.
import { dot, euclideanNorm } from '@num/core/numerics';
import { difference } from '../vectors';
import { type Covariance, covarianceOf, sensitivitiesOf } from './covariance';
import { type Data, Problem, weigh } from './problem';
import { type Search, searchFrom } from './search';
import { clamp, isOnBound, unknownsOf } from './settings';

/** A parameter that the search has lost: the data does not feel it, or it grows for ever, or until doubles end. */
export interface LostParameter {
  kind: 'unfelt' | 'unbounded' | 'overflowing';
  parameter: number;
}

/** A search that has been run, and what it has found. */
export interface Outcome {
  search: Search;
  covariance: Covariance;
  /** The parameters that it has not pinned down: all of them if it is not at a stationary point. */
  doubtful: number[];
  /** Those of them that have no effect here. */
  unfelt: number[];
}

/** Misfits that differ by less than this fraction are one, as far as searches can tell. */
export const SAME_MISFIT = 1e-9;
/** A change of the model that is this fraction of the misfit is, once squared, lost in the sum of squares. */
const UNFELT = 1e-7;
/** How many times its start a parameter must be to be suspected of running away, and how many such are tested. */
const GROWTH = 100;
const MOST_SUSPECTS = 3;
/** A search that has scaled a parameter by this, and stops short of a stationary point, was stopped by the range of doubles. */
const EXTREME_GROWTH = 1e150;
/** A fit whose R² is above this leaves no room for a much better one. */
const GOOD_FIT = 0.9;
/** Curves with less correlation than this do not share their main feature. */
const UNRELATED = 0.1;

/** A parameter on a plateau. One that merely happens to be near 0 has its full effect once it is moved far enough. */
function isUnfelt({ problem, point, linear }: Search, j: number, scale: number): boolean {
  const { parameters, misfit, residuals } = point;
  const norm = linear.norms[j];
  if (norm * Math.max(Math.abs(parameters[j]), scale) > UNFELT * misfit) return false;
  return [1, -1].every((side) => {
    const value = clamp(problem.settings, parameters[j] + (side * misfit) / norm, j);
    if (!Number.isFinite(value) || norm === 0) return true;
    const moved = problem.pointAt(parameters.slice().fill(value, j, j + 1)).residuals;
    const predicted = norm * Math.abs(value - parameters[j]);
    return !(Math.abs(euclideanNorm(difference(moved, residuals, moved)) - predicted) < 0.01 * predicted);
  });
}

/** `scales` are sizes that the parameters could well have. */
export function outcomeOf(search: Search, scales: ArrayLike<number>): Outcome {
  const covariance = covarianceOf(search);
  const sensitivities = sensitivitiesOf(covariance);
  const { isStationary } = search;
  const suspects = search.ending === 'exact' ? [] : unknownsOf(search.problem.settings);
  const unfelt = suspects.filter((j) => isUnfelt(search, j, Math.abs(scales[j]) || 1));
  const doubtful = suspects.filter((j) => !isStationary || !sensitivities[j] || unfelt.includes(j));
  return { search, covariance, doubtful, unfelt };
}

/** The weighted deviations from the weighted mean. */
function deviationsOf(data: Data, values: Float64Array): Float64Array {
  const { weights } = data;
  let mass = 0;
  let moment = 0;
  for (let i = 0; i < values.length; i++) {
    const weight = weights ? weights[i] * weights[i] : 1;
    mass += weight;
    moment += weight * (values[i] - values[0]);
  }
  const deviations = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) deviations[i] = values[i] - values[0] - moment / mass;
  return weigh(data, deviations);
}

export function isPoor({ problem: { data }, point }: Search): boolean {
  const spread = euclideanNorm(deviationsOf(data, data.y));
  return spread > 0 && !(1 - (point.misfit / spread) ** 2 > GOOD_FIT);
}

/**
 * Whether a minimum is poor and was not meant: the start is all zeros and ones, or its curve is unlike the fit. A start
 * on the smaller of two peaks also ends with a poor fit, but that is the one that was asked for.
 */
export function isAccidental(search: Search, initial: Float64Array): boolean {
  if (!isPoor(search)) return false;
  const { problem, point } = search;
  const { data } = problem;
  if (unknownsOf(problem.settings).every((j) => initial[j] === 0 || initial[j] === 1)) return true;
  const [before, after] = [problem.pointAt(initial), point].map(({ values }) => {
    const deviations = deviationsOf(data, values);
    const length = euclideanNorm(deviations);
    return deviations.map((value) => value / length);
  });
  return !(Math.abs(dot(before, after)) > UNRELATED);
}

/** Whether the search is stuck where differences find another slope than the given derivatives, by over 1 %. */
export function hasWrongJacobian({ ending, problem, point, linear }: Search): boolean {
  if (ending !== 'wrong-jacobian') return false;
  const { model, data, settings } = problem;
  const other = searchFrom(new Problem({ values: model.values }, data, settings), point.parameters)?.linear ?? linear;
  return linear.norms.some((norm, j) => {
    const [given, found] = [norm * linear.cosines[j], other.norms[j] * other.cosines[j]];
    return Math.abs(given - found) > 0.01 * Math.abs(found) + 1e-6 * norm;
  });
}

/** The least misfit with parameter j held at a value: its profile. NaN if another bound has a say in it. */
function profile({ problem, point }: Search, j: number, value: number): number {
  const { settings } = problem;
  if (value !== clamp(settings, value, j)) return NaN;
  const hold = (values: Float64Array): Float64Array => values.slice().fill(value, j, j + 1);
  const held = problem.withSettings({ lower: hold(settings.lower), upper: hold(settings.upper) });
  const found = searchFrom(held, hold(point.parameters))?.run(100).point;
  const isNewlyBound = (k: number): boolean =>
    found !== undefined && isOnBound(settings, found.parameters, k) && !isOnBound(settings, point.parameters, k);
  return unknownsOf(settings).some(isNewlyBound) ? NaN : (found?.misfit ?? Infinity);
}

/** At a minimum the profile rises outwards, and for a redundant parameter it is level. Here it rises only inwards. */
function isUnbounded(search: Search, j: number, scale: number): boolean {
  const { parameters, misfit } = search.point;
  const level = (1 + SAME_MISFIT) * misfit + 10 * search.linear.noise;
  return profile(search, j, 2 * parameters[j]) <= level && profile(search, j, Math.sign(parameters[j]) * scale) > level;
}

/** What is known of a parameter elsewhere than at the end of a search. */
interface Elsewhere {
  hasEffect(j: number): boolean;
  isIdentifiable(j: number): boolean;
}

/** Without `elsewhere`, the model is taken to have no unused or redundant parameter. */
export function lostParameter(
  outcome: Outcome,
  scales: ArrayLike<number>,
  elsewhere?: Elsewhere,
): LostParameter | undefined {
  const { search, doubtful } = outcome;
  const { parameters } = search.point;
  const { settings } = search.problem;
  const scaleOf = (j: number): number => Math.abs(scales[j]) || 1;
  // A height that its bound holds at 0 rightly takes the rest of its term with it.
  const isSwitchedOff = unknownsOf(settings).some((j) => parameters[j] === 0 && isOnBound(settings, parameters, j));
  const unfelt = isSwitchedOff ? undefined : outcome.unfelt.find((j) => elsewhere?.hasEffect(j) ?? true);
  if (unfelt !== undefined) return { kind: 'unfelt', parameter: unfelt };

  const growthOf = (j: number): number => Math.abs(parameters[j]) / scaleOf(j);
  const isExtreme = (j: number): boolean =>
    parameters[j] !== 0 && Math.max(growthOf(j), 1 / growthOf(j)) > EXTREME_GROWTH;
  const overflowing = search.isStationary ? undefined : doubtful.find(isExtreme);
  if (overflowing !== undefined) return { kind: 'overflowing', parameter: overflowing };

  const suspects = doubtful.filter((j) => growthOf(j) > GROWTH).sort((a, b) => growthOf(b) - growthOf(a));
  const unbounded = suspects
    .slice(0, MOST_SUSPECTS)
    .find((j) => isUnbounded(search, j, scaleOf(j)) && (elsewhere?.isIdentifiable(j) ?? true));
  return unbounded === undefined ? undefined : { kind: 'unbounded', parameter: unbounded };
}
