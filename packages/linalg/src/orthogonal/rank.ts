import type { Matrix } from '@num/core';
import { multiply } from '../basic/multiply';
import { transpose } from '../basic/transpose';
import { failNotFinite, isAllFinite, zeros } from '../operand';
import { rankTolerance } from '../options';
import type { RankOptions, RealMatrix } from '../types';
import { realMatrix } from './columns';
import { decompose } from './svd';

function countAbove(values: Float64Array, tolerance: number): number {
  return values.filter((value) => value > tolerance * values[0]).length;
}

function sliceColumns({ rows, cols, data }: Matrix, from: number, to: number): Matrix {
  const slice = zeros(rows, to - from);
  for (let i = 0; i < rows; i++) slice.set(data.subarray(i * cols + from, i * cols + to), i * (to - from));
  return { rows, cols: to - from, data: slice };
}

/**
 * The number of singular values above `tolerance` times the largest. The default is max(rows, cols, 16) · 2.2e-16.
 *
 * @example
 * rank([[1, 2], [2, 4]]); // 1
 */
export function rank(a: RealMatrix, options: RankOptions = {}): number {
  const x = realMatrix(a);
  const tolerance = rankTolerance(options, x);
  return countAbove(decompose(x, 0).values, tolerance);
}

/** Orthonormal columns that span the vectors which `a` takes to zero: cols - `rank` of them. */
export function nullSpace(a: RealMatrix, options: RankOptions = {}): Matrix {
  const x = realMatrix(a);
  const tolerance = rankTolerance(options, x);
  const { values, v } = decompose(x, x.cols);
  return sliceColumns(v, countAbove(values, tolerance), x.cols);
}

/**
 * The Moore-Penrose inverse of a real matrix of any shape. Singular values that `rank` does not count are taken as zero.
 *
 * @example
 * toRows(pseudoInverse([[2, 0, 0], [0, 0, 0]])); // [[0.5, 0], [0, 0], [0, 0]]
 */
export function pseudoInverse(a: RealMatrix, options: RankOptions = {}): Matrix {
  const x = realMatrix(a);
  const tolerance = rankTolerance(options, x);
  const { u, values, v } = decompose(x, Math.min(x.rows, x.cols));
  const kept = countAbove(values, tolerance);
  const divided = sliceColumns(v, 0, kept);
  for (let i = 0; i < divided.data.length; i++) divided.data[i] /= values[i % kept];
  if (!isAllFinite(divided.data)) failNotFinite('the pseudo-inverse');
  return multiply(divided, transpose(sliceColumns(u, 0, kept)));
}
