import { dot } from '@num/core/numerics';
import { penalizedOrder } from '../../penalized/roughness';
import { chooseLambda, isSettled, lambdaRange } from '../choose';
import { forBoth, type Pair, type SurfaceSolution } from '../solution';
import type { Grid } from './data';
import { ModeTransform } from './transform';

/** The filled gaps and lambda depend on each other, and settle within a few rounds. */
const MOST_ROUNDS = 6;
/** What is left to gain after so many steps lies deep inside holes, which the first guess has bridged already. */
const MOST_STEPS = 40;
/** A step that lowers the penalized sum by less than this part of it moves the surface by a small part of the noise. */
const LEAST_GAIN = 1e-6;
/** In points. A fit that halves waves of this length goes about a seventh of the way to a bad row. */
const STIFF_WAVELENGTH = 16;

function dampedSums(amplitudes: Float64Array, penalties: Float64Array): { residual: number; degreesOfFreedom: number } {
  let residual = 0;
  let degreesOfFreedom = 0;
  for (let k = 0; k < amplitudes.length; k++) {
    const kept = 1 / (1 + penalties[k]);
    const lost = amplitudes[k] * penalties[k] * kept;
    residual += lost * lost;
    degreesOfFreedom += kept;
  }
  return { residual, degreesOfFreedom };
}

function damped(amplitudes: Float64Array, penalties: Float64Array): Float64Array {
  const out = new Float64Array(amplitudes.length);
  for (let k = 0; k < out.length; k++) out[k] = amplitudes[k] / (1 + penalties[k]);
  return out;
}

/**
 * The penalized spline of a grid. Gaps and robust weights spoil the Kronecker structure, so such points are replaced by
 * pseudo-data, which lie between the datum and the fit and so have the same smooth (Garcia 2010).
 */
export class PenalizedGrid {
  readonly #transform: ModeTransform;
  readonly #z: Float64Array;
  readonly #given: Pair<number> | undefined;
  readonly #penalties: Float64Array;
  #filled: Float64Array;
  #lambda: Pair<number> | undefined;

  /** `filled` is z with a first guess in each gap. */
  constructor(grid: Grid, filled: Float64Array, lambda?: Pair<number>) {
    this.#transform = new ModeTransform(grid);
    this.#z = grid.z;
    this.#given = lambda;
    this.#filled = filled;
    const [x, y] = this.#transform.modes;
    this.#penalties = new Float64Array(x.roughness.length * y.roughness.length);
  }

  /** A fit that is too stiff to follow one bad row or column, as cross-validation would. */
  stiffFit(factors?: Float64Array): SurfaceSolution {
    const lambda = forBoth((k) => {
      const { space, firsts } = this.#transform.modes[k].design;
      return this.#z.length / ((2 * Math.PI * firsts.length) / STIFF_WAVELENGTH) ** (2 * penalizedOrder(space.degree));
    });
    return this.fit(factors, lambda);
  }

  fit(factors?: Float64Array, given = this.#given): SurfaceSolution {
    const z = this.#z;
    const weights =
      factors || this.#filled !== z ? z.map((value, k) => (Number.isNaN(value) ? 0 : (factors?.[k] ?? 1))) : undefined;
    const transform = this.#transform;
    let amplitudes: Float64Array;
    let lambda: Pair<number>;
    for (let round = 1; ; round++) {
      const before = this.#lambda;
      const ofData = transform.amplitudes(this.#filled);
      lambda = this.#lambda = given ?? this.#choose(ofData);
      amplitudes = damped(ofData, transform.penalties(lambda, this.#penalties));
      if (!weights) break;
      this.#descend(amplitudes, weights);
      if (round === MOST_ROUNDS || (before && isSettled(before, lambda))) break;
    }
    // A gap takes its share of the degrees of freedom with it.
    const present = weights ? weights.reduce((count, weight) => count + +(weight > 0), 0) / z.length : 1;
    return {
      spaces: forBoth((k) => transform.modes[k].design.space),
      coefficients: transform.coefficients(amplitudes),
      penalty: { lambda, degreesOfFreedom: present * dampedSums(amplitudes, this.#penalties).degreesOfFreedom },
    };
  }

  #choose(amplitudes: Float64Array): Pair<number> {
    const transform = this.#transform;
    const count = this.#z.length;
    let beyondModes = 0;
    if (amplitudes.length < count) {
      const closest = transform.values(transform.coefficients(amplitudes));
      for (let k = 0; k < count; k++) beyondModes += (this.#filled[k] - closest[k]) ** 2;
    }
    const trial = (lambda: Pair<number>): ReturnType<typeof dampedSums> => {
      const { residual, degreesOfFreedom } = dampedSums(amplitudes, transform.penalties(lambda, this.#penalties));
      return { residual: residual + beyondModes, degreesOfFreedom };
    };
    const ranges = forBoth((k) => lambdaRange(transform.modes[k].design.space, count));
    return chooseLambda({ trial, count, ranges });
  }

  /** Minimizes the weighted fit by conjugate gradients, with the smoother of the full grid as the preconditioner. */
  #descend(amplitudes: Float64Array, weights: Float64Array): void {
    const transform = this.#transform;
    const penalties = this.#penalties;
    const z = this.#z;
    const fitted = transform.values(transform.coefficients(amplitudes));
    const pull = (k: number): number => weights[k] && weights[k] * (z[k] - fitted[k]);
    const pulls = fitted.map((_, k) => pull(k));
    const gradient = transform.amplitudes(pulls).map((value, k) => value - penalties[k] * amplitudes[k]);
    let total =
      pulls.reduce((sum, value, k) => sum + (value && (value * value) / weights[k]), 0) +
      amplitudes.reduce((sum, value, k) => sum + penalties[k] * value * value, 0);
    let direction = damped(gradient, penalties);
    let size = dot(gradient, direction);
    for (let count = 0; count < MOST_STEPS && size > 0; count++) {
      const change = transform.values(transform.coefficients(direction));
      const response = transform.amplitudes(change.map((value, k) => value * weights[k]));
      for (let k = 0; k < response.length; k++) response[k] += penalties[k] * direction[k];
      const step = size / dot(direction, response);
      for (let k = 0; k < fitted.length; k++) fitted[k] += step * change[k];
      for (let k = 0; k < amplitudes.length; k++) {
        amplitudes[k] += step * direction[k];
        gradient[k] -= step * response[k];
      }
      total -= step * size;
      if (!(step * size > LEAST_GAIN * total)) break;
      const next = damped(gradient, penalties);
      const ratio = dot(gradient, next) / size;
      size *= ratio;
      for (let k = 0; k < next.length; k++) next[k] += ratio * direction[k];
      direction = next;
    }
    this.#filled = fitted.map((value, k) => value + pull(k));
  }
}
