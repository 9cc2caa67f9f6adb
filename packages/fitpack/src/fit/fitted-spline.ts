import { NumError, type Outside, type Position } from '@num/core';
import { checkPosition, checkSameLength, invalidArgument, numberVector, overflowed } from '@num/core/checks';
import { type Band, criticalValue } from '@num/core/statistics';
import type { Interpolant } from '@num/interp';
import type { Samples } from '../data/samples';
import { Spline } from '../spline/spline';
import type { Bands } from '../types';
import { componentOf, type Solution, type Uncertainty } from './solution';
import { varianceCurve } from './variance';

function rootMeanSquareOfInverses(weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += 1 / (weights[i] * weights[i]);
  return Math.sqrt(sum / weights.length);
}

/** One sigma for each of `count` new readings. */
function checkSigma(sigma: number | ArrayLike<number>, count: number): Float64Array {
  const isOne = typeof sigma === 'number';
  const each = isOne ? Float64Array.of(sigma) : numberVector('sigma', sigma);
  const stray = each.findIndex((value) => !(value > 0 && value < Infinity));
  if (stray >= 0) throw invalidArgument(isOne ? 'sigma' : `sigma[${stray}]`, 'positive and finite', each[stray]);
  if (isOne) return new Float64Array(count).fill(sigma);
  checkSameLength('xs', count, 'sigma', each.length);
  return each;
}

/** A spline that knows how far to trust itself. */
export class FittedSpline extends Spline implements Bands {
  readonly #uncertainty: Uncertainty | undefined;
  readonly #outside: Outside | undefined;
  /** The standard deviation of a value whose scaled weight is 1, in the user's units. */
  readonly #deviation: number;
  /** Those of Student's t; infinite if the noise is known. */
  readonly #freedom: number;
  readonly #weightUnit: number;
  /** The inverse of a typical reading's scaled weight. */
  readonly #typical: number;
  #variance: Interpolant | undefined;

  constructor(samples: Samples, solution: Solution, outside: Outside | undefined) {
    super(componentOf(samples, solution, 0, outside));
    const { uncertainty } = solution;
    const { knownNoise, weights, weightUnit, yUnit } = samples;
    this.#freedom = knownNoise === undefined ? (uncertainty?.spare ?? 0) : Infinity;
    this.#uncertainty = this.#freedom > 0 ? uncertainty : undefined;
    this.#outside = outside;
    this.#deviation = knownNoise === undefined ? (uncertainty?.noise ?? NaN) * yUnit : 1 / weightUnit;
    this.#weightUnit = weightUnit;
    this.#typical = uncertainty ? rootMeanSquareOfInverses(weights) : NaN;
  }

  confidenceBand(xs: ArrayLike<Position>, level = 0.95): Band {
    return this.#band(numberVector('xs', xs, checkPosition), level, () => 0);
  }

  predictionBand(xs: ArrayLike<Position>, level = 0.95, sigma?: number | ArrayLike<number>): Band {
    const points = numberVector('xs', xs, checkPosition);
    const given = sigma === undefined ? undefined : checkSigma(sigma, points.length);
    return this.#band(points, level, (i) => (given ? given[i] * this.#weightUnit : this.#typical));
  }

  #band(xs: Float64Array, level: number, readingAt: (index: number) => number): Band {
    const uncertainty = this.#uncertainty;
    if (!uncertainty) {
      throw new NumError(
        'invalid-input',
        'this spline has no bands, as it interpolates or was fitted to a residual; use smoothingSpline with its default smoothing',
      );
    }
    const factor = criticalValue(level, this.#freedom) * this.#deviation;
    const lower = this.evaluate(xs);
    this.#variance ??= varianceCurve(uncertainty.factor, this.#outside);
    const upper = this.#variance.evaluate(xs);
    for (let i = 0; i < xs.length; i++) {
      const half = factor * Math.sqrt(uncertainty.inflation * Math.max(0, upper[i]) + readingAt(i) ** 2);
      if (!Number.isFinite(half) && !Number.isNaN(lower[i])) throw overflowed(`the band at xs[${i}] = ${xs[i]}`);
      upper[i] = lower[i] + half;
      lower[i] -= half;
    }
    return { lower, upper };
  }
}
