import { checkFinite, checkNumber } from '@num/core/checks';

/**
 * The point a fraction t of the way from a to b. It is exact at t = 0 and t = 1, stays between a and b for t between
 * them, and extrapolates for other t.
 *
 * @example
 * lerp(10, 20, 0.25); // 12.5
 */
export function lerp(a: number, b: number, t: number): number {
  checkFinite('a', a);
  checkFinite('b', b);
  if (Number.isNaN(checkNumber('t', t))) return t;
  if (t === 1 || a === b) return b;
  const value = Number.isFinite(b - a) ? a + t * (b - a) : 2 * (a / 2 + t * (b / 2 - a / 2));
  // Rounding must not carry the value past b before t reaches 1, nor hold it back after.
  return t > 1 === b > a ? Math.max(b, value) : Math.min(b, value);
}

/** `lerp` with no checks, for hot loops. Exact at both ends and for constants. */
export function between(a: number, b: number, t: number): number {
  return t === 1 ? b : a + t * (b - a);
}
