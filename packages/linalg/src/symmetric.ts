import { NumError } from '@num/core';
import type { symmetrize } from './kernels/symmetrize';
import { checkEntries, type Operand } from './operand';

/**
 * Makes the copy of `a` that starts the heap symmetric. Rounding may have left an entry and its mirror image apart by
 * 1e-8 · size; a matrix that is further from symmetric is refused.
 */
export function makeSymmetric(
  kernels: { symmetrize: typeof symmetrize },
  a: Operand,
  stride: number,
  size: number,
): void {
  const { name, rows: n, re } = a;
  const index = kernels.symmetrize(0, stride, n, 1e-8 * size);
  if (index < 0) return;
  checkEntries(a);
  const [i, j] = [Math.floor(index / n), index % n];
  // Equal entries fail only by overflowing in a scaled copy, whose factorisation then says what is wrong.
  if (re[i * n + j] === re[j * n + i]) return;
  throw new NumError(
    'invalid-input',
    `${name} must be symmetric, but entry (${i}, ${j}) is ${re[i * n + j]} and entry (${j}, ${i}) is ${re[j * n + i]}`,
  );
}
