import { NumError } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import type { Samples } from '../data/samples';
import { checkSiteCount } from '../data/sites';
import { searchParameter } from '../dierckx/parameter-search';
import type { Solution } from '../fit/solution';
import type { Criterion, Penalty } from '../types';
import { automatically } from './automatic';
import { type Autoregression, autoregression, type Memory, spacingOf } from './autoregression';
import { byCrossValidation } from './cross-validation';
import { byLikelihood, byLikelihoodWithMemory } from './likelihood';
import { FINE, Problem } from './problem';
import { penalizedOrder } from './roughness';
import { LEAST_FILTERED_DECADE } from './series';
import { type Smoother, solveAndTraceAt } from './smoother';

/** What is chosen before the spline can be solved for. */
export interface Setting {
  /** In the units of the samples. */
  lambda: number;
  criterion: Criterion;
  memory?: Memory;
}

/** A penalized spline with all that it was solved from. */
export interface Model {
  problem: Problem;
  setting: Setting;
  smoother: Smoother;
  solution: Solution & { trace: number };
}

/** How close the degrees of freedom come to those asked for, as a part of them. */
const FREEDOM_TOLERANCE = 1e-8;
/** A change of lambda by this part moves a correlation by far less than its standard error. Three turns are usual. */
const SETTLED = 0.02;
const MOST_TURNS = 8;

function solved(problem: Problem, setting: Setting, noise?: Autoregression, near?: Smoother): Model {
  const lambda = problem.bounded(setting.lambda);
  // The trace jumps a little when the knots change, so a search keeps them once it is within a factor of two.
  const isNear = near && lambda > near.least / 2 && lambda < near.least * 2;
  const smoother = isNear ? near : problem.smoother(lambda, FINE, noise);
  return { problem, setting, smoother, solution: solveAndTraceAt(smoother, lambda) };
}

function withFreedom(problem: Problem, freedom: number, memory?: Memory, noise?: Autoregression): Model {
  const { free, mass, sites } = problem;
  const most = sites.x.length;
  if (freedom < free || freedom > most) {
    const expected = `from ${free}, for the smoothest fit, to ${most}, the number of distinct x that are used`;
    throw invalidArgument('smoothing.degreesOfFreedom', expected, freedom);
  }
  // The search runs over the wavenumber p that is damped by half, in which the trace is nearly linear.
  const power = 2 * penalizedOrder(problem.degree);
  let model: Model | undefined;
  const shortfallAt = (p: number): number => {
    const lambda = problem.bounded(mass / p ** power);
    model = solved(problem, { lambda, criterion: 'given', memory }, noise, model?.smoother);
    return freedom - model.solution.trace;
  };
  const guess = (freedom - free + 1) * power * Math.sin(Math.PI / power);
  const limits: [number, number] = [freedom - free, freedom - most];
  if (searchParameter(shortfallAt, guess, limits, FREEDOM_TOLERANCE * freedom)) return model as Model;
  throw new NumError(
    'no-convergence',
    `${freedom} degrees of freedom cannot be reached, as some x all but repeat; ask for fewer`,
  );
}

function settled(problem: Problem, smoothing: Penalty, setting: Setting): Model {
  const { sites } = problem;
  const { memory } = setting;
  const noise = memory && autoregression(sites, spacingOf(sites), memory);
  const isFreedom = typeof smoothing === 'object' && 'degreesOfFreedom' in smoothing;
  return isFreedom ? withFreedom(problem, smoothing.degreesOfFreedom, memory, noise) : solved(problem, setting, noise);
}

function withIndependentNoise(samples: Samples, problem: Problem, smoothing: Penalty): Model {
  if (typeof smoothing === 'object') {
    if ('degreesOfFreedom' in smoothing) return withFreedom(problem, smoothing.degreesOfFreedom);
    return solved(problem, { lambda: smoothing.lambda / samples.weightUnit / samples.weightUnit, criterion: 'given' });
  }
  const { decade, criterion } =
    smoothing === 'auto'
      ? automatically(samples, problem)
      : { ...(smoothing === 'gcv' ? byCrossValidation : byLikelihood)(problem), criterion: smoothing };
  return solved(problem, { lambda: 10 ** decade, criterion });
}

function withCorrelatedNoise(samples: Samples, problem: Problem, smoothing: Penalty): Model {
  // Beside the polynomial, there are lambda, the noise and its correlation to find.
  checkSiteCount({ ...problem.sites, periodic: false }, problem.degree, problem.free + 3);
  const spacing = spacingOf(problem.sites);
  if (typeof smoothing === 'string') {
    const { decade, memory } = byLikelihoodWithMemory(problem, spacing);
    return settled(problem, smoothing, { lambda: 10 ** decade, criterion: 'reml', memory });
  }
  // Whatever the caller's smoothness leaves is noise. Its correlation moves the lambda that gives the degrees of freedom,
  // so the two are found in turn.
  let model = withIndependentNoise(samples, problem, smoothing);
  for (let turn = 0; turn < MOST_TURNS; turn++) {
    const { lambda } = model.setting;
    const decade = Math.max(LEAST_FILTERED_DECADE, Math.log10(problem.bounded(lambda)));
    const { memory } = byLikelihoodWithMemory(problem, spacing, decade);
    model = settled(problem, smoothing, { ...model.setting, memory });
    if (!(Math.abs(model.setting.lambda / lambda - 1) > SETTLED)) break;
  }
  return model;
}

/** Chooses lambda, and the correlation if asked, and solves. With a `setting`, that choice is taken as made. O(n). */
export function modelOf(
  samples: Samples,
  degree: number,
  { smoothing, correlated = false }: { smoothing: Penalty; correlated?: boolean },
  setting?: Setting,
): Model {
  const problem = new Problem(samples, degree, correlated);
  if (setting) return settled(problem, smoothing, setting);
  return (correlated ? withCorrelatedNoise : withIndependentNoise)(samples, problem, smoothing);
}

/** The standard deviation of a value of weight 1, and the degrees of freedom that it rests on. */
export function noiseOf({ problem, solution }: Model): { noise: number; spare: number } {
  const spare = (problem.count - solution.trace) * problem.sites.dimension;
  return { noise: spare > 0 ? Math.sqrt(solution.residual / spare) : 0, spare };
}
