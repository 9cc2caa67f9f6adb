import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bisection, brent } from '../src';

const { exp, max } = Math;

describe.each([brent, bisection])('%o', (solve) => {
  test('an end at which f has underflowed is not the root', () => {
    const part = fc.integer({ min: 1, max: 1000 });
    fc.assert(
      fc.property(part, part, fc.boolean(), (p, q, isMirrored) => {
        const [root, end] = [p / 100, 800 * q].map((x) => (isMirrored ? -x : x));
        expect(solve((x) => (root - x) * exp(-Math.abs(x)), 0, end)).toBeNear(root, 1e-14);
      }),
    );
  });

  test('nor is either, if f has underflowed at both', () => {
    expect(solve((x) => (1 - x) * exp(-x * x), -50, 1000)).toBeNear(1, 1e-14);
    expect(solve((x) => x * exp(-x), 1000, 0)).toBe(0);
  });

  test('a function that only fades has no root', () => {
    expect(() => solve((x) => exp(-x), 0, 1000)).toFailWith('no-convergence', /underflow/);
  });

  test('an end at which f is really 0 is the root', () => {
    expect(solve((x) => (x - 1) ** 3, 1, 2)).toBe(1);
    expect(solve((x) => (x - 1) * (x - 2), 1, 3)).toBe(1);
    expect(solve((x) => x ** 200, 0, 1)).toBe(0);
    expect(solve((x) => max(0, 1 - x), 0, 5)).toBe(5);
    expect(solve((x) => max(0, -x), -1, 5)).toBe(5);
    expect(solve(() => 0, 2, 5)).toBe(2);
  });

  test('the ends may be dates', () => {
    expect(solve((t) => t - 1.7e12, new Date(0), new Date(2e12))).toBe(1.7e12);
  });
});
