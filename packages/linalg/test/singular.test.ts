import { matrix, sum } from '@num/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { at, build, generator, hilbert, join, permutation, random, rescaled, times } from './matrices';
import { paths } from './paths';

const seeds = fc.integer({ min: 1, max: 1e6 });

function randomScales(seed, count, decades) {
  const next = generator(seed);
  const scales = Array.from({ length: count }, () => 10 ** (decades * next()));
  return (i) => scales[i];
}

describe.each(paths)('%s', (_, { inverse, lu, solve }) => {
  test('a product of thinner matrices is singular, at any scale of its rows and columns', () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 40 }), fc.constantFrom(0, 3, 100), seeds, (n, decades, seed) => {
        const thin = 1 + (seed % 2 ? n - 2 : seed % (n - 1));
        const [left, right] = [random(n, thin, seed), random(thin, n, seed + 1)];
        const a = rescaled(times(left, right), randomScales(seed, n, decades), randomScales(seed + 1, n, decades));
        expect(() => inverse(a)).toFailWith('singular');
        expect(() => solve(a, random(n, 1))).toFailWith('singular');
        expect(() => inverse(join(times(left, right), times(random(n, thin, seed + 2), right)))).toFailWith('singular');
      }),
    );
  });

  test('null vectors with a pattern do not hide', () => {
    for (const n of [3, 6, 25, 70]) {
      const base = random(n, n);
      const twinRows = build(n, n, (i, j) => (i === n - 1 ? at(base, 0, j) * 0.1 * 10 : at(base, i, j)));
      const ring = build(n, n, (i, j) => (i === j ? 0.2 : (i + 1) % n === j || (j + 1) % n === i ? -0.1 : 0));
      const emptyColumn = build(n, n, (i, j) => (j === 1 ? 0 : at(base, i, j)));
      for (const a of [
        twinRows,
        ring,
        emptyColumn,
        build(n, n, (i, j) => 0.1 * (i * n + j + 1)),
        build(n, n, () => 0),
      ]) {
        expect(() => inverse(a)).toFailWith('singular');
      }
    }
  });

  test('the error carries the estimate, and the line falls between the Hilbert matrices of order 11 and 12', () => {
    expect(at(inverse(hilbert(11)), 0, 0)).toBeNear(121, 1e-2);
    const factors = lu(hilbert(12));
    const condition = factors.conditionEstimate({ equilibrate: true });
    expect(() => factors.inverse()).toThrow(expect.objectContaining({ code: 'singular', condition }));
    expect(() => inverse(hilbert(12))).toFailWith('singular', /condition number .* about \d\.\de\+1[56]/);
  });

  function scaledRegular(shares) {
    const parts = [fc.integer({ min: 1, max: 30 }), fc.constantFrom(...shares), fc.constantFrom(5, 30, 140), seeds];
    return fc.tuple(...parts).map(([n, filled, decades, seed]) => {
      const next = generator(seed);
      const dominant = build(n, n, (i, j) => (i === j ? 1 + filled * n : Math.abs(next()) < filled ? next() : 0));
      const [row, col] = [randomScales(seed, n, decades), randomScales(seed + 1, n, decades)];
      return { a: times(permutation(n), dominant), row, col };
    });
  }

  test('scaling the rows and columns of a full regular matrix only scales its inverse', () => {
    fc.assert(
      fc.property(scaledRegular([1]), ({ a, row, col }) => {
        expect(rescaled(inverse(rescaled(a, row, col)), col, row).data).toBeNear(inverse(a).data, 1e-12);
      }),
    );
  });

  test('no scaling makes a regular matrix with many zeros look singular', () => {
    fc.assert(
      fc.property(scaledRegular([0.1, 0.3]), ({ a, row, col }) => {
        const factors = lu(rescaled(a, row, col));
        const logs = Array.from({ length: a.rows }, (_, i) => Math.log(row(i) * col(i)));
        expect(factors.conditionEstimate({ equilibrate: true })).toBeLessThan(1e9);
        expect(factors.logDeterminant().log - sum(logs)).toBeNear(lu(a).logDeterminant().log, 1e-10, 1);
      }),
    );
    const lopsided = matrix([
      [1e100, 1, 0],
      [1e100, 1, 1],
      [0, 1, 1],
    ]);
    expect(solve(lopsided, [2, 3, 2]).map((entry, i) => (i ? entry : entry * 1e100))).toBeNear([1, 1, 1], 1e-15);
  });

  test('entries of one row may be further apart than doubles reach', () => {
    const x = inverse(
      matrix([
        [1e-200, 1e200],
        [1e-200, -1e200],
      ]),
    ).data;
    expect(x.map((entry, k) => entry / [5e199, 5e199, 5e-201, -5e-201][k])).toBeNear([1, 1, 1, 1], 1e-15);
    expect(
      Array.from(
        inverse(
          matrix([
            [2 ** -500, 0],
            [0, 2 ** 500],
          ]),
        ).data,
      ),
    ).toEqual([2 ** 500, 0, 0, 2 ** -500]);
    expect(solve(matrix([[2 ** -1070]]), [2 ** -1060])[0]).toBe(1024);
    expect(
      solve(
        matrix([
          [1.7e308, 1.7e308],
          [1.7e308, -1.7e308],
        ]),
        [1.7e308, 0],
      ),
    ).toBeNear([0.5, 0.5], 1e-15);
  });
});
