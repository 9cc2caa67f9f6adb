import { matrix } from '@num/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import symmetric from './fixtures/symmetric.json';
import {
  at,
  build,
  EDGE_SIZES,
  EPS,
  errorRatio,
  flip,
  graded,
  hilbert,
  norm1,
  orthogonality,
  permutation,
  random,
  rescaled,
  times,
} from './matrices';
import { paths } from './paths';

const KINDS = {
  random,
  Hilbert: hilbert,
  permutation,
  'falling graded': (rows, cols) => graded(rows, cols, 140),
  'rising graded': (rows, cols) => graded(rows, cols, -70),
  constant: (rows, cols) => build(rows, cols, () => 0.1),
  zero: (rows, cols) => build(rows, cols, () => 0),
  huge: (rows, cols) =>
    rescaled(
      random(rows, cols),
      () => 1e300,
      () => 1,
    ),
  tiny: (rows, cols) =>
    rescaled(
      random(rows, cols),
      () => 1e-290,
      () => 1,
    ),
  'gappy bidiagonal': (rows, cols) => build(rows, cols, (i, j) => (j === i + 1 ? 1 : i === j ? i % 3 : 0)),
};
const SIZES = EDGE_SIZES.filter((n) => n < 66);
const SHAPES = [...SIZES.map((n) => [n, n]), [1, 9], [9, 1], [40, 7], [7, 40], [33, 32], [16, 17], [130, 20]];

const descends = (values) => values.every((value, k) => value >= 0 && (k === 0 || value <= values[k - 1] * (1 + 1e-6)));
const diagonalOf = (rows, cols, values) => build(rows, cols, (i, j) => (i === j ? values[i] : 0));
const symmetrized = (a) => build(a.rows, a.rows, (i, j) => at(a, i, j) + at(a, j, i));

describe.each(paths)('%s', (_, { eigenSymmetric, eigenvaluesSymmetric, qr, singularValues, svd }) => {
  function checkQr(a, options) {
    const { q, r, permutation } = qr(a, options);
    const permuted = build(a.rows, a.cols, (i, j) => at(a, i, permutation[j]));
    expect(q.cols).toBe(options.full ? a.rows : Math.min(a.rows, a.cols));
    expect(errorRatio(times(q, r), permuted, norm1(a), a.rows)).toBeLessThan(5);
    expect(orthogonality(q)).toBeLessThan(5);
    expect(r.data.every((entry, p) => p % r.cols >= Math.floor(p / r.cols) || entry === 0)).toBe(true);
    if (options.pivoting === false) expect(permutation).toEqual(permutation.toSorted((i, j) => i - j));
    else expect(descends(Array.from({ length: Math.min(a.rows, a.cols) }, (_, k) => at(r, k, k)))).toBe(true);
  }

  function checkSvd(a, full) {
    const { u, values, v } = svd(a, { full });
    expect([u.cols, v.cols]).toEqual(full ? [a.rows, a.cols] : [values.length, values.length]);
    const product = times(times(u, diagonalOf(u.cols, v.cols, values)), flip(v));
    expect(errorRatio(product, a, norm1(a), Math.max(a.rows, a.cols))).toBeLessThan(10);
    expect(Math.max(orthogonality(u), orthogonality(v))).toBeLessThan(10);
    expect(descends(values)).toBe(true);
    expect(singularValues(a)).toEqual(values);
  }

  function checkEigen(a) {
    const { values, vectors } = eigenSymmetric(a);
    const stretched = times(vectors, diagonalOf(a.rows, a.rows, values));
    expect(errorRatio(times(a, vectors), stretched, norm1(a), a.rows)).toBeLessThan(10);
    expect(orthogonality(vectors)).toBeLessThan(10);
    expect(values.every((value, k) => k === 0 || value >= values[k - 1])).toBe(true);
    expect(eigenvaluesSymmetric(a)).toEqual(values);
  }

  test.each(Object.entries(KINDS))('QR, the SVD and eigenvectors are backward stable on %s matrices', (_, make) => {
    for (const [k, [rows, cols]] of SHAPES.entries()) {
      const a = make(rows, cols);
      checkQr(a, { full: k % 2 === 0, pivoting: k % 3 !== 0 });
      checkSvd(a, k % 2 === 1);
      if (rows === cols) checkEigen(symmetrized(a));
    }
  });

  test('they converge on any mix of zeros, repeats and wild magnitudes', () => {
    const entry = fc.oneof(
      fc.constantFrom(0, 0, 1, -1),
      fc.integer({ min: -300, max: 300 }).map((e) => (-10) ** e),
    );
    const size = fc.integer({ min: 1, max: 8 });
    fc.assert(
      fc.property(
        size,
        size,
        fc.array(entry, { minLength: 64, maxLength: 64 }),
        fc.boolean(),
        (rows, cols, entries, isBand) => {
          const make = (m, n) => build(m, n, (i, j) => (isBand && j !== i && j !== i + 1 ? 0 : entries[8 * i + j]));
          checkQr(make(rows, cols), { pivoting: false });
          checkSvd(make(rows, cols), isBand);
          checkEigen(symmetrized(make(rows, rows)));
        },
      ),
    );
  });

  test.each(symmetric)('the eigenvalues of $name agree with mpmath', ({ a, values }) => {
    expect(eigenSymmetric(matrix(a)).values).toBeNear(values, a.length * EPS);
  });

  test('a string of 150 beads has the modes of the closed form, each with its largest entry positive', () => {
    const n = 150;
    const { values, vectors } = eigenSymmetric(build(n, n, (i, j) => (i === j ? 2 : Math.abs(i - j) === 1 ? -1 : 0)));
    expect(values).toBeNear(
      values.map((_, k) => 4 * Math.sin(((k + 1) * Math.PI) / (2 * n + 2)) ** 2),
      1e-14,
    );
    const first = values.map((_, i) => Math.sqrt(2 / (n + 1)) * Math.sin(((i + 1) * Math.PI) / (n + 1)));
    expect(values.map((_, i) => at(vectors, i, 0))).toBeNear(first, 1e-11);
  });

  test('separate blocks keep their own accuracy', () => {
    const a = matrix([
      [1e200, 0, 0],
      [0, 2e-200, 1e-200],
      [0, 1e-200, 2e-200],
    ]);
    expect(singularValues(a).subarray(1)).toBeNear([3e-200, 1e-200], 4 * EPS);
    expect(eigenvaluesSymmetric(a).subarray(0, 2)).toBeNear([1e-200, 3e-200], 4 * EPS);
  });

  test('an unsymmetric matrix, and values past the range of doubles, are refused', () => {
    expect(() =>
      eigenSymmetric(
        matrix([
          [1, 2],
          [3, 4],
        ]),
      ),
    ).toFailWith('invalid-input', /symmetric/);
    const huge = build(3, 3, () => 1.7e308);
    for (const call of [svd, qr, eigenSymmetric]) expect(() => call(huge)).toFailWith('out-of-range');
  });
});
