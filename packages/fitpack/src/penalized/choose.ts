import type { Samples } from '../data/samples';
import type { Solution } from '../fit/solution';
import { CrossValidation, type Trial } from './cross-validation';

/** The scan ends where the residual has less than this part of the degrees of freedom, unless it is still gaining. */
const LEAST_SPARE = 0.1;
/** Scores that differ by less than this part are equal, and the smoother fit wins. */
const TIE = 1e-9;

interface Candidate extends Trial {
  /** Whether the fit follows differences within clusters of points that lie far closer together than the rest. */
  splitsClusters: boolean;
}

/**
 * A score that rests on few degrees of freedom is often low by chance, so between minima it counts for less. It takes
 * firm evidence to split clusters, as following the noise within them sends the curve far off between them.
 */
function merit({ score, spare, splitsClusters }: Candidate): number {
  const freedom = Math.max(2, spare);
  return score * (splitsClusters ? (1 + 10 / freedom) ** 3 : 1 + 4 / freedom ** 2);
}

function isBelow(a: number, b: number): boolean {
  return a < b * (1 - TIE);
}

/** Whether a decade of lambda changed next to nothing, though earlier ones did: the fit meets every cluster. */
function stalls(first: Trial, previous: Trial, trial: Trial): boolean {
  return first.spare - trial.spare > 0.5 && previous.spare - trial.spare < 0.01 && trial.score > 0.99 * previous.score;
}

/** The trials that are next to a minimum of the score, the smoothest first. */
function minimaOf(problem: CrossValidation): Candidate[] {
  const minima: Candidate[] = [];
  const trials: Trial[] = [];
  let falling: Candidate | undefined;
  let splitsClusters = false;
  for (const trial of problem.scan()) {
    const previous = trials.at(-1);
    trials.push(trial);
    const isStalled = previous !== undefined && stalls(trials[0], previous, trial);
    splitsClusters ||= isStalled;
    if (!previous || (!isStalled && isBelow(trial.score, previous.score))) falling = { ...trial, splitsClusters };
    else if (falling && (isStalled || isBelow(falling.score, trial.score))) {
      minima.push(falling);
      falling = undefined;
    }
    const isRough = trial.spare < LEAST_SPARE * problem.count;
    if (isRough && minima.some((minimum) => !falling || merit(minimum) < merit(falling))) return minima;
  }
  return falling ? [...minima, falling] : minima;
}

/** The penalized spline that generalized cross-validation prefers. O(n) for each of a few dozen values of lambda. */
export function fitCrossValidated(samples: Samples, degree: number): Solution {
  const problem = new CrossValidation(samples, degree);
  const minima = minimaOf(problem);
  // A minimum may lie well below the trial next to it, so the close rivals are refined too.
  const ranked = minima.map(merit).sort((a, b) => a - b);
  const bar = Math.min(1.5 * ranked[0], ranked[2] ?? Infinity);
  const { decade } = minima
    .filter((candidate) => merit(candidate) <= bar)
    .map((candidate) => ({ ...candidate, ...problem.refine(candidate) }))
    .reduce((best, other) => (isBelow(merit(other), merit(best)) ? other : best));
  return problem.solution(10 ** decade);
}

/** The penalized spline for a lambda in the user's units. O(n). */
export function fitPenalized(samples: Samples, lambda: number, degree: number): Solution {
  return new CrossValidation(samples, degree).solution(lambda / samples.weightUnit / samples.weightUnit);
}
