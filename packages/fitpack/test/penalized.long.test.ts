import { linspace } from '@num/core';
import { expect, test } from 'vitest';
import { smoothingSpline } from '../src/index';
import { noiseFrom, uniformFrom, wave } from './problems';

const DEGREES = [1, 2, 3, 4, 5];
const largestError = (f, x, truth) =>
  f.evaluate(x).reduce((most, v, i) => Math.max(most, Math.abs(v - truth(x[i]))), 0);

test.each(DEGREES)('degree %i has the closed form of even periodic data, on a million points', (degree) => {
  // Harmonic j is damped by 1 / (1 + (j / 5)^(2 order)), and these factors sum to the degrees of freedom.
  const [count, power] = [degree === 1 ? 1e5 : 1e6, 2 * ((degree >> 1) + 1)];
  const x = linspace(0, 1, count + 1);
  const y = x.map((u) => wave(5 * u));
  const lambda = count / (10 * Math.PI) ** power;
  const f = smoothingSpline(x, y, { degree, periodic: true, smoothing: { lambda } });
  const trace = linspace(1, 1e6, 1e6).reduce((sum, j) => sum + 2 / (1 + (j / 5) ** power), 1);
  expect(largestError(f, linspace(0, 1, 101), (u) => wave(5 * u) / 2)).toBeLessThan(1e-4);
  expect(f.degreesOfFreedom).toBeNear(trace, 1e-3);
});

test('finds the noise and the curve in 200,000 scattered points', () => {
  const uniform = uniformFrom(99);
  const noise = noiseFrom(uniform);
  const x = new Float64Array(200_000).map(uniform);
  const f = smoothingSpline(
    x,
    x.map((u) => wave(u) + 0.1 * noise()),
  );
  expect(f.noise).toBeNear(0.1, 0.005);
  // A fit with p parameters to n points has a mean square error of about p / n of the noise's.
  const error = x.reduce((sum, u) => sum + (f.at(u) - wave(u)) ** 2, 0);
  expect(f.degreesOfFreedom).toBeLessThan(40);
  expect(error).toBeLessThan(2 * f.degreesOfFreedom * 0.1 ** 2);
});
