import { describe, expect, test } from 'vitest';
import { power, solveBanded } from '../src/index';
import { foster, wilkinson, wright } from './growing';
import {
  at,
  build,
  column,
  errorRatio,
  eye,
  generator,
  join,
  norm1,
  random,
  realForm,
  rescaled,
  times,
} from './matrices';
import { paths } from './paths';

const KINDS = {
  Wilkinson: (next) => wilkinson(50 + Math.round(40 * next()), 0.9 + 0.1 * next()),
  Foster: (next) => foster(60 + Math.round(30 * next()), 0.55 + 0.1 * next(), 6 + 3 * next()),
  Wright: (next) => wright(35 + Math.round(10 * next()), 0.55 + 0.1 * next()),
};

describe.each(paths)('%s', (_, { conditionEstimate, determinant, inverse, logDeterminant, lu, qr, solve }) => {
  const residual = (a, x, b) => errorRatio(times(a, x), b, norm1(a) * norm1(x), a.rows);

  test.each(Object.entries(KINDS))("%s's matrices, whose pivots grow, are solved stably", (_, make) => {
    for (let seed = 1; seed <= (process.env.NUM_LONG ? 40 : 3); seed++) {
      const next = generator(1e5 * seed);
      const real = make(next);
      const turned = (part) =>
        rescaled(
          real,
          () => 1,
          (j) => part(j),
        );
      const a = seed % 3 ? real : join(turned(Math.cos), turned(Math.sin));
      for (const cols of [1, 3]) {
        const b = join(random(a.rows, cols, seed), random(a.rows, cols, seed + 1));
        const sides = a.data ? random(a.rows, cols, seed) : b;
        expect(residual(a, solve(a, sides), sides)).toBeLessThan(3);
        expect(residual(a, lu(a).solve(sides), sides)).toBeLessThan(3);
      }
      expect(residual(a, inverse(a), eye(realForm(a).rows))).toBeLessThan(3);
      expect(conditionEstimate(real) / (norm1(real) * norm1(inverse(real)))).toBeNear(0.65, 0.350001, 1);
      const { r } = qr(real);
      const logs = Array.from({ length: r.rows }, (_, i) => Math.log(at(r, i, i)));
      expect(logDeterminant(a).log).toBeNear(
        logs.reduce((p, q) => p + q),
        1e-11,
        1,
      );
    }
  });

  test('the determinant keeps its sign, and lu still shows factors that swap rows only', () => {
    for (const n of [20, 21, 22, 23]) {
      const a = wilkinson(n, 1);
      expect(determinant(a)).toBeNear(2 ** (n - 1), 1e-14);
      const { lower, upper, permutation } = lu(a);
      expect(times(lower, upper)).toEqual(build(n, n, (i, j) => at(a, permutation[i], j)));
    }
  });
});

test('pivots that would overflow do no harm', () => {
  const [[, { solve }]] = paths;
  const [a, x] = [wilkinson(1030, 1), random(1030, 1)];
  expect(solve(a, times(a, x)).data).toBeNear(x.data, 1e-11);
});

test('a wide band whose pivots grow is solved stably, and still found singular if it is', () => {
  const solveAsBands = (a, b) => {
    const band = (down, right) => Array.from({ length: a.rows - down - right }, (_, i) => at(a, i + down, i + right));
    const side = (make) => Array.from({ length: a.rows - 1 }, (_, k) => make(k + 1));
    return solveBanded(
      side((k) => band(k, 0)),
      band(0, 0),
      side((k) => band(0, k)),
      b,
    );
  };
  for (const make of Object.values(KINDS)) {
    const a = make(generator(7));
    const b = random(a.rows, 1);
    expect(errorRatio(times(a, column(solveAsBands(a, b.data))), b, norm1(a) * norm1(b), a.rows)).toBeLessThan(3);
  }
  const regular = wilkinson(60, 1);
  const twin = build(60, 60, (i, j) => (i === 59 ? at(regular, 58, j) + 0.3 * at(regular, 3, j) : at(regular, i, j)));
  expect(() => solveAsBands(twin, random(60, 1).data)).toFailWith('singular');
});

test('a power may be any whole number', () => {
  const cycle = build(3, 3, (i, j) => +(j === (i + 1) % 3));
  // An even power of two leaves 1 when divided by 3, and an odd one leaves 2.
  expect(power(cycle, 2 ** 1000)).toEqual(cycle);
  expect(power(cycle, -(2 ** 53))).toEqual(cycle);
  expect([
    ...power(
      [
        [1, 1],
        [0, 1],
      ],
      1e300,
    ).data,
  ]).toEqual([1, 1e300, 0, 1]);
  expect(() => power([[2]], 2 ** 53)).toFailWith('out-of-range');
});
