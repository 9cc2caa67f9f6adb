import fc from 'fast-check';
import { expect, test } from 'vitest';
import { correlation, covariance, mean, median, quantile, standardDeviation, variance } from '../src';
import nist from './fixtures/nist-univariate.json';
import quantiles from './fixtures/quantiles.json';
import { integers, sequence } from './samples';

test.each(nist)('NIST $name has every digit that its doubles hold', (data) => {
  expect(mean(data.x)).toBeNear(data.mean, 1e-14);
  // Reading a decimal moves it by up to half a unit in the last place.
  const allowed = 1e-14 * data.standardDeviation + (Number.EPSILON / 2) * Math.abs(data.mean);
  expect(standardDeviation(data.x)).toBeNear(data.standardDeviation, allowed, 1);
});

test('moments equal those of integer arithmetic, at any offset', () => {
  const total = (values) => values.reduce((a, b) => a + b);
  fc.assert(
    fc.property(integers(2), fc.constantFrom(0, 1e9, -4e15), (x, offset) => {
      const n = x.length;
      const y = x.map((v, i) => (v * i) % 7);
      const moment = (a, b) => n * total(a.map((v, i) => v * b[i])) - total(a) * total(b);
      const moved = x.map((v) => v + offset);
      expect(variance(moved)).toBeNear(moment(x, x) / (n * (n - 1)), 2e-15);
      expect(variance(moved, { population: true })).toBeNear(moment(x, x) / n ** 2, 2e-15);
      const scale = Math.sqrt(moment(x, x) * moment(y, y));
      expect(covariance(moved, y)).toBeNear(moment(x, y) / (n * (n - 1)), 2e-15, scale / (n * (n - 1)));
      if (scale > 0) expect(correlation(moved, y)).toBeNear(moment(x, y) / scale, 2e-15, 1);
    }),
  );
});

test.each([1e-200, 1e200, 5e307, 5e-324])('units of %d need no squares', (unit) => {
  const x = [-3, 0, 3].map((v) => v * unit);
  expect(standardDeviation(x)).toBeNear(3 * unit, 1e-15);
  expect(correlation(x, [0, 1, 1])).toBeNear(Math.sqrt(0.75), 1e-15);
  expect(quantile([x[0], x[2]], 0.5)).toBe(0);
});

test('a variance too large for a double is refused', () => {
  expect(() => variance([0, 1e200])).toFailWith('out-of-range', /variance/);
  expect(covariance([0, 2e200], [0, 1e-200])).toBeNear(1, 1e-15);
});

test('constant data has a variance of exactly 0, and no correlation', () => {
  expect(variance(sequence(49, () => 0.1))).toBe(0);
  expect(variance([7], { population: true })).toBe(0);
  expect(() => correlation([1, 2, 3], [0.1, 0.1, 0.1])).toFailWith('singular', /every y is 0.1/);
});

test.each(quantiles)('quantiles match NumPy on sample %#', ({ x, p, values }) => {
  expect(quantile(x, p)).toBeNear(values, 1e-15);
  expect(quantile(x, p.slice(3, 7))).toBeNear(values.slice(3, 7), 1e-15);
  expect(p.map((share) => quantile(x, share))).toBeNear(values, 1e-15);
});

test('the median is the middle of the sorted data, which stays as it was', () => {
  fc.assert(
    fc.property(integers(1, 300), (list) => {
      const x = Float64Array.from(list);
      const sorted = x.toSorted();
      expect(median(x)).toBe((sorted[(x.length - 1) >> 1] + sorted[x.length >> 1]) / 2);
      expect([...x]).toEqual(list);
    }),
  );
});

test('sorted, constant and peaked data are no trap for the selection', () => {
  const n = 200_001;
  expect(median(sequence(n, (i) => n - i))).toBe(100_001);
  expect(median(sequence(n, () => 3))).toBe(3);
  expect(median(sequence(n, (i) => Math.min(i, n - 1 - i)))).toBe(50_000);
  expect(median(sequence(n, (i) => Math.abs(i - 100_000)))).toBe(50_000);
});
