// Well-conditioned matrices on which the pivots of partial pivoting grow exponentially.

import { build } from './matrices';

export const wilkinson = (n, weight) => build(n, n, (i, j) => (i === j || j === n - 1 ? 1 : j < i ? -weight : 0));

/** The trapezoid rule for a Volterra equation whose last value feeds back (Foster 1994). */
export function foster(n, step, c) {
  const rule = (i, j) => (i === 0 || j > i ? 0 : j === 0 || j === i ? step / 2 : step);
  return build(n, n, (i, j) => (i === j ? 1 : 0) - rule(i, j) - (j === n - 1 ? 1 / c : 0));
}

/** Multiple shooting for a two-point boundary problem (Wright 1993). */
export function wright(blocks, step) {
  const flow = (i, j) => Math.exp(-step / 6) * (i % 2 === j % 2 ? Math.cosh(step) : Math.sinh(step));
  const n = 2 * blocks;
  return build(n, n, (i, j) => (i === j || j === i + n - 2 ? 1 : i >> 1 === (j >> 1) + 1 ? -flow(i, j) : 0));
}
