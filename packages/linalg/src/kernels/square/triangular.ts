// A triangle is halved until it is small, which leaves nearly all the work to matrix products
// (Gustavson 1997, Recursion leads to automatic variable blocking for dense linear-algebra algorithms).

import { addProduct, divideEntries, subtractCombination } from '../field';
import type { i32 } from '../integer';
import { Block, splitPoint } from '../sizes';

/** B = L⁻¹ B, where L is n x n and lower triangular, with ones on its diagonal. */
export function solveLower(l: i32, stride: i32, n: i32, b: i32, bStride: i32, cols: i32): void {
  if (n <= Block.Triangle) {
    for (let i = 1; i < n; i++) subtractCombination(b + i * bStride, cols, b, bStride, l + i * stride, i);
    return;
  }
  const half = splitPoint(n);
  const rest = b + half * bStride;
  solveLower(l, stride, half, b, bStride, cols);
  addProduct(rest, bStride, l + half * stride, stride, b, bStride, n - half, half, cols, -1);
  solveLower(l + half * stride + half, stride, n - half, rest, bStride, cols);
}

/** B = U⁻¹ B, where U is n x n and upper triangular. */
export function solveUpper(u: i32, stride: i32, n: i32, b: i32, bStride: i32, cols: i32): void {
  if (n <= Block.Triangle) {
    for (let i = n - 1; i >= 0; i--) {
      const row = b + i * bStride;
      const pivot = u + i * stride + i;
      subtractCombination(row, cols, row + bStride, bStride, pivot + 1, n - 1 - i);
      divideEntries(row, cols, pivot);
    }
    return;
  }
  const half = splitPoint(n);
  const rest = b + half * bStride;
  solveUpper(u + half * stride + half, stride, n - half, rest, bStride, cols);
  addProduct(b, bStride, u + half, stride, rest, bStride, half, n - half, cols, -1);
  solveUpper(u, stride, half, b, bStride, cols);
}
