import { complexMatrix } from '@num/core';
import { describe, expect, test } from 'vitest';
import { adjointForm, asComplex, checkSvd, checkSymmetric, unitarity } from './backward';
import { list, SQUARE_FAMILIES, turned } from './families';
import { build, EPS, errorRatio, generator, join, norm1, random, randomComplex, realForm, times } from './matrices';
import { paths } from './paths';

const SHAPES = [
  [1, 1],
  [1, 4],
  [3, 2],
  [7, 7],
  [9, 18],
  [21, 6],
];

/** The complex matrix that has this real form. */
function fromRealForm({ rows, cols, data }) {
  const part = (top) => build(rows / 2, cols / 2, (i, j) => data[(top + i) * cols + j]);
  return join(part(0), part(rows / 2));
}

describe.each(paths)('%s', (_, linalg) => {
  const { cholesky, eigenSymmetric, leastSquares, nullSpace, pseudoInverse, qr, rank } = linalg;

  test.each(SHAPES)('QR and the SVD of a complex %i x %i matrix are backward stable', (rows, cols) => {
    const a = randomComplex(rows, cols);
    for (const full of [false, true]) {
      checkSvd(linalg, a, full);
      const { q, r, permutation } = qr(a, { full });
      const pick = (part) => build(rows, cols, (i, j) => part[i * cols + permutation[j]]);
      expect(errorRatio(times(q, r), join(pick(a.re), pick(a.im)), norm1(a), rows)).toBeLessThan(5);
      expect(unitarity(q)).toBeLessThan(5);
      expect(list(Math.min(rows, cols), (k) => r.re[k * cols + k] > 0 && r.im[k * cols + k] === 0)).not.toContain(
        false,
      );
    }
  });

  test.each(['graded', 'clustered', 'near 1e300', 'near 1e-300', 'wild'])('so are those of %s matrices', (name) => {
    const next = generator(5);
    const a = turned(SQUARE_FAMILIES[name](9, next), next, 1);
    checkSvd(linalg, a);
    checkSymmetric(linalg, a);
  });

  test.each(SHAPES)('solutions of a complex %i x %i system of any rank are those of its real form', (rows, cols) => {
    for (const inner of [Math.min(rows, cols), Math.min(rows, cols) >> 1]) {
      const a = fromRealForm(times(randomComplex(rows, inner), randomComplex(inner, cols, 3)));
      const b = randomComplex(rows, 2, 5);
      const pseudo = pseudoInverse(realForm(a));
      expect(rank(a)).toBe(inner);
      expect(realForm(pseudoInverse(a)).data).toBeNear(pseudo.data, 1e-12);
      expect(realForm(leastSquares(a, b)).data).toBeNear(times(pseudo, b).data, 1e-12);
      expect(realForm(qr(a).solve(b)).data).toBeNear(times(pseudo, b).data, 1e-12);
      const basis = nullSpace(a);
      expect([basis.cols, unitarity(basis) < 10]).toEqual([cols - inner, true]);
      expect(norm1(times(a, basis))).toBeLessThanOrEqual(100 * EPS * norm1(a));
    }
  });

  test('real and complex arguments mix', () => {
    const [real, complex, b] = [random(6, 3), randomComplex(6, 3), randomComplex(6, 2)];
    expect(realForm(leastSquares(real, b)).data).toBeNear(realForm(leastSquares(asComplex(real), b)).data, 1e-14);
    expect(leastSquares(complex, real)).toEqual(leastSquares(complex, asComplex(real)));
  });

  test('Cholesky factors a Hermitian matrix', () => {
    for (const n of [1, 3, 17, 40]) {
      const root = randomComplex(n, n + 2);
      const a = fromRealForm(times(root, adjointForm(root)));
      const factors = cholesky(a);
      const { lower } = factors;
      expect(errorRatio(times(lower, adjointForm(lower)), a, norm1(a), n)).toBeLessThan(3);
      expect(lower.im.every((entry, p) => p % n < Math.floor(p / n) || entry === 0)).toBe(true);
      const b = randomComplex(n, 2);
      const x = factors.solve(b);
      expect(errorRatio(times(a, x), b, norm1(a) * norm1(x), n)).toBeLessThan(3);
      expect(factors.logDeterminant().sign).toEqual({ re: 1, im: 0 });
    }
  });

  test('a complex matrix that is symmetric but not Hermitian is refused', () => {
    const re = [
      [4, 1],
      [1, 4],
    ];
    for (const call of [cholesky, eigenSymmetric]) {
      expect(() =>
        call(
          complexMatrix(re, [
            [0, 2],
            [2, 0],
          ]),
        ),
      ).toFailWith('invalid-input', /Hermitian.*\(0, 1\) is 1 \+ 2i/);
      expect(() =>
        call(
          complexMatrix(re, [
            [0, 0],
            [0, -1],
          ]),
        ),
      ).toFailWith('invalid-input', /\(1, 1\) is 4 - 1i$/);
    }
  });
});
