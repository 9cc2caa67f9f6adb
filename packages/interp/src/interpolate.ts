import { NumError, type XValues, type YValues } from '@num/core';
import { readSamples } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { sortedAxis, valuesAtKnots } from './axis';
import { ExtendedCurve } from './curve/extended-curve';
import { extensionFor } from './curve/extension';
import { METHODS } from './methods';
import { checkInterpolateOptions } from './options';
import type { Interpolant, InterpolateOptions } from './types';

/** Wide enough for sin(2 pi k) with k in the hundreds, and far below any real mismatch. */
const PERIODIC_MISMATCH = 1024 * Number.EPSILON;

/**
 * A curve for each named column of values. x is read and sorted once, and a gap in one column leaves the point out of
 * all. If `isComplex`, the columns are real parts and then imaginary parts, and each pair shares its rounding.
 */
export function interpolateColumns(
  x: XValues,
  given: Record<string, YValues>,
  options: InterpolateOptions,
  isComplex = false,
): Interpolant[] {
  const { method, boundary, outside, nan, repeated } = checkInterpolateOptions(options);
  const { columns, kept } = readSamples<string>({ x, ...given }, { nan });
  const entry = (name: string, i: number): string => `${name}[${kept?.[i] ?? i}]`;
  const axis = sortedAxis('x', columns.x, (i, j) => {
    if (repeated === 'mean') return;
    throw new NumError(
      'invalid-input',
      `${entry('x', j)} = ${columns.x[j]} repeats ${entry('x', i)}; to average such points, set the option repeated: 'mean'`,
    );
  });
  const last = axis.knots.intervals;
  const shapeOf = METHODS[method](axis.knots, boundary);
  const periodic = boundary === 'periodic';
  return Object.keys(given).map((name, k, names) => {
    let y = valuesAtKnots(axis, columns.x, columns[name]);
    if (periodic && y[last] !== y[0]) {
      const partner = isComplex ? columns[names[(k + names.length / 2) % names.length]] : y;
      if (Math.abs(y[last] - y[0]) > PERIODIC_MISMATCH * Math.max(largestMagnitude(y), largestMagnitude(partner))) {
        throw new NumError(
          'invalid-input',
          `a periodic curve must end as it starts, but ${entry(name, axis.order?.[0] ?? 0)} is ${y[0]} and ${entry(name, axis.order?.at(-1) ?? last)} is ${y[last]}`,
        );
      }
      y = y.slice().fill(y[0], last);
    }
    const shape = shapeOf(y);
    return new ExtendedCurve(shape, extensionFor(shape, outside, periodic));
  });
}

/**
 * The curve through the points (x[i], y[i]), which may come in any order. By default it is the natural cubic spline.
 * Building is O(n) on ascending x, and a value costs O(1) on roughly even x and O(log n) at worst.
 *
 * @example
 * const curve = interpolate([0, 1, 2, 3], [0, 1, 4, 9], { method: 'pchip' });
 * curve.at(1.5);
 * curve.roots(2); // the x at which the curve equals 2
 */
export function interpolate(x: XValues, y: YValues, options: InterpolateOptions = {}): Interpolant {
  return interpolateColumns(x, { y }, options)[0];
}
