import { checkEntries, failNotFinite, isAllFinite, type Operand } from '../operand';
import { Layout } from '../workspace/layout';
import { withWorkspace } from '../workspace/workspace';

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

function directProduct(c: Operand, a: Operand, b: Operand, rows: number, cols: number): void {
  const { re, im } = c;
  addDirectly(re, a.re, b.re, rows, cols, 1);
  if (a.im && b.im) addDirectly(re, a.im, b.im, rows, cols, -1);
  if (im && a.im) addDirectly(im, a.im, b.re, rows, cols, 1);
  if (im && b.im) addDirectly(im, a.re, b.im, rows, cols, 1);
  if (!isAllFinite(re) || (im && !isAllFinite(im))) failNotFinite('the product', a, b);
}

function blockedProduct(out: Operand, a: Operand, b: Operand): void {
  const { rows, cols: depth } = a;
  const { cols } = b;
  const layout = new Layout(rows, cols + depth);
  const [aRe, aIm] = [layout.take(a.re.length), layout.take(a.im?.length ?? 0)];
  const [bRe, bIm] = [layout.take(b.re.length), layout.take(b.im?.length ?? 0)];
  const c = layout.take(rows * cols);
  layout.allowProducts(depth, cols);
  withWorkspace(layout, ({ heap, kernels }) => {
    const add = (left: number, right: number, sign: number): void =>
      kernels.addRealProduct(c, cols, left, depth, right, cols, rows, depth, cols, sign);
    const collect = (part: Float64Array): void => {
      if (Number.isNaN(kernels.largestPart(c, rows * cols))) failNotFinite('the product', a, b);
      part.set(heap.subarray(c, c + rows * cols));
    };
    heap.set(a.re, aRe);
    heap.set(b.re, bRe);
    if (a.im) heap.set(a.im, aIm);
    if (b.im) heap.set(b.im, bIm);

    heap.fill(0, c, c + rows * cols);
    add(aRe, bRe, 1);
    if (a.im && b.im) add(aIm, bIm, -1);
    collect(out.re);
    if (!out.im) return;
    heap.fill(0, c, c + rows * cols);
    if (a.im) add(aIm, bRe, 1);
    if (b.im) add(aRe, bIm, 1);
    collect(out.im);
  });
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
    directProduct(c, a, b, rows, b.cols);
  } else blockedProduct(c, a, b);
}
