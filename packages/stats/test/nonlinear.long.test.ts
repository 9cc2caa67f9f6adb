import { expect, test } from 'vitest';
import * as stats from '../src';
import {
  FORMULAS,
  MODEL_TRIALS,
  modelMisses,
  POOR_STARTS,
  poorStartTally,
  randomSource,
  robustMisses,
  SPOILERS,
} from './nonlinear-trials';
import { sequence } from './samples';

const { fitCurve, fitModel } = stats;
const LONG = { timeout: 300_000 };

test.each(MODEL_TRIALS)('fitModel reaches the minimum of 98 %% of %s problems, count %d', LONG, (name, count) => {
  const seeds = count > 1 ? 50 : 200;
  expect(modelMisses(stats, name, count, seeds).length).toBeLessThanOrEqual(0.02 * seeds);
});

test.each(Object.keys(POOR_STARTS))('fitCurve is never wrong, and seldom gives up, on %s', LONG, (kind) => {
  const { found, wrong } = poorStartTally(stats, kind, 50);
  expect(wrong).toBe(0);
  expect(found).toBeGreaterThanOrEqual(48);
});

const spoilt = Object.keys(FORMULAS).flatMap((name) => Object.keys(SPOILERS).map((spoiler) => [name, spoiler]));

test.each(spoilt)('a robust %s survives %s', LONG, (name, spoiler) => {
  const named = (x, y) => fitModel(name, x, y, { robust: true });
  const general = (x, y, truth) =>
    fitCurve(
      FORMULAS[name],
      x,
      y,
      truth.map((value) => 1.03 * value),
      { robust: true },
    );
  expect([robustMisses(named, name, spoiler, 12), robustMisses(general, name, spoiler, 4)]).toEqual([[], []]);
});

test.each([
  ['plain', {}, 0, 0],
  ['robust, with a tenth of spikes', { robust: true }, 0, 0.1],
  ['with errors in x', { sigma: 0.1, sigmaX: 0.05 }, 0.05, 0],
])('95 %% intervals and bands cover the truth: %s', LONG, (_, options, errorX, spikes) => {
  const truth = [5, 0.6, 1];
  const places = sequence(60, (i) => i / 8);
  const hits = sequence(200, (seed) => {
    const r = randomSource(seed + 1);
    const y = places.map((t) => FORMULAS.exponential(t, truth) + 0.1 * r.normal() + (r.between(0, 1) < spikes ? 3 : 0));
    const fit = fitModel(
      'exponential',
      places.map((t) => t + errorX * r.normal()),
      y,
      options,
    );
    const { lower, upper } = fit.confidenceBand([2]);
    const wanted = [...truth, FORMULAS.exponential(2, truth)];
    return [...fit.confidenceIntervals(), [lower[0], upper[0]]].map(
      ([low, high], j) => low < wanted[j] && wanted[j] < high,
    );
  }).flat();
  expect(hits.filter(Boolean).length / hits.length).toBeNear(0.95, 0.03);
});
