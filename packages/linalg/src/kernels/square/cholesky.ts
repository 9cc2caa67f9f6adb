import { addProduct, clearEntries, imaginary, setEntry, subtractCombination, weighEntries } from '../field';
import type { i32 } from '../integer';
import { get, set } from '../primitives';
import { Block, splitPoint } from '../sizes';
import { solveLower } from './triangular';

/** Writes Uᴴ D⁻¹ for the first `rows` rows of U, and its columns from `from` to `to`. */
function mirror(a: i32, stride: i32, rows: i32, from: i32, to: i32): void {
  for (let top = 0; top < rows; top += Block.Panel) {
    for (let j = from; j < to; j++) {
      for (let i = top; i < top + Block.Panel && i < rows; i++) {
        const pivot = get(a + i * stride + i);
        setEntry(a + j * stride + i, get(a + i * stride + j) / pivot, -imaginary(a + i * stride + j) / pivot);
      }
    }
  }
}

/** C -= L U, on and above the diagonal of C at least. */
function subtractUpperProduct(c: i32, l: i32, u: i32, stride: i32, n: i32, depth: i32): void {
  if (n <= 2 * Block.Triangle) {
    addProduct(c, stride, l, stride, u, stride, n, depth, n, -1);
    return;
  }
  const half = splitPoint(n);
  subtractUpperProduct(c, l, u, stride, half, depth);
  addProduct(c + half, stride, l, stride, u + half, stride, half, depth, n - half, -1);
  subtractUpperProduct(c + half * stride + half, l + half * stride, u + half, stride, n - half, depth);
}

/**
 * The Cholesky factorisation without its square roots, A = L D Lᴴ (Golub and Van Loan, Matrix Computations, chapter 4),
 * by halves. It reads the upper triangle and leaves L and U = D Lᴴ as `factorLu` does, so the same solvers serve both.
 * Returns the number of pivots that were positive; it stops at the first that is not.
 */
export function factorCholesky(a: i32, stride: i32, n: i32): i32 {
  if (n <= Block.Triangle) {
    for (let i = 0; i < n; i++) {
      const row = a + i * stride;
      mirror(a, stride, i, i, i + 1);
      subtractCombination(row + i, n - i, a + i, stride, row, i);
      // A pivot is real but for rounding.
      setEntry(row + i, get(row + i), 0);
      if (!(get(row + i) > 0)) return i;
    }
    return n;
  }
  const half = splitPoint(n);
  const positive = factorCholesky(a, stride, half);
  if (positive < half) return positive;
  const below = a + half * stride;
  solveLower(a, stride, half, a + half, stride, n - half);
  mirror(a, stride, half, half, n);
  subtractUpperProduct(below + half, below, a + half, stride, n - half, half);
  return half + factorCholesky(below + half, stride, n - half);
}

/** Writes L √D, with the scaling of the matrix undone, contiguous at `x`. `roots` is room for n entries. */
export function extractCholesky(a: i32, stride: i32, n: i32, scales: i32, x: i32, roots: i32): void {
  clearEntries(x, n * n);
  for (let i = 0; i < n; i++) {
    set(roots + i, Math.sqrt(get(a + i * stride + i)));
    weighEntries(x + i * n, a + i * stride, i, 1 / get(scales + i), roots);
    set(x + i * n + i, get(roots + i) / get(scales + i));
  }
}
