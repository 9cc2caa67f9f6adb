import { NumError } from '@num/core';
import { modulus } from './magnitudes';
import type { SingularError } from './types';

/** Changes x in place. A complex x holds its real parts, then its imaginary parts. */
export type Operator = (x: Float64Array) => void;

/** From this condition number on, a few roundings of each entry can make the matrix singular. */
export const SINGULAR_CONDITION = 2e15;

/**
 * The largest entry that U may have when those of A are near 1. Random matrices stay near √n, and Hadamard's reach n
 * under any pivoting. Far beyond that, the pivot growth would be the main error of a solution.
 */
export function growthLimit(n: number): number {
  return 16 * n;
}

export function singular(condition: number, name = 'a'): SingularError {
  const estimate = condition === Infinity ? 'infinite' : `about ${condition.toExponential(1)}`;
  const remedy = name === 'a' ? '; leastSquares takes a matrix of any rank' : '';
  const message = `${name === 'a' ? 'the matrix' : name} is singular to working precision: its condition number after equilibration is ${estimate}, and must be below 2e+15${remedy}`;
  return Object.assign(new NumError('singular', message), { code: 'singular' as const, condition });
}

/**
 * Entry i of a vector with no pattern, so that the null vector of no natural matrix is orthogonal to it. One solve with
 * it shows most matrices to be far from singular, and saves the several solves of an estimate.
 */
export function probeEntry(i: number): number {
  const mixed = Math.imul(i + 1, 0x9e3779b1);
  const uniform = Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) / 2 ** 32;
  return uniform < 0 ? uniform - 0.5 : uniform + 0.5;
}

/**
 * Estimates the 1-norm of an n x n operator from a few products with it and its adjoint (Hager 1984; Higham 1988, ACM
 * TOMS 14). It is a lower bound, and seldom off by more than a factor of 3. Infinity if a product overflows.
 */
export function estimateNorm(n: number, isComplex: boolean, apply: Operator, applyAdjoint: Operator): number {
  const x = new Float64Array(isComplex ? 2 * n : n);
  const size = (i: number): number => (isComplex ? modulus(x[i], x[n + i]) : Math.abs(x[i]));
  const stretch = (entry: (i: number) => number): number => {
    x.fill(0);
    let [before, after] = [0, 0];
    for (let i = 0; i < n; i++) {
      x[i] = entry(i);
      before += Math.abs(x[i]);
    }
    apply(x);
    for (let i = 0; i < n; i++) after += size(i);
    return after < Infinity ? after / before : Infinity;
  };

  let estimate = stretch(() => 1);
  for (let step = 0, last = -1; step < 4; step++) {
    for (let i = 0; i < n; i++) {
      const length = size(i);
      x[i] = length > 0 ? x[i] / length : 1;
      if (isComplex && length > 0) x[n + i] /= length;
    }
    applyAdjoint(x);
    let steepest = 0;
    for (let i = 1; i < n; i++) if (size(i) > size(steepest)) steepest = i;
    if (steepest === last) break;
    last = steepest;
    const column = stretch((i) => (i === steepest ? 1 : 0));
    if (column <= estimate && step > 0) break;
    estimate = Math.max(estimate, column);
  }
  // The ascent starts from a regular vector, and a regular matrix can hide from it.
  return Math.max(estimate, stretch(probeEntry));
}
