import { linspace } from '@num/core';
import { expect, test } from 'vitest';
import { smoothingGrid, smoothingScattered, surfaceFromJSON } from '../src/index';
import { generator, hills, rms, seededPoints } from './surface-problems';

const isSpike = (k) => k % 13 === 5;
const spikesIn = (count) => Array.from({ length: count }, (_, k) => k).filter(isSpike);

test.each([true, 'huber'])(
  'spikes in a grid with a gap and a reversed axis are set aside, with robust: %s',
  (robust) => {
    const [x, y, random] = [linspace(1, 0, 30), linspace(0, 1, 24), generator(1)];
    const truth = Array.from(x, (u) => Array.from(y, (v) => hills(u, v))).flat();
    const data = Float64Array.from(truth, (value, k) =>
      k === 40 ? NaN : value + 0.1 * (random() - 0.5) + 8 * isSpike(k),
    );
    const fit = smoothingGrid(x, y, { rows: 30, cols: 24, data }, { robust, nan: 'omit' });
    expect(rms(fit.grid(x, y).data, truth)).toBeLessThan(robust === true ? 0.015 : 0.03);
    expect([fit.outliers, fit.robustWeights[40]]).toEqual([robust === true ? spikesIn(720) : [], NaN]);
    expect({ ...surfaceFromJSON(JSON.stringify(fit)) }).toEqual({ ...fit });
  },
);

test.each([{}, { knots: [[0.3, 0.6], [0.5]] }])('spikes among scattered points are set aside, with %j', (options) => {
  const { x, y, z, truth } = seededPoints(1, 300);
  const fit = smoothingScattered(
    x,
    y,
    z.map((value, k) => value + 8 * isSpike(k)),
    { robust: true, ...options },
  );
  const clean = smoothingScattered(
    x,
    y,
    z.map((value, k) => (isSpike(k) ? NaN : value)),
    { nan: 'omit', outside: 'extrapolate', ...options },
  );
  expect(rms(fit.evaluate(x, y), truth)).toBeLessThan(1.2 * rms(clean.evaluate(x, y), truth));
  expect(fit.outliers).toEqual(spikesIn(300));
});

test('clean data lose no point, and exact data stay close', () => {
  const [x, random] = [linspace(0, 1, 25), generator(2)];
  const sample = (noise) => Array.from(x, (u) => x.map((v) => hills(u, v) + noise * (random() - 0.5)));
  expect(smoothingGrid(x, x, sample(0.1), { robust: true }).outliers).toEqual([]);
  expect(smoothingGrid(x, x, sample(0), { robust: true }).grid(x, x).data).toBeNear(
    sample(0).flatMap((row) => [...row]),
    0.01,
  );
});
