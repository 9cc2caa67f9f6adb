import { expect, test } from 'vitest';
import { bSpline, interpolatingSpline, leastSquaresSpline, smoothingSpline } from '../src/index';

const x = [0, 1, 2, 3, 4];
const y = [0, 1, 0, 2, 1];
const FITS = [
  smoothingSpline,
  (a, b, options) => smoothingSpline(a, b, options && { smoothing: 0.1, ...options }),
  (a, b, options) => leastSquaresSpline(a, b, options && { knots: [], ...options }),
  interpolatingSpline,
];

test.each([
  [[], [], {}, /x\[0\] is missing/],
  [[1], [1], {}, /x\[1\] is missing/],
  [[1, 2], [1, 2], {}, /needs at least [34] distinct points, but there are 2/],
  [[1, 1, 1, 1, 1], y, {}, /every entry of x is 1/],
  [x, y.slice(1), {}, /x has 5 entries and y has 4/],
  [x.with(2, NaN), y, {}, /x\[2\]/],
  [x, y.with(3, Infinity), {}, /y\[3\]/],
  [x, y.with(1, '1'), {}, /y\[1\]/],
  [null, y, {}, /x must be an array/],
  [x, y, null, /options/],
  [x, y, { order: 3 }, /"order"/],
  [x, y, { degree: 6 }, /degree must be an integer from 1 to 5/],
  [x, y, { degree: null }, /degree/],
  [x, y, { periodic: 'yes' }, /periodic/],
  [x, y, { outside: 'wrap' }, /outside/],
  [x, y, { domain: [1, 4] }, /x\[0\] must be in the domain \[1, 4\]/],
  [x, y, { domain: [4, 0] }, /domain/],
  [x, y, { domain: [0] }, /domain/],
])('every fit refuses %j, %j, %j', (a, b, options, message) => {
  for (const fit of FITS) expect(() => fit(a, b, options)).toFailWith('invalid-input', message);
});

test.each([
  [{ smoothing: -1 }, /smoothing/],
  [{ smoothing: NaN }, /smoothing/],
  [{ smoothing: Infinity }, /smoothing/],
  [{ smoothing: null }, /smoothing/],
  [{ smoothing: 'aic' }, /'auto'/],
  [{ smoothing: {} }, /smoothing.lambda/],
  [{ smoothing: { lambda: 0 } }, /positive/],
  [{ weights: [1, 1, 0, 1, 1] }, /weights\[2\] must be positive/],
  [{ weights: [1, 1, 1, 1e-60, 1] }, /weights\[3\] must be at least 1e-50 of the largest/],
  [{ weights: [1] }, /weights has 1/],
  [{ smoothing: { lambda: 1, degreesOfFreedom: 3 } }, /not both/],
  [{ smoothing: { degreesOfFreedom: NaN } }, /degreesOfFreedom/],
  [{ smoothing: 'gcv', correlated: true }, /use 'reml'/],
  [{ smoothing: 1, correlated: true }, /correlated needs a penalized spline/],
  [{ smoothing: 1, robust: true }, /robust needs a penalized spline/],
  [{ smoothing: 0, shape: 'convex' }, /shape needs a penalized spline/],
  [{ shape: 'convex', periodic: true }, /is a constant/],
  [{ shape: 'rising' }, /'increasing'/],
  [{ robust: 'tukey' }, /'huber'/],
  [{ correlated: 0.5 }, /correlated/],
  [{ correlated: true, degree: 5 }, /at least 6 distinct/],
  [{ initialKnots: [2] }, /needs a number/],
  [{ initialKnots: [9], smoothing: 1 }, /initialKnots\[0\]/],
])('smoothingSpline refuses %j', (options, message) => {
  expect(() => smoothingSpline(x, y, options)).toFailWith('invalid-input', message);
});

test.each([
  [undefined, /knots must be an array/],
  [[0], /knots\[0\] must be an interior knot/],
  [[2, 1], /knots\[1\]/],
  [[2, 2], /more often than the degree/],
])('leastSquaresSpline refuses the knots %j', (knots, message) => {
  expect(() => leastSquaresSpline(x, y, { knots, degree: 1 })).toFailWith('invalid-input', message);
});

test.each([
  [[0, 1], [1], 1, /at least 4/],
  [[0, 2, 1, 3], [1, 1], 1, /knots\[2\]/],
  [[0, 1, 1, 2], [1, 1], 1, /domain starts/],
  [[0, 0, 1, 1], [1, 1, 1], 1, /2 for 4 knots and degree 1/],
  [[0, 0, 1, 1], [1, NaN], 1, /coefficients\[1\]/],
  [[0, 0, 1, 1], [1, 1], 0.5, /degree/],
])('bSpline refuses %j, %j, %j', (knots, coefficients, degree, message) => {
  expect(() => bSpline(knots, coefficients, degree)).toFailWith('invalid-input', message);
});

test('what is too large is refused', () => {
  expect(() => bSpline([0, 1], [1], 21)).toFailWith('limit');
  expect(() => smoothingSpline({ length: 2 ** 31 }, y)).toFailWith('limit');
  expect(() => smoothingSpline([-1e308, 0, 1e308], [0, 1, 2])).toFailWith('out-of-range');
  const huge = y.map((v) => v * 1e200);
  expect(() => smoothingSpline(x, huge)).toFailWith('out-of-range', /residual/);
  expect(interpolatingSpline(x, huge).at(3)).toBeNear(2e200, 1e-15);
  expect(() => interpolatingSpline(x, y).fourier([1e308])).toFailWith('out-of-range');
  expect(() => interpolatingSpline(x, y).fourier([NaN])).toFailWith('invalid-input');
});

test('inputs are neither changed nor kept', () => {
  for (const fit of [...FITS, (a, b) => bSpline(a, b.subarray(0, 3), 1)]) {
    const [a, b] = [Float64Array.from(x), Float64Array.from(y)];
    const f = fit(a, b, {});
    expect([[...a], [...b]]).toEqual([x, y]);
    const before = JSON.stringify([f, f.at(1.5)]);
    a.fill(7);
    b.fill(7);
    expect(JSON.stringify([f, f.at(1.5)])).toBe(before);
  }
});
