import { linspace } from '@num/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { smoothingSpline } from '../src/index';
import cases from './fixtures/shapes.json';
import { readings, rmsError } from './problems';

const SIGNS = { increasing: 1, decreasing: -1, convex: 1, concave: -1 };

/** The worst breach of the shape in differences on a fine grid, as a part of the largest value. */
function breach(f, shape) {
  const values = f.evaluate(linspace(...f.domain, 1001));
  const differences = (of) => of.subarray(1).map((v, i) => v - of[i]);
  const steps = shape.endsWith('creasing') ? differences(values) : differences(differences(values));
  return Math.max(0, ...steps.map((v) => -SIGNS[shape] * v)) / Math.max(1e-300, ...values.map(Math.abs));
}

test.each(cases)('is the bounded least squares of SciPy: $options.shape, degree $options.degree', (expected) => {
  const f = smoothingSpline(expected.x, expected.y, expected.options);
  expect(f.evaluate(expected.x)).toBeNear(expected.fitted, 2e-5, 1);
  expect(f.degreesOfFreedom).toBeNear(expected.degreesOfFreedom, 0.01);
});

test('holds at every x, for any degree, data and units', () => {
  const settings = fc.record({
    seed: fc.nat(1e6),
    count: fc.integer({ min: 6, max: 60 }),
    degree: fc.integer({ min: 1, max: 5 }),
    shape: fc.constantFrom(...Object.keys(SIGNS)),
    noise: fc.constantFrom(0, 1e-3, 1),
    unit: fc.constantFrom(1, 1e-100, 1e100),
    domain: fc.constantFrom(undefined, [-1, 3]),
    truth: fc.constantFrom(
      (u) => +(u > 0.5),
      (u) => Math.abs(u - 0.3),
      (u) => Math.sin(9 * u),
      (u) => 2 * u,
    ),
  });
  fc.assert(
    fc.property(settings, ({ seed, degree, shape, unit, domain, ...data }) => {
      const { x, y } = readings(seed, { ...data, scattered: true });
      const f = smoothingSpline(
        x,
        y.map((v) => v * unit),
        { degree, shape, domain },
      );
      expect(breach(f, shape)).toBeLessThan(1e-13);
    }),
  );
});

test('leaves a fit that already has the shape as it is', () => {
  const { x, y } = readings(1, { truth: (u) => 5 * u + u * u });
  expect(smoothingSpline(x, y, { shape: 'increasing' }).coefficients).toEqual(smoothingSpline(x, y).coefficients);
});

test('data that go the other way give their mean, and residuals that say so', () => {
  const { x, y } = readings(2, { truth: (u) => -5 * u });
  const f = smoothingSpline(x, y, { shape: 'increasing' });
  const mean = y.reduce((a, b) => a + b) / y.length;
  expect([f.at(0), f.at(1), f.degreesOfFreedom]).toBeNear([mean, mean, 1], 1e-4);
  expect(f.residualCorrelation).toBeGreaterThan(0.9);
});

test('combines with spikes, gaps, correlated noise and bands', () => {
  const data = readings(3, { truth: (u) => Math.tanh(12 * (u - 0.5)), correlation: 0.5 });
  const y = data.y.with(20, 9).with(150, -9).with(70, NaN);
  const f = smoothingSpline(data.x, y, { shape: 'increasing', robust: true, correlated: true, nan: 'omit' });
  expect([breach(f, 'increasing') < 1e-15, f.outliers, f.omitted]).toEqual([true, [20, 150], [70]]);
  expect(rmsError(f, data)).toBeLessThan(0.06);
  const { lower, upper } = f.confidenceBand([0.5]);
  expect([lower[0] < 0, upper[0] > 0, upper[0] - lower[0] < 0.5]).toEqual([true, true, true]);
});
