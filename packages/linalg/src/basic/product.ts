import { checkEntries, type Dense, failNotFinite, isAllFinite, type Operand } from '../operand';
import { blockedProduct } from './blocked-product';

/** C += sign · A B, in place in the caller's arrays. */
function addDirectly(
  c: Float64Array,
  a: Float64Array,
  b: Float64Array,
  rows: number,
  cols: number,
  sign: number,
): void {
  const depth = a.length / rows;
  if (rows === 1 && cols > 1) {
    for (let k = 0; k < depth; k++) {
      const weight = sign * a[k];
      for (let j = 0, q = k * cols; j < cols; j++, q++) c[j] += weight * b[q];
    }
    return;
  }
  for (let i = 0; i < rows; i++) {
    const end = (i + 1) * depth;
    for (let j = 0; j < cols; j++) {
      // Two sums, so that neither addition waits for the other.
      let even = 0;
      let odd = 0;
      let p = i * depth;
      let q = j;
      for (; p + 1 < end; p += 2, q += 2 * cols) {
        even += a[p] * b[q];
        odd += a[p + 1] * b[q + cols];
      }
      if (p < end) even += a[p] * b[q];
      c[i * cols + j] += sign * (even + odd);
    }
  }
}

/** Adds a · b to `c` with no kernel. */
export function addDirectProduct(c: Dense, a: Dense, b: Dense, rows: number, cols: number): void {
  const { re, im } = c;
  addDirectly(re, a.re, b.re, rows, cols, 1);
  if (a.im && b.im) addDirectly(re, a.im, b.im, rows, cols, -1);
  if (im && a.im) addDirectly(im, a.im, b.re, rows, cols, 1);
  if (im && b.im) addDirectly(im, a.re, b.im, rows, cols, 1);
}

/** Writes a · b into `c`, whose shape fits. `isZero` saves clearing a new one. */
export function writeProduct(c: Operand, a: Operand, b: Operand, isZero: boolean): void {
  const rows = a.isVector ? 1 : a.rows;
  if (c.re.length === 0) {
    checkEntries(a);
    checkEntries(b);
  } else if (rows === 1 || b.cols === 1 || c.re.length * b.rows <= 216) {
    // With a vector, copying the matrix would take as long as using it.
    if (!isZero) c.re.fill(0);
    if (!isZero) c.im?.fill(0);
    addDirectProduct(c, a, b, rows, b.cols);
    if (!isAllFinite(c.re) || (c.im && !isAllFinite(c.im))) failNotFinite('the product', a, b);
  } else blockedProduct(c, a, b);
}
