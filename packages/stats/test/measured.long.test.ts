import { expect, test } from 'vitest';
import { fitBasis, fitLine, fitSegments } from '../src';
import { noise, normal, sequence } from './samples';

const x = sequence(60, (i) => i);
const ramp = (t, from) => Math.max(0, t - from);
const fractionOf = (trials, holds) => sequence(trials, (seed) => holds(seed + 1)).filter(Boolean).length / trials;

test.each([
  [true, 'clean noise', () => 0],
  [true, 'a bad quarter at one end', (i) => (i >= 45 ? 30 : 0)],
  ['huber', 'clean noise', () => 0],
  ['huber', 'spikes', (i) => (i % 10 === 4 ? 30 * (-1) ** ((i - 4) / 10) : 0)],
])('the intervals of robust: %s hold, with %s', (robust, _, damage) => {
  const covered = fractionOf(300, (seed) => {
    const y = normal(60, seed).map((error, i) => 2 * i + error + damage(i));
    const [low, high] = fitLine(x, y, { robust }).confidenceIntervals()[1];
    return low < 2 && 2 < high;
  });
  // Three standard deviations of the count.
  expect(Math.abs(covered - 0.95)).toBeLessThan(0.038);
});

test.each([true, false])('noise on a line is seldom broken, with connected: %s', (connected) => {
  for (const count of [10, 60]) {
    const broken = fractionOf(
      100,
      (seed) => fitSegments(x.slice(0, count), normal(count, seed), { connected }).slopes.length > 1,
    );
    expect(broken).toBeLessThan(0.05);
  }
});

test('no pair of joints on a grid fits a random walk better', () => {
  const t = x.slice(0, 20);
  for (let seed = 1; seed <= 20; seed++) {
    const steps = noise(20, seed);
    const y = t.map((i) => steps.slice(0, i + 1).reduce((a, b) => a + b));
    const { chiSquared } = fitSegments(t, y, { count: 3 });
    for (let a = 1; a < 17; a += 0.5) {
      for (let b = Math.floor(a) + 2; b <= 18; b += 0.5) {
        const trial = fitBasis((n, v) => [1, v, ramp(v, a), ramp(v, b)][n], 3, t, y);
        if (trial.chiSquared * (1 + 1e-9) < chiSquared) expect.fail(`seed ${seed}: joints at ${a} and ${b} are better`);
      }
    }
  }
});

test.each([true, false])('eight pieces are found in 100,000 points, with connected: %s', (connected) => {
  const breaks = [5e3, 21e3, 23e3, 50e3, 64e3, 80e3, 97e3];
  const y = normal(1e5).map((error, i) =>
    breaks.reduce((sum, at, j) => sum + ((-1) ** j * ramp(i, at)) / 300 + (connected ? 0 : 9 * (i > at)), error),
  );
  const fit = fitSegments([...y.keys()], y, { connected });
  expect(fit.breakPoints).toHaveLength(7);
  for (const [j, at] of breaks.entries()) {
    expect(Math.abs(fit.breakPoints[j] - at)).toBeLessThan(connected ? 4 * fit.standardErrors[9 + j] : 1);
  }
});
