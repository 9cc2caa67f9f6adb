import { expect, test } from 'vitest';
import { smoothingSpline } from '../src/index';
import { median, randomFrom, readings, rmsError, seeds, wave } from './problems';

/** The error of the best of all penalized splines, which takes knowing the truth. */
function leastError(data) {
  const lambdas = Array.from({ length: 20 }, (_, k) => 10 ** (-k / 4));
  return Math.min(
    ...lambdas.map((lambda) => rmsError(smoothingSpline(data.x, data.y, { smoothing: { lambda } }), data)),
  );
}

test.each([0, 0.5, 0.8])('correlated noise of %f is found, and the fit is near the best', (correlation) => {
  const trials = seeds(21).map((seed) => {
    const data = readings(seed, { correlation, noise: 0.2 });
    const f = smoothingSpline(data.x, data.y, { correlated: true });
    return [f.correlation, rmsError(f, data) / leastError(data)];
  });
  expect(median(trials.map(([found]) => found))).toBeNear(correlation, 0.06, 1);
  expect(median(trials.map(([, ratio]) => ratio))).toBeLessThan(1.2);
});

test.each(['distance', 'reading', 'neither'])('on scattered x, noise may be correlated by %s', (kind) => {
  const { x } = readings(1, { count: 3000, scattered: true });
  const gap = median(x.subarray(1).map((v, i) => v - x[i]));
  const { normal } = randomFrom(2);
  let error = 0;
  const y = x.map((u, i) => {
    const carried = { distance: 0.7 ** ((u - (x[i - 1] ?? -1)) / gap), reading: 0.7, neither: 0 }[kind];
    error = carried * error + Math.sqrt(1 - carried ** 2) * normal();
    return wave(u) + 0.2 * error;
  });
  const f = smoothingSpline(x, y, { correlated: true });
  expect(f.correlation).toBeNear(kind === 'neither' ? 0 : 0.7, 0.05, 1);
  expect(f.noise).toBeNear(0.2, 0.08);
  expect(f.degreesOfFreedom).toBeLessThan(25);
});

test.each([
  ['plain', {}, {}],
  ['periodic', {}, { periodic: true }],
  ['correlated', { correlation: 0.6 }, { correlated: true }],
  ['robust', { spikes: true }, { robust: true }],
  ['increasing', { truth: (u) => Math.tanh(8 * (u - 0.5)) }, { shape: 'increasing' }],
])('95 %% bands cover about that share of the curve and of new readings: %s', (_, kind, options) => {
  const covered = [0, 0];
  for (const seed of seeds(80)) {
    const { x, y, truth, random } = readings(seed, { count: 150, ...kind });
    const f = smoothingSpline(
      x,
      y.map((v) => (kind.spikes && random.uniform() < 0.05 ? v + 3 : v)),
      options,
    );
    [f.confidenceBand(x), f.predictionBand(x)].forEach(({ lower, upper }, isNew) => {
      const values = x.map((u) => truth(u) + isNew * 0.1 * random.normal());
      covered[isNew] += values.filter((v, i) => v > lower[i] && v < upper[i]).length / (80 * 150);
    });
  }
  expect(covered).toBeNear([0.95, 0.95], 0.04, 1);
});

test('every option at once, on 100,000 scattered points', () => {
  const data = readings(3, { count: 1e5, truth: (u) => Math.max(0, u - 0.4) ** 2, correlation: 0.5, scattered: true });
  const y = data.y.map((v, i) => (i % 100 === 7 ? 50 : v));
  const f = smoothingSpline(data.x, y, { robust: true, correlated: true, shape: 'convex' });
  expect([f.outliers.length, f.correlation * 2000, f.noise * 1e4]).toBeNear([1000, 1000, 1000], 0.02);
  expect(rmsError(f, data)).toBeLessThan(0.003);
});
