import type * as All from '../kernels/orthogonal/index';
import {
  applyQ,
  applyQTransposed,
  bidiagonalize,
  diagonalizeBidiagonal,
  diagonalizeTridiagonal,
  factorQr,
  largestPart,
  length,
  setIdentity,
  solveR,
  solveRTransposed,
  symmetrize,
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
    applyQ,
    applyQTransposed,
    bidiagonalize,
    diagonalizeBidiagonal,
    diagonalizeTridiagonal,
    factorQr,
    largestPart,
    length,
    setIdentity,
    solveR,
    solveRTransposed,
    symmetrize,
    tridiagonalize,
    useImaginaryOffset,
    usePackingArea,
  },
};
