import type * as All from '../kernels/square/index';
import {
  addMultiple,
  addRealProduct,
  applyScales,
  extractCholesky,
  factorCholesky,
  factorLu,
  factorLuCompletely,
  findScales,
  invertUnscaled,
  largestInUpper,
  largestPart,
  solveLower,
  solveTransposed,
  solveUnscaled,
  solveUpper,
  solveVector,
  symmetrize,
  useImaginaryOffset,
  usePackingArea,
} from '../kernels/square/index';
import { base64 } from '../kernels/square/index.wasm';
import type { KernelModule } from './simd';

export type SquareKernels = typeof All;

export const squareModule: KernelModule<SquareKernels> = {
  base64,
  plain: {
    addMultiple,
    addRealProduct,
    applyScales,
    extractCholesky,
    factorCholesky,
    factorLu,
    factorLuCompletely,
    findScales,
    invertUnscaled,
    largestInUpper,
    largestPart,
    solveLower,
    solveTransposed,
    solveUnscaled,
    solveUpper,
    solveVector,
    symmetrize,
    useImaginaryOffset,
    usePackingArea,
  },
};
