import { NumError, type XValues, type YValues } from '@num/core';
import { checkOptions, invalidArgument } from '@num/core/checks';
import { euclideanNorm } from '@num/core/numerics';
import { checkFits, limitsWithin, readSeries } from './columns';
import { type TrapezoidOptions, trapezoidWeights } from './trapezoid';

/**
 * The standard error of `trapezoid(x, counts, options)` when the counts are independent Poisson variables, each its
 * own estimate of its variance: the root of the sum of weight² × count. O(n).
 *
 * @example
 * trapezoidPoissonError([0, 1, 2], [16, 8, 16]); // 4
 */
export function trapezoidPoissonError(x: XValues, counts: YValues, options: TrapezoidOptions = {}): number {
  const series = readSeries(x, { counts }, checkOptions(options, ['from', 'to', 'nan']).nan, 'allowed');
  const weights = trapezoidWeights(series.x, options);
  const deviations = series.parts[0].map((count, i) => {
    if (count < 0) throw invalidArgument(`counts[${series.kept?.[i] ?? i}]`, 'at least 0', count);
    return weights[i] * Math.sqrt(count);
  });
  return checkFits(euclideanNorm(deviations));
}

/**
 * The c of the parabola chord + c t (t - 1) through samples i - 1 and i, at t = 0 and 1, and sample k. Undefined if there
 * is no sample k, or a jump lies before it.
 */
function bulge(x: Float64Array, y: Float64Array, i: number, k: number): number | undefined {
  if (k < 0 || k >= x.length || x[k] === x[i] || x[k] === x[i - 1]) return undefined;
  const width = x[i] - x[i - 1];
  const t = (x[k] - x[i - 1]) / width;
  return ((y[k] - y[i - 1]) / t - (y[i] - y[i - 1])) / ((x[k] - x[i]) / width);
}

/**
 * An estimate of how far `trapezoid(x, y, options)` is from the integral of the smooth function that was sampled. It is the
 * area between the chords and the parabolas through the next sample, to the left or the right, whichever gives more. O(n).
 *
 * @example
 * trapezoidError([0, 1, 2, 3], [0, 1, 4, 9]); // 0.5
 */
export function trapezoidError(x: XValues, y: YValues, options: TrapezoidOptions = {}): number {
  const series = readSeries(x, { y }, checkOptions(options, ['from', 'to', 'nan']).nan, 'allowed');
  const positions = series.x;
  const [from, to] = limitsWithin(positions, options.from, options.to);
  const antiderivative = (t: number): number => t * t * (t / 3 - 1 / 2);
  let leftSum = 0;
  let rightSum = 0;
  for (let i = 1; i < positions.length; i++) {
    const width = positions[i] - positions[i - 1];
    const start = Math.min(Math.max((from - positions[i - 1]) / width, 0), 1);
    const end = Math.min(Math.max((to - positions[i - 1]) / width, 0), 1);
    if (width === 0 || start === end) continue;
    const left = bulge(positions, series.parts[0], i, i - 2);
    const right = bulge(positions, series.parts[0], i, i + 1) ?? left;
    if (right === undefined) {
      throw new NumError(
        'invalid-input',
        `the curvature from x = ${positions[i - 1]} to ${positions[i]} is unknown: at least 3 samples are needed, with no jump between them`,
      );
    }
    const area = width * (antiderivative(end) - antiderivative(start));
    leftSum += area * (left ?? right);
    rightSum += area * right;
  }
  return checkFits(Math.max(Math.abs(leftSum), Math.abs(rightSum)));
}
