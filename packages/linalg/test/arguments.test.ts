import { runInNewContext } from 'node:vm';
import { matrix } from '@num/core';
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
  expect(() => linalg.inverse([1, 0])).toFailWith('invalid-input', /array of rows/);
  expect(() => linalg.reducedRowEchelon(randomComplex(2, 2))).toFailWith('invalid-input', /complex/);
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
    () => linalg.pseudoInverse({ rows: 2 ** 28, cols: 0, data: [] }),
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

test('each WebAssembly module is compiled once, on its first job that is not small', async () => {
  vi.resetModules();
  const fresh = await import('../src/index');
  const compile = vi.spyOn(WebAssembly, 'Module');
  fresh.svd(eye(3));
  fresh.inverse(eye(6));
  fresh.multiply(eye(4), eye(4));
  expect(compile).toHaveBeenCalledTimes(0);
  fresh.inverse(eye(30));
  fresh.multiply(eye(200), eye(200));
  expect(compile.mock.results.map(({ type }) => type)).toEqual(['return']);
  fresh.svd(eye(200));
  fresh.eigenSymmetric(eye(30));
  expect(compile.mock.results.map(({ type }) => type)).toEqual(['return', 'return']);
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

test('a size that is no number is named', () => {
  for (const cols of [2n, Symbol(), Object.create(null)]) {
    expect(() => linalg.inverse({ ...eye(2), cols })).toFailWith('invalid-input', /dimension/);
  }
});

test('a norm beyond the doubles does not make the condition infinite', () => {
  const a = (size) => ({ rows: 2, cols: 2, data: Float64Array.of(size, size, size, -size) });
  expect(linalg.conditionEstimate(a(1e308))).toBeNear(2, 1e-14);
  expect(linalg.lu(a(1e308)).conditionEstimate()).toBeNear(2, 1e-14);
});
