import { NumError, type Position } from '@num/core';
import { checkFlag, invalidArgument, overflowed } from '@num/core/checks';
import { ascendingOrder, exponentOf, powerOfTwo } from '@num/core/numerics';
import type { Extent } from '../basis/space';
import { arranged, isSorted, keptOf, wrapEnd } from './order';
import { finitePositions } from './read';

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
  /** The standard deviation of weight × y, if `sigma` says what it is. */
  knownNoise?: number;
  /** Where each point stood in the input; absent if it has not moved. */
  order?: Uint32Array;
  /** The sum of squares that was set aside by joining points with the same x. */
  scatter: number;
}

/** What placing knots needs of the data. */
export type Axis = Pick<Samples, 'x' | 'start' | 'end' | 'periodic'>;

export interface SampleOptions {
  weights?: Float64Array;
  sigma?: Float64Array;
  relativeSigma?: boolean;
  domain?: readonly [Position, Position];
  periodic?: boolean;
  /** The user's index of each point, for messages, if some were left out. */
  kept?: number[];
}

/** The squares of weights, times those of small values, must stay far from underflow. */
const LEAST_WEIGHT_RATIO = 1e-50;
/** Wide enough for sin(2 pi k) with k in the hundreds, and far below any real mismatch. */
const CLOSING_MISMATCH = 1024 * Number.EPSILON;

/** NaN is passed over. */
export function rangeOf(values: Float64Array, first = 0, stride = 1): [least: number, most: number] {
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
  return size > 0 ? powerOfTwo(Math.max(-1022, exponentOf(size) - 1)) : 1;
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

function checkWeights({ weights, sigma, kept }: SampleOptions): [Float64Array?, number?] {
  const given = weights ?? sigma;
  if (!given) return [];
  const [least, most] = rangeOf(given);
  if (least <= 0 || least < most * LEAST_WEIGHT_RATIO) {
    const expected = least > 0 ? `at least ${LEAST_WEIGHT_RATIO} of the largest` : 'positive';
    const index = given.indexOf(least);
    const name = `${weights ? 'weights' : 'sigma'}[${kept?.[index] ?? index}]`;
    throw invalidArgument(name, `${expected} (or leave the point out)`, least);
  }
  if (weights) return [weights, unitFor(most)];
  if (1 / least === Infinity) throw overflowed('1 / sigma', 'rescale y and sigma');
  return [given.map((value) => 1 / value), unitFor(1 / least)];
}

function checkDomain({ domain, kept }: SampleOptions, name: string, x: Float64Array): [number, number] {
  const [least, most] = rangeOf(x);
  const ends = domain === undefined ? [least, most] : finitePositions('domain', domain);
  if (ends.length !== 2) throw invalidArgument('the length of domain', '2', ends.length);
  const [start, end] = ends;
  if (least < start || most > end) {
    const stray = least < start ? least : most;
    const index = x.indexOf(stray);
    throw invalidArgument(`${name}[${kept?.[index] ?? index}]`, `in the domain [${start}, ${end}]`, stray);
  }
  if (start === end) throw new NumError('invalid-input', `every entry of ${name} is ${start}; at least 2 must differ`);
  if (end - start === Infinity) throw new NumError('out-of-range', `the range of ${name} overflows; rescale it`);
  return [start, end];
}

/** The values of the points in `order`, each coordinate less its offset, in this unit. */
function scaled(
  values: Float64Array,
  order: Uint32Array | undefined,
  offsets: Float64Array,
  unit: number,
): Float64Array {
  const dimension = offsets.length;
  const count = order ? order.length : values.length / dimension;
  const result = new Float64Array(count * dimension);
  for (let d = 0; d < dimension; d++) {
    for (let i = 0; i < count; i++)
      result[i * dimension + d] = (values[(order ? order[i] : i) * dimension + d] - offsets[d]) / unit;
  }
  return result;
}

/** Checks, sorts and scales. `given` is x, called `name` in messages; `values` has `dimension` finite numbers for each. */
export function prepareSamples(
  name: string,
  given: Float64Array,
  values: Float64Array,
  options: SampleOptions,
): Samples {
  if (given.length < 2) {
    const fault = options.kept ? `the gaps leave ${given.length}` : `${name}[${given.length}] is missing`;
    throw new NumError('invalid-input', `${fault}: a spline needs at least 2 points`);
  }
  const dimension = values.length / given.length;
  const [givenWeights, weightUnit = 1] = checkWeights(options);
  const [start, end] = checkDomain(options, name, given);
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
  const y = scaled(values, order, offsets, yUnit);
  const weights = givenWeights
    ? scaled(givenWeights, order, new Float64Array(1), weightUnit)
    : new Float64Array(x.length).fill(1);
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
    knownNoise: options.sigma && !options.relativeSigma ? 1 / weightUnit / yUnit : undefined,
    order,
    scatter: 0,
  };
}

/** The samples whose `isKept` is not 0, on the same domain. */
export function subsetOf(samples: Samples, isKept: Uint8Array): Samples {
  if (!isKept.includes(0)) return samples;
  const { x, y, weights, dimension } = samples;
  return {
    ...samples,
    x: keptOf(x, isKept),
    y: keptOf(y, isKept, dimension),
    weights: keptOf(weights, isKept),
    order: undefined,
  };
}
