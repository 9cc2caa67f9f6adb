import type * as All from '../kernels/qr/index';
import {
  applyQ,
  applyQAdjoint,
  factorQr,
  largestPart,
  length,
  multiplyEntries,
  setIdentity,
  solveR,
  solveRAdjoint,
  useImaginaryOffset,
  usePackingArea,
} from '../kernels/qr/index';
import { base64 } from '../kernels/qr/index.wasm';
import type { KernelModule } from './simd';

export type QrKernels = typeof All;

export const qrModule: KernelModule<QrKernels> = {
  base64,
  plain: {
    applyQ,
    applyQAdjoint,
    factorQr,
    largestPart,
    length,
    multiplyEntries,
    setIdentity,
    solveR,
    solveRAdjoint,
    useImaginaryOffset,
    usePackingArea,
  },
};
