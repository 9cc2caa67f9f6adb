import { expect, test } from 'vitest';
import { covariance, fitFromJSON, fitLine, fitPolynomial, variance } from '../src';
import { digits, normal, sequence, TIMESTAMP } from './samples';

const x = normal(40, 1).map((error, i) => i + error);
const y = normal(40, 2).map((error, i) => 3 + 2 * i + error);
const errors = { sigma: 1, sigmaX: 1 };
const principalSlope = (xx, xy, yy) => (yy - xx + Math.hypot(yy - xx, 2 * xy)) / (2 * xy);

test('with equal errors, the line is the principal axis of the points, in any units', () => {
  const slope = principalSlope(variance(x), covariance(x, y), variance(y));
  const fit = fitLine(x, y, errors);
  expect(digits([fit.slope], [slope])).toBeGreaterThan(9);
  expect(fit.chiSquared).toBeCloseTo(fit.residuals.reduce((sum, r) => sum + r * r, 0) / (1 + slope ** 2), 7);
  const dated = fitLine(
    x.map((t) => TIMESTAMP + 1e6 * t),
    y.map((v) => 1e-100 * v),
    { sigma: 1e-100, sigmaX: 1e6 },
  );
  expect(digits([dated.slope * 1e106, dated.slopeError * 1e106], [slope, fit.slopeError])).toBeGreaterThan(7);
  expect(fitFromJSON(fit.toJSON()).confidenceBand([0]).upper[0]).toBeCloseTo(fit.confidenceIntervals()[0][1], 12);
});

test('through the origin, it is the principal axis about the origin', () => {
  const dot = (a, b) => a.reduce((sum, v, i) => sum + v * b[i], 0);
  const slope = principalSlope(dot(x, x), dot(x, y), dot(y, y));
  expect(digits(fitLine(x, y, { ...errors, intercept: false }).coefficients, [0, slope])).toBeGreaterThan(9);
});

test('exact x give the ordinary fit', () => {
  const [fit, ordinary] = [{ sigmaX: sequence(40, () => 0) }, {}].map((more) =>
    fitPolynomial(x, y, 3, { sigma: 2, ...more }),
  );
  expect(
    digits([...fit.coefficients, ...fit.standardErrors], [...ordinary.coefficients, ...ordinary.standardErrors]),
  ).toBeGreaterThan(8);
});

test('sigmaX combines with robust, gaps and relative sigmas, and needs sigma', () => {
  const spoilt = y.map((v, i) => (i >= 30 ? 0 : v)).with(2, null);
  const fit = fitLine(x, spoilt, { ...errors, robust: true, relativeSigma: true, nan: 'omit' });
  expect(fit.outliers).toEqual(sequence(10, (i) => 30 + i));
  expect(Math.abs(fit.slope - 2)).toBeLessThan(3 * fit.slopeError);
  expect(() => fitLine(x, y, { sigmaX: 1 })).toFailWith('invalid-input', /without sigma/);
  expect(() => fitLine(x, y, { sigma: 1, sigmaX: -1 })).toFailWith('invalid-input', /sigmaX must be at least 0/);
});
