import { NumError } from '@num/core';
import { checkSameLength, finiteVector } from '@num/core/checks';
import { inOrder, sortedAxis } from './axis';
import { ExtendedCurve } from './curve/extended-curve';
import { extensionFor } from './curve/extension';
import { METHODS } from './methods';
import { checkInterpolateOptions } from './options';
import type { Interpolant, InterpolateOptions } from './types';

/** Wide enough for sin(2 pi k) with k in the hundreds, and far below any real mismatch. */
const PERIODIC_MISMATCH = 1024 * Number.EPSILON;

/** Builds one real component. `partner` is the other part of a complex value, whose size also sets the rounding. */
export type ComponentBuilder = (name: string, y: ArrayLike<number>, partner?: ArrayLike<number>) => Interpolant;

function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** Checks x and the options once, for any number of components. */
export function componentBuilder(x: ArrayLike<number>, options: InterpolateOptions): ComponentBuilder {
  const { method, boundary, outside } = checkInterpolateOptions(options);
  const { knots, order } = sortedAxis('x', x);
  const last = knots.intervals;
  const shapeOf = METHODS[method](knots, boundary);
  return (name, input, partner = []) => {
    const given = finiteVector(name, input);
    checkSameLength('x', last + 1, name, given.length);
    let y = inOrder(given, order);
    const periodic = boundary === 'periodic';
    if (periodic && y[last] !== y[0]) {
      if (Math.abs(y[last] - y[0]) > PERIODIC_MISMATCH * Math.max(largestMagnitude(y), largestMagnitude(partner))) {
        throw new NumError(
          'invalid-input',
          `a periodic curve must end as it starts, but ${name}[${order?.[0] ?? 0}] is ${y[0]} and ${name}[${order?.[last] ?? last}] is ${y[last]}`,
        );
      }
      y = y.slice().fill(y[0], last);
    }
    const shape = shapeOf(y);
    return new ExtendedCurve(
      shape,
      periodic && !outside ? { mode: 'periodic', drift: [] } : extensionFor(outside ?? 'throw', shape),
    );
  };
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
export function interpolate(x: ArrayLike<number>, y: ArrayLike<number>, options: InterpolateOptions = {}): Interpolant {
  return componentBuilder(x, options)('y', y);
}
