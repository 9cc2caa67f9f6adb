import { type NanOptions, NumError, type XValues, type YValues } from '@num/core';
import { checkOptions, nanOption, readSamples } from '@num/core/checks';
import { powerOfTwo, sumError, timesPowerOfTwo } from '@num/core/numerics';
import { checkEnough, checkInRange, divisorOf, type VarianceOptions } from '../arguments';
import { exponentOfRange, finiteRange } from '../scaling';

/** Values, and how to bring them near 1 and centre them: value · unit - centre. */
interface Sample {
  values: Float64Array;
  exponent: number;
  unit: number;
  centre: number;
  omitted: number;
}

function sampleOf(name: string, values: Float64Array, omitted: number): Sample {
  const exponent = exponentOfRange(finiteRange(name, values));
  const unit = powerOfTwo(-exponent);
  // Offsets from the first value are all zero in constant data, so its centre is exact.
  const first = values[0] * unit;
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] * unit - first;
  return { values, exponent, unit, centre: first + total / values.length, omitted };
}

/**
 * The sum of the products of deviations, in scaled units: the corrected two-pass algorithm (Chan, Golub and LeVeque
 * 1983), with a compensated sum.
 */
function comoment(a: Sample, b: Sample): number {
  const { values: x, unit: xUnit, centre: xCentre } = a;
  const { values: y, unit: yUnit, centre: yCentre } = b;
  let xTotal = 0;
  let yTotal = 0;
  let total = 0;
  let lost = 0;
  for (let i = 0; i < x.length; i++) {
    const dx = x[i] * xUnit - xCentre;
    const dy = y[i] * yUnit - yCentre;
    const next = total + dx * dy;
    lost += sumError(total, dx * dy, next);
    total = next;
    xTotal += dx;
    yTotal += dy;
  }
  return total + (lost - (xTotal * yTotal) / x.length);
}

function scaledCovariance(a: Sample, b: Sample, options: VarianceOptions): number {
  const count = a.values.length;
  const divisor = divisorOf(count, options);
  checkEnough('x', count, count - divisor + 1, divisor === count ? 'a population' : 'a sample', a.omitted);
  return comoment(a, b) / divisor;
}

/** A gap in any of the columns leaves the point out of all. */
function samplesOf(given: Record<string, XValues>, nan: NanOptions['nan']): Sample[] {
  const { columns, omitted } = readSamples(given, { nan, unchecked: true });
  return Object.keys(columns).map((name) => sampleOf(name, columns[name], omitted.length));
}

function nanOf(options: VarianceOptions & NanOptions): NanOptions['nan'] {
  return checkOptions(options, ['population', 'nan']).nan;
}

/**
 * The mean squared deviation from the mean. A large offset in the data costs no digits. O(n).
 *
 * @example
 * variance([1e9 + 1, 1e9 + 2, 1e9 + 3]); // 1
 */
export function variance(x: YValues, options: VarianceOptions & NanOptions = {}): number {
  const [a] = samplesOf({ x }, nanOf(options));
  return checkInRange('the variance', timesPowerOfTwo(scaledCovariance(a, a, options), 2 * a.exponent));
}

/**
 * The square root of the variance, even where the variance itself would overflow or underflow. O(n).
 *
 * @example
 * standardDeviation([1, 5], { population: true }); // 2
 */
export function standardDeviation(x: YValues, options: VarianceOptions & NanOptions = {}): number {
  const [a] = samplesOf({ x }, nanOf(options));
  return checkInRange('the standard deviation', Math.sqrt(scaledCovariance(a, a, options)) / a.unit);
}

/**
 * The mean product of the deviations of x and y from their means. O(n).
 *
 * @example
 * covariance([1, 2, 3], [2, 4, 9]); // 3.5
 */
export function covariance(x: XValues, y: YValues, options: VarianceOptions & NanOptions = {}): number {
  const [a, b] = samplesOf({ x, y }, nanOf(options));
  return checkInRange('the covariance', timesPowerOfTwo(scaledCovariance(a, b, options), a.exponent + b.exponent));
}

/**
 * Pearson's correlation coefficient, from -1 to 1. Constant data has none, and gives `singular`. O(n).
 *
 * @example
 * correlation([1, 2, 3], [6, 4, 2]); // -1
 */
export function correlation(x: XValues, y: YValues, options: NanOptions = {}): number {
  const [a, b] = samplesOf({ x, y }, nanOption(options));
  checkEnough('x', a.values.length, 2, 'a correlation', a.omitted);
  const [xx, yy] = [comoment(a, a), comoment(b, b)];
  if (xx === 0 || yy === 0) {
    const [name, { values }] = xx === 0 ? ['x', a] : ['y', b];
    throw new NumError('singular', `every ${name} is ${values[0]}, but a correlation needs values that vary`);
  }
  return Math.max(-1, Math.min(1, comoment(a, b) / Math.sqrt(xx * yy)));
}
