export { clearEntries, largestPart, transposeEntries, useImaginaryOffset } from '../field';
export { usePackingArea } from '../product';
export { symmetrize } from '../symmetrize';
export { diagonalizeBidiagonal } from './bidiagonal-qr';
export { chaseBulge } from './bulge';
export {
  addColumnProduct,
  addColumns,
  addScaled,
  copyConjugates,
  copyEntries,
  fixPhase,
  length,
  multiplyEntries,
} from './columns';
export { divideAndConquer } from './divide';
export { applyQ, setIdentity } from './householder';
export { bidiagonalize, reduceToHessenberg, tridiagonalize } from './reduce';
export { diagonalizeTridiagonal } from './tridiagonal-qr';
