import type { Matrix } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import { unitScale } from './kernels/primitives';
import { checkEntries, checkReal, failNotFinite, isAllFinite, matrixOperand } from './operand';
import { rankTolerance } from './options';
import type { RankOptions, RealMatrix } from './types';

export interface RowEchelon {
  matrix: Matrix;
  /** The column of the leading 1 in each row that has one. Their number is the rank. */
  pivots: number[];
}

/** Scales the rows, then the columns, exactly, to a largest entry near 1. Returns the columns' scales. */
function equilibrate(rows: Float64Array[], cols: number): Float64Array {
  const largest = new Float64Array(cols);
  for (const row of rows) {
    const factor = unitScale(largestMagnitude(row));
    for (let j = 0; j < cols; j++) {
      row[j] *= factor;
      largest[j] = Math.max(largest[j], Math.abs(row[j]));
    }
  }
  const scales = largest.map((size) => unitScale(size || 1));
  for (const row of rows) for (let j = 0; j < cols; j++) row[j] *= scales[j];
  return scales;
}

function eliminateColumn(rows: Float64Array[], top: Float64Array, column: number): void {
  const pivot = top[column];
  for (let j = column; j < top.length; j++) top[j] /= pivot;
  for (const row of rows) {
    const factor = row[column];
    if (row !== top && factor !== 0) for (let j = column; j < row.length; j++) row[j] -= factor * top[j];
  }
}

/**
 * The reduced row echelon form of a real matrix, by Gauss-Jordan elimination with partial pivoting after equilibration.
 * O(m n · rank). A column has no pivot if what is left of it is within `tolerance` of the terms that were taken from it.
 *
 * @example
 * toRows(reducedRowEchelon([[1, 2, 3], [2, 4, 8]]).matrix); // [[1, 2, 0], [0, 0, 1]]
 */
export function reducedRowEchelon(a: RealMatrix, options: RankOptions = {}): RowEchelon {
  const x = checkEntries(checkReal(matrixOperand('a', a)));
  const { cols } = x;
  const tolerance = rankTolerance(options, x);
  const copy = x.re.slice();
  const rows = Array.from({ length: cols && x.rows }, (_, i) => copy.subarray(i * cols, (i + 1) * cols));
  const scales = equilibrate(rows, cols);
  const pivots: number[] = [];
  for (let column = 0; column < cols && pivots.length < rows.length; column++) {
    const rank = pivots.length;
    // The entries above are the multiples of the pivot columns that were taken out, each with its rounding error.
    let taken = 1;
    for (let i = 0; i < rank; i++) taken += Math.abs(rows[i][column]);
    let best = rank;
    for (let i = rank; i < rows.length; i++) if (Math.abs(rows[i][column]) > Math.abs(rows[best][column])) best = i;
    if (Math.abs(rows[best][column]) <= tolerance * taken) {
      for (let i = rank; i < rows.length; i++) rows[i][column] = 0;
      continue;
    }
    [rows[rank], rows[best]] = [rows[best], rows[rank]];
    eliminateColumn(rows, rows[rank], column);
    pivots.push(column);
  }

  const data = new Float64Array(copy.length);
  for (const [i, pivot] of pivots.entries()) {
    for (let j = pivot; j < cols; j++) data[i * cols + j] = (rows[i][j] * scales[pivot]) / scales[j] + 0;
  }
  if (!isAllFinite(data)) failNotFinite('the echelon form');
  return { matrix: { rows: x.rows, cols, data }, pivots };
}
