import * as ml from 'ml-matrix';
import { type Contender, diagonalMagnitudes, sortedParts, taskOn } from './contender';

const task = taskOn((rows) => new ml.Matrix(rows));
const entries = (m: ml.Matrix): number[] => m.to1DArray();

export const contender: Contender = {
  multiply: task((a, b) => a.mmul(b), entries),
  inverse: task((a) => ml.inverse(a), entries),
  solve: task((a, _, column) => ml.solve(a, column), entries),
  cholesky: task((a) => new ml.CholeskyDecomposition(a).lowerTriangularMatrix, entries),
  qr: task(
    (a) => {
      const { orthogonalMatrix, upperTriangularMatrix } = new ml.QrDecomposition(a);
      return [orthogonalMatrix, upperTriangularMatrix];
    },
    ([, r]) => diagonalMagnitudes(entries(r)),
  ),
  svd: task(
    (a) => new ml.SingularValueDecomposition(a),
    (factors) => factors.diagonal,
  ),
  eigen: task(
    (a) => new ml.EigenvalueDecomposition(a),
    (factors) => sortedParts(factors.realEigenvalues, factors.imaginaryEigenvalues),
  ),
  eigenSymmetric: task(
    (a) => new ml.EigenvalueDecomposition(a, { assumeSymmetric: true }),
    (factors) => factors.realEigenvalues,
  ),
};
