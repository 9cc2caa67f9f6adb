import type { Matrix } from '@num/core';
import { matrixIfRows } from '@num/core/checks';
import { transposeInto } from '../basic/transpose';
import { checkEntries, checkReal, matrixOperand, shapeError } from '../operand';
import type { RealMatrix } from '../types';
import { checkBand } from './checks';

/** Hands `solve` a copy of each right-hand side to replace with its solution, and returns those in the shape of `b`. */
export function solveSides(
  b: ArrayLike<number> | RealMatrix,
  size: number,
  solve: (sides: Float64Array[]) => void,
): Float64Array | Matrix {
  const given = matrixIfRows('b', b);
  if (typeof given !== 'object' || given === null || 'length' in given) {
    const x = checkBand('b', given, size, size).slice();
    solve([x]);
    return x;
  }
  const sides = checkEntries(checkReal(matrixOperand('b', given)));
  const { rows, cols, re } = sides;
  if (rows !== size) throw shapeError(`${size} equations need ${size} rows`, sides);
  const columns = transposeInto(new Float64Array(re.length), re, rows, cols);
  solve(Array.from({ length: cols }, (_, j) => columns.subarray(j * rows, (j + 1) * rows)));
  return { rows, cols, data: transposeInto(new Float64Array(re.length), columns, cols, rows) };
}
