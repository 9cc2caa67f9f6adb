import type * as All from '../kernels/orthogonal/index';
import {
  addColumnProduct,
  addColumns,
  addScaled,
  applyQ,
  bidiagonalize,
  chaseBulge,
  clearEntries,
  copyConjugates,
  copyEntries,
  diagonalizeBidiagonal,
  diagonalizeTridiagonal,
  divideAndConquer,
  fixPhase,
  largestPart,
  length,
  multiplyEntries,
  reduceToHessenberg,
  setIdentity,
  symmetrize,
  transposeEntries,
  tridiagonalize,
  useImaginaryOffset,
  usePackingArea,
} from '../kernels/orthogonal/index';
import { base64 } from '../kernels/orthogonal/index.wasm';
import type { KernelModule } from './simd';

export type OrthogonalKernels = typeof All;

export const orthogonalModule: KernelModule<OrthogonalKernels> = {
  base64,
  plain: {
    addColumnProduct,
    addColumns,
    addScaled,
    applyQ,
    bidiagonalize,
    chaseBulge,
    clearEntries,
    copyConjugates,
    copyEntries,
    diagonalizeBidiagonal,
    diagonalizeTridiagonal,
    divideAndConquer,
    fixPhase,
    largestPart,
    length,
    multiplyEntries,
    reduceToHessenberg,
    setIdentity,
    symmetrize,
    transposeEntries,
    tridiagonalize,
    useImaginaryOffset,
    usePackingArea,
  },
};
