// Generalised cross-validation (Craven and Wahba 1979): the lambda for which residual / (n - trace)² is least. The search
// runs over the decimal logarithm of lambda, and the domain has length 1.
import type { Samples } from '../data/samples';
import { checkSiteCount, type Sites, sitesOf } from '../data/sites';
import type { Solution } from '../fit/solution';
import { minimise } from './minimise';
import { penalisedOrder } from './roughness';
import { type Smoother, Smoothers } from './smoother';

/** The part of the fit that thinning the knots may neglect: while scanning, and in the result. */
const [COARSE, FINE] = [1e-2, 1e-6];
const DECADES_PER_SMOOTHER = 3;
const LEAST_DECADE = -200;
/** A score is erratic when it rests on less than this part of the points' degrees of freedom. */
const LEAST_SPARE = 0.1;
/** A score that is still falling there must be this many times lower than every minimum before it. */
const EDGE_HANDICAP = 2;
/** Scores that differ by less than this part are equal, and the smoother fit wins. */
const TIE = 1e-9;

interface Trial {
  decade: number;
  score: number;
  trace: number;
}

class CrossValidation {
  readonly smoothers: Smoothers;
  /** The number of independent readings. */
  readonly count: number;
  readonly #sites: Sites;
  /** From here up the fit is a polynomial, or a constant if it is periodic, to about 1e-5. */
  readonly firstDecade: number;
  readonly #roundingLevel: number;

  constructor(samples: Samples, degree: number) {
    const sites = sitesOf(samples);
    const order = penalisedOrder(degree);
    checkSiteCount(sites, degree, sites.periodic ? 2 : order + 1);
    let [mass, lightest] = [0, Infinity];
    for (let i = 0; i < sites.x.length; i++) {
      mass += sites.weights[i] ** 2;
      lightest = Math.min(lightest, sites.weights[i] ** 2);
    }
    this.#sites = sites;
    this.smoothers = new Smoothers(sites, degree);
    // Repeated points that all agree exactly are copies, not proof that there is no noise.
    this.count = sites.scatter > 0 ? samples.x.length : sites.x.length;
    this.firstDecade = Math.log10(mass) + 6 - 2 * order;
    this.#roundingLevel = sites.x.length * lightest * 1e-26;
  }

  trial(smoother: Smoother, decade: number): Trial {
    const { residual, trace } = smoother(10 ** decade);
    const score = (residual + this.#roundingLevel) / (this.count - trace) ** 2;
    return { decade, trace, score: Number.isNaN(score) ? Infinity : score };
  }

  /** A trial in each decade, from the polynomial down to the spline that all but interpolates. */
  *scan(): Generator<Trial> {
    for (let top = this.firstDecade; top > LEAST_DECADE; top -= DECADES_PER_SMOOTHER) {
      const smoother = this.smoothers.from(10 ** (top - DECADES_PER_SMOOTHER + 1), COARSE);
      for (let step = 0; step < DECADES_PER_SMOOTHER; step++) {
        const trial = this.trial(smoother, top - step);
        yield trial;
        if (trial.trace > (1 - 1e-4) * this.#sites.x.length) return;
      }
    }
  }

  /** The least score within a decade of a trial. */
  refine({ decade }: Trial): { decade: number; score: number; smoother: Smoother } {
    const smoother = this.smoothers.from(10 ** decade, FINE);
    const { at, value } = minimise((d) => Math.log(this.trial(smoother, d).score), decade - 1, decade + 1, 1e-3);
    return { decade: at, score: Math.exp(value), smoother };
  }

  solution(smoother: Smoother, lambda: number): Solution {
    const { trace, ...solution } = smoother(lambda);
    const spare = (this.count - trace) * this.#sites.dimension;
    const noise = spare > 0 ? Math.sqrt(solution.residual / spare) : 0;
    return { ...solution, penalty: { lambda, degreesOfFreedom: trace, noise } };
  }
}

function isBelow(a: { score: number }, b: { score: number }): boolean {
  return a.score < b.score * (1 - TIE);
}

/** The trials that may be next to the best minimum, the smoothest first. */
function candidates(problem: CrossValidation): Trial[] {
  const minima: Trial[] = [];
  let falling: Trial | undefined;
  let previous: Trial | undefined;
  for (const trial of problem.scan()) {
    if (!previous || isBelow(trial, previous)) falling = trial;
    else if (falling && isBelow(falling, trial)) {
      minima.push(falling);
      falling = undefined;
    }
    previous = trial;
    if (problem.count - trial.trace < LEAST_SPARE * problem.count) {
      if (!falling || minima.some(({ score }) => score < EDGE_HANDICAP * trial.score)) return minima;
    }
  }
  return falling ? [...minima, falling] : minima;
}

/** The penalised spline that generalised cross-validation prefers. O(n) for each of a few dozen values of lambda. */
export function fitCrossValidated(samples: Samples, degree: number): Solution {
  const problem = new CrossValidation(samples, degree);
  const minima = candidates(problem);
  const ranked = minima.map(({ score }) => score).sort((a, b) => a - b);
  const bar = Math.min(1.5 * ranked[0], ranked[2] ?? Infinity);
  const { smoother, decade } = minima
    .filter(({ score }) => score <= bar)
    .map((trial) =>
      trial.decade === problem.firstDecade
        ? { ...trial, smoother: problem.smoothers.from(10 ** trial.decade, FINE) }
        : problem.refine(trial),
    )
    .reduce((best, other) => (isBelow(other, best) ? other : best));
  return problem.solution(smoother, 10 ** decade);
}

/** The penalised spline for a lambda in the user's units. O(n). */
export function fitPenalised(samples: Samples, lambda: number, degree: number): Solution {
  const problem = new CrossValidation(samples, degree);
  // Beyond these bounds the fit no longer changes, but the arithmetic would suffer.
  const scaled = lambda / samples.weightUnit / samples.weightUnit;
  const bounded = Math.max(10 ** LEAST_DECADE, Math.min(10 ** (problem.firstDecade + 10), scaled));
  const solution = problem.solution(problem.smoothers.from(bounded, FINE), bounded);
  return { ...solution, penalty: solution.penalty && { ...solution.penalty, lambda: scaled } };
}
