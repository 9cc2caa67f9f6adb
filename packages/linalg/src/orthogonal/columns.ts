// The orthogonal kernels store matrices by columns. These functions move them in and out.

import { type Matrix, NumError } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import { unitScale } from '../kernels/primitives';
import { checkEntries, checkReal, matrixOperand, type Operand, zeros } from '../operand';
import type { RealMatrix } from '../types';

export function realMatrix(a: RealMatrix): Operand {
  return checkEntries(checkReal(matrixOperand('a', a)));
}

export function scaleInPlace(values: Float64Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
}

/**
 * Scales exactly so that the largest entry is near 1e120, and returns the factor. Squares are then safe, and the
 * smallest entries are as far from underflow as they can be.
 */
export function scaleIntoRange(values: Float64Array): number {
  const factor = Math.min(unitScale(largestMagnitude(values)), 2 ** 600) * 2 ** 400;
  scaleInPlace(values, factor);
  return factor;
}

/** The signs that make the largest entry of each column positive, so that results do not depend on the path taken. */
export function canonicalSigns(columns: Float64Array, rows: number, cols: number): Float64Array {
  return new Float64Array(cols).map((_, j) => {
    const column = columns.subarray(j * rows, (j + 1) * rows);
    // Among entries that only rounding tells apart, the first decides.
    const large = largestMagnitude(column) * (1 - 1e-8);
    return (column.find((entry) => Math.abs(entry) >= large) ?? 0) < 0 ? -1 : 1;
  });
}

/** The matrix whose column k is stored column order[k], times the sign of that stored column. */
export function gatherColumns(columns: Float64Array, rows: number, order: number[], signs?: Float64Array): Matrix {
  const cols = order.length;
  const data = zeros(rows, cols);
  for (let top = 0; top < rows; top += 8) {
    const bottom = Math.min(top + 8, rows);
    for (let k = 0; k < cols; k++) {
      const start = order[k] * rows;
      const sign = signs?.[order[k]] ?? 1;
      // Adding 0 turns -0 into 0.
      for (let i = top; i < bottom; i++) data[i * cols + k] = sign * columns[start + i] + 0;
    }
  }
  return { rows, cols, data };
}

export function checkConverged(hasConverged: boolean): void {
  if (!hasConverged) throw new NumError('no-convergence', 'the QR iteration did not converge within 100 steps');
}
