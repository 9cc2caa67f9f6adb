import { expect, test } from 'vitest';
import { checkRobust, criticalValue, medianScale, mScale, robustNoise, robustWeight } from '../src/statistics';

/** Evenly spaced quantiles of the standard normal distribution. */
const normal = Float64Array.from(
  { length: 2000 },
  (_, i) => (i % 2 ? -1 : 1) * criticalValue((i + 0.5) / 2000, Infinity),
);

test('both scales of normal noise are its standard deviation, in any unit', () => {
  for (const unit of [1e-200, 1, 1e200]) {
    const noise = normal.map((value) => value * unit);
    expect(mScale(noise) / unit).toBeCloseTo(1, 4);
    expect(medianScale(noise) / unit).toBeCloseTo(1, 4);
  }
  expect(medianScale(Float64Array.of(-4, 1, 9, 2))).toBe(3 / 0.6745);
  expect(medianScale(Float64Array.of(-4, 1, 9))).toBe(4 / 0.6745);
});

test('the M-scale ignores how wild a minority is, and is 0 if most residuals are', () => {
  const spoilt = (wild) => mScale(normal.map((value, i) => (i % 5 < 2 ? wild : value)));
  expect(spoilt(1e300)).toBeCloseTo(spoilt(100), 10);
  expect(spoilt(NaN)).toBeCloseTo(spoilt(100), 10);
  expect(mScale(Float64Array.of(0, 0, 0, 5, 7))).toBe(0);
});

test.each(['bisquare', 'huber'])('the %s loss is 95 %% efficient on normal noise', (loss) => {
  const meanWeight = normal.reduce((total, u) => total + robustWeight(loss, u), 0) / normal.length;
  expect(meanWeight / robustNoise(loss, normal, 1, 0) ** 2).toBeCloseTo(0.95, 2);
});

test('points of weight 0 leave the noise as it is', () => {
  expect(robustNoise('bisquare', Float64Array.of(...normal, 5, -1e9), 1, 2)).toBe(
    robustNoise('bisquare', normal, 1, 2),
  );
});

test('a bad level or loss is named', () => {
  expect(() => criticalValue(95, 3)).toFailWith('invalid-input', /level/);
  expect(() => checkRobust('tukey')).toFailWith('invalid-input', /robust/);
});
