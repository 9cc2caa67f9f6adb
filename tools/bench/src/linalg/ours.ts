import type { ComplexMatrix, Matrix } from '@num/core';
import {
  cholesky,
  type Eigen,
  eigen,
  eigenSymmetric,
  exponential,
  inverse,
  multiply,
  multiplyInto,
  qr,
  solve,
  svd,
} from '@num/linalg';
import { type Contender, diagonalMagnitudes, sortedParts, timed } from './contender';

const entries = ({ data }: Matrix): Float64Array => data;
const bothParts = ({ re, im }: ComplexMatrix): number[] => [...re, ...im];
const spectrum = ({ values }: Eigen): number[] => sortedParts(values.re, values.im);
const join = ({ rows, cols, data }: Matrix, im: Matrix): ComplexMatrix => ({ rows, cols, re: data, im: im.data });

export const contender: Contender = {
  multiply: ({ a, b }) => timed(() => multiply(a, b), entries),
  multiplyInto({ a, b }) {
    const out = multiply(a, b);
    return timed(() => multiplyInto(a, b, out), entries);
  },
  inverse: ({ a }) => timed(() => inverse(a), entries),
  solve({ a, b }) {
    const row = b.data.slice(0, b.cols);
    return timed(
      () => solve(a, row),
      (x) => x,
    );
  },
  cholesky: ({ a }) => timed(() => cholesky(a).lower, entries),
  // The peers do not pivot.
  qr: ({ a }) =>
    timed(
      () => qr(a, { pivoting: false }),
      ({ r }) => diagonalMagnitudes(r.data),
    ),
  svd: ({ a }) =>
    timed(
      () => svd(a),
      ({ values }) => values,
    ),
  eigen: ({ a }) => timed(() => eigen(a), spectrum),
  exponential: ({ a }) => timed(() => exponential(a), entries),
  eigenSymmetric: ({ a }) =>
    timed(
      () => eigenSymmetric(a),
      ({ values }) => values,
    ),
  complexMultiply({ a, b }) {
    const [left, right] = [join(a, b), join(b, a)];
    return timed(() => multiply(left, right), bothParts);
  },
  complexSvd: ({ a, b }) =>
    timed(
      () => svd(join(a, b)),
      ({ values }) => values,
    ),
  complexEigen: ({ a, b }) => timed(() => eigen(join(a, b)), spectrum),
  complexInverse({ a, b }) {
    const z = join(a, b);
    return timed(() => inverse(z), bothParts);
  },
};
