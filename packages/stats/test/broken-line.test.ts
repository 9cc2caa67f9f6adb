import { expect, test } from 'vitest';
import { fitBasis, fitLine, fitSegments } from '../src';
import cases from './fixtures/breaks.json';
import { digits, normal, sequence, TIMESTAMP } from './samples';

const x = sequence(60, (i) => i + 1);
const ramp = (t, from) => Math.max(0, t - from);
const y = normal(60).map((error, i) => x[i] - 3 * ramp(x[i], 20.3) + 2.5 * ramp(x[i], 41.6) + error / 2);

test.each(cases)(
  "$count separate pieces are no worse than R's breakpoints",
  ({ count, y, breakPoints, chiSquared }) => {
    const fit = fitSegments(x, y, { count, connected: false });
    // R's pieces have at least four points.
    const isAlike = [0.5, ...fit.breakPoints, 60.5].every((edge, j, all) => j === 0 || edge - all[j - 1] >= 4);
    expect(fit.chiSquared).toBeLessThan(chiSquared * (1 + 1e-12));
    if (isAlike) expect([...fit.breakPoints]).toEqual(breakPoints);
  },
);

test('joined pieces have the coefficients and errors of the linearised model', () => {
  const fit = fitSegments(x, y);
  const [a, b] = fit.breakPoints;
  const basis = (n, t) => [1, t, ramp(t, a), ramp(t, b), +(t > a), +(t > b)][n];
  const linear = fitBasis(basis, 5, x, y);
  const [c, errors] = [linear.coefficients, linear.standardErrors];
  expect(digits(fit.coefficients, [c[1], c[1] + c[2], c[1] + c[2] + c[3], c[0], a, b])).toBeGreaterThan(9);
  expect(digits(fit.standardErrors.slice(3), [errors[0], errors[4] / -c[2], errors[5] / c[3]])).toBeGreaterThan(9);
  expect(digits(fit.confidenceBand([-5, 30]).lower, [...linear.confidenceBand([-5, 30]).lower])).toBeGreaterThan(9);
});

test('exact data gives its own breaks and no others', () => {
  const fit = fitSegments(
    x,
    x.map((t) => 0.1 * t + ramp(t, 10) - 0.7 * ramp(t, 33.25)),
  );
  expect(digits(fit.breakPoints, [10, 33.25])).toBeGreaterThan(11);
  expect(fit.slopes).toHaveLength(3);
  expect(
    fitSegments(
      x,
      x.map((t) => 1e9 + 0.1 * t),
    ).slopes,
  ).toHaveLength(1);
  expect([
    ...fitSegments(
      x,
      x.map(() => 3),
    ).slopes,
  ]).toEqual([0]);
  expect([...fitSegments([0, 1, 2, 3, 4], [0, 1, 2, 1, 0]).breakPoints]).toEqual([2]);
  expect([
    ...fitSegments(
      x,
      x.map((t) => +(t > 7)),
      { connected: false },
    ).breakPoints,
  ]).toEqual([7.5]);
});

test('order, repeats, units and origin change nothing', () => {
  const expected = [...fitSegments(x, y).breakPoints];
  const order = sequence(120, (i) => (i * 7) % 60);
  const dated = fitSegments(
    order.map((i) => TIMESTAMP + 1000 * x[i]),
    order.map((i) => 1e100 * y[i]),
    { count: 3 },
  );
  expect(
    digits(
      dated.breakPoints.map((t) => (t - TIMESTAMP) / 1000),
      expected,
    ),
  ).toBeGreaterThan(7);
  expect(
    digits(
      fitSegments(
        x.map((t) => 1e-100 * t),
        y,
      ).breakPoints.map((t) => 1e100 * t),
      expected,
    ),
  ).toBeGreaterThan(9);
});

test('one piece is the line, and an absolute sigma says what is noise', () => {
  const sigma = x.map((t) => 1 + (t % 3));
  const line = fitLine(x, y, { sigma });
  expect(
    digits(fitSegments(x, y, { count: 1, sigma }).standardErrors, [line.slopeError, line.interceptError]),
  ).toBeGreaterThan(12);
  expect(fitSegments(x, y, { sigma: 1000 }).slopes).toHaveLength(1);
  expect(fitSegments(x, y, { sigma: 1000, relativeSigma: true }).slopes).toHaveLength(3);
});

test('a zigzag is found, though its first few breaks explain little', () => {
  const zigzag = normal(160).map((error, i) => Math.abs((i % 20) - 10) + error / 4);
  expect(fitSegments([...zigzag.keys()], zigzag).slopes).toHaveLength(16);
});

test('what cannot be fitted is refused', () => {
  expect(() => fitSegments(x, y, { count: 31 })).toFailWith('invalid-input', /60 distinct values/);
  expect(() => fitSegments(x, y, { count: 101 })).toFailWith('limit');
  expect(() => fitSegments(x, y, { robust: true })).toFailWith('invalid-input');
  expect(() => fitSegments([1, 1, 1], [1, 2, 3])).toFailWith('singular');
});
