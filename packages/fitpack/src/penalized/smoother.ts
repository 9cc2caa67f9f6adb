import { splineSpace } from '../basis/space';
import type { Sites } from '../data/sites';
import { factorIn, observationsOf } from '../fit/observations';
import type { Solution } from '../fit/solution';
import { penalizedSystem, solveWithTrace } from '../qr/penalized-system';
import { roughnessPenalty } from './roughness';
import { thinnedKnots } from './thinning';

/** The penalized spline for any lambda near the one that it was set up for. Each call overwrites the last coefficients. */
export type Smoother = (lambda: number) => Solution & { trace: number };

/** Sets up smoothers, and reuses the last one while the knots stay the same. */
export class Smoothers {
  readonly #sites: Sites;
  readonly #degree: number;
  #last: { knots: Float64Array; smoother: Smoother } | undefined;

  constructor(sites: Sites, degree: number) {
    this.#sites = sites;
    this.#degree = degree;
  }

  /** For lambda from `least` up. It leaves out the knots that would change the fit by less than the part `neglected`. */
  from(least: number, neglected: number): Smoother {
    const sites = this.#sites;
    // An even degree follows the penalized derivative less closely, and needs closer knots to do as well.
    const knots = thinnedKnots(sites, this.#degree, least * neglected ** (this.#degree % 2 ? 1 : 1.5));
    const last = this.#last;
    if (last?.knots.length === knots.length && last.knots.every((knot, j) => knot === knots[j])) return last.smoother;

    const space = splineSpace(sites, knots, this.#degree);
    const data = factorIn(observationsOf(sites, this.#degree), space);
    const system = penalizedSystem(data, roughnessPenalty(space, least));
    const smoother: Smoother = (lambda) => solveWithTrace(system, Math.sqrt(lambda / least));
    this.#last = { knots, smoother };
    return smoother;
  }
}
