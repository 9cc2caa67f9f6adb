import { describe, expect, test } from 'vitest';
import { between, list, turned } from './families';
import {
  at,
  build,
  column,
  errorRatio,
  flip,
  generator,
  hilbert,
  join,
  norm1,
  random,
  rescaled,
  times,
} from './matrices';
import { paths } from './paths';

function pascal(rows, cols) {
  const a = build(rows, cols, () => 1);
  for (let p = cols; p < a.data.length; p++) if (p % cols) a.data[p] = a.data[p - 1] + a.data[p - cols];
  return a;
}

/** Kahan's matrix, whose diagonal is raised so that pivoting moves no column, and sees none of the dependence. */
const kahan = (n, angle) =>
  build(n, n, (i, j) => (j < i ? 0 : Math.sin(angle) ** i * (i === j ? 1 + 1e-9 * (n - i) : -Math.cos(angle))));

const KINDS = {
  'tall Vandermonde': (size) => build(size(40, 100), size(18, 30), (i, j) => (i + 1) ** j),
  'wide Vandermonde': (size) => build(size(8, 20), size(21, 30), (i, j) => (i + 1) ** j),
  'transposed Vandermonde': (size) => build(size(12, 30), size(31, 60), (i, j) => (j + 1) ** i),
  Pascal: (size) => pascal(size(30, 60), size(30, 60)),
  Hilbert: (size) => hilbert(size(15, 40), size(15, 40)),
  Kahan: (size) => kahan(size(80, 110), size(90, 125) / 100),
};

describe.each(paths)('%s', (path, { leastSquares, multiply, norm, qr, subtract }) => {
  const misfit = (a, b) => norm(subtract(multiply(a, leastSquares(a, b)), b)) / norm(b);

  test.each(Object.entries(KINDS))('%s systems are met if they can be, and never worse than by x = 0', (_, make) => {
    const trials = process.env.NUM_LONG && path === 'WebAssembly' ? 40 : 1;
    for (let seed = 1; seed <= trials; seed++) {
      const next = generator(1e5 * seed);
      const real = make((low, high) => between(next, low, high));
      const a = seed % 4 ? real : turned(real, next);
      for (const entry of [next, (j) => +(j === 0)])
        expect(misfit(a, multiply(a, list(a.cols, entry)))).toBeLessThan(1e-9);
      expect(misfit(a, list(a.rows, next))).toBeLessThan(1);
    }
  });

  test('dependence that the pivots hide is found', () => {
    for (const a of [kahan(80, 1), build(18, 40, (i, j) => (j + 1) ** i)]) {
      expect(
        misfit(
          a,
          list(a.rows, (i) => Math.sin(i * i + 1)),
        ),
      ).toBeLessThan(1);
    }
  });

  test('shortening does not worsen a fit that is poor already', () => {
    const a = build(50, 40, (i, j) => (i + 1) ** j);
    const level = rescaled(
      a,
      () => 1,
      (j) => 2 ** -Math.round(Math.log2(norm(list(50, (i) => at(a, i, j))))),
    );
    const b = list(50, (i) => Math.sin(i * i + 1));
    expect(misfit(a, b)).toBeLessThan(1.02 * misfit(level, b));
  });

  test('each right-hand side is shortened as far as it allows', () => {
    const a = build(40, 20, (i, j) => (i + 1) ** j);
    const b = build(40, 2, (i, j) => at(a, i, 19 * j));
    const alone = [0, 1].map((j) =>
      leastSquares(
        a,
        list(40, (i) => at(b, i, j)),
      ),
    );
    expect(leastSquares(a, b)).toEqual(build(20, 2, (i, j) => alone[j][i]));
  });

  test('a huge column that is a sum of others is not used in the place of a tiny one', () => {
    const base = random(12, 3);
    const entry = (i, j) => (j < 3 ? at(base, i, j) : at(base, i, 0) + at(base, i, 2));
    const a = rescaled(
      build(12, 4, entry),
      () => 1,
      (j) => (j === 1 ? 2 ** -60 : 2 ** 60),
    );
    const x = leastSquares(a, times(base, column([3, 1, 3])).data);
    expect(x.map((unknown, j) => unknown * (j === 1 ? 2 ** -60 : 2 ** 60))).toBeNear([1, 1, 1, 2], 1e-14);
  });

  test('moments are matched although the large ones drown the residual', () => {
    // The weights of a first derivative on 13 points that are exact up to degree 10.
    const a = build(11, 13, (i, j) => (100 * (j - 6)) ** i);
    const weights = leastSquares(
      a,
      list(11, (i) => +(i === 1)),
    );
    expect(weights.reduce((sum, weight, j) => sum + weight * Math.sin((j - 6) / 100), 0)).toBeNear(1e-4, 1e-9);
  });

  test('qr solves as leastSquares does, whatever became of its factors, and can still be cloned', () => {
    for (const a of [random(9, 9), random(30, 7), random(4, 9), times(random(12, 3), random(3, 8)), kahan(70, 0.9)]) {
      for (const pivoting of [true, false]) {
        const factors = qr(a, { pivoting });
        expect(Object.keys(structuredClone(factors))).toEqual(['q', 'r', 'permutation']);
        for (const part of [factors.q.data, factors.r.data, factors.permutation]) part.fill(0);
        const b = a.rows < 70 ? random(a.rows, 2) : times(a, random(70, 2));
        const x = factors.solve(b);
        expect(errorRatio(times(flip(a), times(a, x)), times(flip(a), b), norm1(a) * norm1(b), a.rows)).toBeLessThan(
          30,
        );
        if (a.rows < 70) expect(x.data).toBeNear(leastSquares(a, b).data, 1e-12);
        if (a.rows < 70) expect(factors.solve(join(b, b))).toEqual(join(x, x));
      }
    }
  });
});
