// Every search for lambda runs over its decimal logarithm, on a domain of length 1.
import { dot } from '@num/core/numerics';
import { rangeOf, type Samples } from '../data/samples';
import { checkSiteCount, type Sites, sitesOf, withinRounding } from '../data/sites';
import type { Autoregression } from './autoregression';
import { filterIndependent } from './kalman';
import { minimize } from './minimize';
import { penalizedOrder } from './roughness';
import { type Series, seriesOf } from './series';
import { type Evidence, evidenceOf, type Measures, type Smoother, smootherFor, solveAndTraceAt } from './smoother';

/** The part of the fit that thinning the knots may neglect: while scanning, while refining, and in the result. */
export const [COARSE, MEDIUM, FINE] = [1e-1, 1e-4, 1e-6];
/** Setting up knots costs as much as a few trials on them, so neighbouring decades share theirs. */
const DECADES_PER_SMOOTHER = 3;
/** The square root of this is still far from underflow. */
const LEAST_DECADE = -200;
/** This moves the degrees of freedom by less than a thousandth. */
const DECADE_TOLERANCE = 1e-3;
/** Errors of 1e-13 of the values are rounding, and no criterion may tell fits apart by them. */
const ROUNDING = 1e-13;
/** With less than this part of the degrees of freedom left to the residual, a scan goes on only while it is gaining. */
const LEAST_SPARE = 0.1;

export interface Trial {
  decade: number;
  /** That of generalized cross-validation. */
  score: number;
  /** Minus twice the logarithm of the restricted likelihood, up to a constant. */
  deviance: number;
  /** The degrees of freedom of the residual. */
  spare: number;
}

/** The data of a penalized spline, and how well each lambda suits them. */
export class Problem {
  readonly sites: Sites;
  readonly degree: number;
  /** The number of independent readings. */
  readonly count: number;
  /** The degrees of freedom of the smoothest fit, which the penalty does not touch. */
  readonly free: number;
  /** The sum of the squared weights. */
  readonly mass: number;
  /** From here up the fit is a polynomial, or a constant if it is periodic, to about 1e-5. */
  readonly firstDecade: number;
  /** The sites, if the Kalman filter can take them. */
  readonly series: Series | undefined;
  readonly #roundingLevel: number;
  readonly #scanned: Trial[] = [];
  #last: Smoother | undefined;
  #lastRequest = '';

  /** If `isSeries`, the mean of the readings at one x counts as one reading. */
  constructor(samples: Samples, degree: number, isSeries = false) {
    const joined = sitesOf(samples, withinRounding(samples));
    const sites = isSeries ? { ...joined, scatter: 0 } : joined;
    const order = penalizedOrder(degree);
    checkSiteCount(sites, degree, sites.periodic ? 2 : order + (sites.scatter > 0 ? 0 : 1));
    const mass = dot(sites.weights, sites.weights);
    const lightest = rangeOf(sites.weights)[0] ** 2;
    this.sites = sites;
    this.degree = degree;
    // Repeated points that all agree exactly are copies, not proof that there is no noise.
    this.count = sites.scatter > 0 ? samples.x.length : sites.x.length;
    this.free = sites.periodic ? 1 : order;
    this.mass = mass;
    this.firstDecade = Math.log10(mass) + 6 - 2 * order;
    this.series = seriesOf(sites, degree);
    this.#roundingLevel = sites.x.length * lightest * ROUNDING ** 2;
  }

  /** Beyond these bounds the fit no longer changes, but the arithmetic would suffer. */
  bounded(lambda: number): number {
    return Math.max(10 ** LEAST_DECADE, Math.min(10 ** (this.firstDecade + 10), lambda));
  }

  smoother(least: number, neglected: number, noise?: Autoregression): Smoother {
    const request = `${least} ${neglected}`;
    if (this.#last && !noise && !this.#last.noise && request === this.#lastRequest) return this.#last;
    this.#lastRequest = request;
    this.#last = smootherFor(this.sites, this.degree, { least, neglected, noise, last: this.#last });
    return this.#last;
  }

  /** With the variance of the noise at its best value. */
  deviance({ objective, logDeterminant }: Evidence): number {
    const deviance = (this.count - this.free) * Math.log(objective + this.#roundingLevel) + logDeterminant;
    return Number.isNaN(deviance) ? Infinity : deviance;
  }

  #measures(lambda: number, least: number, neglected: number): Measures {
    if (this.series) return filterIndependent(this.series, lambda);
    const smoother = this.smoother(least, neglected);
    const { residual, trace } = solveAndTraceAt(smoother, lambda);
    return { ...evidenceOf(smoother, lambda), residual, unused: this.sites.x.length - trace };
  }

  /** On knots that serve from `leastDecade` up. */
  #trial(decade: number, leastDecade: number, neglected: number): Trial {
    const measures = this.#measures(10 ** decade, 10 ** leastDecade, neglected);
    const spare = this.count - this.sites.x.length + measures.unused;
    const score = (measures.residual + this.#roundingLevel) / spare ** 2;
    return { decade, spare, score: Number.isNaN(score) ? Infinity : score, deviance: this.deviance(measures) };
  }

  /** A trial in each decade, from the polynomial down to the spline that all but interpolates. Each is made once. */
  *scan(): Generator<Trial> {
    for (let step = 0; this.firstDecade - step > LEAST_DECADE; step++) {
      const lastOfGroup = step - (step % DECADES_PER_SMOOTHER) + DECADES_PER_SMOOTHER - 1;
      this.#scanned[step] ??= this.#trial(this.firstDecade - step, this.firstDecade - lastOfGroup, COARSE);
      yield this.#scanned[step];
      if (this.count - this.#scanned[step].spare > (1 - 1e-5) * this.sites.x.length) return;
    }
  }

  isRough({ spare }: Trial): boolean {
    return spare < LEAST_SPARE * this.count;
  }

  /** The trial of least cost within a decade of this one. */
  refine(trial: Trial, cost: (trial: Trial) => number): Trial {
    return this.refineWith(trial, (decade) => this.#trial(decade, trial.decade, MEDIUM), cost);
  }

  /** The same, for trials of another kind. */
  refineWith<T extends { decade: number }>(trial: T, trialAt: (decade: number) => T, cost: (trial: T) => number): T {
    const { decade } = trial;
    if (decade === this.firstDecade) return trial;
    const trials = new Map<number, T>();
    const costAt = (at: number): number => {
      const tried = trialAt(at);
      trials.set(at, tried);
      return cost(tried);
    };
    return trials.get(minimize(costAt, decade - 1, decade + 1, DECADE_TOLERANCE)) ?? trial;
  }
}
