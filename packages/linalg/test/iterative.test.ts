import { matrix } from '@num/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { multiply, solveIterative } from '../src/index';
import { at, build, column, random, rescaled, times } from './matrices';

const METHODS = ['jacobi', 'gauss-seidel', 'sor'];
const n = 30;
const laplacian = build(n, n, (i, j) => (i === j ? 2 : Math.abs(i - j) === 1 ? -1 : 0));
const ones = new Array(n).fill(1);
const parabola = ones.map((_, i) => ((i + 1) * (n - i)) / 2);

test.each(METHODS)('%s solves any system with a dominant diagonal, at any scale of each equation', (method) => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20 }), fc.nat(1e6), fc.constantFrom(1.05, 3), (size, seed, margin) => {
      const base = random(size, size, seed);
      const rest = (i) =>
        base.data.subarray(i * size, (i + 1) * size).reduce((s, v, j) => s + (i === j ? 0 : Math.abs(v)), 0);
      const dominant = build(size, size, (i, j) => (i === j ? margin * rest(i) || 1 : at(base, i, j)));
      const a = rescaled(
        dominant,
        (i) => 10 ** (((i * 37) % 200) - 100),
        () => 1,
      );
      const x = random(size, 1, seed).data;
      const found = solveIterative(a, times(a, column(x)).data, { method, tolerance: 1e-12 });
      expect(found.x).toBeNear(x, 1e-10);
      expect(found.residual).toBeLessThanOrEqual(1e-12);
    }),
  );
});

test('on a Laplacian the methods converge at the rates of the theory', () => {
  const count = (options) => {
    const { x, iterations } = solveIterative(laplacian, ones, options);
    expect(x).toBeNear(parabola, 1e-9);
    return iterations;
  };
  // The slowest mode starts at 4 / π, and a Gauss-Seidel sweep meets residuals twice as large as those it leaves.
  const sweeps = (start) => Math.log(1e-10 / start) / Math.log(Math.cos(Math.PI / (n + 1)));
  const jacobi = sweeps(4 / Math.PI);
  expect(count({ method: 'jacobi' })).toBeNear(jacobi, 0.005);
  expect(count({ method: 'jacobi', relaxation: 0.5 })).toBeNear(2 * jacobi, 0.005);
  expect(count({})).toBeNear(sweeps(8 / Math.PI) / 2, 0.005);
  const best = count({ method: 'sor', relaxation: 2 / (1 + Math.sin(Math.PI / (n + 1))) });
  expect(best).toBeLessThan(jacobi / 25);
  expect(count({ method: 'sor' })).toBeLessThan(3 * best);
});

test('SOR gives up a factor that does harm', () => {
  // Gauss-Seidel converges slowly on this cycle, and any factor much above 1 diverges.
  const cycle = build(3, 3, (i, j) => (i === j ? 1 : j === (i + 1) % 3 ? -0.99 : 0));
  expect(() => solveIterative(cycle, [1, 1, 1], { method: 'sor', relaxation: 1.7 })).toFailWith('no-convergence');
  expect(solveIterative(cycle, [1, 1, 1], { method: 'sor' }).x).toBeNear([100, 100, 100], 1e-9);
});

test.each(METHODS)('%s reports divergence and stagnation', (method) => {
  expect(() =>
    solveIterative(
      matrix([
        [1, 3],
        [3, 1],
      ]),
      [1, 2],
      { method },
    ),
  ).toFailWith('no-convergence', /diverges/);
  expect(() =>
    solveIterative(
      matrix([
        [1, 1],
        [1, 1],
      ]),
      [1, 2],
      { method },
    ),
  ).toFailWith('no-convergence', /10000 iter/);
  expect(() =>
    solveIterative(
      matrix([
        [1, 3],
        [3, 1],
      ]),
      [1e305, 1],
      { method },
    ),
  ).toFailWith('no-convergence');
  expect(() => solveIterative(laplacian, ones, { method, maxIterations: 40 })).toFailWith('no-convergence', /after 40/);
});

test('running out of iterations leaves an estimate to go on from', () => {
  const run = (options) => solveIterative(laplacian, ones, options);
  let estimate = null;
  try {
    run({ maxIterations: 40 });
  } catch (error) {
    estimate = error.estimate;
  }
  const misses = multiply(laplacian, estimate.x).map((value) => Math.abs(value - 1));
  expect(estimate.residual).toBeNear(Math.max(...misses), 1e-10);
  expect(estimate.iterations + run({ guess: estimate.x }).iterations).toBe(run({}).iterations);
});

test('a solved system takes no iteration, and a tolerance of 0 stops at rounding', () => {
  const guess = Float64Array.from(parabola);
  expect(solveIterative(laplacian, ones, { guess })).toEqual({ x: guess, iterations: 0, residual: 0 });
  expect(solveIterative(matrix([[2]]), [0], { guess: [5] })).toEqual({
    x: Float64Array.of(0),
    iterations: 0,
    residual: 0,
  });
  expect(solveIterative(laplacian, ones, { tolerance: 0 }).x).toBeNear(parabola, 1e-12);
});

test('a zero on the diagonal and a bad relaxation are named', () => {
  expect(() =>
    solveIterative(
      matrix([
        [1, 1],
        [1, 0],
      ]),
      [1, 1],
    ),
  ).toFailWith('invalid-input', /\(1, 1\) of a is 0/);
  expect(() => solveIterative(laplacian, ones, { method: 'sor', relaxation: 2 })).toFailWith(
    'invalid-input',
    /below 2/,
  );
  expect(() => solveIterative(laplacian, ones, { relaxation: 1.5 })).toFailWith('invalid-input', /'sor'/);
});
