export { complexMatrix, complexNdArray, complexVector, matrix, ndArray, toRows } from './arrays';
export {
  complex,
  complexAbs,
  complexAdd,
  complexArg,
  complexConjugate,
  complexDivide,
  complexFromPolar,
  complexMultiply,
  complexSubtract,
} from './complex/arithmetic';
export { complexExp, complexLog, complexPow, complexSqrt } from './complex/exponential';
export {
  complexAcos,
  complexAcosh,
  complexAsin,
  complexAsinh,
  complexAtan,
  complexAtanh,
  complexCos,
  complexCosh,
  complexSin,
  complexSinh,
  complexTan,
  complexTanh,
} from './complex/trigonometric';
export { type ErrorCode, isNumError, NumError } from './errors';
export { linspace, logspace } from './grids';
export { getColumn, getEntry, getRow, setEntry } from './indexing';
export { isNoConvergence, type NoConvergence } from './no-convergence';
export { RunningSum } from './running-sum';
export { mean, sum } from './sum';
export { Timer } from './timer';
export type {
  Complex,
  ComplexArray,
  ComplexMatrix,
  ComplexNdArray,
  ComplexVector,
  ComplexVectorLike,
  Curve,
  Matrix,
  NanOptions,
  NdArray,
  Outside,
  Position,
  RealArray,
  Rows,
  XValues,
  YValues,
} from './types';
