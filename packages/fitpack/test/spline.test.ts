import { linspace, toRows } from '@num/core';
import { piecewisePolynomial } from '@num/interp';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bSpline, interpolatingSpline } from '../src/index';
import fourierCases from './fixtures/fourier.json';
import { splines } from './splines';

/** By the definition of the B-splines. */
function directValue({ knots: t, coefficients, degree }, x) {
  const ratio = (a, b) => (b === 0 ? 0 : a / b);
  const basis = (j, k) =>
    k === 0
      ? +(t[j] <= x && x < t[j + 1])
      : ratio(x - t[j], t[j + k] - t[j]) * basis(j, k - 1) +
        ratio(t[j + k + 1] - x, t[j + k + 1] - t[j + 1]) * basis(j + 1, k - 1);
  return coefficients.reduce((sum, c, j) => sum + c * basis(j, degree), 0);
}

const inside = (f) => linspace(...f.domain, 14).slice(0, -1);

test('has the values of its definition at any degree, with repeated and unclamped knots', () => {
  fc.assert(
    fc.property(splines, (f) => {
      const q = inside(f);
      expect(f.evaluate(q)).toBeNear(
        q.map((x) => directValue(f, x)),
        1e-12,
        10,
      );
    }),
  );
});

test('its derivatives, antiderivative and piecewise forms agree with each other', () => {
  fc.assert(
    fc.property(splines, (f) => {
      const q = inside(f);
      const all = f.derivativesAt(q[5]);
      const each = all.map((_, order) => f.derivative(order).at(q[5]));
      expect(all).toBeNear(each, 1e-11, Math.max(10, ...each.map(Math.abs)));
      expect(f.derivative(1e9).at(q[5])).toBe(0);
      expect(f.antiderivative().at(q[9])).toBeNear(f.integral(q[0], q[9]), 1e-12, 100);
      for (const normalized of [false, true]) {
        const { breakPoints, coefficients } = f.toPiecewise({ normalized });
        expect(piecewisePolynomial(breakPoints, coefficients, { normalized }).evaluate(q)).toBeNear(
          f.evaluate(q),
          1e-12,
          10,
        );
      }
    }),
  );
});

test('inserting knots leaves the curve as it was', () => {
  fc.assert(
    fc.property(splines, fc.uniqueArray(fc.integer({ min: 1, max: 100 })), (f, places) => {
      const [start, end] = f.domain;
      const added = places.map((place) => start + ((end - start) * place) / 101);
      const g = f.insertKnots(added);
      expect(g.knots).toEqual(Float64Array.from([...f.knots, ...added]).sort());
      expect(g.evaluate(inside(f))).toBeNear(f.evaluate(inside(f)), 1e-12, 10);
    }),
  );
  const parabola = bSpline([0, 0, 0, 2, 2, 2], [0, 0, 4], 2);
  expect([...parabola.insertKnots([1, 1, 1]).coefficients]).toEqual([0, 0, 1, 1, 2, 4]);
  expect(() => parabola.insertKnots([1, 1, 1, 1])).toFailWith('invalid-input', /more than 3 times/);
  expect(() => parabola.insertKnots([1, 2])).toFailWith('out-of-range', /xs\[1\] = 2/);
});

test.each(fourierCases)('Fourier integrals of degree $degree are accurate at each frequency', (expected) => {
  const { knots, coefficients, degree, frequencies } = expected;
  const { sin, cos } = bSpline(knots, coefficients, degree).fourier(frequencies);
  frequencies.forEach((frequency, i) => {
    expect([sin[i], cos[i]]).toBeNear([expected.sin[i], expected.cos[i]], 1e-10);
    if (Math.abs(frequency) < 1) expect(sin[i]).toBeNear(expected.sin[i], 1e-13);
  });
});

test.each([1, 2, 3, 4, 5])('degree %i finds each root once, on knots and between them', (degree) => {
  const x = linspace(0, 30, 121);
  const y = x.map((v, i) => (i % 4 === 0 ? 0 : Math.sin(Math.PI * v)));
  const f = interpolatingSpline(x, y, { degree });
  expect(f.roots()).toBeNear(linspace(0, 30, 31), 1e-14);
  expect(f.evaluate(f.roots(0.3))).toBeNear(Array(30).fill(0.3), 1e-12);
  expect([
    ...interpolatingSpline(
      x,
      y.map(() => 0.1),
      { degree },
    ).roots(0.1),
  ]).toEqual([0, 30]);
});

test('values, derivatives and integrals obey outside', () => {
  const square = (outside) => interpolatingSpline([0, 1, 2, 3, 4], [0, 1, 4, 9, 16], { outside });
  const beyond = (f) => [
    f.at(5),
    f.derivative().at(5),
    f.derivativesAt(5)[1],
    f.integral(4, 7),
    f.antiderivative().at(7) - 64 / 3,
  ];
  expect(beyond(square('extrapolate'))).toBeNear([25, 10, 10, 93, 93], 1e-13);
  expect(beyond(square('clamp'))).toBeNear([16, 0, 0, 48, 48], 1e-13);
  expect(beyond(square('zero'))).toBeNear([0, 0, 0, 0, 0], 1e-13, 1);
  expect(beyond(square('nan'))).toEqual(Array(5).fill(NaN));
  expect(() => square().at(5)).toFailWith('out-of-range');
  expect([...square().derivativesAt(NaN)]).toEqual(Array(4).fill(NaN));
  const saw = (outside) => interpolatingSpline([0, 1, 2], [0, 2, 0], { degree: 1, periodic: true, outside });
  expect([saw().at(-0.5), saw().derivative().at(4.5), saw().antiderivative().at(6), saw('zero').at(3)]).toEqual([
    1, 2, 6, 0,
  ]);
});

test("takes SciPy's padded coefficients, and gives powers of x - left", () => {
  const { breakPoints, coefficients } = bSpline([1, 1, 1, 3, 3, 3], [1, 3, 9, 0, 0, 0], 2).toPiecewise();
  expect([[...breakPoints], toRows(coefficients)]).toEqual([[1, 3], [[1, 2, 1]]]);
});

test('powers that do not fit a double are refused, and the normalized ones still work', () => {
  for (const unit of [1e-200, 1e200]) {
    const f = bSpline([0, 0, 0, unit, unit, unit], [0, 0, 1], 2);
    expect(() => f.toPiecewise()).toFailWith('out-of-range');
    expect([...f.toPiecewise({ normalized: true }).coefficients.data]).toEqual([0, 0, 1]);
    expect(f.fourier([0]).cos[0]).toBeNear(unit / 3, 1e-15);
  }
});
