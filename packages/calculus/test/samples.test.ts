import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cumulativeTrapezoid, differentiate, integrateSamples, trapezoid, trapezoidPoissonError } from '../src';
import cases from './fixtures/samples.json';

test.each(cases)(
  'case %# agrees with SciPy, in either order of x',
  ({ x, y, from, to, cumulative, between, pchip }) => {
    expect(cumulativeTrapezoid(x, y)).toBeNear(cumulative, 1e-14);
    expect(trapezoid(x, y)).toBeNear(cumulative.at(-1), 1e-14, 1);
    expect(trapezoid(x.toReversed(), y.toReversed())).toBeNear(-cumulative.at(-1), 1e-14, 1);
    for (const [xs, ys] of [
      [x, y],
      [x.toReversed(), y.toReversed()],
    ]) {
      expect(trapezoid(xs, ys, { from, to })).toBeNear(between, 1e-14, 1);
      expect(trapezoid(xs, ys, { from: to, to: from })).toBeNear(-between, 1e-14, 1);
      expect(integrateSamples(xs, ys, from, to)).toBeNear(pchip, 1e-14, 1);
    }
  },
);

test('differentiate takes the secant over both neighbours, and over one at the ends', () => {
  expect(differentiate([0, 1, 3, 4], [0, 1, 9, 16])).toEqual(Float64Array.of(1, 3, 5, 7));
});

test.each([differentiate, trapezoid, cumulativeTrapezoid, integrateSamples])(
  'complex samples go part by part %#',
  (f) => {
    const [x, re, im] = [
      [0, 1, 3],
      [1, 2, 4],
      [0, -1, 5],
    ];
    const expected = { re: f(x, re), im: f(x, im) };
    expect(f(x, { re, im })).toEqual(expected);
    expect(
      f(
        x,
        x.map((_, i) => ({ re: re[i], im: im[i] })),
      ),
    ).toEqual(expected);
  },
);

test('a repeated x is a jump to the trapezoid rule', () => {
  expect(trapezoid([0, 1, 1, 2], [0, 0, 5, 5])).toBe(5);
  expect(cumulativeTrapezoid([0, 1, 1, 2], [0, 0, 5, 5])).toEqual(Float64Array.of(0, 0, 0, 5));
});

test('the Poisson error adds the variance that each count brings to the sum', () => {
  const { x, y, from, to } = cases.at(-1);
  const counts = y.map((v) => Math.round(100 * v * v));
  const weights = x.map((_, i) =>
    trapezoid(
      x,
      x.map((_, k) => +(k === i)),
      { from, to },
    ),
  );
  const variance = weights.reduce((sum, weight, i) => sum + weight ** 2 * counts[i], 0);
  expect(trapezoidPoissonError(x, counts, { from, to })).toBeNear(Math.sqrt(variance), 1e-14);
  expect(trapezoidPoissonError([0, 1e200, 2e200], [16, 8, 16])).toBeNear(4e200, 1e-15);
});

test('a shift of x by a timestamp changes nothing', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 99 }), { minLength: 2 }), (y) => {
      const x = y.map((_, i) => i * i);
      const later = x.map((v) => v + 1.7e12);
      for (const f of [differentiate, trapezoid, cumulativeTrapezoid, integrateSamples, trapezoidPoissonError]) {
        expect(f(later, y)).toBeNear(f(x, y), 1e-14);
      }
    }),
  );
});

test.each([
  [() => trapezoid([], []), 'invalid-input', /at least 2/],
  [() => trapezoid([0, 1], [1]), 'invalid-input', /y has 1/],
  [() => trapezoid([0, 1], [1, NaN]), 'invalid-input', /y\[1\]/],
  [() => trapezoid([0, 1], null), 'invalid-input', /y must be/],
  [() => trapezoid([0, 1], [{ re: 1, im: 0 }, 2]), 'invalid-input', /y\[1\]\.re/],
  [() => trapezoid([0, 2, 1, 3], [1, 1, 1, 1]), 'invalid-input', /x\[2\] = 1 follows 2/],
  [() => trapezoid([0, 1], [1, 1], { form: 0 }), 'invalid-input', /form/],
  [() => trapezoid([0, 1], [1, 1], { to: 2 }), 'out-of-range', /to is 2/],
  [() => trapezoid([0, 1e200], [1e200, 1e200]), 'out-of-range', /fit/],
  [() => differentiate([0, 1, 1], [1, 1, 1]), 'invalid-input', /repeated/],
  [() => integrateSamples([0, 1], [1, 1], NaN, 1), 'invalid-input', /from/],
  [() => trapezoidPoissonError([0, 1], [1, -1]), 'invalid-input', /counts\[1\]/],
])('bad input %# is named', (call, code, message) => {
  expect(call).toFailWith(code, message);
});
