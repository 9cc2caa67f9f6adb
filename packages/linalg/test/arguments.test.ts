import { runInNewContext } from 'node:vm';
import { isNumError, matrix } from '@num/core';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import * as linalg from '../src/index';
import { eye, random, randomComplex } from './matrices';
import { loadWith } from './paths';

test('shape errors name both shapes', () => {
  const [a, b] = [random(2, 3), random(4, 5)];
  for (const call of [linalg.multiply, linalg.add, linalg.subtract, linalg.leastSquares]) {
    expect(() => call(a, b)).toFailWith('invalid-input', /a is 2 x 3 and b is 4 x 5/);
  }
  for (const call of [linalg.solve, linalg.multiply, linalg.solveIterative, (m, x) => linalg.lu(m).solve(x)]) {
    expect(() => call(eye(2), [1, 2, 3])).toFailWith('invalid-input', /a is 2 x 2 and b is a vector of length 3/);
  }
  expect(() => linalg.dot([1], [1, 2])).toFailWith('invalid-input', /length 1 and .* length 2/);
  expect(() => linalg.inverse(a)).toFailWith('invalid-input', /2 x 3.*square/);
  expect(() =>
    linalg.inverse([
      [1, 0],
      [0, 1],
    ]),
  ).toFailWith('invalid-input', /matrix\(rows\)/);
  expect(() => linalg.svd(randomComplex(2, 2))).toFailWith('invalid-input', /complex/);
});

test('sizes that cannot fit are refused before anything is allocated', () => {
  const [tall, flat] = [random(1e5, 1), random(1, 1e5)];
  const calls = [
    () => linalg.identity(1e6),
    () => linalg.multiply(tall, flat),
    () => linalg.blockDiagonal(tall, flat),
    () => linalg.diagonalMatrix(tall.data),
    () => linalg.svd(tall, { full: true }),
    () => linalg.qr(tall, { full: true }),
    () => linalg.nullSpace(flat),
    () => linalg.leastSquares(flat, flat),
    // Pages that are never written take no memory.
    () => linalg.inverse({ rows: 16384, cols: 16384, data: new Float64Array(2 ** 28) }),
  ];
  for (const call of calls) expect(call).toFailWith('limit');
});

test('empty matrices have the results that the mathematics gives them', () => {
  const [none, flat] = [eye(0), random(0, 3)];
  expect([linalg.inverse(none), linalg.cholesky(none).lower, linalg.eigenSymmetric(none).vectors]).toEqual([
    none,
    none,
    none,
  ]);
  expect([linalg.determinant(none), linalg.rank(flat), linalg.solve(eye(2), random(2, 0))]).toEqual([
    1,
    0,
    random(2, 0),
  ]);
  expect(linalg.nullSpace(flat)).toEqual(eye(3));
  expect(linalg.leastSquares(flat, [])).toEqual(new Float64Array(3));
  expect(linalg.pseudoInverse(flat)).toEqual(random(3, 0));
});

test('arrays from another realm and views into larger buffers serve', () => {
  const foreign = { rows: 2, cols: 2, data: runInNewContext('Float64Array.of(2, 0, 0, 4)') };
  expect([...linalg.invertInPlace(foreign).data]).toEqual([0.5, 0, 0, 0.25]);
  const view = { rows: 2, cols: 2, data: Float64Array.of(9, 1, 1e-200, 1e200, -1, 9).subarray(1, 5) };
  expect(linalg.determinant(view)).toBeNear(-2, 1e-15);
});

test('any arguments give a result without NaN or a NumError, and stay as they were', () => {
  const number = fc.oneof(
    { weight: 30, arbitrary: fc.integer({ min: -3, max: 3 }) },
    fc.constantFrom(NaN, Infinity, 1e308, 5e-324),
  );
  const entries = (count) =>
    fc.array(number, { minLength: count, maxLength: count }).map((list) => Float64Array.from(list));
  const size = fc.constantFrom(0, 1, 2, 2, 5, 5);
  const sound = fc.tuple(size, size).chain(([rows, cols]) =>
    fc.oneof(
      entries(rows * rows).map((data) => ({ rows, cols: rows, data })),
      entries(rows * cols).map((data) => ({ rows, cols, data })),
      fc.tuple(entries(rows * rows), entries(rows * rows)).map(([re, im]) => ({ rows, cols: rows, re, im })),
      entries(rows),
    ),
  );
  const junk = fc.constantFrom(
    undefined,
    null,
    'a',
    2,
    -1,
    0.5,
    {},
    ['1'],
    [[1]],
    { typo: 1 },
    { re: [1] },
    { rows: 2, cols: 2, data: [1] },
  );
  const movesOnly = ['transpose', 'adjoint', 'diagonal', 'diagonalMatrix', 'blockDiagonal'];
  const hasNaN = (value) => (typeof value === 'object' ? Object.values(value).some(hasNaN) : Number.isNaN(value));
  const names = Object.keys(linalg).filter((name) => !name.endsWith('InPlace'));
  fc.assert(
    fc.property(fc.array(fc.oneof({ weight: 4, arbitrary: sound }, junk), { minLength: 1, maxLength: 2 }), (args) => {
      const before = structuredClone(args);
      for (const name of names) {
        let outcome: unknown;
        try {
          outcome = linalg[name](...args);
        } catch (error) {
          if (!isNumError(error)) throw error;
        }
        if (!movesOnly.includes(name)) expect(hasNaN(outcome), name).toBe(false);
      }
      expect(args).toEqual(before);
    }),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
});

test('WebAssembly is compiled once, on the first job that is not small', async () => {
  vi.resetModules();
  const fresh = await import('../src/index');
  const compile = vi.spyOn(WebAssembly, 'Module');
  fresh.svd(eye(3));
  fresh.inverse(eye(6));
  fresh.multiply(eye(4), eye(4));
  expect(compile).toHaveBeenCalledTimes(0);
  fresh.inverse(eye(30));
  fresh.svd(eye(200));
  expect(compile.mock.results.map(({ type }) => type)).toEqual(['return']);
  compile.mockRestore();
});

test('where compiling is forbidden, it is tried once and the plain kernels take over', async () => {
  let attempts = 0;
  class Module {
    constructor() {
      attempts++;
      throw new WebAssembly.CompileError('refused by the content security policy');
    }
  }
  const { solve } = await loadWith({ Module });
  expect(solve(eye(30), random(30, 30))).toEqual(random(30, 30));
  expect(attempts).toBe(1);
});

test('a workspace too large to keep gives the same results', () => {
  const [tall, flat] = [random(3000, 2), random(2, 3000)];
  const product = linalg.multiply(tall, flat);
  expect(product.data.at(-1)).toBe(tall.data[5998] * flat.data[2999] + tall.data[5999] * flat.data[5999]);
  expect(linalg.solve(matrix([[2]]), [4])[0]).toBe(2);
});
