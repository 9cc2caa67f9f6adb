// Generalized cross-validation (Craven and Wahba 1979): the lambda for which residual / (n - trace)² is least. The search
// runs over the decimal logarithm of lambda, and the domain has length 1.
import type { Samples } from '../data/samples';
import { checkSiteCount, type Sites, sitesOf, withinRounding } from '../data/sites';
import { checkRepresentable } from '../fit/measured-residual';
import type { Solution } from '../fit/solution';
import { minimize } from './minimize';
import { penalizedOrder } from './roughness';
import { type Smoother, Smoothers } from './smoother';

/** The part of the fit that thinning the knots may neglect: while scanning, while refining, and in the result. */
const [COARSE, MEDIUM, FINE] = [1e-1, 1e-4, 1e-6];
const DECADES_PER_SMOOTHER = 3;
const LEAST_DECADE = -200;

export interface Trial {
  decade: number;
  score: number;
  /** The degrees of freedom of the residual. */
  spare: number;
}

export class CrossValidation {
  readonly #smoothers: Smoothers;
  /** The number of independent readings. */
  readonly count: number;
  readonly #sites: Sites;
  /** From here up the fit is a polynomial, or a constant if it is periodic, to about 1e-5. */
  readonly firstDecade: number;
  readonly #roundingLevel: number;

  constructor(samples: Samples, degree: number) {
    const sites = sitesOf(samples, withinRounding(samples));
    const order = penalizedOrder(degree);
    checkSiteCount(sites, degree, sites.periodic ? 2 : order + (sites.scatter > 0 ? 0 : 1));
    let [mass, lightest] = [0, Infinity];
    for (let i = 0; i < sites.x.length; i++) {
      mass += sites.weights[i] ** 2;
      lightest = Math.min(lightest, sites.weights[i] ** 2);
    }
    this.#sites = sites;
    this.#smoothers = new Smoothers(sites, degree);
    // Repeated points that all agree exactly are copies, not proof that there is no noise.
    this.count = sites.scatter > 0 ? samples.x.length : sites.x.length;
    this.firstDecade = Math.log10(mass) + 6 - 2 * order;
    this.#roundingLevel = sites.x.length * lightest * 1e-26;
  }

  #trial(smoother: Smoother, decade: number): Trial {
    const { residual, trace } = smoother(10 ** decade);
    const spare = this.count - trace;
    const score = (residual + this.#roundingLevel) / spare ** 2;
    return { decade, spare, score: Number.isNaN(score) ? Infinity : score };
  }

  /** A trial in each decade, from the polynomial down to the spline that all but interpolates. */
  *scan(): Generator<Trial> {
    for (let top = this.firstDecade; top > LEAST_DECADE; top -= DECADES_PER_SMOOTHER) {
      const smoother = this.#smoothers.from(10 ** (top - DECADES_PER_SMOOTHER + 1), COARSE);
      for (let step = 0; step < DECADES_PER_SMOOTHER; step++) {
        const trial = this.#trial(smoother, top - step);
        yield trial;
        if (this.count - trial.spare > (1 - 1e-5) * this.#sites.x.length) return;
      }
    }
  }

  /** The least score within a decade of a trial. */
  refine(trial: Trial): Trial {
    const { decade } = trial;
    if (decade === this.firstDecade) return trial;
    const smoother = this.#smoothers.from(10 ** decade, MEDIUM);
    const trials = new Map<number, Trial>();
    const logScore = (at: number): number => {
      const tried = this.#trial(smoother, at);
      trials.set(at, tried);
      return Math.log(tried.score);
    };
    return trials.get(minimize(logScore, decade - 1, decade + 1, 1e-3)) ?? trial;
  }

  solution(lambda: number): Solution {
    // Beyond these bounds the fit no longer changes, but the arithmetic would suffer.
    const bounded = Math.max(10 ** LEAST_DECADE, Math.min(10 ** (this.firstDecade + 10), lambda));
    const { trace, ...solution } = this.#smoothers.from(bounded, FINE)(bounded);
    const spare = (this.count - trace) * this.#sites.dimension;
    const noise = spare > 0 ? Math.sqrt(solution.residual / spare) : 0;
    return checkRepresentable(this.#sites, { ...solution, penalty: { lambda, degreesOfFreedom: trace, noise } });
  }
}
