import { toRows } from '@num/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveBanded, solveCyclicTridiagonal, solveTridiagonal, solveTridiagonalInPlace } from '../src/index';
import { at, build, column, EPS, errorRatio, norm1, random, times } from './matrices';

const entry = fc.integer({ min: -1e6, max: 1e6 }).map((v) => v / 1e3 + Math.PI / 10);
const equations = fc.array(fc.tuple(entry, entry, entry, entry, fc.integer({ min: -100, max: 100 })), {
  minLength: 1,
  maxLength: 40,
  size: 'max',
});

test.each([
  ['tridiagonal', solveTridiagonal, 1],
  ['cyclic', solveCyclicTridiagonal, 0],
])(
  'the %s solver is backward stable with no dominant diagonal, at any scale of each equation',
  (_, solve, shorterBy) => {
    fc.assert(
      fc.property(equations, (rows) => {
        const n = rows.length;
        if (shorterBy) rows[0][0] = rows[n - 1][2] = 0;
        const band = (k, shift, length) =>
          Array.from({ length }, (_, i) => rows[(i + shift) % n][k] * 10 ** rows[(i + shift) % n][4]);
        const x = solve(band(0, 1, n - shorterBy), band(1, 0, n), band(2, 0, n - shorterBy), band(3, 0, n));
        const size = Math.max(...x.map(Math.abs));
        rows.forEach(([left, middle, right, b], i) => {
          const scale = (Math.abs(left) + Math.abs(middle) + Math.abs(right)) * size;
          expect(left * x[(i + n - 1) % n] + middle * x[i] + right * x[(i + 1) % n]).toBeNear(b, 4 * n * EPS, scale);
        });
      }),
    );
  },
);

test('zeros on the diagonal are pivoted around', () => {
  expect([...solveTridiagonal([1, 1, 1], [0, 0, 0, 0], [1, 1, 1], [2, 4, 6, 3])]).toEqual([1, 2, 3, 4]);
  expect([...solveCyclicTridiagonal([0, 0, 0, 0], [0, 0, 0, 0], [1, 1, 1, 1], [2, 3, 4, 1])]).toEqual([1, 2, 3, 4]);
});

test('only the in-place form touches its arguments', () => {
  const system = () =>
    [
      [1, 1],
      [2, 2, 2],
      [1, 1],
      [4, 8, 8],
    ].map((values) => Float64Array.from(values));
  const bands = system();
  solveTridiagonal(...bands);
  expect(bands).toEqual(system());
  expect(solveTridiagonalInPlace(...bands)).toBe(bands[3]);
  expect(bands[3]).toBeNear([1, 2, 3], 2 * EPS);
  expect(() => solveTridiagonalInPlace(bands[0], bands[1], bands[0], bands[3])).toFailWith('invalid-input', /overlap/);
  expect(() => solveTridiagonalInPlace([], [1], [], [1])).toFailWith('invalid-input', /Float64Array/);
});

test('a singular matrix is refused, also when rounding leaves a tiny pivot', () => {
  expect(() => solveTridiagonal([-0.1, -0.2], [0.1, 0.3, 0.2], [-0.1, -0.2], [1, 0, 0])).toFailWith('singular');
  expect(() => solveTridiagonal([0], [0, 1], [0], [1, 1])).toFailWith('singular');
  const ring = (value) => new Array(5).fill(value);
  expect(() => solveCyclicTridiagonal(ring(1), ring(-2), ring(1), ring(1))).toFailWith('singular');
});

test('bad systems name the band at fault', () => {
  expect(() => solveTridiagonal([1, 1], [2, 2], [1], [1, 1])).toFailWith(
    'invalid-input',
    /lower has 2 entries.*need 1/,
  );
  expect(() => solveCyclicTridiagonal([1], [NaN], [1], [1])).toFailWith('invalid-input', /diagonal\[0\]/);
  expect(() => solveTridiagonal([], [], [], [])).toFailWith('invalid-input', /empty/);
  expect(() => solveTridiagonal([], [1e-300], [], [1e300])).toFailWith('out-of-range');
});

function solveAsBands(a, below, above, b) {
  const band = (down, right) =>
    Array.from({ length: Math.max(0, a.rows - down - right) }, (_, i) => at(a, i + down, i + right));
  const side = (count, make) => Array.from({ length: count }, (_, k) => make(k + 1));
  return solveBanded(
    side(below, (k) => band(k, 0)),
    band(0, 0),
    side(above, (k) => band(0, k)),
    b,
  );
}

test('the banded solver is backward stable for any widths', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), fc.nat(5), fc.nat(5), fc.nat(1e6), (n, below, above, seed) => {
      const full = random(n, n, seed);
      const a = build(n, n, (i, j) => (i - j <= below && j - i <= above ? at(full, i, j) : 0));
      const b = random(n, 1);
      const x = column(solveAsBands(a, below, above, b.data));
      expect(errorRatio(times(a, x), b, norm1(a) * norm1(x), n)).toBeLessThan(3);
    }),
  );
  expect(() => solveBanded([[1], [1]], [1, 1], [], [1, 1])).toFailWith('invalid-input', /lower\[1\] has 1 entries/);
  expect(() => solveBanded([1], [1, 1], [], [1, 1])).toFailWith('invalid-input', /lower\[0\] must be an array/);
});

test('a matrix shifted by its eigenvalue is singular, though no pivot need be small', () => {
  for (const n of [7, 50, 333]) {
    const fill = (length, value) => new Array(length).fill(value);
    const b = random(n, 1).data;
    const shift = 2 * Math.cos((3 * Math.PI) / (n + 1));
    expect(() => solveTridiagonal(fill(n - 1, -1), fill(n, shift), fill(n - 1, -1), b)).toFailWith(
      'singular',
      /condition/,
    );
    const ringShift = 2 * Math.cos((2 * Math.PI) / n);
    expect(() => solveCyclicTridiagonal(fill(n, -1), fill(n, ringShift), fill(n, -1), b)).toFailWith('singular');
  }
  // A state bound in the middle of a long chain is all but zero at the end, where the last pivot would show it.
  const well = Array.from({ length: 201 }, (_, i) => (i === 100 ? 2 / 3 : 10 / 3));
  const chain = new Array(200).fill(-1);
  expect(() => solveTridiagonal(chain, well, chain, well)).toFailWith('singular');
});

test('a growing recurrence, a long Laplacian and unknowns in different units are not singular', () => {
  const [none, twice] = [new Array(199).fill(0), new Array(199).fill(-2)];
  expect(solveTridiagonal(twice, new Array(200).fill(1), none, [1, ...none])[199]).toBe(2 ** 199);
  const n = 200_000;
  const side = new Float64Array(n - 1).fill(-1);
  const x = solveTridiagonal(side, new Float64Array(n).fill(2), side, new Float64Array(n).fill(1));
  expect(x[n / 2]).toBeNear(((n / 2 + 1) * n) / 4, 1e-5);
  const [p, q, r] = [1e-50, 1, 1e50];
  const found = solveTridiagonal([p, q], [4 * p, 4 * q, 4 * r], [q, r], [5, 6, 5]);
  expect([found[0] * p, found[1] * q, found[2] * r]).toBeNear([1, 1, 1], 4 * EPS);
});

test('each column of a matrix is a right-hand side', () => {
  const [lower, diagonal, upper] = [1, 2, 3].map((seed) => random(9, 1, seed).data);
  const b = random(9, 3);
  const solvers = [
    (sides) => solveTridiagonal(lower.subarray(1), diagonal, upper.subarray(1), sides),
    (sides) => solveCyclicTridiagonal(lower, diagonal, upper, sides),
    (sides) => solveBanded([lower.subarray(1), upper.subarray(2)], diagonal, [upper.subarray(1)], sides),
  ];
  for (const solve of solvers) {
    const columns = [0, 1, 2].map((j) => solve(diagonal.map((_, i) => at(b, i, j))));
    expect(solve(b)).toEqual(build(9, 3, (i, j) => columns[j][i]));
    expect(solve(toRows(b))).toEqual(solve(b));
    expect(solve(random(9, 0))).toEqual(random(9, 0));
    expect(() => solve(random(3, 9))).toFailWith('invalid-input', /b is 3 x 9.*9 rows/);
  }
});
