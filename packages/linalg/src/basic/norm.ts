import { checkOptions, invalidArgument } from '@num/core/checks';
import { dot, euclideanNorm, largestMagnitude } from '@num/core/numerics';
import { oneNorm, signedMagnitudes } from '../magnitudes';
import { checkEntries, failNotFinite, type Operand, operand } from '../operand';
import { decompose } from '../orthogonal/svd';
import type { MatrixOrVector } from '../types';

export interface NormOptions {
  /** 1, 2 and Infinity are the p-norms of a vector, and the norms that they induce on a matrix. */
  kind?: 1 | 2 | typeof Infinity | 'frobenius' | 'max';
}

function frobenius({ re, im }: Operand): number {
  if (!im) return euclideanNorm(re);
  // One root keeps whole results whole, and serves unless squares left the range of doubles.
  const plain = Math.sqrt(dot(re, re) + dot(im, im));
  return plain > 1e-140 && plain < Infinity ? plain : Math.hypot(euclideanNorm(re), euclideanNorm(im));
}

function infinityNorm(a: Operand): number {
  const entries = signedMagnitudes(a);
  const sums = new Float64Array(a.rows);
  for (let i = 0; i < a.rows; i++) for (let j = 0; j < a.cols; j++) sums[i] += Math.abs(entries[i * a.cols + j]);
  return largestMagnitude(sums);
}

function normOf(a: Operand, kind: NormOptions['kind']): number {
  if (kind === 'frobenius' || (kind === 2 && a.isVector)) return frobenius(a);
  if (kind === 1) return oneNorm(a);
  if (kind === 2) return decompose(checkEntries(a), 0).values[0] ?? 0;
  if (kind === Infinity) return infinityNorm(a);
  if (kind === 'max') return largestMagnitude(signedMagnitudes(a));
  throw invalidArgument('kind', "1, 2, Infinity, 'frobenius' or 'max'", kind);
}

/**
 * By default the root of the sum of squares: the length of a vector, or the Frobenius norm of a matrix. The squares do
 * not overflow. One pass over the entries, except that the 2-norm of a matrix needs its singular values.
 *
 * @example
 * norm([3, 4]); // 5
 * norm([[1, -2], [3, 4]], { kind: 1 }); // 6
 */
export function norm(a: MatrixOrVector, options: NormOptions = {}): number {
  const { kind = 'frobenius' } = checkOptions(options, ['kind']);
  const x = operand('a', a);
  const size = normOf(x, kind);
  return Number.isFinite(size) ? size : failNotFinite('the norm', x);
}
