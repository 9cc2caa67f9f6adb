import { adjointOf } from '../basic/transpose';
import { checkEntries, type Dense, matrixOperand, type Operand, shapeError, squareOperand } from '../operand';
import { indices } from '../order';
import { gatherColumns, largestInColumns, loadAdjoint, loadColumns, type Space } from '../orthogonal/columns';
import { choleskyOf } from '../square/cholesky';
import { solveTriangular } from '../square/triangular';
import { makeSymmetric } from '../symmetric';
import type { AnyMatrix } from '../types';
import { Layout } from '../workspace/layout';
import { orthogonalModule } from '../workspace/orthogonal';
import { withWorkspace } from '../workspace/workspace';
import { type Decomposed, decomposeHermitian } from './hermitian';

/** What `change` makes of a square matrix that it loads at the start of the heap. */
function changed({ rows: n, im }: Dense, change: (space: Space) => void): Dense {
  const layout = new Layout(n, n, im !== undefined);
  layout.take(n * n);
  return withWorkspace(orthogonalModule, layout, (space) => {
    change(space);
    return gatherColumns(space, 0, n, n, indices(n));
  });
}

/** The mean of `a` and its adjoint, which may differ by 1e-8 · `slack` of the largest entry. */
function hermitianPart(a: Operand, slack: number): Operand {
  const n = a.rows;
  const mean = changed(a, (space) => {
    loadAdjoint(space, 0, n, a);
    makeSymmetric(space.kernels, a, n, slack * largestInColumns(space, 0, n, n, n) || 0);
  });
  return { ...a, ...mean };
}

/**
 * Solves a v = value · metric · v. With metric = L Lᴴ, that is the ordinary problem of L⁻¹ a L⁻ᴴ, for Lᴴ v (Golub and Van
 * Loan, Matrix Computations, section 8.7).
 */
export function decomposeWithMetric(given: Operand, value: AnyMatrix, wantsVectors: boolean): Decomposed {
  const metric = checkEntries(squareOperand('metric', value));
  if (metric.rows !== given.rows) throw shapeError('their shapes must be equal', given, metric);
  const inCommonField = (x: Operand): Operand => ({ ...x, im: x.im ?? (given.im ?? metric.im)?.map(() => 0) });
  const a = inCommonField(hermitianPart(given, 1));
  const lower = matrixOperand('the factor', choleskyOf<AnyMatrix>(inCommonField(metric)).lower);
  const reduced = solveTriangular(lower, 'lower', adjointOf(solveTriangular(lower, 'lower', a)));
  const { values, vectors } = decomposeHermitian(hermitianPart({ ...a, ...reduced }, Infinity), wantsVectors);
  if (!wantsVectors) return { values, vectors };

  const modes = solveTriangular(adjointOf(lower), 'upper', vectors);
  const n = a.rows;
  const withPhases = (space: Space): void => {
    loadColumns(space, 0, n, modes);
    for (let k = 0; k < n; k++) space.kernels.fixPhase(k * n, n, 0, 0);
  };
  return { values, vectors: changed(modes, withPhases) };
}
