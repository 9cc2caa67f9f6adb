import { Chase } from '../kernels/orthogonal/bulge';
import { roomToApplyQ } from '../kernels/orthogonal/householder';
import { roomToReduce } from '../kernels/orthogonal/reduce';
import { type Layout, paddedStride } from '../workspace/layout';

/** Where a matrix is on its way to Schur form. It and its vectors have two rows and a column of zeros to spare. */
export interface SchurPlaces {
  n: number;
  stride: number;
  h: number;
  /** The Schur vectors, or -1 if only the eigenvalues are wanted. */
  z: number;
  taus: number;
  scratch: number;
}

export function takeSchurPlaces(layout: Layout, n: number, wantsVectors: boolean): SchurPlaces {
  const stride = paddedStride(n + 2);
  const h = layout.take(stride * (n + 1));
  const z = wantsVectors ? layout.take(stride * (n + 1)) : -1;
  const taus = layout.take(n);
  const scratch = layout.take(Math.max(roomToReduce(stride, n), roomToApplyQ(n, n), Chase.Room));
  layout.allowProducts(n, n);
  return { n, stride, h, z, taus, scratch };
}
