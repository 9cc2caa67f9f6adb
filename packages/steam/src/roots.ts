import { brent } from '@num/calculus';

/** The equations sum terms that cancel, so a residual below this share of its quantity is mostly rounding. */
const NOISE = 1e-14;

/** The residual, or 0 if it is mostly rounding. A root search stops at 0, and so does not chase noise. */
export function significant(residual: number, scale: number): number {
  return Math.abs(residual) <= NOISE * scale ? 0 : residual;
}

/** A root between a and b, where f is already known. */
export function rootBetween(f: (x: number) => number, a: number, atA: number, b: number, atB: number): number {
  return brent((x) => (x === a ? atA : x === b ? atB : f(x)), a, b);
}
