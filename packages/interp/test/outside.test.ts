import fc from 'fast-check';
import { expect, test } from 'vitest';
import { interpolate } from '../src/index';
import { EPS, METHODS, points, sizeOf } from './samples';

const line = (outside) => interpolate([0, 2], [1, 3], { method: 'linear', outside });

test.each([
  ['extrapolate', [0, 4], [1, 1], 8],
  ['clamp', [1, 3], [0, 0], 8],
  ['zero', [0, 0], [0, 0], 4],
  ['nan', [NaN, NaN], [NaN, NaN], NaN],
])("'%s' governs values, slopes and integrals alike", (outside, values, slopes, integral) => {
  const f = line(outside);
  expect([...f.evaluate([-1, 3])]).toEqual(values);
  expect([...f.derivative().evaluate([-1, 3])]).toEqual(slopes);
  expect([f.integral(-1, 3), f.integral(3, -1)]).toEqual([integral, -integral]);
  expect([f.at(NaN), f.integral(NaN, 1)]).toEqual([NaN, NaN]);
});

test('by default a point beyond the domain is an error that names it', () => {
  expect(() => line().evaluate([1, 2.5])).toFailWith('out-of-range', /xs\[1\] = 2.5.*\[0, 2\].*outside/);
  expect(() => line().integral(-1, 1)).toFailWith('out-of-range', /-1/);
  expect(() => line().antiderivative().at(3)).toFailWith('out-of-range');
});

test('infinite points and limits give limits, not NaN', () => {
  expect([line('zero').integral(-Infinity, Infinity), line('clamp').integral(0, Infinity)]).toEqual([4, Infinity]);
  const cubic = interpolate([0, 2], [1, 3], { outside: 'extrapolate' });
  expect([cubic.at(-Infinity), cubic.integral(0, Infinity)]).toEqual([-Infinity, Infinity]);
  expect(() => interpolate([0, 1, 2], [0, 1, 0], { boundary: 'periodic' }).at(Infinity)).toFailWith('out-of-range');
});

/** Three-point Gauss-Legendre on each half unit, which is exact for these curves. */
function quadrature(f, from, to) {
  let total = 0;
  for (let middle = from + 0.25; middle < to; middle += 0.5) {
    const offset = 0.25 * Math.sqrt(0.6);
    total += (5 * f.at(middle - offset) + 8 * f.at(middle) + 5 * f.at(middle + offset)) / 36;
  }
  return total;
}

const limit = fc.integer({ min: -40, max: 40 });
const settings = fc.oneof(
  fc.record({
    method: fc.constantFrom(...METHODS.filter((m) => m !== 'polynomial')),
    outside: fc.constantFrom('extrapolate', 'clamp', 'zero'),
  }),
  fc.record({ method: fc.constantFrom('cubic', 'akima'), boundary: fc.constant('periodic') }),
);

test('beyond the domain, integrals and repeated antiderivatives agree with the values', () => {
  fc.assert(
    fc.property(points, settings, limit, limit, ({ x, y }, options, a, b) => {
      const [from, to] = [Math.min(a, b), Math.max(a, b)];
      let f = interpolate(x, options.boundary ? [...y.slice(0, -1), y[0]] : y, options);
      for (let order = 0; order < 3; order++) {
        const expected = quadrature(f, from, to);
        const raised = f.antiderivative();
        const size = sizeOf([expected, raised.at(from), raised.at(to), f.at(from) * 40]);
        expect([f.integral(from, to), raised.at(to) - raised.at(from)]).toBeNear([expected, expected], 1e-12, size);
        expect(raised.derivative().at(from + 0.1)).toBeNear(f.at(from + 0.1), 1e-12, size);
        f = raised;
      }
    }),
  );
});

test('a periodic curve wraps unless told otherwise', () => {
  const make = (outside) => interpolate([1, 2, 4], [3, 5, 3], { boundary: 'periodic', outside });
  expect([...make().evaluate([-1, 5, 302])]).toEqual([5, 5, 5]);
  expect(() => make('throw').at(5)).toFailWith('out-of-range');
});

test('the polynomial extrapolates as itself', () => {
  const f = interpolate([0, 1, 2, 3], [0, 1, 8, 27], { method: 'polynomial', outside: 'extrapolate' });
  expect([f.at(1000), f.integral(-10, 20)]).toBeNear([1e9, 37500], 64 * EPS);
});

test('an integral over a tiny stretch keeps its digits', () => {
  expect(line().integral(1, 1 + 2 ** -40)).toBeNear(2 ** -40 * (2 + 2 ** -41), 2 * EPS);
});

test('the antiderivative of extrapolated steps grows with the last point, not the last piece', () => {
  expect(interpolate([0, 1], [2, 5], { method: 'previous', outside: 'extrapolate' }).antiderivative().at(3)).toBe(12);
});
