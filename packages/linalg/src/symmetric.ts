import { NumError } from '@num/core';
import type { symmetrize } from './kernels/symmetrize';
import { checkEntries, type Operand } from './operand';

/**
 * Makes the copy of `a` that starts the heap symmetric, or Hermitian. Rounding may have left an entry and its mirror image
 * apart by 1e-8 · size; a matrix that is further from that is refused.
 */
export function makeSymmetric(
  kernels: { symmetrize: typeof symmetrize },
  a: Operand,
  stride: number,
  size: number,
): void {
  const { name, rows: n, re, im } = a;
  const index = kernels.symmetrize(0, stride, n, 1e-8 * size);
  if (index < 0) return;
  checkEntries(a);
  const [i, j] = [Math.floor(index / n), index % n];
  const mirror = j * n + i;
  // Matching entries fail only by overflowing in a scaled copy, whose factorisation then says what is wrong.
  if (re[index] === re[mirror] && (!im || im[index] === -im[mirror])) return;
  const show = (p: number): string => (im ? `${re[p]} ${im[p] < 0 ? '-' : '+'} ${Math.abs(im[p])}i` : `${re[p]}`);
  const other = i === j ? '' : ` and entry (${j}, ${i}) is ${show(mirror)}`;
  throw new NumError(
    'invalid-input',
    `${name} must be ${im ? 'Hermitian' : 'symmetric'}, but entry (${i}, ${j}) is ${show(index)}${other}`,
  );
}
