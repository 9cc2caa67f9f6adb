import { complexSqrt } from '@num/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { integrate } from '../src';
import cases from './fixtures/integrals.json';
import { counted, estimateOf, formulaOf, noiseOf } from './helpers';

const { abs, atan, exp, PI, sin, sqrt } = Math;
const between = (low, high) => fc.integer({ min: 0, max: 1e6 }).map((k) => low + ((high - low) * k) / 1e6);

function expectCovered({ value, error }, exact) {
  expect(abs(value - exact)).toBeLessThanOrEqual(error);
}

test.each(cases)('$formula from $a to $b: the error covers the distance to mpmath', (item) => {
  for (const tolerance of [1e-3, 1e-6, 1e-10]) {
    const result = integrate(formulaOf(item.formula), +item.a, +item.b, { tolerance, breakPoints: item.breakPoints });
    expectCovered(result, item.value);
    // A value near 0 is relative to the integral of |f|, which is near 1 here.
    const cancels = item.value === 0 || item.formula === 'cos(1000*x)';
    expect(result.error).toBeLessThanOrEqual(tolerance * (cancels ? 2 : abs(item.value)));
  }
});

test('the error covers kinks, jumps and peaks wherever they lie', () => {
  fc.assert(
    fc.property(between(0.01, 0.99), between(0, 3), (at, p) => {
      expectCovered(
        integrate((x) => abs(x - at) ** p, 0, 1),
        (at ** (p + 1) + (1 - at) ** (p + 1)) / (p + 1),
      );
      expectCovered(
        integrate((x) => (x > at ? 1 : 0), 0, 1),
        1 - at,
      );
      const width = 100 ** -p;
      expectCovered(
        integrate((x) => width / ((x - at) ** 2 + width ** 2), 0, 1),
        atan((1 - at) / width) + atan(at / width),
      );
    }),
  );
});

test('the units of x and f do not matter', () => {
  fc.assert(
    fc.property(between(-100, 100), between(-100, 100), between(0, 5), (p, q, mean) => {
      const [u, v] = [10 ** p, 10 ** q];
      expect(integrate((x) => v * exp(-((x / u - mean) ** 2)), -Infinity, Infinity).value).toBeNear(
        u * v * sqrt(PI),
        1e-10,
      );
      expect(integrate((x) => v / sqrt(x / u), 0, u).value).toBeNear(2 * u * v, 1e-10);
    }),
  );
});

test('x may be a timestamp', () => {
  const start = 1.7e12;
  expect(integrate((t) => sin((t - start) / 100), start, start + 1000).value).toBeNear(100 * (1 - Math.cos(10)), 1e-12);
  expect(integrate((t) => exp((start - t) / 1000), start, Infinity).value).toBeNear(1000, 1e-10);
});

test('limits may be reversed or equal', () => {
  expect(integrate(exp, 0, -Infinity).value).toBeNear(-1, 1e-12);
  expect(integrate((x) => 1 / x, 0, 0)).toMatchObject({ value: 0, error: 0 });
  expect(integrate(() => [1, 2], 1, 1).value).toEqual(new Float64Array(2));
  expect(integrate(() => 0, -Infinity, Infinity)).toMatchObject({ value: 0, error: 0 });
});

test('f is not called at a limit or break point, and square roots there are cheap', () => {
  const f = counted((x) => {
    expect([0, 1, 3]).not.toContain(x);
    return 1 / sqrt(abs(x - 1));
  });
  const result = integrate(f, 0, 3, { breakPoints: [7, 1, 1 + 2e-16, 3] });
  expect(result.value).toBeNear(2 + 2 * Math.SQRT2, 1e-13);
  expect([result.evaluations, f.calls]).toEqual([132, 132]);
});

test('a square-root peak that is rounded off, however finely, meets the tolerance', () => {
  fc.assert(
    fc.property(between(2, 13), between(3, 9), (p, digits) => {
      // The real part of 1 / sqrt(x - 1 + i width), whose integral is 2 sqrt(x - 1 + i width).
      const width = 10 ** -p;
      const root = (d) => complexSqrt({ re: d, im: width }).re;
      const f = (x) => root(x - 1) / Math.hypot(x - 1, width);
      const result = integrate(f, 0, 3, { breakPoints: [1], tolerance: 10 ** -digits });
      expect(result.value).toBeNear(2 * (root(2) - root(-1)), 10 ** -digits);
    }),
  );
});

test('a component may underflow', () => {
  expect(integrate((x) => [x, exp(-730 - x)], 0, 4).value).toBeNear([8, 0], 1e-15);
});

test('integrals nest', () => {
  expect(integrate((x) => integrate((y) => x * y, 0, x).value, 0, 2).value).toBeNear(2, 1e-14);
});

describe('a vector', () => {
  test('has each component exact on its own scale', () => {
    const out = new Float64Array(4);
    const f = (x) => Object.assign(out, [1e100 * exp(-x), (1e-100 * exp(-x)) / sqrt(x), 0, (1 - x) * exp(-x)]);
    const { value, error } = integrate(f, 0, Infinity);
    for (const [c, exact] of [1e100, 1e-100 * sqrt(PI), 0, 0].entries()) {
      expectCovered({ value: value[c], error: error[c] }, exact);
      expect(error[c]).toBeLessThanOrEqual(1e-10 * [1e100, 2e-100, 0, 1][c]);
    }
  });

  test('needs absoluteTolerance for a component that is only noise', () => {
    const noise = noiseOf(1e-17);
    const f = (x) => [x, noise()];
    expect(() => integrate(f, 0, 1, { maxIterations: 20 })).toFailWith(
      'no-convergence',
      /component 1.*absoluteTolerance/,
    );
    expect(integrate(f, 0, 1, { absoluteTolerance: [0, 1e-14] }).evaluations).toBe(23);
  });

  test('fails if its smallest component diverges', () => {
    expect(() => integrate((x) => [1, 1e-50 / x], 0, 1)).toFailWith('no-convergence');
  });
});

test.each([
  ['1/x', 0, 1],
  ['1/x', -1, 1],
  ['1/x', -1, 2],
  ['1/x', 1, Infinity],
  ['x**-1.01', 0, 1],
  ['x**-2', 0, Infinity],
  ['1/(1 - x)', 0, 1],
  ['1/(x*log(x))', 2, Infinity],
  ['1/(x*log(x))', 0, 0.5],
  ['tan(x)', 0, 2],
  ['1/(x - 0.3)**2', 0, 1],
  ['sin(x)', 0, Infinity],
  ['1', 0, Infinity],
  ['exp(x)', 0, Infinity],
  ['x/(1 + x*x)', -Infinity, Infinity],
  ['x**1.5/(1 + x*x)', 0, Infinity],
  ['1e300', 0, 1e300],
])('%s from %d to %d is no number', (formula, a, b) => {
  for (const tolerance of [1e-2, 1e-10]) {
    expect(() => integrate(formulaOf(formula), a, b, { tolerance })).toFailWith('no-convergence');
  }
});

test('a failure carries the best estimate', () => {
  const estimate = estimateOf(() => integrate((x) => abs(x - 0.3) ** 1.5, 1, 0, { maxIterations: 3 }));
  expectCovered(estimate, -(0.3 ** 2.5 + 0.7 ** 2.5) / 2.5);
  expect(estimate.error).toBeLessThan(1e-2);
});

test.each([
  [() => integrate(1, 0, 1), /f must be a function/],
  [() => integrate(sin, NaN, 1), /a must be/],
  [() => integrate(sin, 0, '1'), /b must be/],
  [() => integrate(sqrt, -1, 1), /is NaN/],
  [() => integrate((x) => sqrt(100 - x) / (1 + x * x), 0, Infinity), /is NaN/],
  [() => integrate(() => undefined, 0, 1), /must be a number or an array/],
  [() => integrate(() => [], 0, 1), /at least one/],
  [() => integrate(() => ({ length: 2 ** 27 }), 0, 1), /\[0\] must be a number/],
  [() => integrate(() => ['1'], 0, 1), /\[0\] must be a number/],
  [() => integrate((x) => (x < 0.5 ? [1] : [1, 2]), 0, 1), /has 2 entries/],
  [() => integrate(sin, 0, 1, null), /options/],
  [() => integrate(sin, 0, 1, { points: [] }), /points/],
  [() => integrate(sin, 0, 1, { tolerance: -1 }), /tolerance/],
  [() => integrate(sin, 0, 1, { breakPoints: [NaN] }), /breakPoints\[0\]/],
  [() => integrate(sin, 0, 1, { absoluteTolerance: [1, 1] }), /absoluteTolerance has 2/],
])('bad input %# is named', (call, message) => {
  expect(call).toFailWith('invalid-input', message);
});
