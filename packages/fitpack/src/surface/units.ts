import { exponentOf, powerOfTwo } from '@num/core/numerics';
import { rangeOf } from '../data/samples';
import { forBoth, type Smoothing } from './solution';

/** The user's value is z * unit + offset, and the user's weight is weight * weightUnit. */
export interface Units {
  unit: number;
  offset: number;
  weightUnit: number;
}

/** A copy of about size 1. The offset is the value nearest to zero, as for curves. */
export function scaledValues(values: Float64Array, weightUnit = 1): [Float64Array, Units] {
  const [least, most] = rangeOf(values);
  const offset = Math.min(most, Math.max(least, 0));
  const unit = powerOfTwo(exponentOf(Math.max(most - offset, offset - least) || 1));
  const scaled = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) scaled[i] = (values[i] - offset) / unit;
  return [scaled, { unit, offset, weightUnit }];
}

export function scaledSmoothing({ unit, weightUnit }: Units, smoothing: Smoothing): Smoothing {
  if (typeof smoothing === 'number') return smoothing && smoothing / (unit * weightUnit) / (unit * weightUnit);
  return smoothing === 'auto' ? smoothing : forBoth((k) => smoothing[k] / weightUnit / weightUnit);
}
