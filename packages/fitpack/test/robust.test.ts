import { medianScale, robustWeight } from '@num/core/statistics';
import { expect, test } from 'vitest';
import { smoothingSpline } from '../src/index';
import { readings, rmsError, seeds, wave } from './problems';

/** Adds a spike of one to two times `height` to this share of the points. */
function spiked({ y, random }, share, height) {
  const bad = [...y.keys()].filter(() => random.uniform() < share);
  return { bad, y: y.map((v, i) => (bad.includes(i) ? v + height * (1 + random.uniform()) : v)) };
}

/** How much further from the truth the robust fit is than the plain one that never saw the spikes. */
function excess(data, y, options) {
  const clean = rmsError(smoothingSpline(data.x, data.y, options), data);
  return rmsError(smoothingSpline(data.x, y, { ...options, robust: true }), data) / clean;
}

test.each([1, 2, 3, 4, 5])('degree %i names the spikes and ignores them, however large', (degree) => {
  for (const [periodic, height] of [
    [false, 2],
    [true, 1e9],
  ]) {
    const data = readings(degree, { count: 100 });
    const { bad, y } = spiked(data, 0.08, height);
    const f = smoothingSpline(data.x, y, { degree, periodic, robust: true });
    expect(f.outliers).toEqual(bad);
    expect(f.noise).toBeNear(0.1, 0.25);
    expect(rmsError(f, data)).toBeLessThan(0.06);
  }
});

test('mostly survives a fifth of spikes on one side', () => {
  const errors = seeds(20).map((seed) => {
    const data = readings(seed, { count: 100, noise: 0.2 });
    return rmsError(smoothingSpline(data.x, spiked(data, 0.2, 2).y, { robust: true }), data);
  });
  // The plain fit is lifted by 0.6.
  expect(errors.filter((error) => error > 0.15).length).toBeLessThanOrEqual(1);
});

test('a long series survives the clusters that a quarter of spikes on one side form', () => {
  for (const seed of seeds(4)) {
    const data = readings(seed, { count: 1000 });
    expect(excess(data, spiked(data, 0.25, 2).y)).toBeLessThan(2);
  }
});

test.each([
  [0, 0.006, 0],
  [0.15, 0.004, 3],
])('with a share %f of spikes, a peak of width %f is cut short in at most %i of 12 trials', (share, width, most) => {
  const heights = seeds(12).map((seed) => {
    const data = readings(seed, { count: 1001, truth: (u) => wave(u) + 5 * Math.exp(-(((u - 0.4) / width) ** 2)) });
    const f = smoothingSpline(data.x, spiked(data, share, 2).y, { robust: true });
    return f.at(data.x[400]) - wave(0.4);
  });
  expect(heights.filter((height) => !(height > 4)).length).toBeLessThanOrEqual(most);
});

test('a stiff fit leaves out a run of bad points that is too short for it to follow', () => {
  const { x, y } = readings(1, { count: 400, truth: (u) => u });
  const shifted = y.map((v, i) => (i >= 200 && i < 230 ? v + 3 : v));
  const f = smoothingSpline(x, shifted, { robust: true, smoothing: { degreesOfFreedom: 3 } });
  expect(f.outliers).toEqual(seeds(30).map((k) => 200 + k));
});

test('seldom finds an outlier among twelve good points', () => {
  const hasOutlier = (seed) => {
    const { x, y } = readings(seed, { count: 12, truth: (u) => u });
    return smoothingSpline(x, y, { robust: true }).outliers.length > 0;
  };
  expect(seeds(60).filter(hasOutlier).length).toBeLessThan(3);
});

test('exact data that are flat in part have no outliers', () => {
  const { x, y } = readings(0, { noise: 0, truth: (u) => Math.max(0, u - 0.5) ** 3 });
  expect(smoothingSpline(x, y, { robust: true }).outliers).toEqual([]);
});

test.each([
  ['the first reading', [0]],
  ['the last two', [198, 199]],
  ['a run of seven', [90, 91, 92, 93, 94, 95, 96]],
])('leaves out %s', (_, bad) => {
  const { x, y } = readings(11, {});
  expect(
    smoothingSpline(
      x,
      y.map((v, i) => (bad.includes(i) ? -9999 : v)),
      { robust: true },
    ).outliers,
  ).toEqual(bad);
});

test.each([
  ['a narrow peak', { count: 1000, truth: (u) => wave(u) + 5 * Math.exp(-(((u - 0.4) / 0.005) ** 2)) }],
  ['a steep start', { count: 50, noise: 0.01, truth: (u) => Math.exp(-40 * u) }],
  ['a fast decay in little noise', { count: 500, noise: 1e-3, truth: (u) => Math.exp(-20 * u) }],
])('keeps %s', (_, kind) => {
  const data = readings(5, kind);
  expect(excess(data, data.y)).toBeLessThan(1.2);
});

test('a stretch that is merely noisier has no outliers, nor has a point within its sigma', () => {
  const { x, y } = readings(6, {});
  const uneven = y.map((v, i) => (i < 140 ? v : wave(x[i]) + 8 * (v - wave(x[i]))));
  // At its very start, most neighbours are still quiet.
  expect(smoothingSpline(x, uneven, { robust: true }).outliers.filter((i) => i > 140)).toEqual([]);
  const [nudged, sigma] = [y.with(50, y[50] + 1), y.map(() => 0.5)];
  expect(smoothingSpline(x, nudged, { robust: true, sigma }).outliers).toEqual([]);
  expect(smoothingSpline(x, nudged, { robust: true, sigma, relativeSigma: true }).outliers).toEqual([50]);
});

test.each([() => 3, (u) => 2 * u - 1, (u) => Math.exp(wave(u))])('exact data lose only their spike: %s', (truth) => {
  const data = readings(0, { count: 41, noise: 0, truth });
  expect(smoothingSpline(data.x, data.y, { robust: true }).outliers).toEqual([]);
  const f = smoothingSpline(data.x, data.y.with(25, 7), { robust: true });
  expect([f.outliers, rmsError(f, data) < 1e-4]).toEqual([[25], true]);
});

test.each([true, 'huber'])('robust: %s is the weighted fit with its own weights, in the order given', (robust) => {
  const data = readings(7, { count: 150 });
  const [x, y] = [data.x.toReversed(), spiked(data, 0.05, 2).y.toReversed()];
  const f = smoothingSpline(x, y, { robust });
  const weights = f.robustWeights.map((weight) => Math.max(1e-20, Math.sqrt(weight)));
  expect(smoothingSpline(x, y, { weights, smoothing: { lambda: f.lambda } }).evaluate(x)).toBeNear(f.evaluate(x), 1e-5);
  if (robust === true) return;
  const residuals = y.map((v, i) => v - f.at(x[i]));
  const scale = medianScale(residuals);
  const expected = residuals.map((r) => robustWeight('huber', r / scale));
  // A few points near the ends or in a noisier stretch have a scale of their own.
  expect(expected.filter((weight, i) => Math.abs(weight - f.robustWeights[i]) > 1e-3).length).toBeLessThan(5);
  expect(f.outliers).toEqual([]);
});

test.each([true, 'huber'])('robust: %s keeps the degrees of freedom asked for, with correlated noise too', (robust) => {
  const data = readings(8, { correlation: 0.6 });
  const { y } = spiked(data, 0.03, 1e4);
  const f = smoothingSpline(data.x, y, { robust, correlated: true, smoothing: { degreesOfFreedom: 8 } });
  expect(f.degreesOfFreedom).toBeNear(8, 1e-6);
  expect(f.correlation).toBeNear(0.6, 0.25);
  expect(rmsError(f, data)).toBeLessThan(0.07);
});

test('takes a handful of points, and repeated x', () => {
  expect(smoothingSpline([0, 1, 2], [0, 0.01, 5], { robust: true }).outliers).toEqual([]);
  const { y } = readings(9, { count: 40, truth: (u) => u });
  const x = y.map((_, i) => i >> 3);
  expect(smoothingSpline(x, y.with(12, 9), { robust: true }).outliers).toEqual([12]);
});
