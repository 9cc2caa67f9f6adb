import { matrix } from '@num/core';
import { criticalValue } from '@num/core/statistics';
import { describe, expect, test } from 'vitest';
import { fitBasis, fitLine, fitLinear, fitPolynomial } from '../src';
import exact from './fixtures/linear.json';
import nist from './fixtures/nist-linear.json';
import student from './fixtures/student-t.json';
import { digits, hasNaN, noise, sequence, TIMESTAMP } from './samples';

const byName = Object.fromEntries(nist.map((data) => [data.name, data]));
const powers = (x, degree) => matrix(x.map((v) => sequence(degree + 1, (k) => v ** k)));

function fitNist({ name, x, y, coefficients }) {
  if (name === 'Longley') return fitLinear(matrix(x.map((row) => [1, ...row])), y);
  return name.startsWith('NoInt')
    ? fitLinear(matrix(x.map((v) => [v])), y)
    : fitPolynomial(x, y, coefficients.length - 1);
}

test.each(nist)('NIST $name has 13 digits, and its errors 11', (data) => {
  const fit = fitNist(data);
  expect(digits(fit.coefficients, data.coefficients)).toBeGreaterThan(13);
  expect(digits(fit.standardErrors, data.standardErrors)).toBeGreaterThan(11);
  expect(digits([Math.sqrt(fit.chiSquared / fit.residualDegreesOfFreedom)], [data.residualDeviation])).toBeGreaterThan(
    12,
  );
  expect(fit.rSquared).toBeNear(data.rSquared, 1e-14, 1);
});

test('the other ways in reach the same digits', () => {
  const { Norris, NoInt1, Wampler5 } = byName;
  expect(digits(fitLine(Norris.x, Norris.y).coefficients, Norris.coefficients)).toBeGreaterThan(13);
  expect(digits(fitLine(Norris.x, Norris.y).standardErrors, Norris.standardErrors)).toBeGreaterThan(12);
  const line = fitLine(NoInt1.x, NoInt1.y, { intercept: false });
  expect([line.intercept, line.interceptError, line.at(0), line.residualDegreesOfFreedom]).toEqual([0, 0, 0, 10]);
  const certified = [...NoInt1.coefficients, ...NoInt1.standardErrors, NoInt1.rSquared];
  expect(digits([line.slope, line.slopeError, line.rSquared], certified)).toBeGreaterThan(14);
  expect(fitLinear(powers(Wampler5.x, 5), Wampler5.y).coefficients).toBeNear(Wampler5.coefficients, 1e-15);
  expect(fitBasis((n, x) => x ** n, 5, Wampler5.x, Wampler5.y).coefficients).toBeNear(Wampler5.coefficients, 1e-15);
});

test.each(exact)('every field of fit %# matches exact arithmetic', (data) => {
  const { x, y, sigma, degree, rows } = data;
  const fits = rows ? [fitLinear(matrix(rows), y, { sigma })] : [fitPolynomial(x, y, degree, { sigma })];
  if (degree === 1) fits.push(fitLine(x, y, { sigma }));
  for (const fit of fits) {
    // Unequal sigmas are rounded once, when they become weights.
    expect(digits(fit.coefficients, data.coefficients)).toBeGreaterThan(sigma ? 13 : 15);
    expect(digits(fit.covariance.data, data.covariance)).toBeGreaterThan(rows ? 7 : 10);
    expect(fit.residuals).toBeNear(data.residuals, 1e-14);
    expect(fit.fitted.map((v, i) => v + fit.residuals[i])).toBeNear(y, 1e-15);
    expect(fit.chiSquared).toBeNear(data.chiSquared, 1e-14);
    expect(fit.meanSquareError).toBeNear(data.residuals.reduce((sum, r) => sum + r * r, 0) / y.length, 1e-14);
    expect(fit.rSquared).toBeNear(data.rSquared, 1e-14, 1);
    if (x) expect(fit.evaluate(x)).toBeNear(fit.fitted, 1e-15);
  }
});

test('refinement recovers a design whose condition number is 1e12', () => {
  const x = sequence(8, (i) => 1e6 + i);
  // The residuals are a third difference, which is orthogonal to every parabola.
  const y = x.map((v, i) => 3 - 2 * v + v * v + 1000 * ([1, -3, 3, -1][i] ?? 0));
  expect(digits(fitLinear(powers(x, 2), y).coefficients, [3, -2, 1])).toBeGreaterThan(9);
});

test('many blocks of rows give what one would', () => {
  const x = sequence(5000, (i) => i - 1000);
  const y = x.map((v, i) => 7 - 2 * v + 50 * [1, -3, 3, -1][i % 4]);
  expect([...fitLine(x, y).coefficients]).toEqual([7, -2]);
  expect([...fitPolynomial(x, y, 2).coefficients]).toEqual([7, -2, 0]);
  expect([...fitLinear(powers(x, 1), y).coefficients]).toEqual([7, -2]);
  expect(fitLine(x, y).standardErrors).toBeNear(fitLinear(powers(x, 1), y).standardErrors, 1e-13);
});

test('columns that are nearly zero through whole blocks do no harm', () => {
  const x = sequence(3000, (i) => i / 30);
  const bump = (n, v) => Math.exp(-((v - 20 - 30 * n) ** 2));
  const fit = fitBasis(
    bump,
    2,
    x,
    x.map((v) => bump(0, v) + 2 * bump(1, v) + 3 * bump(2, v)),
  );
  expect(fit.coefficients).toBeNear([1, 2, 3], 1e-15);
  expect(fit.evaluate([20, 80])).toBeNear([1, 3], 1e-15);
});

test('R² is about the mean when the columns add up to a constant', () => {
  const groups = matrix(sequence(4, (i) => (i < 2 ? [1, 0] : [0, 1])));
  expect(fitLinear(groups, [10, 12, 14, 16]).rSquared).toBeNear(0.8, 1e-15);
});

describe('intervals', () => {
  test.each(student)('t matches mpmath with $freedom degrees of freedom', ({ freedom, levels, values }) => {
    expect(
      digits(
        levels.map((level) => criticalValue(level, freedom ?? Infinity)),
        values,
      ),
    ).toBeGreaterThan(13.5);
  });

  test('use t, or the normal distribution when sigma is known', () => {
    const halfWidth = (fit) => (fit.confidenceIntervals()[1][1] - fit.slope) / fit.slopeError;
    expect(halfWidth(fitLine([0, 1, 2], [0, 2, 1]))).toBeNear(Math.tan(0.475 * Math.PI), 1e-13);
    expect(halfWidth(fitLine([0, 1, 2], [0, 2, 1], { sigma: 3 }))).toBeNear(1.959963984540054, 1e-14);
    expect(fitLine([0, 1, 2], [0, 2, 1], { sigma: 3 }).slopeError).toBeNear(3 / Math.SQRT2, 1e-15);
  });
});

describe('degenerate data', () => {
  const x = sequence(9, (i) => i + 1);
  const fitters = [
    (u, v, options) => fitLine(u, v, options),
    (u, v, options) => fitPolynomial(u, v, 1, options),
    (u, v, options) => fitLinear(powers(u, 1), v, options),
  ];

  test.each(fitters)('units change only what they must, in fitter %#', (fit) => {
    const y = noise(9).map((e, i) => e + i);
    const base = fit(x, y);
    for (const [across, up] of [
      [1e100, 1e-100],
      [1e-100, 1e100],
      [1e200, 1e200],
      [1e-200, 1e-200],
      [1, 1e307],
    ]) {
      const scaled = fit(
        x.map((v) => v * across),
        y.map((v) => v * up),
      );
      const convert = ([a, b]) => [a * up, b * (up / across)];
      expect(digits(scaled.coefficients, convert(base.coefficients))).toBeGreaterThan(13);
      expect(digits(scaled.standardErrors, convert(base.standardErrors))).toBeGreaterThan(13);
      expect(scaled.rSquared).toBeNear(base.rSquared, 1e-14);
      expect(hasNaN(scaled)).toBe(false);
    }
  });

  test.each(fitters)('constant y is fitted exactly by fitter %#', (fit) => {
    for (const level of [0, 0.1, -1e300]) {
      for (const sigma of [undefined, x]) {
        const result = fit(
          x,
          x.map(() => level),
          { sigma },
        );
        expect(result.coefficients).toBeNear([level, 0], 1e-30);
        expect([result.rSquared, result.meanSquareError, hasNaN(result)]).toEqual([1, 0, false]);
      }
    }
  });

  test.each(fitters)('two points leave the errors of fitter %# unknown, unless sigma is given', (fit) => {
    expect([...fit([0, 1], [1, 3]).standardErrors]).toEqual([Infinity, Infinity]);
    expect(fit([0, 1], [1, 3]).confidenceIntervals()[0]).toEqual([-Infinity, Infinity]);
    expect(hasNaN(fit([-1, 1], [1, 3]))).toBe(false);
    expect(fit([0, 1], [1, 3], { sigma: [3, 4] }).standardErrors).toBeNear([3, 5], 1e-15);
  });

  test('a dependent column is named', () => {
    const rows = noise(600).map((e, i) => [1, TIMESTAMP + i, e, 0.1 * i, e * e]);
    expect(() => fitLinear(matrix(rows), noise(600, 2))).toFailWith('singular', /column 3 of design is a combination/);
    expect(() => fitLinear(matrix(x.map((v) => [v, 0])), x)).toFailWith('singular', /column 1 of design is zero/);
    expect(() => fitBasis((n, v) => Math.sin(n * v), 2, x, x)).toFailWith('singular', /basis function 0/);
    expect(() => fitLine([0.1, 0.1, 0.1], [1, 2, 3])).toFailWith('singular', /every x is 0.1/);
    expect(() => fitLine([0, 0], [1, 2], { intercept: false })).toFailWith('singular', /every x is 0/);
    const twoPlaces = sequence(100_000, (i) => (i % 3 ? 0.1 : 0.7));
    expect(() => fitPolynomial(twoPlaces, twoPlaces, 2)).toFailWith('singular', /only 2 distinct.*x\^2/);
    expect(() => fitPolynomial(noise(200), noise(200, 2), 60)).toFailWith('singular', /lower the degree/);
    expect(() => fitLine([1, 1], [1, 2])).toThrow(expect.objectContaining({ column: 1, condition: Infinity }));
  });
});
