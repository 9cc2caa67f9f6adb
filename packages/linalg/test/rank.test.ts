import { matrix, toRows } from '@num/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import cases from './fixtures/rectangular.json';
import {
  at,
  build,
  column,
  errorRatio,
  flip,
  generator,
  norm1,
  orthogonality,
  random,
  rescaled,
  times,
} from './matrices';
import { paths } from './paths';

const size = fc.integer({ min: 1, max: 25 });
const ofAnyRank = fc.tuple(size, size, fc.nat(25), fc.nat(1e6)).map(([rows, cols, most, seed]) => {
  const rank = Math.min(rows, cols, most);
  return { a: times(random(rows, rank, seed), random(rank, cols, seed + 1)), rank, seed };
});
const zero = (rows, cols) => build(rows, cols, () => 0);

describe.each(paths)('%s', (_, { leastSquares, nullSpace, pseudoInverse, rank, reducedRowEchelon, singularValues }) => {
  test.each(cases)('$name agrees with mpmath and exact fractions', ({ a: rows, b, ...expected }) => {
    const a = matrix(rows);
    expect(singularValues(a)).toBeNear(expected.values, 2e-15);
    expect(rank(a)).toBe(expected.values.filter(Boolean).length);
    expect(pseudoInverse(a).data).toBeNear(expected.pseudoInverse.flat(), 1e-13);
    expect(leastSquares(a, b)).toBeNear(expected.x, 1e-13);
    expect(reducedRowEchelon(a).matrix.data).toBeNear(expected.echelon.flat(), 1e-13);
    expect(reducedRowEchelon(a).pivots).toEqual(expected.echelon.map((row) => row.indexOf(1)).filter((j) => j >= 0));
  });

  test('all of them find the rank of a product of thinner matrices', () => {
    fc.assert(
      fc.property(ofAnyRank, ({ a, rank: expected }) => {
        expect([rank(a), reducedRowEchelon(a).pivots.length]).toEqual([expected, expected]);
        const n = Math.max(a.rows, a.cols);
        const basis = nullSpace(a);
        expect(orthogonality(basis)).toBeLessThan(10);
        expect(errorRatio(times(a, basis), zero(a.rows, a.cols - expected), norm1(a), n)).toBeLessThan(10);

        const pseudo = pseudoInverse(a);
        const condition = norm1(a) * norm1(pseudo);
        expect(errorRatio(times(a, times(pseudo, a)), a, norm1(a) * condition, n)).toBeLessThan(10);
        const b = random(a.rows, 3);
        const scale = condition * norm1(pseudo) * norm1(b);
        expect(errorRatio(leastSquares(a, b), times(pseudo, b), scale, n)).toBeLessThan(10);
      }),
    );
  });

  test('the residual of a large fit is orthogonal to every column', () => {
    const [a, b] = [random(700, 65), random(700, 1)];
    const fitted = times(a, column(leastSquares(a, b.data)));
    const residual = column(fitted.data.map((value, i) => value - b.data[i]));
    expect(errorRatio(times(flip(a), residual), zero(65, 1), norm1(a) * norm1(b), 1)).toBeLessThan(1);
  });

  test('the unit of a column changes neither the rank nor the fitted values', () => {
    fc.assert(
      fc.property(ofAnyRank, fc.constantFrom(3, 100), ({ a, rank, seed }, decades) => {
        const next = generator(seed);
        const units = Array.from({ length: a.cols }, () => 10 ** (decades * next()));
        const scaled = rescaled(
          a,
          () => 1,
          (j) => units[j],
        );
        const b = random(a.rows, 1);
        expect(times(scaled, leastSquares(scaled, b)).data).toBeNear(times(a, leastSquares(a, b)).data, 1e-8, 1);
        expect(reducedRowEchelon(scaled).pivots.length).toBe(rank);
      }),
    );
  });

  test('a line is fitted to millisecond timestamps, also with the column given twice', () => {
    const time = (i) => 1.7e12 + 1000 * i;
    const y = Array.from({ length: 50 }, (_, i) => 3 + 2 * i);
    expect(
      leastSquares(
        build(50, 2, (i, j) => (j ? time(i) : 1)),
        y,
      )[1],
    ).toBeNear(2e-3, 1e-7);
    expect(
      leastSquares(
        build(50, 3, (i, j) => (j ? time(i) : 1)),
        y,
      ).subarray(1),
    ).toBeNear([1e-3, 1e-3], 1e-7);
  });

  test('the scale of an equation does not matter when all can be met', () => {
    const a = matrix([
      [1, 1, 0],
      [0, 1e-100, 1e-100],
    ]);
    expect(leastSquares(a, [3, 3e-100])).toBeNear([1, 2, 1], 1e-15);
  });

  test('tolerance moves the line between small and zero', () => {
    const a = matrix([
      [1, 1],
      [1, 1 + 1e-9],
    ]);
    const loose = { tolerance: 1e-6 };
    expect([rank(a), rank(a, loose), nullSpace(a, loose).cols]).toEqual([2, 1, 1]);
    expect(at(pseudoInverse(a, loose), 0, 0)).toBeNear(0.25, 1e-8);
    expect(leastSquares(a, [2, 0], loose)).toBeNear([0.5, 0.5], 1e-8);
    expect(toRows(reducedRowEchelon(a, loose).matrix)).toEqual([
      [1, 1],
      [0, 0],
    ]);
  });
});
