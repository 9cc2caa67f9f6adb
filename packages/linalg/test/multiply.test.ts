import { complexMatrix, matrix, toRows } from '@num/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  BLOCK_SIZES,
  build,
  column,
  EDGE_SIZES,
  errorRatio,
  eye,
  flip,
  join,
  norm1,
  random,
  randomComplex,
  times,
} from './matrices';
import { paths } from './paths';

const asComplex = (a) =>
  a.data
    ? join(
        a,
        build(a.rows, a.cols, () => 0),
      )
    : a;

describe.each(paths)('%s', (_, { multiply, multiplyInto, power }) => {
  const ratio = (a, b, convert = (m) => m) =>
    errorRatio(multiply(a, b), times(convert(a), convert(b)), norm1(a) * norm1(b), a.cols);

  test('square products are accurate around every block edge', () => {
    for (const n of [...EDGE_SIZES, ...BLOCK_SIZES]) expect(ratio(random(n, n), random(n, n, 2))).toBeLessThan(1);
  });

  test('each dimension crosses the packed block on its own', () => {
    for (const n of [...BLOCK_SIZES, 511, 512, 513]) {
      for (const [rows, depth, cols] of [
        [n, 9, 6],
        [7, n, 5],
        [10, 3, n],
        [2, n, n],
      ]) {
        expect(ratio(random(rows, depth), random(depth, cols, 2))).toBeLessThan(1);
      }
    }
  });

  test('any shapes, real, complex or one of each', () => {
    const size = fc.integer({ min: 1, max: 24 });
    const kind = fc.constantFrom(random, randomComplex);
    fc.assert(
      fc.property(size, size, size, kind, kind, (rows, depth, cols, left, right) => {
        const [a, b] = [left(rows, depth), right(depth, cols, 2)];
        expect(ratio(a, b, a.data && b.data ? undefined : asComplex)).toBeLessThan(2);
      }),
    );
  });

  test('a vector on either side gives a vector', () => {
    const [a, x] = [random(13, 13), random(13, 1).data];
    expect(multiply(a, Array.from(x))).toBeNear(times(a, column(x)).data, 1e-15);
    expect(multiply(x, a)).toBeNear(times(flip(a), column(x)).data, 1e-15);
    const turn = complexMatrix([[0, 1]], [[1, 0]]);
    expect(multiply(turn, { re: [1, 2], im: [3, 4] })).toEqual({ re: Float64Array.of(-1), im: Float64Array.of(5) });
  });

  test('multiplyInto overwrites a result of the right shape and kind that is apart from the factors', () => {
    for (const n of [3, 20]) {
      const [a, z, x] = [random(n, n), randomComplex(n, n), random(n, 1).data];
      for (const [left, right, out] of [
        [a, a, random(n, n, 3)],
        [a, z, randomComplex(n, n, 3)],
        [x, a, x.slice()],
      ]) {
        expect(multiplyInto(left, right, out)).toBe(out);
        expect(out).toEqual(multiply(left, right));
      }
      expect(() => multiplyInto(a, z, eye(n))).toFailWith('invalid-input', /out must be a complex \d+ x \d+ matrix/);
      expect(() => multiplyInto(a, x, [...x])).toFailWith('invalid-input', /Float64Array/);
      expect(() => multiplyInto(a, x, a.data.subarray(1, n + 1))).toFailWith('invalid-input', /share memory/);
    }
  });

  test('large complex products are accurate too', () => {
    for (const [rows, depth, cols] of [
      [63, 64, 64],
      [64, 64, 64],
      [65, 131, 70],
      [90, 67, 129],
    ]) {
      expect(ratio(randomComplex(rows, depth), randomComplex(depth, cols, 2))).toBeLessThan(1);
    }
  });

  test('a small imaginary part keeps its digits beside a large real one', () => {
    for (const n of [12, 70]) {
      const a = join(
        eye(n),
        build(n, n, (i, j) => (i === j ? 1e-30 : 0)),
      );
      expect(multiply(a, a).im[0]).toBe(2e-30);
    }
  });

  test('an empty inner dimension gives zeros', () => {
    expect(multiply(random(30, 0), random(0, 20))).toEqual(build(30, 20, () => 0));
    expect(multiply(random(0, 3), random(3, 2))).toEqual(random(0, 2));
  });

  test('an entry that is not finite is named, and an overflow is refused', () => {
    for (const n of [3, 30]) {
      const b = build(n, n, (i, j) => (i === 2 && j === 1 ? NaN : 1));
      expect(() =>
        multiply(
          build(n, n, () => 0),
          b,
        ),
      ).toFailWith('invalid-input', /entry \(2, 1\) of b .* NaN/);
      const huge = build(n, n, () => 1e200);
      expect(() => multiply(huge, huge)).toFailWith('out-of-range');
    }
  });

  test('powers follow the Fibonacci numbers both ways, and turn a phase', () => {
    const step = matrix([
      [1, 1],
      [1, 0],
    ]);
    expect(toRows(power(step, 70))[0][1]).toBe(190392490709135);
    expect(toRows(power(step, -7))).toEqual([
      [-8, 13],
      [13, -21],
    ]);
    expect(power(step, 0)).toEqual(eye(2));
    expect(power(step, 1)).toEqual(step);
    expect(power(step, 1).data).not.toBe(step.data);
    const i = complexMatrix([[0]], [[1]]);
    expect(power(i, 2 ** 40 + 3).im[0]).toBe(-1);
    expect(power(i, 0)).toEqual(complexMatrix([[1]], [[0]]));
    expect(() => power(step, 0.5)).toFailWith('invalid-input', /n must be an integer/);
    expect(() =>
      power(
        matrix([
          [1, 1],
          [1, 1],
        ]),
        -1,
      ),
    ).toFailWith('singular');
  });
});
