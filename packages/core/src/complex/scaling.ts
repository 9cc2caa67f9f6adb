import { timesPowerOfTwo } from '../numerics';
import type { Complex } from '../types';

/** The binary exponent of the larger part, give or take one; 0 for zero and non-finite values. */
export function exponentOf(z: Complex): number {
  const exponent = Math.floor(Math.log2(Math.max(Math.abs(z.re), Math.abs(z.im))));
  return Number.isFinite(exponent) ? exponent : 0;
}

/** z times 2 ** exponent. */
export function scaled(z: Complex, exponent: number): Complex {
  return { re: timesPowerOfTwo(z.re, exponent), im: timesPowerOfTwo(z.im, exponent) };
}

/** The sign of x, where the zeros have signs too: they choose the side of a branch cut. */
export function signOf(x: number): number {
  return x < 0 || Object.is(x, -0) ? -1 : 1;
}

/** exp(x) times a factor, finite whenever the product is. */
export function timesExp(factor: number, x: number): number {
  if (factor === 0) return factor;
  if (!(x > 709)) return factor * Math.exp(x);
  const quarter = Math.exp(x / 4);
  return factor * quarter * quarter * quarter * quarter;
}
