import type { Matrix } from '@num/core';
import { criticalValue } from '@num/core/statistics';
import { checkInRange } from '../arguments';
import { exponentOf, timesPowerOfTwo } from '../scaling';
import { dot, norm } from '../vectors';
import type { Misfit, Observations } from './observations';
import type { Fit } from './types';

/** How a coefficient answers to independent errors of size 1 in the weighted data: by `row` · 2^exponent. */
export interface Sensitivity {
  row: Float64Array;
  exponent: number;
}

/** What a solver found. */
export interface Solution {
  coefficients: Float64Array;
  /** Undefined for a coefficient that the data does not determine. */
  sensitivities: (Sensitivity | undefined)[];
  fitted: Float64Array;
  residuals: Float64Array;
  misfit: Misfit;
  degreesOfFreedom: number;
}

/** The errors come from the factors and the covariance from the errors, so they survive where it overflows. */
function errorsOf(sensitivities: Solution['sensitivities'], noise: number): [Float64Array, Matrix] {
  const size = sensitivities.length;
  const errors = new Float64Array(size);
  const data = new Float64Array(size * size);
  const lengths = sensitivities.map((entry) => (entry ? norm(entry.row) : Infinity));
  const noiseExponent = exponentOf(noise);
  sensitivities.forEach((a, i) => {
    const scaled = lengths[i] && lengths[i] * timesPowerOfTwo(noise, -noiseExponent);
    errors[i] = a ? timesPowerOfTwo(scaled, a.exponent + noiseExponent) : Infinity;
    for (let j = 0; j <= i; j++) {
      const b = sensitivities[j];
      const cosine = a && b && i !== j ? dot(a.row, 0, b.row, 0, a.row.length) / lengths[i] / lengths[j] : 1;
      const entry = errors[i] && errors[j] && cosine ? errors[i] * cosine * errors[j] : 0;
      data[i * size + j] = entry;
      data[j * size + i] = entry;
    }
  });
  return [errors, { rows: size, cols: size, data }];
}

/** Constant y leaves nothing to explain: a fit that meets it scores 1, and any other 0. */
function explainedShare({ weighted, baseline }: Misfit, level: number): number {
  if (baseline > 0) return 1 - (weighted / baseline) ** 2;
  return weighted <= 16 * Number.EPSILON * Math.abs(level) ? 1 : 0;
}

export class FitResult implements Fit {
  readonly coefficients: Float64Array;
  readonly standardErrors: Float64Array;
  readonly covariance: Matrix;
  readonly fitted: Float64Array;
  readonly residuals: Float64Array;
  readonly meanSquareError: number;
  readonly chiSquared: number;
  readonly residualDegreesOfFreedom: number;
  readonly rSquared: number;
  readonly #count: number;
  readonly #knowsSigma: boolean;

  constructor({ y, sigma }: Observations, solution: Solution) {
    const { misfit, degreesOfFreedom } = solution;
    const scatter = degreesOfFreedom > 0 ? misfit.weighted * Math.sqrt(y.length / degreesOfFreedom) : Infinity;
    this.coefficients = solution.coefficients;
    [this.standardErrors, this.covariance] = errorsOf(solution.sensitivities, sigma ?? scatter);
    this.fitted = solution.fitted;
    this.residuals = solution.residuals;
    this.meanSquareError = misfit.plain ** 2;
    this.chiSquared = y.length * (misfit.weighted / (sigma ?? 1)) ** 2;
    this.residualDegreesOfFreedom = degreesOfFreedom;
    this.rSquared = explainedShare(misfit, y[0]);
    this.#count = y.length;
    this.#knowsSigma = sigma !== undefined;
  }

  confidenceIntervals(level = 0.95): [number, number][] {
    const t = criticalValue(level, this.#knowsSigma ? Infinity : this.residualDegreesOfFreedom);
    return Array.from(this.coefficients, (value, j) => {
      checkInRange(`coefficient ${j}`, value);
      return [value - t * this.standardErrors[j], value + t * this.standardErrors[j]];
    });
  }

  toString(): string {
    const short = (value: number, digits: number): number => Number(value.toPrecision(digits));
    const lines = Array.from(this.coefficients, (value, j) => {
      const error = this.standardErrors[j];
      // Enough digits to reach those of the error, as a timestamp needs.
      const digits = Math.ceil(Math.log10(Math.abs(value) / error)) + 2 || 0;
      return `c${j} = ${short(value, Math.max(6, Math.min(15, digits)))} ± ${short(error, 3)}`;
    });
    const quality = `R² = ${short(this.rSquared, 6)}, mean square error = ${short(this.meanSquareError, 6)}`;
    return [...lines, `${this.#count} points, ${quality}`].join('\n');
  }
}
