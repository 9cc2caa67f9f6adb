import { inspect } from 'node:util';
import { linspace } from '@num/core';
import { expect, test } from 'vitest';
import { bSpline, smoothingGrid, surfaceFromJSON } from '../src/index';
import regrid from './fixtures/regrid.json';
import dense from './fixtures/surfaces.json';
import { generator, hills, rms, seededGrid } from './surface-problems';

const omit = { nan: 'omit' };
const sample = (x, y, f) => Array.from(x, (u, i) => Array.from(y, (v, j) => f(u, v, i, j)));

test("a fit to a residual has FITPACK's knots and values, and that residual", () => {
  const differing = regrid.filter(({ seed, cuts, value }) => {
    const { x, y, z, degree, smoothing, noise } = seededGrid(seed);
    const fit = smoothingGrid(x, y, z, { degree, smoothing });
    const ours = [x, y].map((axis, k) =>
      Array.from(fit.knots[k].slice(degree[k] + 1, -degree[k] - 1), (knot) => axis.indexOf(knot)),
    );
    if (ours.flat().length > 0) expect(fit.residual).toBeNear(smoothing, 0.001);
    if (JSON.stringify(ours) !== JSON.stringify(cuts)) return true;
    expect(fit.at(0.4 * x.at(-1), 0.6 * y.at(-1)), `seed ${seed}`).toBeNear(value, 0.01, noise);
    return false;
  });
  expect(differing.map(({ seed }) => seed)).toEqual([]);
});

test.each([1, 2, 3, 4, 5])('smoothing 0 with degree %d meets the data, on axes in any order', (degree) => {
  const { x, y, z } = seededGrid(degree);
  const fit = smoothingGrid(x.toReversed(), y, z.toReversed(), { degree: [degree, 6 - degree], smoothing: 0 });
  expect(fit.grid(x, y).data).toBeNear(z.flat(), 1e-13);
});

test('a tiny residual is reached too, or if it is lost in rounding, gives interpolation', () => {
  for (let seed = 0; seed < 20; seed++) {
    const { x, y, z, degree } = seededGrid(seed);
    expect(smoothingGrid(x, y, z, { degree, smoothing: 1e-9 }).residual).toBeNear(1e-9, 0.001);
    expect(smoothingGrid(x, y, z, { degree, smoothing: 1e-40 }).residual).toBeLessThan(1e-24);
  }
});

test('the calculus of a polynomial is exact', () => {
  const [x, y] = [linspace(0, 2, 7), linspace(1, 4, 6)];
  const fit = smoothingGrid(
    x,
    y,
    sample(x, y, (u, v) => u ** 3 * v * v),
    { smoothing: 0, degree: [3, 2] },
  );
  expect([fit.derivative(1, 2).at(1.5, 2), fit.integral([0, 2], [1, 4])]).toBeNear([13.5, 84], 1e-13);
});

test('given lambdas agree with a dense solution, with gaps too', () => {
  const [{ x, y, z, lambda, coefficients, degreesOfFreedom, gaps, withGaps }] = dense;
  const fit = smoothingGrid(x, y, z, { smoothing: { lambda } });
  expect(fit.coefficients.data).toBeNear(coefficients, 1e-10);
  expect(fit.degreesOfFreedom).toBeNear(degreesOfFreedom, 1e-10);
  const holed = z.map((row, i) => row.map((value, j) => (gaps.includes(i * y.length + j) ? null : value)));
  const bridged = smoothingGrid(x, y, holed, { smoothing: { lambda }, ...omit });
  expect(bridged.coefficients.data).toBeNear(withGaps, 1e-3);
  expect(bridged.omitted).toEqual(gaps);
  expect(() => smoothingGrid(x, y, holed)).toFailWith('invalid-input', /z\[0\]\[0\].*nan: 'omit'/);
});

test('the automatic fit finds the noise and removes most of it, in any units', () => {
  for (let seed = 0; seed < 40; seed++) {
    const { x, y, z, shape, noise } = seededGrid(seed);
    const fit = smoothingGrid(x, y, z);
    const sigma = noise / Math.sqrt(12);
    expect(rms(fit.grid(x, y).data, sample(x, y, shape).flat()) / sigma, `seed ${seed}`).toBeLessThan(0.9);
    expect(fit.noise, `seed ${seed}`).toBeNear(sigma, 0.3);
    const [p, q] = [x.map((u) => u * 1e-100), y.map((v) => 1.7e12 + v * 1e7)];
    const scaled = smoothingGrid(
      p,
      q,
      z.map((row) => row.map((value) => value * 1e90)),
    );
    expect(scaled.grid(p, q).data.map((value) => value / 1e90)).toBeNear(fit.grid(x, y).data, 1e-6);
  }
});

test('pure noise on small grids is not traced', () => {
  const x = linspace(0, 1, 6);
  const used = Array.from(
    { length: 100 },
    (_, seed) => smoothingGrid(x, x, sample(x, x, generator(seed + 1))).degreesOfFreedom,
  );
  expect(Math.max(...used)).toBeLessThan(24);
});

test('each axis gets its own smoothing, a fine ripple is kept, and exact data are followed', () => {
  const [x, random] = [linspace(0, 1, 60), generator(1)];
  const ripple = (u, v) => v + 0.1 * Math.sin(60 * u);
  const fit = smoothingGrid(
    x,
    x,
    sample(x, x, (u, v) => ripple(u, v) + 0.3 * (random() - 0.5)),
  );
  expect(rms(fit.grid(x, x).data, sample(x, x, ripple).flat())).toBeLessThan(0.02);
  expect(fit.lambda[1] / fit.lambda[0]).toBeGreaterThan(1e4);
  // Leaving out a point at the rim costs about h² f'' / 8, so cross-validation cannot tell smaller errors apart.
  const resolution = (x[1] ** 2 * 25) / 8;
  expect(smoothingGrid(x, x, sample(x, x, hills)).grid(x, x).data).toBeNear(sample(x, x, hills).flat(), resolution);
});

test('a logarithmic axis, and one longer than the number of modes, are smoothed', () => {
  const random = generator(2);
  const y = linspace(0, 1, 5);
  for (const x of [linspace(-12, 0, 80).map(Math.exp), linspace(0, 1, 1100)]) {
    const fit = smoothingGrid(
      x,
      y,
      sample(x, y, (u, v) => hills(u, v) + 0.3 * (random() - 0.5)),
    );
    expect(rms(fit.grid(x, y).data, sample(x, y, hills).flat())).toBeLessThan(0.04);
  }
});

test.each(['auto', 6])('a large hole and scattered gaps are bridged, with smoothing %s', (smoothing) => {
  const [x, random] = [linspace(0, 1, 60), generator(3)];
  const isGap = (u, v) => Math.hypot(u - 0.5, v - 0.5) < 0.2 || random() < 0.2;
  const z = sample(x, x, (u, v) => (isGap(u, v) ? NaN : hills(u, v) + 0.17 * (random() - 0.5)));
  expect(smoothingGrid(x, x, z, { smoothing, ...omit }).grid(x, x).data).toBeNear(sample(x, x, hills).flat(), 0.12);
});

test('a fit is stored whole, prints its figures, and cannot be corrupted', () => {
  const { x, y, z } = seededGrid(1);
  const fit = smoothingGrid(x, y, z, { outside: 'clamp' });
  const [json, expected] = [JSON.stringify(fit), fit.grid([-1, 2], y)];
  expect({ ...surfaceFromJSON(json) }).toEqual({ ...fit });
  fit.coefficients.data.fill(0);
  fit.knots[0].fill(0);
  expect([fit.grid([-1, 2], y), surfaceFromJSON(json).grid([-1, 2], y), JSON.stringify(fit)]).toEqual([
    expected,
    expected,
    json,
  ]);
  expect(inspect(fit)).toMatch(/^Spline surface of degrees 3 and 3.*noise: 0\./s);
  expect(() => surfaceFromJSON(bSpline([0, 0, 1, 1], [0, 2], 1).toJSON())).toFailWith('parse', /splineFromJSON/);
});

test.each([
  [[0, 1, 2], {}, /length of x.*lower the degree/],
  [[0, 1, 2, 1], {}, /x\[3\] = 1 repeats x\[1\]/],
  [[0, 1, 2, 3, 4], {}, /5 x 4 matrix/],
  [[0, 1, 2, 3], { degree: [3] }, /a pair/],
  [[0, 1, 2, 3], { smoothing: -1 }, /smoothing/],
  [[0, 1, 2, 3], { smoothing: 1, robust: true }, /robust/],
])('refuses x = %j with %j', (x, options, message) => {
  const y = [0, 1, 2, 3];
  expect(() => smoothingGrid(x, y, sample(y, y, hills), options)).toFailWith('invalid-input', message);
});
