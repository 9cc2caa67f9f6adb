// Generalized cross-validation (Craven and Wahba 1979): the lambda for which residual / (n - trace)² is least.
import type { Problem, Trial } from './problem';

/** Scores that differ by less than this part are equal, and the smoother fit wins. */
const TIE = 1e-9;

interface Candidate extends Trial {
  /** Whether the fit follows differences within clusters of points that lie far closer together than the rest. */
  splitsClusters: boolean;
}

/**
 * A score that rests on ν degrees of freedom has a relative variance of 2 / ν, so it is often low by chance where ν is
 * small, and between minima it is handicapped. The two factors are empirical, and each has a test that needs it.
 *
 * The first is the square of that variance: it doubles a score at ν = 2, and is gone by ν = 10. The second is for a fit
 * that splits clusters, and so flies far off between them if it is wrong. It is about the factor by which a variance
 * estimated on ν degrees of freedom comes out too low once in a thousand times.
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
function minimaOf(problem: Problem): Candidate[] {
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
    if (problem.isRough(trial) && minima.some((minimum) => !falling || merit(minimum) < merit(falling))) return minima;
  }
  return falling ? [...minima, falling] : minima;
}

/** O(n) for each of a few dozen values of lambda. */
export function byCrossValidation(problem: Problem): Trial {
  const minima = minimaOf(problem);
  // A minimum may lie well below the trial next to it, so the two next best are refined too, if they are within half.
  const ranked = minima.map(merit).sort((a, b) => a - b);
  const bar = Math.min(1.5 * ranked[0], ranked[2] ?? Infinity);
  return minima
    .filter((candidate) => merit(candidate) <= bar)
    .map((candidate) => ({ ...candidate, ...problem.refine(candidate, ({ score }) => Math.log(score)) }))
    .reduce((best, other) => (isBelow(merit(other), merit(best)) ? other : best));
}
