import {
  checkEntries,
  checkResultSize,
  failNotFinite,
  isAllFinite,
  type Operand,
  operand,
  result,
  shapeError,
} from '../operand';
import type { AnyMatrix, AnyVector, Like, MatrixOrVector } from '../types';
import { Layout } from '../workspace/layout';
import { withWorkspace } from '../workspace/workspace';

type Parts = [re: Float64Array, im: Float64Array | undefined];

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

function directProduct(a: Operand, b: Operand, rows: number, cols: number): Parts {
  const re = new Float64Array(rows * cols);
  const im = a.im || b.im ? new Float64Array(rows * cols) : undefined;
  addDirectly(re, a.re, b.re, rows, cols, 1);
  if (a.im && b.im) addDirectly(re, a.im, b.im, rows, cols, -1);
  if (im && a.im) addDirectly(im, a.im, b.re, rows, cols, 1);
  if (im && b.im) addDirectly(im, a.re, b.im, rows, cols, 1);
  if (!isAllFinite(re) || (im && !isAllFinite(im))) failNotFinite('the product', a, b);
  return [re, im];
}

function blockedProduct(a: Operand, b: Operand): Parts {
  const { rows, cols: depth } = a;
  const { cols } = b;
  const layout = new Layout(rows, cols + depth);
  const [aRe, aIm] = [layout.take(a.re.length), layout.take(a.im?.length ?? 0)];
  const [bRe, bIm] = [layout.take(b.re.length), layout.take(b.im?.length ?? 0)];
  const c = layout.take(rows * cols);
  layout.allowProducts(depth, cols);
  return withWorkspace(layout, ({ heap, kernels }) => {
    const add = (left: number, right: number, sign: number): void =>
      kernels.addRealProduct(c, cols, left, depth, right, cols, rows, depth, cols, sign);
    const collect = (): Float64Array => {
      if (Number.isNaN(kernels.largestPart(c, rows * cols))) failNotFinite('the product', a, b);
      return heap.slice(c, c + rows * cols);
    };
    heap.set(a.re, aRe);
    heap.set(b.re, bRe);
    if (a.im) heap.set(a.im, aIm);
    if (b.im) heap.set(b.im, bIm);

    heap.fill(0, c, c + rows * cols);
    add(aRe, bRe, 1);
    if (a.im && b.im) add(aIm, bIm, -1);
    const re = collect();
    if (!a.im && !b.im) return [re, undefined];
    heap.fill(0, c, c + rows * cols);
    if (a.im) add(aIm, bRe, 1);
    if (b.im) add(aRe, bIm, 1);
    return [re, collect()];
  });
}

/**
 * The product of two matrices, or of a matrix and a vector in either order. O(rows · depth · cols).
 *
 * @example
 * multiply(matrix([[1, 2], [3, 4]]), [1, 1]); // [3, 7]
 */
export function multiply<A extends AnyMatrix, B extends MatrixOrVector>(a: A, b: B): Like<B, A>;
export function multiply<A extends AnyVector, B extends AnyMatrix>(a: A, b: B): Like<A, B>;
export function multiply(a: MatrixOrVector, b: MatrixOrVector): MatrixOrVector {
  const left = operand('a', a);
  const right = operand('b', b);
  if (left.isVector && right.isVector) throw shapeError('one must be a matrix; two vectors have a dot', left, right);
  const rows = left.isVector ? 1 : left.rows;
  const depth = left.isVector ? left.rows : left.cols;
  const { cols } = right;
  if (depth !== right.rows) throw shapeError(`b needs ${depth} ${right.isVector ? 'entries' : 'rows'}`, left, right);
  const size = checkResultSize(rows, cols);
  if (size === 0) for (const factor of [left, right]) checkEntries(factor);
  // With a vector, copying the matrix would take as long as using it.
  const isDirect = rows === 1 || cols === 1 || size * depth <= 216;
  const [re, im] = isDirect ? directProduct(left, right, rows, cols) : blockedProduct(left, right);
  return result(left.isVector || right.isVector, rows, cols, re, im);
}
