export { largestPart, useImaginaryOffset } from '../field';
export { usePackingArea } from '../product';
export { symmetrize } from '../symmetrize';
export { diagonalizeBidiagonal } from './bidiagonal-qr';
export { applyQ, applyQTransposed, length, setIdentity } from './householder';
export { factorQr, solveR, solveRTransposed } from './qr';
export { bidiagonalize, tridiagonalize } from './reduce';
export { diagonalizeTridiagonal } from './tridiagonal-qr';
