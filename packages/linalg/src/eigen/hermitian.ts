import { roomToApplyQ } from '../kernels/orthogonal/householder';
import { roomToReduce } from '../kernels/orthogonal/reduce';
import { type Dense, failNotFinite, isAllFinite, type Operand } from '../operand';
import { gatherColumns, largestInColumns, loadAdjoint, scaleIntoRange } from '../orthogonal/columns';
import { diagonalize, roomToDiagonalize } from '../orthogonal/diagonalize';
import { makeSymmetric } from '../symmetric';
import { Layout, paddedStride } from '../workspace/layout';
import { orthogonalModule } from '../workspace/orthogonal';
import { withWorkspace } from '../workspace/workspace';

export interface Decomposed {
  values: Float64Array;
  /** No columns, unless they were wanted. */
  vectors: Dense;
}

/** The eigenproblem of a real symmetric or complex Hermitian matrix with finite entries. */
export function decomposeHermitian(a: Operand, wantsVectors: boolean): Decomposed {
  const n = a.rows;
  const stride = paddedStride(n);
  const count = wantsVectors ? n : 0;
  const room = Math.max(roomToReduce(stride, n), roomToDiagonalize(n, wantsVectors), roomToApplyQ(n, count));
  const layout = new Layout(n, n, a.im !== undefined);
  const [matrix, v, d, e, taus, scratch] = [stride * n, stride * count, n, n, n, room].map((size) => layout.take(size));
  layout.allowProducts(n, n);

  return withWorkspace(orthogonalModule, layout, (space) => {
    const { kernels } = space;
    loadAdjoint(space, matrix, stride, a);
    const factor = scaleIntoRange(space, matrix, stride, n, n);
    makeSymmetric(kernels, a, stride, largestInColumns(space, matrix, stride, n, n));
    kernels.tridiagonalize(matrix, stride, n, d, e, taus, scratch);
    kernels.setIdentity(v, stride, count);
    const { values, order } = diagonalize(space, { n, d, e, wantsVectors, v, vStride: stride, scratch });
    for (let k = 0; k < n; k++) values[k] /= factor;
    if (!isAllFinite(values)) failNotFinite('the largest eigenvalue');
    kernels.applyQ(matrix + 1, stride, n - 1, taus, n - 1, v + 1, stride, count, false, scratch);
    for (let k = 0; k < count; k++) kernels.fixPhase(v + k * stride, n, 0, 0);
    return { values, vectors: gatherColumns(space, v, stride, n, order.slice(0, count)) };
  });
}
