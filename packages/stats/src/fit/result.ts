import type { Matrix } from '@num/core';
import { checkLength } from '@num/core/checks';
import { bindAt, type StoredJSON, showAs } from '@num/core/results';
import { type Band, criticalValue } from '@num/core/statistics';
import { checkInRange } from '../arguments';
import { FIT_FORMAT, toStored } from '../stored/format';
import { bandOf, type Noise, type Predictor, readingNoise } from './bands';
import type { FitRecord } from './record';
import { reportOf } from './report';
import type { Bands, Fit, FitDetails } from './types';

export class FitResult implements Fit, FitDetails {
  readonly coefficients: Float64Array;
  readonly standardErrors: Float64Array;
  readonly covariance: Matrix;
  readonly fitted: Float64Array;
  readonly residuals: Float64Array;
  readonly meanSquareError: number;
  readonly chiSquared: number;
  readonly residualDegreesOfFreedom: number;
  readonly rSquared: number;
  readonly omitted: number[];
  readonly robustWeights: Float64Array | undefined;
  readonly outliers: number[];
  readonly #record: FitRecord;

  constructor(record: FitRecord) {
    this.coefficients = record.coefficients;
    this.standardErrors = record.standardErrors;
    this.covariance = record.covariance;
    this.fitted = record.fitted;
    this.residuals = record.residuals;
    this.meanSquareError = record.meanSquareError;
    this.chiSquared = record.chiSquared;
    this.residualDegreesOfFreedom = record.residualDegreesOfFreedom;
    this.rSquared = record.rSquared;
    this.omitted = record.omitted;
    this.robustWeights = record.robustWeights;
    this.outliers = record.outliers;
    this.#record = record;
    showAs(this, () => this.toString());
  }

  confidenceIntervals(level = 0.95): [number, number][] {
    const t = criticalValue(level, this.#record.noise.freedom);
    return Array.from(this.coefficients, (value, j) => {
      checkInRange(`coefficient ${j}`, value);
      return [value - t * this.standardErrors[j], value + t * this.standardErrors[j]];
    });
  }

  toString(): string {
    return reportOf(this.#record);
  }

  toJSON(): StoredJSON {
    const { names, count, noise } = this.#record;
    return { ...FIT_FORMAT, kind: 'coefficients', ...toStored({ ...this, names, count, noise }) };
  }
}

/** A fit that can be evaluated at new points. */
export class PredictingResult<X> extends FitResult implements Bands<X> {
  readonly #model: Predictor<X>;
  readonly #noise: Noise;

  constructor(record: FitRecord, model: Predictor<X>) {
    super(record);
    this.#model = model;
    this.#noise = record.noise;
    bindAt(this);
  }

  at(x: X): number {
    return this.#model.at(x);
  }

  confidenceBand(xs: ArrayLike<X>, level = 0.95): Band {
    return bandOf(this.#model, this.#noise, xs, level, () => 0);
  }

  predictionBand(xs: ArrayLike<X>, level = 0.95, sigma?: number | ArrayLike<number>): Band {
    return bandOf(this.#model, this.#noise, xs, level, readingNoise(this.#noise, sigma, checkLength('xs', xs)));
  }
}
