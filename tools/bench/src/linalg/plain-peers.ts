import { type Matrix, toRows } from '@num/core';
import * as mathjs from 'mathjs';
import * as ml from 'ml-matrix';
import { type Contender, diagonalMagnitudes, type Input, timed } from './contender';

/** A task on a, b and the first row of b as a column, all in one library's type. */
function taskOn<M>(convert: (rows: number[][]) => M) {
  const columnOf = (b: Matrix): number[][] => toRows(b)[0].map((entry) => [entry]);
  return <T>(work: (a: M, b: M, column: M) => T, toNumbers: (outcome: T) => ArrayLike<number>) =>
    ({ a, b }: Input): ReturnType<typeof timed> => {
      const [p, q, column] = [toRows(a), toRows(b), columnOf(b)].map(convert);
      return timed(() => work(p, q, column), toNumbers);
    };
}

const mlTask = taskOn((rows) => new ml.Matrix(rows));
const mlEntries = (m: ml.Matrix): number[] => m.to1DArray();

export const mlMatrix: Contender = {
  multiply: mlTask((a, b) => a.mmul(b), mlEntries),
  inverse: mlTask((a) => ml.inverse(a), mlEntries),
  solve: mlTask((a, _, column) => ml.solve(a, column), mlEntries),
  cholesky: mlTask((a) => new ml.CholeskyDecomposition(a).lowerTriangularMatrix, mlEntries),
  qr: mlTask(
    (a) => {
      const { orthogonalMatrix, upperTriangularMatrix } = new ml.QrDecomposition(a);
      return [orthogonalMatrix, upperTriangularMatrix];
    },
    ([, r]) => diagonalMagnitudes(mlEntries(r)),
  ),
  svd: mlTask(
    (a) => new ml.SingularValueDecomposition(a),
    (factors) => factors.diagonal,
  ),
  eigen: mlTask(
    (a) => new ml.EigenvalueDecomposition(a, { assumeSymmetric: true }),
    (factors) => factors.realEigenvalues,
  ),
};

const mathTask = taskOn((rows) => mathjs.matrix(rows, 'dense', 'number'));
const mathEntries = (m: mathjs.Matrix): number[] => (m.toArray() as number[][]).flat();

export const mathJs: Contender = {
  multiply: mathTask((a, b) => mathjs.multiply(a, b), mathEntries),
  inverse: mathTask((a) => mathjs.inv(a), mathEntries),
  solve: mathTask((a, _, column) => mathjs.lusolve(a, column), mathEntries),
};
