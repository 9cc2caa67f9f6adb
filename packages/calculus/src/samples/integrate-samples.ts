import type { Complex } from '@num/core';
import { interpolate } from '@num/interp';
import { type ComplexSamples, checkFits, checkLimit, checkPositions, eachPart, type Samples } from './columns';

/**
 * The exact integral of the PCHIP curve through the samples, by default from the first x to the last. On smooth data
 * it is closer than `trapezoid`, and the curve never overshoots. O(n).
 *
 * @example
 * integrateSamples([0, 1, 2, 3], [0, 1, 4, 9], 0, 3); // 9
 */
export function integrateSamples(x: ArrayLike<number>, y: ArrayLike<number>, from?: number, to?: number): number;
export function integrateSamples(x: ArrayLike<number>, y: ComplexSamples, from?: number, to?: number): Complex;
export function integrateSamples(x: ArrayLike<number>, y: Samples, from?: number, to?: number): number | Complex {
  const positions = checkPositions(x, 'refused');
  const start = checkLimit('from', from, positions, positions[0]);
  const end = checkLimit('to', to, positions, positions[positions.length - 1]);
  return eachPart(positions, y, (column) =>
    checkFits(interpolate(positions, column, { method: 'pchip' }).integral(start, end)),
  );
}
