import { checkFits, type Dense, partsOf } from '../operand';
import { Layout } from '../workspace/layout';
import { squareModule } from '../workspace/square';
import { withWorkspace } from '../workspace/workspace';

/** T⁻¹ B, for a triangular T with a real diagonal. Both are real, or both complex. */
export function solveTriangular(t: Dense, side: 'lower' | 'upper', b: Dense): Dense {
  const { rows: n, cols } = b;
  const layout = new Layout(n, Math.max(n, cols), t.im !== undefined);
  const [triangle, x] = [layout.take(n * n), layout.take(n * cols)];
  layout.allowProducts(n, cols);
  return withWorkspace(squareModule, layout, ({ heap, kernels, im }) => {
    // Dividing each equation by its diagonal entry gives the ones that the lower solver expects.
    const load = (start: number, a: Dense): void => {
      for (const [k, part] of partsOf(a).entries()) {
        for (let i = 0, p = 0; i < n; i++) {
          const diagonal = t.re[i * n + i];
          for (let j = 0; j < a.cols; j++, p++) heap[start + k * im + p] = part[p] / diagonal;
        }
      }
    };
    load(triangle, t);
    load(x, b);
    (side === 'lower' ? kernels.solveLower : kernels.solveUpper)(triangle, n, n, x, cols, cols);
    const read = (start: number): Float64Array => heap.slice(start, start + n * cols);
    return checkFits('the solution', { rows: n, cols, re: read(x), im: im ? read(x + im) : undefined });
  });
}
