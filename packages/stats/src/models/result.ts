import type { Position } from '@num/core';
import { checkOutput, checkPosition, numberVector } from '@num/core/checks';
import type { StoredJSON } from '@num/core/results';
import { checkedModel } from '../fit/model-result';
import type { FitRecord } from '../fit/record';
import { PredictingResult } from '../fit/result';
import type { Covariance } from '../nonlinear/covariance';
import { type Progress, spreadOf } from '../nonlinear/solution';
import type { StopReason } from '../nonlinear/types';
import { toStored } from '../stored/format';
import { parameterNames, shapeNamed } from './catalogue';
import type { Frame } from './shape';
import { Sum } from './sum';
import type { ModelName, NamedFit } from './types';

/** The fitted curve in the frame of its search, where it can be evaluated with no loss. */
export interface FramedCurve {
  count: number;
  frame: Frame;
  parameters: Float64Array;
  covariance: Covariance;
}

export class NamedResult extends PredictingResult<Position> implements NamedFit {
  readonly model: ModelName;
  readonly parameters: NamedFit['parameters'];
  readonly errors: NamedFit['errors'];
  readonly stopReason: StopReason;
  readonly iterations: number;
  readonly atBounds: number[];
  readonly #curve: FramedCurve;

  constructor(record: FitRecord, model: ModelName, curve: FramedCurve, progress: Progress) {
    const { count, frame, parameters, covariance } = curve;
    const sum = new Sum(shapeNamed(model), count, frame);
    super(record, {
      at: checkedModel((x) => sum.at(x as number, parameters), true),
      spread: checkedModel((x) => spreadOf(covariance, sum.gradientAt(x as number, parameters)), true),
    });
    const names = parameterNames(sum.shape, count);
    const byName = (values: Float64Array): NamedFit['parameters'] =>
      Object.fromEntries(names.map((name, j) => [name, values[j]])) as NamedFit['parameters'];
    this.model = model;
    this.parameters = byName(record.coefficients);
    this.errors = byName(record.standardErrors);
    this.stopReason = progress.stopReason;
    this.iterations = progress.iterations;
    this.atBounds = progress.atBounds;
    this.#curve = curve;
  }

  evaluate(xs: ArrayLike<Position>, out?: Float64Array): Float64Array {
    const { count, frame, parameters } = this.#curve;
    const x = numberVector('xs', xs, checkPosition).slice();
    const values = checkOutput(out, x.length);
    new Sum(shapeNamed(this.model), count, frame).values(x, parameters, values);
    // `at` tells a NaN that was asked for from one that is an error.
    for (let i = 0; i < x.length; i++) if (Number.isNaN(values[i] + x[i])) values[i] = this.at(x[i]);
    return values;
  }

  override toString(): string {
    const isOutOfRange = (name: string, j: number): boolean =>
      name.startsWith('amplitude') &&
      this.#curve.parameters[j] !== 0 &&
      [0, Infinity].includes(Math.abs(this.coefficients[j]));
    const remedy = this.model === 'power' ? 'rescale x' : 'set origin near the data';
    const note = Object.keys(this.parameters).some(isOutOfRange)
      ? `\nThe amplitude does not fit in doubles; ${remedy}.`
      : '';
    return super.toString() + note;
  }

  override toJSON(): StoredJSON {
    return { ...super.toJSON(), kind: 'model', curve: toStored(this.#curve) };
  }
}
