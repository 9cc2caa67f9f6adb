import { expect, test } from 'vitest';
import { integrate } from '../src';
import { FAMILIES, problemsOf, score } from './integral-battery';

const { abs, cos, exp, log, PI, sin, sqrt } = Math;

test.each(Object.keys(FAMILIES))('%s: no miss and no refusal', (family) => {
  expect(score(integrate, problemsOf(family, 3))).toMatchObject({ missed: [], refused: [] });
});

test.each([
  ['a transient on a baseline', (x) => 1 + 1e4 * exp(-x), 0, 86400, 96400],
  ['a transient on a square root', (x) => sqrt(x) + 1e4 * exp(-1e8 * x), 0, 1, 2 / 3 + 1e-4],
  ['a singularity at which f loses digits', (x) => log(1 / x) ** -0.7, 0, 1, 2.99156898768759],
  ['a one-sided singularity', (x) => (x > 0.3 ? (x - 0.3) ** -0.6 : 0), 0, 1, 0.7 ** 0.4 / 0.4],
  ['a singularity at an inner 0', (x) => abs(x) ** -0.8, -1, 2, 5 + 5 * 2 ** 0.2],
  ['a power tail near the largest double', (x) => (1e300 / x) ** 3, 1e300, Infinity, 5e299],
  ['sinc², which is 0 at every whole x', (x) => (sin(PI * x) / (PI * x)) ** 2, -Infinity, Infinity, 1],
  ['a slowly decaying wave', (x) => sin(x) / sqrt(x), 0, Infinity, sqrt(PI / 2)],
  ['a jump between dates', (t) => (t < 1.7e12 + 300 ? 2 : 1), new Date(1.7e12), new Date(1.7e12 + 1000), 1300],
])('%s is right, within its error', (_, f, a, b, exact) => {
  const { value, error } = integrate(f, a, b);
  expect(value).toBeNear(exact, 1e-10);
  expect(abs(value - exact)).toBeLessThanOrEqual(error);
});

test('a transient after a break point counts', () => {
  const f = (x) => 1 + (x > 5 ? 1e3 * exp(1e6 * (5 - x)) : 0);
  expect(integrate(f, 0, 10, { breakPoints: [5] }).value).toBeNear(10.001, 1e-10);
});

test('a peak that one node has hit is not lost when its panel is cut', () => {
  const node = 0.4333953941292472;
  const f = (x) => 1 + exp(-(((x - node) / 1e-4) ** 2));
  expect(integrate(f, -1, 1).value).toBeNear(2 + 1e-4 * sqrt(PI), 1e-10);
});

test('a linear interpolant costs about 130 calls for each of its points', () => {
  const y = Array.from({ length: 201 }, (_, i) => 2 + sin(i * i));
  const f = (x) => y[Math.floor(x)] + (x % 1) * (y[Math.floor(x) + 1] - y[Math.floor(x)]);
  const { value, evaluations } = integrate(f, 0, 200);
  expect(value).toBeNear(y.reduce((p, q) => p + q) - (y[0] + y[200]) / 2, 1e-10);
  expect(evaluations).toBeLessThan(30000);
});

test('rounding noise at a limit is not chased', () => {
  const { value, evaluations } = integrate((x) => 1 / x ** 2 - 1 / sin(x) ** 2, 0, 1);
  expect(value).toBeNear(1 / Math.tan(1) - 1, 1e-10);
  expect(evaluations).toBeLessThan(40);
});

test('an f that itself fails very close to a limit is still integrated', () => {
  const f = (x) => (x < 1e-9 ? integrate((t) => 1 / t, 0, 1, { maxIterations: 1 }).value : x);
  expect(integrate(f, 0, 1).value).toBeNear(0.5, 1e-14);
});

test('the search behind a zero is shorter for a low maxIterations', () => {
  const result = integrate(() => 0, 0, 1, { maxIterations: 40 });
  expect(result).toMatchObject({ value: 0, error: 0 });
  expect(result.evaluations).toBeLessThan(100);
});

test('oscillating components each meet the tolerance', () => {
  const { value } = integrate((x) => [cos(x) / (1 + x * x), (1e-30 * sin(2 * x)) / x, exp(-x)], 0, Infinity);
  expect([value[0], value[1] * 1e30, value[2]]).toBeNear([PI / 2 / Math.E, PI / 2, 1], 1e-10);
});

test.each([
  ['sin²(x) / x', (x) => sin(x) ** 2 / x],
  ['a wave that only seems to decay', (x) => sin(x) * (1 + 1000 / x)],
  ['sinc and a faint 1 / x', (x) => (sin(x) + 1e-6) / x],
])('%s diverges', (_, f) => {
  expect(() => integrate(f, 1, Infinity, { maxIterations: 150 })).toFailWith('no-convergence');
});

test('a far peak under a tail that has lost its digits is not passed over', () => {
  const f = (x) => log(1 + 1 / (x * x)) + 1e-7 * exp(-(((x - 5000) / 500) ** 2));
  let value = NaN;
  try {
    value = integrate(f, 0, Infinity).value;
  } catch (error) {
    expect(error.code).toBe('no-convergence');
    value = error.estimate.value;
  }
  expect(value).toBeNear(PI + 5e-5 * sqrt(PI), 1e-7);
});

test('many kinks before a plain tail are integrated once', () => {
  const f = (x) => (x < 150 * PI ? abs(sin(x)) : 0) + 1 / (1 + x * x);
  const withTail = integrate(f, 0, Infinity, { breakPoints: [150 * PI] });
  expect(withTail.value).toBeNear(300 + PI / 2, 1e-10);
  expect(withTail.evaluations).toBeLessThan(1.1 * integrate(f, 0, 150 * PI).evaluations);
});
