// Seeded trials of the default. NUM_LONG=1 runs 40 of each kind, and the quick suite a few.
import { expect, test } from 'vitest';
import { smoothingSpline } from '../src/index';
import { median, readings, rmsError, seeds, wave } from './problems';

const TRIALS = process.env.NUM_LONG ? 40 : 8;
const changed = (data, change) => ({ ...data, y: data.y.map(change) });
const rounded = (seed, kind) => changed(readings(seed, kind), Math.round);
const badFirst = (count) => (seed) =>
  changed(readings(seed, { count, truth: (u) => 20 + wave(u) }), (v, i) => (i ? v : 0));
const sharedInPairs = (seed) => changed(readings(seed, { truth: () => 0 }), (_, i, y) => y[i - (i % 2)]);
const ripple = (count, cycles, height, more) => (seed) =>
  readings(seed, { count, truth: (u) => wave(u) + height * wave(cycles * u), ...more });

/** The share of trials in which the fit is further from the truth than `limit`. */
function failures(draw, limit, options, first) {
  const errors = seeds(TRIALS).map((seed) => {
    const data = draw(seed);
    return rmsError(smoothingSpline(data.x, data.y, options), data, first);
  });
  return errors.filter((error) => error > limit).length / TRIALS;
}

// A fit that keeps the noise is off by 0.1, or 0.29 for rounding, and each limit lies well below that.
test.each([
  ['a bad first reading of 50', badFirst(50), 0.07, 25],
  ['a bad first reading of 200', badFirst(200), 0.06, 60],
  ['noise with a correlation of 0.3', (seed) => readings(seed, { correlation: 0.3 }), 0.05],
  ['a long series with that noise', (seed) => readings(seed, { correlation: 0.3, count: 2000 }), 0.025],
  ['noise shared in pairs', sharedInPairs, 0.05],
  ['rounded readings', (seed) => rounded(seed, { truth: (u) => 4 * wave(u + seed / 7) }), 0.15],
  ['a staircase', (seed) => rounded(seed, { noise: 0, truth: (u) => (8 + seed / 3) * u }), 0.1],
])('smooths %s, where cross-validation does not', (_, draw, limit, first) => {
  const [automatic, validated] = ['auto', 'gcv'].map((smoothing) => failures(draw, limit, { smoothing }, first));
  expect(automatic).toBeLessThanOrEqual(1 / TRIALS);
  expect(validated).toBeGreaterThanOrEqual(3 / 8);
});

test('seldom takes 12 noisy points for exact', () => {
  const count = 10 * TRIALS;
  const interpolated = (smoothing) =>
    seeds(count).filter((seed) => {
      const { x, y } = readings(seed, { count: 12, noise: 0.5 });
      return smoothingSpline(x, y, { smoothing }).noise < 0.1;
    }).length;
  expect(interpolated('auto')).toBeLessThan(0.05 * count);
  expect(interpolated('auto')).toBeLessThan(interpolated('gcv') / 2);
});

test.each([
  ['a ripple of six points a period', ripple(60, 10, 0.25)],
  ['a ripple as high as the noise', ripple(200, 20, 0.12)],
  ['a ripple that is all but interpolated', ripple(200, 50, 0.5)],
  ['a faint ripple in a long series', ripple(1000, 50, 0.08)],
  ['a ripple on scattered x', ripple(500, 40, 0.15, { scattered: true })],
  [
    'a narrow peak',
    (seed) => readings(seed, { count: 2000, truth: (u) => wave(u) + Math.exp(-(((u - 0.4) / 0.003) ** 2)) }),
  ],
  ['a wave in very little noise', (seed) => readings(seed, { count: 100, noise: 0.001 })],
])('keeps cross-validation for %s, where restricted likelihood is worse', (_, draw) => {
  const trials = seeds(TRIALS).map((seed) => {
    const data = draw(seed);
    const [automatic, likeliest] = ['auto', 'reml'].map((smoothing) => smoothingSpline(data.x, data.y, { smoothing }));
    return { isKept: automatic.criterion === 'gcv', gain: rmsError(likeliest, data) / rmsError(automatic, data) };
  });
  expect(trials.filter(({ isKept }) => isKept).length).toBeGreaterThanOrEqual((7 / 8) * TRIALS);
  expect(median(trials.map(({ gain }) => gain))).toBeGreaterThan(1.2);
});

test.each([
  ['a wave', 8, wave],
  ['a steep start', 20, (u) => Math.exp(-30 * u)],
  ['a root', 30, Math.sqrt],
  ['whole squares', 11, (u) => Math.round(100 * u * u)],
  ['a switch', 40, (u) => +(u > 0.5)],
  ['levels of many heights', 120, (u) => [0, 1, 5, 2, 9, 4, 4][Math.floor(6 * u)]],
])('leaves exact data to cross-validation: %s', (_, count, truth) => {
  const { x, y } = readings(0, { count, truth, noise: 0 });
  expect(smoothingSpline(x, y).lambda).toBe(smoothingSpline(x, y, { smoothing: 'gcv' }).lambda);
});

test('a staircase with long rests stays within a step of every reading', () => {
  const { x, y } = rounded(0, { count: 2000, noise: 0, truth: (u) => 8 * Math.exp(-(((u - 0.5) / 0.03) ** 2)) });
  const f = smoothingSpline(x, y);
  expect(f.criterion).toBe('rounding');
  expect(Math.max(...y.map((v, i) => Math.abs(v - f.at(x[i]))))).toBeLessThan(1.05);
});

test('a bad end does not drag a very short series off its other readings', () => {
  const data = readings(0, { count: 16, truth: (u) => 20 + u });
  expect(rmsError(smoothingSpline(data.x, data.y.with(0, 0)), data, 8)).toBeLessThan(0.1);
});

test('a bad first reading leaves the smoothness that the others ask for', () => {
  const x = Array.from({ length: 50 }, (_, i) => i);
  const y = x.map((v) => 20 + Math.sin(v / 8) + 0.1 * Math.sin(v * v));
  expect(smoothingSpline(x, y.with(0, 0)).degreesOfFreedom).toBeNear(smoothingSpline(x, y).degreesOfFreedom, 0.15);
});

test('ends that agree with the rest keep their say', () => {
  for (const seed of seeds(TRIALS)) {
    const { x, y } = sharedInPairs(seed);
    const f = smoothingSpline(x, y);
    expect(f.lambda).toBe(smoothingSpline(x, y, { smoothing: f.criterion }).lambda);
  }
});

test('says what chose, and how the residuals are correlated', () => {
  const { x, y } = readings(1, { correlation: 0.4, count: 1000 });
  const f = smoothingSpline(x.toReversed(), y.toReversed());
  const residuals = y.map((v, i) => v - f.at(x[i]));
  const products = (lag) => residuals.reduce((sum, r, i) => sum + r * (residuals[i + lag] ?? 0), 0);
  expect([f.criterion, f.correlation, f.outliers]).toEqual(['reml', undefined, []]);
  expect(f.residualCorrelation).toBeNear(products(1) / products(0), 1e-9);
});
