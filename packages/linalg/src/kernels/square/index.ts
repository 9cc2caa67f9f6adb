export { largestPart, useImaginaryOffset } from '../field';
export { addMultiple } from '../primitives';
export { addRealProduct, usePackingArea } from '../product';
export { symmetrize } from '../symmetrize';
export { extractCholesky, factorCholesky } from './cholesky';
export { applyScales, findScales } from './equilibrate';
export { factorLu, factorLuCompletely, largestInUpper } from './lu';
export { invertUnscaled, solveTransposed, solveUnscaled, solveVector } from './substitute';
export { solveLower, solveUpper } from './triangular';
