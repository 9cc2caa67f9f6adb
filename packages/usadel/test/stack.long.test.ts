import { linspace } from '@num/core';
import { expect, test } from 'vitest';
import { solveStack, stackCriticalTemperature, stackCurrents } from '../src';
import { randomStack } from './stacks';

const energies = linspace(-2.9, 3.1, 16);

test.each(Array.from({ length: 100 }, (_, seed) => seed))(
  'random stack %d converges to the physical branch',
  (seed) => {
    const stack = randomStack(seed);
    const { densityOfStates, spinDensity, g } = solveStack(stack, { energies, positions: [0.1, 0.9] });
    const spins = densityOfStates.data.map((_, k) => Math.hypot(...spinDensity.data.subarray(3 * k, 3 * k + 3)));
    expect(Math.max(...spins.map((size, k) => size - densityOfStates.data[k]))).toBeLessThan(1e-4);
    // The physical solution is the limit from above the real axis. One energy is solved alone, from a fresh start.
    const k = seed % energies.length;
    const above = solveStack(stack, { energies: { re: [energies[k]], im: [1e-9] }, positions: [0.1, 0.9] });
    const size = above.g.re.length;
    expect(g.re.subarray(k * size, (k + 1) * size)).toBeNear(above.g.re, 1e-5, 1);

    if (seed % 4 > 0 || stack.layers.some(({ gap }) => gap)) return;
    const { charge, error } = stackCurrents(stack);
    expect(charge).toBeNear(
      charge.map(() => charge[0]),
      2,
      Math.max(...error.charge),
    );
  },
);

test('the critical temperature vanishes and returns as a magnet thickens', () => {
  const film = { type: 'superconductor', coupling: 0.12, debye: 2000, length: 0.7 };
  const [thin, middle, thick] = [0.1, 0.4, 1].map((length) =>
    stackCriticalTemperature({
      temperature: 0,
      layers: [film, { length, conductance: 0.15, exchange: [0, 0, 10] }],
    }),
  );
  expect([thin > 0, middle, thick > 0]).toEqual([true, 0, true]);
});
