import { complexMatrix, matrix, toRows } from '@num/core';
import { describe, expect, test } from 'vitest';
import cases from './fixtures/square.json';
import {
  at,
  BLOCK_SIZES,
  build,
  column,
  EDGE_SIZES,
  EPS,
  errorRatio,
  eye,
  flip,
  graded,
  hilbert,
  join,
  norm1,
  permutation,
  random,
  randomComplex,
  realForm,
  rescaled,
  times,
} from './matrices';
import { paths } from './paths';

const KINDS = {
  random: [(n) => random(n, n), [...EDGE_SIZES, ...BLOCK_SIZES]],
  complex: [(n) => randomComplex(n, n), EDGE_SIZES],
  graded: [(n) => graded(n, n, 60), EDGE_SIZES],
  permutation: [permutation, EDGE_SIZES],
  Hilbert: [hilbert, [1, 2, 4, 5, 8, 9, 11]],
};

function permuteRows(a, order) {
  const pick = (data) => build(a.rows, a.cols, (i, j) => data[order[i] * a.cols + j]);
  return a.data ? pick(a.data) : join(pick(a.re), pick(a.im));
}

describe.each(paths)('%s', (_, linalg) => {
  const { cholesky, conditionEstimate, determinant, inverse, invertInPlace, logDeterminant, lu, solve } = linalg;
  const residual = (a, x, b) => errorRatio(times(a, x), b, norm1(a) * norm1(x), a.rows);

  test.each(Object.entries(KINDS))('LU, solve and inverse are backward stable on %s matrices', (_, [make, sizes]) => {
    for (const n of sizes) {
      const a = make(n);
      const { lower, upper, permutation } = lu(a);
      expect(errorRatio(times(lower, upper), permuteRows(a, permutation), norm1(a), n)).toBeLessThan(3);
      for (const cols of [1, 2, 13]) {
        const b = (a.data ? random : randomComplex)(n, cols, 5);
        expect(residual(a, solve(a, b), b)).toBeLessThan(3);
      }
      expect(residual(a, inverse(a), eye(realForm(a).rows))).toBeLessThan(3);
    }
  });

  test('a matrix whose halves are wider than the packed block is solved too', () => {
    const [a, b] = [random(531, 531), random(531, 5)];
    expect(residual(a, solve(a, b), b)).toBeLessThan(1);
    const wide = random(20, 515);
    expect(residual(random(20, 20), solve(random(20, 20), wide), wide)).toBeLessThan(1);
  });

  test('a Hilbert matrix has stable factors also where it is singular', () => {
    for (const n of EDGE_SIZES) {
      const { lower, upper, permutation } = lu(hilbert(n));
      expect(errorRatio(times(lower, upper), permuteRows(hilbert(n), permutation), norm1(hilbert(n)), n)).toBeLessThan(
        3,
      );
      expect(lower.data.every((entry, p) => p % n < Math.floor(p / n) || entry === (p % (n + 1) ? 0 : 1))).toBe(true);
      expect(upper.data.every((entry, p) => p % n >= Math.floor(p / n) || entry === 0)).toBe(true);
    }
  });

  test.each(cases)('$name agrees with mpmath', ({ re, im, condition, ...expected }) => {
    const a = im ? complexMatrix(re, im) : matrix(re);
    const [x, det] = [inverse(a), determinant(a)];
    expect(x.data ?? [...x.re, ...x.im]).toBeNear(expected.inverse.slice(0, im ? 2 : 1).flat(2), condition * EPS);
    expect(im ? [det.re, det.im] : [det, 0]).toBeNear(expected.determinant, condition * EPS);
    expect(conditionEstimate(a)).toBeLessThan(condition * 1.00001);
    expect(conditionEstimate(a)).toBeGreaterThan(condition / 3);
  });

  test('the condition estimate is a close lower bound, at any scale', () => {
    for (const n of EDGE_SIZES.slice(0, 15)) {
      const a = graded(n, n, 3);
      const exact = norm1(a) * norm1(inverse(a));
      expect(conditionEstimate(a) / exact).toBeNear(0.65, 0.350001, 1);
      expect(
        conditionEstimate(
          rescaled(
            a,
            () => 2 ** -990,
            () => 1,
          ),
        ),
      ).toBeNear(conditionEstimate(a), 1e-9);
    }
    expect(
      conditionEstimate(
        matrix([
          [1, 2],
          [2, 4],
        ]),
      ),
    ).toBe(Infinity);
    expect(
      conditionEstimate(
        matrix([
          [2 ** -300, 0],
          [0, 2 ** 300],
        ]),
        { equilibrate: true },
      ),
    ).toBe(1);
  });

  test('real and complex mix, and a vector gives a vector', () => {
    const [real, complex, b] = [random(9, 9), randomComplex(9, 9), randomComplex(9, 3)];
    const part = (data) => solve(real, { rows: 9, cols: 3, data });
    expect(solve(real, b)).toEqual(join(part(b.re), part(b.im)));
    const x = random(9, 1).data;
    const { re, im } = solve(complex, join(column(x), column(x.map(() => 0))));
    expect(solve(complex, Array.from(x))).toEqual({ re, im });
  });

  test('kept factors give what the functions give, whatever ran in between and whatever became of the matrix', () => {
    for (const a of [randomComplex(3, 3), random(20, 20), randomComplex(20, 20)]) {
      const copy = structuredClone(a);
      const [factors, other] = [lu(copy), lu(random(a.rows, a.rows, 9))];
      (copy.data ?? copy.re).fill(0);
      const [b, many] = [random(a.rows, 1).data, random(a.rows, 7)];
      const expected = [
        solve(a, b),
        solve(a, many),
        inverse(a),
        determinant(a),
        logDeterminant(a),
        conditionEstimate(a),
      ];
      const calls = [
        (f) => f.solve(b),
        (f) => f.solve(many),
        (f) => f.inverse(),
        (f) => f.determinant(),
        (f) => f.logDeterminant(),
        (f) => f.conditionEstimate(),
      ];
      for (const [k, call] of calls.entries()) {
        expect([call(factors), call(factors)]).toEqual([expected[k], expected[k]]);
        other.solve(b);
        expect(call(factors)).toEqual(expected[k]);
      }
    }
  });

  test('invertInPlace writes into its input, unless it fails', () => {
    for (const a of [random(17, 17), randomComplex(17, 17)]) {
      const expected = inverse(a);
      expect(invertInPlace(a)).toBe(a);
      expect(a).toEqual(expected);
    }
    const [flat, tiny] = [
      hilbert(20),
      matrix([
        [1, 0],
        [0, 1e-310],
      ]),
    ];
    expect(() => invertInPlace(flat)).toFailWith('singular');
    expect(() => invertInPlace(tiny)).toFailWith('out-of-range');
    expect([flat, tiny]).toEqual([
      hilbert(20),
      matrix([
        [1, 0],
        [0, 1e-310],
      ]),
    ]);
    expect(() => invertInPlace({ rows: 1, cols: 1, data: [2] })).toFailWith('invalid-input', /Float64Array/);
  });

  test('a determinant survives partial products that do not fit, and has a logarithm when it does not fit itself', () => {
    const spread = (...entries) => build(entries.length, entries.length, (i, j) => (i === j ? entries[i] : 0));
    expect(determinant(spread(1e-200, 1e-200, -1e200, 1e200))).toBeNear(-1, 4 * EPS);
    for (const entry of [1e200, 1e-200]) {
      expect(() => determinant(spread(entry, -entry))).toFailWith('out-of-range', /1e-?400.*logDeterminant/);
      expect(logDeterminant(spread(entry, -entry)).sign).toBe(-1);
      expect(logDeterminant(spread(entry, -entry)).log).toBeNear(2 * Math.log(entry), 2 * EPS);
    }
    expect(
      determinant(
        matrix([
          [1, 2],
          [2, 4],
        ]),
      ),
    ).toBe(0);
    expect(determinant(build(40, 40, (i, j) => Math.sin(i + 1) * Math.cos(j)))).toBe(0);
    expect(logDeterminant(matrix([[0]]))).toEqual({ sign: 0, log: -Infinity });
    expect(logDeterminant(complexMatrix([[0]], [[-8]]))).toEqual({ sign: { re: 0, im: -1 }, log: Math.log(8) });
    // A cycle of n is n - 1 swaps.
    for (const n of [20, 21]) expect(determinant(build(n, n, (i, j) => +(j === (i + 1) % n)))).toBe(n % 2 ? 1 : -1);
  });

  test('Cholesky is backward stable around every block edge, also on graded matrices', () => {
    for (const n of [...EDGE_SIZES, ...BLOCK_SIZES]) {
      const root = random(n, n + 2);
      const gram = times(root, flip(root));
      const grade = (i) => 2 ** ((37 * i) % 200);
      const { lower } = cholesky(gram);
      expect(errorRatio(times(lower, flip(lower)), gram, norm1(gram), n)).toBeLessThan(3);
      expect(lower.data.every((entry, p) => p % n <= Math.floor(p / n) || entry === 0)).toBe(true);
      expect(cholesky(rescaled(gram, grade, grade)).lower.data).toEqual(rescaled(lower, grade, () => 1).data);
      const b = random(n, 3);
      expect(residual(gram, cholesky(gram).solve(b), b)).toBeLessThan(3);
    }
  });

  test('Cholesky finds the closed forms of the Pascal and Hilbert matrices', () => {
    const choose = (n, k) => (k > n ? 0 : k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
    const factors = cholesky(build(10, 10, (i, j) => choose(i + j, i)));
    expect(toRows(factors.lower)).toEqual(toRows(build(10, 10, choose)));
    expect(factors.determinant()).toBe(1);
    expect(at(cholesky(hilbert(5)).inverse(), 4, 4)).toBeNear(44100, 1e-10);
  });

  test('Cholesky tells an indefinite matrix from a singular or an unsymmetric one', () => {
    const indefinite = build(40, 40, (i, j) => (i !== j ? 0.01 : i === 29 ? -1 : 1));
    expect(() => cholesky(indefinite)).toFailWith('invalid-input', /positive definite.*30 x 30/);
    expect(() => cholesky(build(2, 2, (i, j) => (i === j ? 1e-300 : 1e300)))).toFailWith('invalid-input', /definite/);
    expect(() => cholesky(hilbert(30))).toFailWith('singular');
    expect(() => cholesky(matrix([[0]]))).toFailWith('singular');
    expect(() =>
      cholesky(
        matrix([
          [4, 1],
          [2, 4],
        ]),
      ),
    ).toFailWith('invalid-input', /symmetric.*\(0, 1\) is 1/);
    expect(() =>
      cholesky(
        matrix([
          [Infinity, 0],
          [0, 1],
        ]),
      ),
    ).toFailWith('invalid-input', /\(0, 0\).*Infinity/);
    expect(
      cholesky(
        matrix([
          [4, 2],
          [2 + 1e-15, 10],
        ]),
      ).lower.data,
    ).toBeNear([2, 0, 1, 3], 2 * EPS);
  });
});
