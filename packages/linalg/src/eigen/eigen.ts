import type { ComplexVector } from '@num/core';
import { checkEntries, type Dense, squareOperand, zeros } from '../operand';
import type { AnyMatrix } from '../types';
import { balance, triangularBlocks } from './balance';
import { decomposeHermitian } from './hermitian';
import { refineVectors } from './refine';
import { decomposeBalanced, type Eigen } from './unsymmetric';

function isHermitian({ rows: n, re, im }: Dense): boolean {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      if (re[i * n + j] !== re[j * n + i] || (im && im[i * n + j] !== -im[j * n + i])) return false;
    }
  }
  return true;
}

function decompose(value: AnyMatrix, wantsVectors: boolean): Eigen {
  const a = checkEntries(squareOperand('a', value));
  if (isHermitian(a)) {
    const { values, vectors } = decomposeHermitian(a, wantsVectors);
    const im = vectors.im ?? zeros(vectors.rows, vectors.cols);
    return { values: { re: values, im: zeros(a.rows, 1) }, vectors: { ...vectors, im } };
  }
  const balanced = balance(a, triangularBlocks(a));
  const found = decomposeBalanced(balanced, wantsVectors);
  if (wantsVectors && balanced.shifts.some((shift) => shift !== 0)) refineVectors(a, found);
  return found;
}

/**
 * The eigenvalues and right eigenvectors of any square matrix, in O(n³). Both are complex; those of a real matrix are real
 * or come in exact conjugate pairs. A defective matrix gives columns that are parallel, or nearly so.
 *
 * @example
 * eigen([[0, -2], [2, 0]]).values; // { re: [0, 0], im: [-2, 2] }
 */
export function eigen(a: AnyMatrix): Eigen {
  return decompose(a, true);
}

/**
 * The values of `eigen` alone, and sooner.
 *
 * @example
 * eigenvalues([[1, 2], [3, 2]]).re; // [-1, 4]
 */
export function eigenvalues(a: AnyMatrix): ComplexVector {
  return decompose(a, false).values;
}
