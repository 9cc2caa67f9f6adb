export { solveBanded } from './band/banded';
export { solveCyclicTridiagonal } from './band/cyclic';
export { solveTridiagonal, solveTridiagonalInPlace } from './band/tridiagonal';
export { blockDiagonal, diagonal, diagonalMatrix, identity, trace } from './basic/diagonal';
export { dot } from './basic/dot';
export { add, scale, subtract } from './basic/entrywise';
export { multiply, multiplyInto } from './basic/multiply';
export { type NormOptions, norm } from './basic/norm';
export { adjoint, transpose } from './basic/transpose';
export { type RowEchelon, reducedRowEchelon } from './echelon';
export { eigen, eigenvalues } from './eigen/eigen';
export {
  eigenSymmetric,
  eigenvaluesSymmetric,
  type SymmetricEigen,
  type SymmetricEigenOptions,
} from './eigen/symmetric';
export type { Eigen } from './eigen/unsymmetric';
export { exponential } from './exponential/exponential';
export { type IterativeOptions, type IterativeSolution, solveIterative } from './iterative/solve-iterative';
export { leastSquares } from './orthogonal/least-squares';
export { type Qr, type QrFactors, type QrOptions, qr } from './orthogonal/qr';
export { nullSpace, pseudoInverse, rank } from './orthogonal/rank';
export { type Svd, type SvdOptions, singularValues, svd } from './orthogonal/svd';
export { type Cholesky, cholesky } from './square/cholesky';
export { type ConditionOptions, conditionEstimate } from './square/condition-estimate';
export { determinant, type LogDeterminant, logDeterminant } from './square/determinant';
export { type Lu, lu } from './square/lu';
export { power } from './square/power';
export type { Factorization } from './square/saved-factors';
export { inverse, invertInPlace, solve } from './square/solve';
export type { RankOptions, SingularError } from './types';
