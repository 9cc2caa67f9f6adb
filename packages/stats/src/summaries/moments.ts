import { NumError } from '@num/core';
import { checkSameLength, numberVector } from '@num/core/checks';
import { checkEnough, checkInRange, divisorOf, type VarianceOptions } from '../arguments';
import { sumError } from '../double-double';
import { exponentOfRange, finiteRange, powerOfTwo, timesPowerOfTwo } from '../scaling';

/** Values, and how to bring them near 1 and centre them: value · unit - centre. */
interface Sample {
  values: Float64Array;
  exponent: number;
  unit: number;
  centre: number;
}

function sampleOf(name: string, input: ArrayLike<number>): Sample {
  const values = numberVector(name, input);
  const exponent = exponentOfRange(finiteRange(name, values));
  const unit = powerOfTwo(-exponent);
  // Offsets from the first value are all zero in constant data, so its centre is exact.
  const first = values[0] * unit;
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] * unit - first;
  return { values, exponent, unit, centre: first + total / values.length };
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
  checkEnough('x', count, count - divisor + 1, divisor === count ? 'a population' : 'a sample');
  return comoment(a, b) / divisor;
}

function pairOf(x: ArrayLike<number>, y: ArrayLike<number>): [Sample, Sample] {
  const [a, b] = [sampleOf('x', x), sampleOf('y', y)];
  checkSameLength('x', a.values.length, 'y', b.values.length);
  return [a, b];
}

/**
 * The mean squared deviation from the mean. A large offset in the data costs no digits. O(n).
 *
 * @example
 * variance([1e9 + 1, 1e9 + 2, 1e9 + 3]); // 1
 */
export function variance(x: ArrayLike<number>, options: VarianceOptions = {}): number {
  const a = sampleOf('x', x);
  return checkInRange('the variance', timesPowerOfTwo(scaledCovariance(a, a, options), 2 * a.exponent));
}

/**
 * The square root of the variance, even where the variance itself would overflow or underflow. O(n).
 *
 * @example
 * standardDeviation([1, 5], { population: true }); // 2
 */
export function standardDeviation(x: ArrayLike<number>, options: VarianceOptions = {}): number {
  const a = sampleOf('x', x);
  return checkInRange('the standard deviation', Math.sqrt(scaledCovariance(a, a, options)) / a.unit);
}

/**
 * The mean product of the deviations of x and y from their means. O(n).
 *
 * @example
 * covariance([1, 2, 3], [2, 4, 9]); // 3.5
 */
export function covariance(x: ArrayLike<number>, y: ArrayLike<number>, options: VarianceOptions = {}): number {
  const [a, b] = pairOf(x, y);
  return checkInRange('the covariance', timesPowerOfTwo(scaledCovariance(a, b, options), a.exponent + b.exponent));
}

/**
 * Pearson's correlation coefficient, from -1 to 1. Constant data has none, and gives `singular`. O(n).
 *
 * @example
 * correlation([1, 2, 3], [6, 4, 2]); // -1
 */
export function correlation(x: ArrayLike<number>, y: ArrayLike<number>): number {
  const [a, b] = pairOf(x, y);
  checkEnough('x', a.values.length, 2, 'a correlation');
  const [xx, yy] = [comoment(a, a), comoment(b, b)];
  if (xx === 0 || yy === 0) {
    const [name, { values }] = xx === 0 ? ['x', a] : ['y', b];
    throw new NumError('singular', `every ${name} is ${values[0]}, but a correlation needs values that vary`);
  }
  return Math.max(-1, Math.min(1, comoment(a, b) / Math.sqrt(xx * yy)));
}
