import { complexMatrix, matrix } from '@num/core';
import { describe, expect, test } from 'vitest';
import {
  adjointForm,
  checkEigen,
  checkPhases,
  checkSvd,
  checkSymmetric,
  diagonalOf,
  forTrials,
  hermitianPart,
} from './backward';
import { companion, list, SQUARE_FAMILIES, turned } from './families';
import cases from './fixtures/unsymmetric.json';
import {
  at,
  build,
  EPS,
  errorRatio,
  eye,
  flip,
  generator,
  join,
  norm1,
  random,
  randomComplex,
  realForm,
  rescaled,
  times,
} from './matrices';
import { paths } from './paths';

const SMALL = [
  [1, 3],
  [4, 9],
  [2, 9],
  [8, 14],
];
const read = ({ re, im }) => (im ? complexMatrix(re, im) : matrix(re));

describe.each(paths)('%s', (path, linalg) => {
  const { conditionEstimate, eigen, eigenSymmetric, eigenvalues, eigenvaluesSymmetric } = linalg;

  test.each(Object.entries(SQUARE_FAMILIES))('eigen is backward stable on %s matrices', (_, make) => {
    forTrials(make, SMALL, (a) => checkEigen(linalg, a));
  });

  // The long tests take the plain kernels this far too.
  test('the blocked algorithms are backward stable', () => {
    const n = path === 'WebAssembly' ? 102 : 33;
    for (const check of [checkEigen, checkSymmetric, checkSvd]) {
      check(linalg, random(n, n));
      check(linalg, randomComplex(34, 34));
    }
  });

  test.runIf(path === 'WebAssembly')('the small singular values of a large graded matrix keep their digits', () => {
    // The determinant of a bidiagonal matrix is the product of its diagonal.
    const root = build(90, 90, (i, j) => (j === i || j === i + 1 ? 2 ** -j : 0));
    const logSum = (values) => values.reduce((sum, value) => sum + Math.log2(value), 0);
    expect(logSum(linalg.svd(root).values)).toBeNear((-89 * 90) / 2, 1e-14);
  });

  test.each(cases)('each eigenvalue of $name agrees with mpmath', ({ a, values, tolerance }) => {
    const { re, im } = eigenvalues(read(a));
    const errors = values.map(
      ([p, q]) => Math.min(...re.map((r, k) => Math.hypot(r - p, im[k] - q))) / Math.hypot(p, q),
    );
    expect(Math.max(...errors)).toBeLessThan(tolerance);
  });

  test('values ascend by real part, and each pair stays together with its lower member first', () => {
    const speeds = [2, 1, 2];
    const { re, im } = eigenvalues(
      build(7, 7, (i, j) => (i === 6 ? -(j === 6) : (i ^ 1) === j ? (i - j) * speeds[i >> 1] : 0)),
    );
    expect([[...re], [...im]]).toEqual([
      [-1, 0, 0, 0, 0, 0, 0],
      [0, -1, 1, -2, 2, -2, 2],
    ]);
  });

  test('a cycle has the roots of unity, where plain shifts never move', () => {
    const { re, im } = eigenvalues(SQUARE_FAMILIES.cyclic(12, () => 0));
    expect(re.map((part, k) => Math.atan2(im[k], part)).sort()).toBeNear(
      list(12, (k) => ((k - 5) * Math.PI) / 6),
      4 * EPS,
    );
  });

  test('a shuffled triangular matrix has its diagonal exactly', () => {
    const place = (i) => (5 * i) % 13;
    const a = build(13, 13, (i, j) => (i === j ? i / 100 : +(place(i) > place(j))));
    expect([...eigenvalues(a).re]).toEqual(list(13, (i) => i / 100));
  });

  test('the units of the unknowns do not change the eigenvalues', () => {
    const a = random(9, 9);
    const unit = (i) => 10 ** (140 * Math.sin(i));
    const { re, im } = eigenvalues(rescaled(a, unit, (j) => 1 / unit(j)));
    expect([...re, ...im]).toBeNear([...eigenvalues(a).re, ...eigenvalues(a).im], 1e-14);
  });

  test('roots that are decades apart each keep their digits', () => {
    const roots = list(7, (k) => 1000 ** (k - 3));
    expect(eigenvalues(companion(roots)).re.map((root, k) => root / roots[k])).toBeNear(
      list(7, () => 1),
      1e-12,
    );
  });

  test('mended vectors of tiny eigenvalues stay apart', () => {
    const a = rescaled(
      random(10, 10),
      (i) => 1000 ** -i,
      () => 1,
    );
    expect(conditionEstimate(eigen(a).vectors)).toBeLessThan(1e4);
  });

  test('a defective matrix has parallel vectors, and a repeated eigenvalue alone does not cause that', () => {
    expect(
      eigen([
        [2, 1],
        [0, 2],
      ]).vectors.re,
    ).toBeNear([1, 1, 0, 0], 4 * EPS);
    for (let n = 3; n < 14; n++) {
      const weights = random(1, n);
      expect(conditionEstimate(eigen(build(n, n, (_, j) => 1 + at(weights, 0, j))).vectors)).toBeLessThan(1e5);
    }
  });

  test('the vectors of a graded matrix are right at their own scale', () => {
    const a = build(
      3,
      3,
      (i, j) =>
        [
          [1, 1e-10, 0],
          [1e-15, 1e-20, 5e-20],
          [0, 1e-40, 2e-20],
        ][i][j],
    );
    const { values, vectors } = eigen(a);
    expect(values.re[1]).toBeNear(2e-20, 1e-14);
    expect(vectors.re[4] / vectors.re[7]).toBeNear(5 / (1 + 1e-5), 1e-12);
  });

  test('a symmetric matrix gets real values and orthogonal vectors', () => {
    const a = build(9, 9, () => 1);
    const { values, vectors } = eigenSymmetric(a);
    expect(eigen(a)).toEqual({
      values: { re: values, im: new Float64Array(9) },
      vectors: join(
        vectors,
        build(9, 9, () => 0),
      ),
    });
  });

  test('entries that are too far apart for the usual deflation, or for balancing each block alone, do no harm', () => {
    checkEigen(
      linalg,
      matrix([
        [1e-250, 1e50, 1e-200],
        [1, -1e-150, 1e200],
        [0, -1e300, -1e-100],
      ]),
    );
    expect([
      ...eigenvalues([
        [0, 1e-300, 1e300],
        [1e300, 0, 1e300],
        [0, 0, 3],
      ]).re,
    ]).toEqual([-1, 1, 3]);
  });

  test('balancing overflows no entry', () => {
    const a = build(7, 7, (i, j) =>
      i === 0 && j > 0 ? 1e308 * (-1) ** +(j > 4) : j === 0 && i > 0 ? (i === 1 ? 1e308 : 1) : 0,
    );
    expect(eigenvalues(a).re).toBeNear([-1e308, 0, 0, 0, 0, 0, 1e308], 4 * EPS);
  });

  test('nothing gives nothing, and values past the range of doubles are refused', () => {
    expect(eigen([]).vectors).toEqual(join(eye(0), eye(0)));
    expect(() => eigenvalues(build(3, 3, (i) => (1.5 + i / 10) * 1e308))).toFailWith('out-of-range');
  });

  test('with a metric, the modes solve a v = value m v and have unit mass, in any units', () => {
    for (const [n, isComplex] of [
      [1, false],
      [7, true],
      [20, false],
    ]) {
      const next = generator(n);
      const unit = (i) => 2 ** ((37 * i) % 100);
      const root = random(n, n + 3);
      const masses = times(root, flip(root));
      const [a, metric] = [hermitianPart(random(n, n)), masses].map((m) =>
        isComplex ? hermitianPart(turned(m, next)) : m,
      );
      const { values, vectors } = eigenSymmetric(a, { metric });
      const stretched = times(times(metric, vectors), diagonalOf(a, values));
      const condition = conditionEstimate(metric);
      expect(errorRatio(times(a, vectors), stretched, norm1(a) * norm1(vectors) * condition, n)).toBeLessThan(1);
      expect(
        errorRatio(times(adjointForm(vectors), times(metric, vectors)), eye(realForm(a).rows), condition, n),
      ).toBeLessThan(3);
      checkPhases(vectors);
      expect(eigenvaluesSymmetric(a, { metric })).toEqual(values);
      if (!isComplex)
        expect(eigenvaluesSymmetric(rescaled(a, unit, unit), { metric: rescaled(metric, unit, unit) })).toEqual(values);
    }
  });

  test('a bar of finite elements has the frequencies of the closed form', () => {
    const band = (middle, side) => build(30, 30, (i, j) => (i === j ? middle : Math.abs(i - j) === 1 ? side : 0));
    const cosines = list(30, (k) => Math.cos(((k + 1) * Math.PI) / 31));
    expect(eigenvaluesSymmetric(band(2, -1), { metric: band(4, 1) })).toBeNear(
      cosines.map((c) => (1 - c) / (2 + c)),
      1e-14,
    );
  });

  test('a metric must be positive definite and fit, and may be the only complex argument', () => {
    const a = [
      [2, 0],
      [0, 2],
    ];
    expect(() =>
      eigenSymmetric(a, {
        metric: [
          [1, 2],
          [2, 1],
        ],
      }),
    ).toFailWith('invalid-input', /^metric must be positive/);
    expect(() =>
      eigenSymmetric(a, {
        metric: [
          [1, 0],
          [0, 0],
        ],
      }),
    ).toFailWith('singular', /metric/);
    expect(() => eigenSymmetric(a, { metric: [[1]] })).toFailWith('invalid-input', /metric is 1 x 1/);
    expect(() =>
      eigenSymmetric(
        [
          [1, 2],
          [0, 1],
        ],
        { metric: a },
      ),
    ).toFailWith('invalid-input', /^a must be symmetric/);
    expect(
      eigenSymmetric(a, {
        metric: complexMatrix(a, [
          [0, 1],
          [-1, 0],
        ]),
      }).values,
    ).toBeNear([2 / 3, 2], 4 * EPS);
  });

  test('the symmetric functions still serve as callbacks of map', () => {
    expect([eye(1), eye(1)].map(eigenvaluesSymmetric)).toEqual([Float64Array.of(1), Float64Array.of(1)]);
    expect([eye(1), eye(1)].map(eigenSymmetric)[1].vectors).toEqual(eye(1));
  });
});
