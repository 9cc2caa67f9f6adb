import { NumError } from '@num/core';
import { checkEntries, type Operand } from './operand';

/**
 * Writes (A + Aᵀ) / 2 into `to`. Rounding may have left entries (i, j) and (j, i) apart by 1e-8 · sizes[i] · sizes[j];
 * a matrix that is further from symmetric is refused.
 */
export function symmetrizeInto(to: Float64Array, a: Operand, sizes: Float64Array): void {
  const { rows: n, re } = a;
  for (let top = 0; top < n; top += 8) {
    for (let j = top; j < n; j++) {
      const allowed = 1e-8 * sizes[j];
      for (let i = top; i < top + 8 && i <= j; i++) {
        const above = re[i * n + j];
        const difference = re[j * n + i] - above;
        if (!(Math.abs(difference) <= allowed * sizes[i])) refuse(a, i, j);
        to[i * n + j] = to[j * n + i] = above + difference / 2;
      }
    }
  }
}

function refuse(a: Operand, i: number, j: number): never {
  const { name, rows: n, re } = checkEntries(a);
  throw new NumError(
    'invalid-input',
    `${name} must be symmetric, but entry (${i}, ${j}) is ${re[i * n + j]} and entry (${j}, ${i}) is ${re[j * n + i]}`,
  );
}
