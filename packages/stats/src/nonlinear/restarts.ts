// Other places to begin, for when a search from the user's start has gone astray.
import { covarianceOf, sensitivitiesOf } from './covariance';
import { Problem, type VectorModel } from './problem';
import { searchFrom } from './search';
import { linearParameters, Separable } from './separable';
import { clamp, unknownsOf } from './settings';
import { subsample } from './subsample';
import { trialValues, uniformSequence } from './trial-values';

/** Enough points to show the shape of the data. */
const SAMPLE_POINTS = 200;
/** Of seven kinds of value, this many draws give each parameter all kinds, nearly always. */
const PROBES = 24;
/** A probe shows a parameter to be identifiable only if its differences are far better than this, and it holds at this. */
const PROBE_ERROR = 1e-7;
/** Random starts for each parameter that is not linear, of up to `MOST_DRAWN`. With more, refining them costs too much. */
const DRAWS = 150;
const MOST_DRAWN = 10;
/** How many of the best draws are refined, and for how many iterations each. */
const REFINED = 8;
const REFINEMENT = 30;

export interface Start {
  parameters: Float64Array;
  /** On the sample. */
  misfit: number;
}

/** A model may refuse values that its author never meant it to get. That rules them out, and is no error of the fit. */
function tolerant(model: VectorModel): VectorModel {
  return {
    values(x, parameters, out) {
      try {
        model.values(x, parameters, out);
      } catch {
        out.fill(NaN);
      }
    },
  };
}

/** Explores a problem on a sample of its points, with values drawn from the scales of the data. */
export class Restarts {
  readonly #sample: Problem;
  readonly #initial: Float64Array;
  readonly #draw: (j: number) => number;
  readonly #probes: Float64Array[];
  readonly #separable: Separable;
  readonly #nonlinear: number[];

  constructor(problem: Problem, initial: Float64Array) {
    const { data, settings } = subsample(problem, Math.max(SAMPLE_POINTS, 4 * initial.length));
    this.#sample = new Problem(tolerant(problem.model), { ...data, errors: undefined }, settings);
    this.#initial = initial;
    this.#draw = trialValues(this.#sample, initial);
    // Half of the probes stay near the start, for models that are finite only there.
    const uniform = uniformSequence();
    this.#probes = Array.from({ length: 2 * PROBES }, (_, k) =>
      initial.map((value, j) =>
        k < PROBES ? this.#draw(j) : clamp(settings, value + 0.1 * uniform() * (value || 1), j),
      ),
    );
    const linear = linearParameters(this.#sample, this.#probes);
    this.#separable = new Separable(this.#sample, linear);
    this.#nonlinear = unknownsOf(settings).filter((j) => !linear.includes(j));
  }

  /** Whether parameter j changes the model anywhere. If not, it is merely unused. */
  hasEffect(j: number): boolean {
    return this.#probes.some((probe) => {
      const before = this.#sample.pointAt(probe).values;
      const after = this.#sample.pointAt(probe.slice().fill(this.#draw(j), j, j + 1)).values;
      return after.some((value, i) => Math.abs(value - before[i]) > 0);
    });
  }

  /** Whether the data would determine parameter j anywhere. If not, it is merely redundant. */
  isIdentifiable(j: number): boolean {
    return [this.#initial, ...this.#probes].some((probe) => {
      const search = searchFrom(this.#sample, probe);
      if (!search || search.linear.error > PROBE_ERROR / 100) return false;
      return sensitivitiesOf({ ...covarianceOf(search), noise: PROBE_ERROR })[j] !== undefined;
    });
  }

  /** The user's start, refined by variable projection. */
  projected(): Start {
    return this.#refine(this.#initial);
  }

  /** The best of many random starts, each refined by variable projection; the lowest first. */
  drawn(): Start[] {
    const nonlinear = this.#nonlinear;
    const uniform = uniformSequence();
    const starts: Start[] = [];
    let best = this.#rate(this.#initial);
    for (let k = 0; k < DRAWS * Math.min(nonlinear.length, MOST_DRAWN); k++) {
      // Every other start keeps most of the best so far, since all parameters are seldom right at once.
      const isDrawn = (j: number): boolean =>
        nonlinear.includes(j) && (k % 2 === 0 || j === nonlinear[(k >> 1) % nonlinear.length] || uniform() < 0.1);
      const start = this.#rate(best.parameters.map((value, j) => (isDrawn(j) ? this.#draw(j) : value)));
      if (start.misfit < best.misfit) best = start;
      if (start.misfit < Infinity) starts.push(start);
    }
    const byMisfit = (a: Start, b: Start): number => a.misfit - b.misfit;
    // Starts on one plateau have one misfit, and would crowd out the rest.
    const distinct = starts
      .sort(byMisfit)
      .filter((start, k) => k === 0 || start.misfit > (1 + 1e-6) * starts[k - 1].misfit);
    if (nonlinear.length > MOST_DRAWN) return distinct;
    return distinct
      .slice(0, REFINED)
      .map(({ parameters }) => this.#refine(parameters))
      .sort(byMisfit);
  }

  #rate(start: Float64Array): Start {
    const parameters = this.#separable.solve(start);
    return { parameters, misfit: this.#sample.pointAt(parameters).misfit };
  }

  #refine(start: Float64Array): Start {
    return this.#rate(searchFrom(this.#separable.reduced(start), start)?.run(REFINEMENT).point.parameters ?? start);
  }
}
