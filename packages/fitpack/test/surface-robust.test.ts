import { linspace } from '@num/core';
import { expect, test } from 'vitest';
import { smoothingGrid, smoothingScattered, surfaceFromJSON } from '../src/index';
import { hilbertOrder } from '../src/surface/hilbert-order';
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

test('a steep hill is no outlier, on a grid or among scattered points', () => {
  const [x, random] = [linspace(0, 1, 31), generator(3)];
  const truth = (u, v) => u * v + 5 * Math.exp(-((u - 0.4) ** 2 + (v - 0.5) ** 2) / 0.1 ** 2);
  const z = Array.from(x, (u) => Array.from(x, (v) => truth(u, v) + 0.3 * (random() - 0.5)));
  const [us, vs] = [z.flatMap((row, i) => row.map(() => 1e6 + 1e3 * x[i])), z.flatMap(() => [...x])];
  expect(smoothingGrid(x, x, z, { robust: true }).at(0.4, 0.5)).toBeNear(truth(0.4, 0.5), 0.2);
  expect(smoothingScattered(us, vs, z.flat(), { robust: true }).at(1e6 + 400, 0.5)).toBeNear(truth(0.4, 0.5), 0.2);
});

test.each([
  ['a blot of six points', 20, (i, j) => i > 5 && i < 8 && j > 5 && j < 9],
  ['a bad row', 40, (i) => i === 7],
  ['a quarter of the points', 60, (_i, _j, random) => random() < 0.25],
])('%s is no hill', (_, side, isBad) => {
  for (const seed of [1, 2, 3, 4]) {
    const [x, random] = [linspace(0, 1, side), generator(seed)];
    const spike = (i, j) => (isBad(i, j, random) ? 2 + 4 * random() : 0);
    const z = Array.from(x, (u, i) => x.map((v, j) => Math.sin(2 * u) * v + 0.3 * (random() - 0.5) + spike(i, j)));
    const truth = Array.from(x).flatMap((u) => Array.from(x, (v) => Math.sin(2 * u) * v));
    expect(rms(smoothingGrid(x, x, z, { robust: true }).grid(x, x).data, truth)).toBeLessThan(0.03);
  }
});

test("each step along Hilbert's curve goes to a neighbour", () => {
  const cells = Float64Array.from({ length: 256 }, (_, k) => k);
  const [u, v] = [cells.map((k) => ((k >> 4) + 0.5) / 16), cells.map((k) => ((k % 16) + 0.5) / 16)];
  const order = [...hilbertOrder([u, v])];
  const steps = order.slice(1).map((k, i) => 16 * Math.hypot(u[k] - u[order[i]], v[k] - v[order[i]]));
  expect(steps).toEqual(new Array(255).fill(1));
});
