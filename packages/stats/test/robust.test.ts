import { expect, test } from 'vitest';
import { fitBasis, fitLine, fitLinear, fitPolynomial } from '../src';
import cases from './fixtures/robust.json';
import { digits, normal, sequence, TIMESTAMP } from './samples';

const robust = { robust: true };
const x = sequence(40, (i) => i);
const y = normal(40).map((error, i) => 1 + 2 * i + error);

test.each(cases)("$name agrees with R's lmrob and rlm", ({ design, y, coefficients, errors, outliers, huber }) => {
  const fit = fitLinear(design, y, robust);
  expect(fit.outliers).toEqual(outliers);
  for (const [j, error] of errors.entries()) {
    expect(Math.abs(fit.coefficients[j] - coefficients[j]) / error).toBeLessThan(1e-3);
    // The two correct for small samples in different ways.
    expect(Math.abs(fit.standardErrors[j] / error - 1)).toBeLessThan(0.1);
  }
  expect(digits(fitLinear(design, y, { robust: 'huber' }).coefficients, huber)).toBeGreaterThan(5);
});

test('a bad quarter at one end is found in any order, unit and origin, beside gaps', () => {
  const order = x.map((i) => (i * 17) % 40);
  const spoilt = order.map((i) => (i === 0 ? null : 1e-100 * (y[i] - (i >= 30 ? 40 : 0))));
  const fit = fitPolynomial(
    order.map((i) => TIMESTAMP + i),
    spoilt,
    2,
    { ...robust, nan: 'omit' },
  );
  expect(fit.outliers.map((k) => order[k]).sort()).toEqual(x.slice(30));
  expect(fit.robustWeights[0]).toBeNaN();
  expect(fit.residualDegreesOfFreedom).toBe(26);
  expect(fit.at(TIMESTAMP + 15) * 1e100).toBeCloseTo(31, 0);
});

test('how wild an outlier is makes no difference', () => {
  const [mild, wild] = [1e3, 1e300].map((value) => fitLine(x, y.with(5, value), robust));
  expect(
    digits(
      [...wild.coefficients, ...wild.standardErrors, wild.fitted[5]],
      [...mild.coefficients, ...mild.standardErrors, mild.at(5)],
    ),
  ).toBeGreaterThan(6);
  const huber = fitLine(x, y.with(5, 1e37), { robust: 'huber' });
  expect(huber.fitted[5]).toBeCloseTo(huber.at(5), 10);
  expect(fitPolynomial(x.with(5, -1e9), y, 2, robust).at(20)).toBeCloseTo(41, 0);
});

test('exact data loses only its outliers', () => {
  const exact = x.map((t) => 0.1 + 0.3 * t);
  expect(fitLine(x, exact, robust).outliers).toEqual([]);
  const fit = fitBasis((n, t) => t ** n, 1, x, exact.with(3, 1.001).with(39, 0), robust);
  expect(fit.outliers).toEqual([3, 39]);
  expect(digits(fit.coefficients, [0.1, 0.3])).toBeGreaterThan(13);
  expect(
    fitLine(
      x,
      x.map(() => 0),
      robust,
    ).slope,
  ).toBe(0);
});

test.each([true, 'huber'])('rounded readings, most of them equal, have no outliers but the wild one: %s', (option) => {
  const rounded = x.map((i) => 20.1 + [0, 0.1, 0, 0, -0.1, 0, 0.1, 0][i % 8]);
  const [fit, plain] = [fitLine(x, rounded.with(23, 25), { robust: option }), fitLine(x, rounded)];
  expect(fit.outliers).toEqual(option === true ? [23] : []);
  expect(Math.abs(fit.at(20) - plain.at(20))).toBeLessThan(0.005);
  expect(Math.abs(fit.slopeError / plain.slopeError - 1)).toBeLessThan(0.3);
});

test('of two levels, the rarer is outliers only if it is far away', () => {
  const countFor = (usual, rare) =>
    fitLine(
      x,
      x.map((i) => (i % 8 === 3 ? rare : usual)),
      robust,
    ).outliers.length;
  expect([countFor(20.1, 20.2), countFor(0, 1), countFor(20.1, -999), countFor(20.1, 0)]).toEqual([0, 0, 5, 5]);
});

test('a majority of zeros among other readings is refused', () => {
  const rain = x.map((i) => (i % 5 < 3 ? 0 : 2 + Math.sin(i)));
  expect(() => fitLine(x, rain, robust)).toFailWith('singular', /24 of the 40 y are 0/);
});

test('no point within its absolute sigma is an outlier', () => {
  const bumped = y.with(9, y[9] + 15);
  expect(fitLine(x, bumped, { ...robust, sigma: 10 }).outliers).toEqual([]);
  expect(fitLine(x, bumped, { ...robust, sigma: 10, relativeSigma: true }).outliers).toEqual([9]);
});

test('a rare category in long data gets its own coefficient', () => {
  const isRare = (i) => (i > 1000 && i < 1004 ? 1 : 0);
  const values = normal(3000).map((error, i) => error + 500 * isRare(i));
  const fit = fitLinear(
    values.map((_, i) => [1, isRare(i)]),
    values.with(1002, -9999),
    robust,
  );
  expect(fit.outliers).toEqual([1002]);
  expect(Math.abs(fit.coefficients[1] - 500)).toBeLessThan(3);
});

test('a robust fit needs two points to spare', () => {
  expect(() => fitLine([0, 1, 2], [0, 1, 5], robust)).toFailWith(
    'invalid-input',
    /robust fit of 2 unknowns needs at least 4/,
  );
});
