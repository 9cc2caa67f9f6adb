import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitLine, fitPolynomial } from '../src';
import { noise, sequence, TIMESTAMP } from './samples';

function through(f, degree, origin = 0, unit = 1) {
  const t = sequence(13, (i) => i - 4);
  return fitPolynomial(
    t.map((v) => origin + v * unit),
    t.map(f),
    degree,
  );
}

test.each([
  [0, 1],
  [TIMESTAMP, 1000],
  [0, 2 ** 330],
  [0, 2 ** -330],
])('calculus holds at origin %d in units of %d', (origin, unit) => {
  const x = (t) => origin + t * unit;
  const fit = through((t) => (t - 1) * (t - 2) * (t + 30), 5, origin, unit);
  expect(fit.at(x(0.5))).toBe(22.875);
  expect([...fit.roots()]).toEqual([-30, 1, 2].map(x));
  expect(fit.derivative().at(x(1))).toBeNear(-31 / unit, 1e-15);
  expect(fit.derivative(2).at(x(0))).toBeNear(54 / unit ** 2, 1e-15);
  expect(fit.derivative(1e9).at(x(0))).toBe(0);
  expect(fit.integral(x(2), x(0))).toBeNear(-20 * unit, 1e-15);
  const area = fit.antiderivative();
  expect(area.at(x(-4))).toBeNear(0, 1e-28, unit);
  expect(area.at(x(2)) - area.at(x(0))).toBeNear(20 * unit, 1e-13);
  expect(area.derivative().at(x(0.5))).toBeNear(22.875, 1e-15);
});

test('a short integral does not cancel', () => {
  expect(through((t) => t * t, 2).integral(3, 3 + 2 ** -40)).toBeNear(2 ** -40 * (9 + 3 * 2 ** -40), 1e-15);
});

test('every real root is found once, whatever its multiplicity', () => {
  const lists = fc.array(fc.integer({ min: -4, max: 8 }), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(lists, fc.constantFrom(0, TIMESTAMP), (roots, origin) => {
      const fit = through(
        (t) => roots.reduce((product, root) => product * (t - root), 1) + 5,
        roots.length,
        origin,
        1000,
      );
      const expected = [...new Set(roots)].sort((a, b) => a - b).map((root) => origin + 1000 * root);
      expect(fit.roots(5)).toBeNear(expected, 1e-9, 1);
    }),
  );
});

test('a curve that touches the level has one root, and one that misses it has none', () => {
  const parabola = through((t) => (t - 0.3) ** 2, 2);
  expect(parabola.roots()).toBeNear([0.3], 1e-14);
  expect(parabola.roots(-1e-9)).toHaveLength(0);
  expect(parabola.roots(1e-8)).toBeNear([0.2999, 0.3001], 1e-9);
  expect(parabola.roots(1e100)).toBeNear([-1e50, 1e50], 1e-14);
  expect(through((t) => (t - 1 / 3) ** 2, 2, TIMESTAMP).roots()).toBeNear([TIMESTAMP + 1 / 3], 1e-3, 1);
});

test('a level line has no root, or lies along the level', () => {
  const level = fitLine([1, 2, 3], [0.1, 0.1, 0.1]);
  expect([...level.roots()]).toEqual([]);
  expect([...level.roots(0.1)]).toEqual([-Infinity, Infinity]);
  expect(() => level.xAt(2)).toFailWith('singular', /level at y = 0.1/);
  expect([level.at(Infinity), level.at(NaN), level.equation()]).toEqual([0.1, NaN, 'y = 0.1']);
});

test('infinite arguments give limits, and NaN gives NaN', () => {
  const cubic = through((t) => t ** 3 - t, 4);
  expect(cubic.domain).toEqual([-Infinity, Infinity]);
  expect([...cubic.evaluate([-Infinity, 1e200, NaN])]).toEqual([-Infinity, Infinity, NaN]);
  expect([cubic.integral(0, Infinity), cubic.integral(NaN, 1)]).toEqual([Infinity, NaN]);
  expect(() => cubic.integral(-Infinity, Infinity)).toFailWith('out-of-range');
});

test('evaluate may write over its input, even shifted', () => {
  const square = through((t) => t * t, 2);
  const store = Float64Array.of(1, 2, 3, 0);
  expect([...square.evaluate(store.subarray(0, 3), store.subarray(1))]).toEqual([1, 4, 9]);
  expect([...square.evaluate(store, store)]).toEqual([1, 1, 16, 81]);
});

test('degree 30 interpolates its 31 points', () => {
  const x = sequence(31, (i) => TIMESTAMP + 1e6 * Math.cos((Math.PI * i) / 30));
  const fit = fitPolynomial(x, noise(31), 30);
  expect(fit.evaluate(x)).toBeNear(noise(31), 1e-15);
  expect(fit.coefficients.some(Number.isNaN)).toBe(false);
});

test('a line keeps its digits at timestamps, and reads as an equation', () => {
  const line = fitLine(
    [0, 3000, 6000].map((t) => TIMESTAMP + t),
    [10, 11, 12],
  );
  expect([line.at(TIMESTAMP + 1500), line.xAt(13), ...line.roots(13)]).toEqual([
    10.5,
    TIMESTAMP + 9000,
    TIMESTAMP + 9000,
  ]);
  expect(line.equation(3)).toBe('y = 0.000333x - 567000000');
  expect(fitLine([0, 1], [0, -1]).equation()).toBe('y = -x');
  expect(fitLine([0, 1e7], [1, 3]).equation()).toBe('y = 2e-7 x + 1');
  expect([line.xAt(NaN), line.xAt(Infinity)]).toEqual([NaN, Infinity]);
});

test('a fit shares nothing with its input, and its data survives structuredClone', () => {
  const [x, y] = [Float64Array.of(0, 1, 2), Float64Array.of(0, 2, 1)];
  const fit = fitLine(x, y);
  expect(`${fit}`).toBe('intercept = 0.5 ± 1.1\nslope = 0.50 ± 0.87\n3 points, R² = 0.25, noise = 1.22');
  expect([...x, ...y]).toEqual([0, 1, 2, 0, 2, 1]);
  for (const array of [x, y, fit.coefficients]) array.fill(9);
  expect(fit.at(1)).toBe(1);
  expect(structuredClone(fit)).toMatchObject({ slope: 0.5, residuals: Float64Array.of(-0.5, 1, -0.5) });
});

test.each([{}, { sigma: [1, 2, 3] }, { intercept: false }])(
  'a line without residuals is otherwise the same: %o',
  (options) => {
    const [whole, lean] = [true, false].map((residuals) => fitLine([0, 1, 2], [0, 2, 1], { ...options, residuals }));
    expect({ ...lean }).toEqual({ ...whole, fitted: undefined, residuals: undefined });
    expect([`${lean}`, lean.at(5)]).toEqual([`${whole}`, whole.at(5)]);
  },
);
