import { NumError } from '@num/core';
import { checkFlag, checkSameLength, finiteVector, invalidArgument } from '@num/core/checks';
import type { Extent } from '../basis/space';
import { arranged, ascendingOrder, isSorted, wrapEnd } from './order';

/** Data in ascending x. The values and weights are scaled to about 1, so that their squares fit a double. */
export interface Samples extends Extent {
  x: Float64Array;
  /** `dimension` numbers for each point in turn. The user's value is y * yUnit + offset. */
  y: Float64Array;
  weights: Float64Array;
  dimension: number;
  yUnit: number;
  offsets: Float64Array;
  weightUnit: number;
  /** Where each point stood in the input; absent if it has not moved. */
  order?: Uint32Array;
  /** The sum of squares that was set aside by joining points with the same x. */
  scatter: number;
}

/** What placing knots needs of the data. */
export type Axis = Pick<Samples, 'x' | 'start' | 'end' | 'periodic'>;

export interface SampleOptions {
  weights?: ArrayLike<number>;
  domain?: readonly [number, number];
  periodic?: boolean;
}

const LEAST_WEIGHT_RATIO = 1e-50;
/** Wide enough for sin(2 pi k) with k in the hundreds, and far below any real mismatch. */
const CLOSING_MISMATCH = 1024 * Number.EPSILON;

function rangeOf(values: Float64Array, first = 0, stride = 1): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = first; i < values.length; i += stride) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return [least, most];
}

/** A power of two, which changes no digit of what it divides. */
export function unitFor(size: number): number {
  return size > 0 ? 2 ** Math.min(1023, Math.max(-1022, Math.floor(Math.log2(size)))) : 1;
}

/** Whether point i repeats point j, to rounding. */
export function isSamePoint(values: Float64Array, dimension: number, i: number, j: number): boolean {
  for (let d = 0; d < dimension; d++) {
    const [least, most] = rangeOf(values, d, dimension);
    const mismatch = Math.abs(values[i * dimension + d] - values[j * dimension + d]);
    if (mismatch > CLOSING_MISMATCH * Math.max(-least, most)) return false;
  }
  return true;
}

function checkWeights(given: ArrayLike<number> | undefined, name: string, count: number): [Float64Array?, number?] {
  if (given === undefined) return [];
  const weights = finiteVector('weights', given);
  checkSameLength(name, count, 'weights', weights.length);
  const [least, most] = rangeOf(weights);
  if (least <= 0 || least < most * LEAST_WEIGHT_RATIO) {
    const expected = least > 0 ? `at least ${LEAST_WEIGHT_RATIO} of the largest` : 'positive';
    throw invalidArgument(`weights[${weights.indexOf(least)}]`, `${expected} (or leave the point out)`, least);
  }
  return [weights, unitFor(most)];
}

function checkDomain(domain: SampleOptions['domain'], name: string, x: Float64Array): [number, number] {
  const [least, most] = rangeOf(x);
  const ends = domain === undefined ? [least, most] : finiteVector('domain', domain);
  if (ends.length !== 2) throw invalidArgument('the length of domain', '2', ends.length);
  const [start, end] = ends;
  if (least < start || most > end) {
    const stray = least < start ? least : most;
    throw invalidArgument(`${name}[${x.indexOf(stray)}]`, `in the domain [${start}, ${end}]`, stray);
  }
  if (start === end) throw new NumError('invalid-input', `every entry of ${name} is ${start}; at least 2 must differ`);
  if (end - start === Infinity) throw new NumError('out-of-range', `the range of ${name} overflows; rescale it`);
  return [start, end];
}

/** Checks, sorts and scales. `given` is x, called `name` in messages; `values` has `dimension` finite numbers for each. */
export function prepareSamples(
  name: string,
  given: Float64Array,
  values: Float64Array,
  options: SampleOptions,
): Samples {
  if (given.length < 2)
    throw new NumError('invalid-input', `${name}[${given.length}] is missing: a spline needs at least 2 points`);
  const dimension = values.length / given.length;
  const [givenWeights, weightUnit = 1] = checkWeights(options.weights, name, given.length);
  const [start, end] = checkDomain(options.domain, name, given);
  const extent = { start, end, periodic: checkFlag('periodic', options.periodic, false) };

  let order = isSorted(given) ? undefined : ascendingOrder(given);
  let x = order ? arranged(given, order) : given;
  if (extent.periodic) {
    const last = x.length - 1;
    order ??= new Uint32Array(x.length).map((_, i) => i);
    const closes = x[0] === start && x[last] === end && isSamePoint(values, dimension, order[0], order[last]);
    [x, order] = wrapEnd(x, order, closes, extent);
  }

  // The offset is the value nearest to zero: it takes away a large common part, and never swamps a small value.
  const offsets = new Float64Array(dimension);
  let size = 0;
  for (let d = 0; d < dimension; d++) {
    const [least, most] = rangeOf(values, d, dimension);
    offsets[d] = Math.min(most, Math.max(least, 0));
    size = Math.max(size, most - offsets[d], offsets[d] - least);
  }
  const yUnit = unitFor(size);
  const y = new Float64Array(x.length * dimension);
  const weights = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    const from = order ? order[i] : i;
    weights[i] = givenWeights ? givenWeights[from] / weightUnit : 1;
    for (let d = 0; d < dimension; d++) y[i * dimension + d] = (values[from * dimension + d] - offsets[d]) / yUnit;
  }
  return {
    start,
    end,
    periodic: extent.periodic,
    x,
    y,
    weights,
    dimension,
    yUnit,
    offsets,
    weightUnit,
    order,
    scatter: 0,
  };
}
