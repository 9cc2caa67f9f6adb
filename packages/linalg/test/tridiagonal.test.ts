import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveCyclicTridiagonal, solveTridiagonal, solveTridiagonalInPlace } from '../src/index';

const EPS = Number.EPSILON;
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
