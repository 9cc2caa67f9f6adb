export { largestPart, useImaginaryOffset } from '../field';
export { length, multiplyEntries } from '../orthogonal/columns';
export { applyQ, applyQAdjoint, setIdentity } from '../orthogonal/householder';
export { usePackingArea } from '../product';
export { factorQr, solveR, solveRAdjoint } from './factor';
