import { failNotFinite, type Operand } from '../operand';
import { Layout } from '../workspace/layout';
import type { SquareKernels } from '../workspace/square';
import { squareModule } from '../workspace/square';
import { withWorkspace } from '../workspace/workspace';

/** Whether the real and imaginary parts are of one size, and their sums are far from overflow. */
function isBalanced(kernels: SquareKernels, re: number, im: number, count: number): boolean {
  const [real, imaginary] = [kernels.largestPart(re, count), kernels.largestPart(im, count)];
  return real < 4 * imaginary && imaginary < 4 * real && real < 1e140;
}

/**
 * Writes the product of two matrices into `out`. A large complex one takes three real products and not four, which is as
 * accurate against the moduli, but would lose a part that is much smaller than the other (Higham 1992, Stability of a
 * method for multiplying complex matrices with three real matrix multiplications).
 */
export function blockedProduct(out: Operand, a: Operand, b: Operand): void {
  const { rows, cols: depth } = a;
  const { cols } = b;
  const [aSize, bSize, size] = [rows * depth, depth * cols, rows * cols];
  const mayTakeThree = a.im !== undefined && b.im !== undefined && Math.min(rows, depth, cols) >= 64;
  const layout = new Layout(rows, cols + depth);
  const [aRe, aIm] = [layout.take(aSize), layout.take(a.im ? aSize : 0)];
  const [bRe, bIm] = [layout.take(bSize), layout.take(b.im ? bSize : 0)];
  const [cRe, cIm] = [layout.take(size), layout.take(out.im ? size : 0)];
  const sum = layout.take(mayTakeThree ? Math.max(aSize, bSize) : 0);
  layout.allowProducts(depth, cols);

  withWorkspace(squareModule, layout, ({ heap, kernels }) => {
    const add = (c: number, left: number, right: number, sign: number): void =>
      kernels.addRealProduct(c, cols, left, depth, right, cols, rows, depth, cols, sign);
    const sumOf = (first: number, sign: number, second: number, count: number): number => {
      heap.copyWithin(sum, first, first + count);
      kernels.addMultiple(sum, second, count, sign);
      return sum;
    };
    const collect = (part: Float64Array, c: number): void => {
      if (Number.isNaN(kernels.largestPart(c, size))) failNotFinite('the product', a, b);
      part.set(heap.subarray(c, c + size));
    };
    heap.set(a.re, aRe);
    heap.set(b.re, bRe);
    if (a.im) heap.set(a.im, aIm);
    if (b.im) heap.set(b.im, bIm);
    heap.fill(0, cRe, sum);

    if (mayTakeThree && isBalanced(kernels, aRe, aIm, aSize) && isBalanced(kernels, bRe, bIm, bSize)) {
      add(cRe, sumOf(aRe, 1, aIm, aSize), bRe, 1);
      heap.copyWithin(cIm, cRe, cRe + size);
      add(cRe, aIm, sumOf(bIm, 1, bRe, bSize), -1);
      add(cIm, aRe, sumOf(bIm, -1, bRe, bSize), 1);
    } else {
      add(cRe, aRe, bRe, 1);
      if (a.im && b.im) add(cRe, aIm, bIm, -1);
      if (a.im) add(cIm, aIm, bRe, 1);
      if (b.im) add(cIm, aRe, bIm, 1);
    }
    collect(out.re, cRe);
    if (out.im) collect(out.im, cIm);
  });
}
