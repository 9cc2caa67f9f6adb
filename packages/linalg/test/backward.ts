// Backward errors of the decompositions in units of n · eps, for real and complex matrices alike.

import { expect } from 'vitest';
import { between, list, turned } from './families';
import { build, EPS, errorRatio, eye, flip, generator, join, norm1, realForm, times } from './matrices';

const mapParts = (a, f) => (a.data ? { ...a, data: a.data.map(f) } : { ...a, re: a.re.map(f), im: a.im.map(f) });
export const asComplex = (a) =>
  a.data
    ? join(
        a,
        mapParts(a, () => 0),
      )
    : a;
export const adjointForm = (a) => flip(realForm(a));

export function diagonalOf(like, re, im = [], rows = re.length, cols = rows) {
  const part = (values) => build(rows, cols, (i, j) => (i === j ? (values[i] ?? 0) : 0));
  return like.data ? part(re) : join(part(re), part(im));
}

export const unitarity = (q) => errorRatio(times(adjointForm(q), q), eye(realForm(q).cols), 1, q.rows);

export function hermitianPart(a) {
  const mirrored = (data, sign) => build(a.rows, a.rows, (i, j) => data[i * a.rows + j] + sign * data[j * a.rows + i]);
  return a.data ? mirrored(a.data, 1) : join(mirrored(a.re, 1), mirrored(a.im, -1));
}

/** Each column has a real, positive entry that no other exceeds. */
export function checkPhases(vectors) {
  const { rows, cols, re, im } = asComplex(vectors);
  const isFixed = (j) => {
    const places = list(rows, (i) => i * cols + j);
    const largest = Math.max(...places.map((p) => Math.hypot(re[p], im[p])));
    return places.some((p) => im[p] === 0 && re[p] > largest * (1 - 1e-7));
  };
  expect(list(cols, isFixed)).not.toContain(false);
}

export function checkEigen({ eigen, eigenvalues }, a) {
  const { values, vectors } = eigen(a);
  const { rows: n } = a;
  const { re, im } = values;
  const stretched = times(vectors, diagonalOf(vectors, re, im));
  expect(errorRatio(times(asComplex(a), vectors), stretched, norm1(a) * norm1(vectors), n)).toBeLessThan(10);
  const column = (part, k) => list(n, (i) => part[i * n + k]);
  expect(list(n, (k) => Math.hypot(...column(vectors.re, k), ...column(vectors.im, k)))).toBeNear(
    list(n, () => 1),
    1e-13,
  );
  checkPhases(vectors);
  expect(re.every((part, k) => k === 0 || part >= re[k - 1])).toBe(true);
  const isHermitian = errorRatio(a, adjointForm(a), 1, 1) === 0;
  // The values of a large Hermitian matrix come from another algorithm when its vectors are wanted.
  if (isHermitian) expect(eigenvalues(a).re).toBeNear(re, n * EPS);
  else expect(eigenvalues(a)).toEqual(values);
  if (!a.data) return;
  const entriesOf = (k, sign) => [
    re[k],
    ...column(vectors.re, k),
    ...[im[k], ...column(vectors.im, k)].map((x) => sign * x + 0),
  ];
  const partners = list(n, (k) => k - Math.sign(im[k]));
  expect(list(n, (k) => entriesOf(k, 1).join())).toEqual(partners.map((k) => entriesOf(k, -1).join()));
}

export function checkSymmetric({ eigenSymmetric, eigenvaluesSymmetric }, general) {
  const a = hermitianPart(general);
  const { values, vectors } = eigenSymmetric(a);
  expect(errorRatio(times(a, vectors), times(vectors, diagonalOf(a, values)), norm1(a), a.rows)).toBeLessThan(10);
  expect(unitarity(vectors)).toBeLessThan(10);
  checkPhases(vectors);
  expect(values).toEqual(values.toSorted());
  expect(eigenvaluesSymmetric(a)).toBeNear(values, a.rows * EPS);
}

export function checkSvd({ singularValues, svd }, a, full = false) {
  const { u, values, v } = svd(a, { full });
  const product = times(times(u, diagonalOf(a, values, [], u.cols, v.cols)), adjointForm(v));
  expect(errorRatio(product, a, norm1(a), Math.max(a.rows, a.cols))).toBeLessThan(10);
  expect(Math.max(unitarity(u), unitarity(v))).toBeLessThan(10);
  checkPhases(v);
  expect(values).toEqual(values.toSorted().reverse());
  expect(singularValues(a)).toBeNear(values, a.rows * EPS);
}

/** Runs `check` on a matrix of each range of orders, every third of them complex. */
export function forTrials(make, ranges, check) {
  for (const [trial, [low, high]] of ranges.entries()) {
    const next = generator(1e5 * trial + low);
    const a = make(between(next, low, high), next);
    check(trial % 3 === 2 ? turned(a, next, next()) : a);
  }
}
