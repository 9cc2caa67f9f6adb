// 'auto': cross-validation's choice, unless it spends far more degrees of freedom than restricted likelihood does on detail
// that is neither strong nor periodic. Each constant is held by a kind of data in test/automatic.test.ts.
import { medianScale } from '@num/core/statistics';
import { firstReaching } from '../basis/space';
import { type Samples, subsetOf } from '../data/samples';
import { weightedErrors } from '../fit/errors';
import type { Solution } from '../fit/solution';
import type { Criterion } from '../types';
import { byCrossValidation } from './cross-validation';
import { byLikelihood, roughlyByLikelihood } from './likelihood';
import { COARSE, Problem, type Trial } from './problem';
import { strongestWave } from './ripple';
import { solveAt } from './smoother';
import { decadeWithinRounding, roundingStep } from './staircase';

/** In degrees of freedom used for each one left. On independent noise and a smooth curve the two seldom differ so much. */
const FAR_MORE = 2.5;
/** Detail is strong if it still pays with each degree of freedom counted this many times (Kim and Gu 2004). */
const INFLATION = 1.4;
/** A ripple that is worth following holds over half of the detail in one wave, and correlated noise about a fifth. */
const PERIODIC_SHARE = 0.45;
/** In a longer series, a bad end always sets the two criteria far apart. In a short one they may agree on it. */
const SHORT_SERIES = 100;
/** An end reading is at odds with the rest if it makes the residual this many times larger. */
const AT_ODDS = 10;

export interface Choice {
  decade: number;
  criterion: Criterion;
}

function odds({ count }: Problem, { spare }: Trial): number {
  return (count - spare) / spare;
}

/** Near interpolation the odds run away, so a whole degree of freedom must lie between the two. */
function isFarRougher(problem: Problem, rough: Trial, smooth: Trial, factor = FAR_MORE): boolean {
  return odds(problem, rough) > factor * odds(problem, smooth) && smooth.spare - rough.spare > 1;
}

function residualOf({ score, spare }: Trial): number {
  return score * spare * spare;
}

function roughFit(problem: Problem, decade: number): Solution {
  return solveAt(problem.smoother(10 ** decade, COARSE), 10 ** decade);
}

function isStrong({ count }: Problem, rough: Trial, smooth: Trial): boolean {
  const inflatedScore = (trial: Trial): number =>
    residualOf(trial) / Math.max(0, count - INFLATION * (count - trial.spare)) ** 2;
  return inflatedScore(rough) < inflatedScore(smooth);
}

function isPeriodic(problem: Problem, rough: Trial, smooth: Trial): boolean {
  const { sites, count } = problem;
  const wave = strongestWave(sites, weightedErrors(sites, roughFit(problem, smooth.decade)), count - rough.spare);
  // The largest of n periodogram ordinates of noise passes log n + 3 times their mean once in twenty times (Fisher 1929).
  const byChance = 2 * (Math.log(count) + 3) * (residualOf(smooth) / smooth.spare / sites.dimension);
  return wave > Math.max(byChance, PERIODIC_SHARE * (residualOf(smooth) - residualOf(rough)));
}

function betterOfTwo(problem: Problem, rough = byCrossValidation(problem)): Trial & Choice {
  // Refining moves the odds by less than FAR_MORE, so most data are settled without it.
  if (isFarRougher(problem, rough, roughlyByLikelihood(problem), 1)) {
    const smooth = byLikelihood(problem);
    if (
      isFarRougher(problem, rough, smooth) &&
      !isStrong(problem, rough, smooth) &&
      !isPeriodic(problem, rough, smooth)
    ) {
      return { ...smooth, criterion: 'reml' };
    }
  }
  return { ...rough, criterion: 'gcv' };
}

/**
 * Following a bad first or last reading takes only one bend, so cross-validation would rather stop smoothing than miss it,
 * and restricted likelihood meets it half-way. Then the other readings choose, as far as the bad one does not drag the curve
 * off most of them.
 */
function withoutEnds(samples: Samples, problem: Problem, rough: Trial): Choice | undefined {
  const { sites, degree, free } = problem;
  const inside = sites.x.length - 2;
  // What is left must have as many degrees of freedom again as a slightly bent curve takes.
  if (sites.periodic || inside < 2 * (free + 1)) return undefined;
  const isInside = new Uint8Array(samples.x.length).fill(
    1,
    firstReaching(samples.x, sites.x[1]),
    firstReaching(samples.x, sites.x[inside + 1]),
  );
  const inner = new Problem(subsetOf(samples, isInside), degree);
  const choice = betterOfTwo(inner);
  if (odds(problem, rough) < FAR_MORE * odds(inner, choice) || odds(inner, choice) > 1) return undefined;
  if (roughFit(problem, choice.decade).residual < AT_ODDS * residualOf(choice)) return undefined;
  const noise = Math.sqrt(residualOf(choice) / choice.spare / sites.dimension);
  // A quarter of a decade is 15 % more degrees of freedom. Twice the noise is more than chance gives.
  for (let decade = choice.decade; decade > rough.decade; decade -= 0.25) {
    if (medianScale(weightedErrors(sites, roughFit(problem, decade))) < 2 * noise) return { ...choice, decade };
  }
  return undefined;
}

/** The steps of a staircase are strong and periodic, but they are not signal. */
function forStaircase(samples: Samples, problem: Problem, step: number): Choice {
  const [validated, likeliest] = [byCrossValidation(problem), byLikelihood(problem)];
  const least = Math.max(validated.decade, likeliest.decade);
  const decade = decadeWithinRounding(samples, step, [least, problem.firstDecade], (at) => roughFit(problem, at));
  return { decade, criterion: decade > least ? 'rounding' : least === validated.decade ? 'gcv' : 'reml' };
}

export function automatically(samples: Samples, problem: Problem): Choice {
  const step = samples.dimension === 1 ? roundingStep(samples.y) : undefined;
  if (step !== undefined) return forStaircase(samples, problem, step);
  const rough = byCrossValidation(problem);
  const better = betterOfTwo(problem, rough);
  const isSuspect = odds(problem, rough) > 1 && (better.criterion === 'reml' || problem.count <= SHORT_SERIES);
  return (isSuspect && withoutEnds(samples, problem, rough)) || better;
}
