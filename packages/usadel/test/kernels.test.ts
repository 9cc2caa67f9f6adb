import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { criticalTemperature, selfConsistentGap, solveSpectral } from '../src';
import { invert } from '../src/kernels/dense';
import { Heap } from '../src/kernels/heap';
import { networkOf } from '../src/network';
import { Tracker } from '../src/spectral/tracker';
import { engine } from '../src/spectral/workspace';
import { parts, sns } from './circuits';
import { bilayer } from './gap-circuits';
import { randomCircuit } from './random';

const positions = [0, 0.3, 1];
const energies = { re: [7, 0.4, 0, 0, 3], im: [0, 0, 2, 40, 1] };
const riccati = ({ a, b }) => [...parts(a), ...parts(b)];

afterEach(() => void vi.unstubAllGlobals().resetModules());

test('the kernels run as WebAssembly', () => {
  expect(String(engine().kernels.findStep)).toContain('[native code]');
});

test('without WebAssembly, the same source gives the same results', async () => {
  const circuits = [3, 8, 21].map(randomCircuit);
  const work = (usadel) => [
    ...circuits.flatMap((circuit) => riccati(usadel.solveSpectral(circuit, { energies, positions }))),
    ...usadel.selfConsistentGap(bilayer(3), { positions, tolerance: 1e-4 }).gap.re,
    usadel.criticalTemperature(bilayer(3), { tolerance: 1e-4 }),
  ];
  const expected = work({ solveSpectral, selfConsistentGap, criticalTemperature });
  vi.resetModules();
  vi.stubGlobal('WebAssembly', undefined);
  expect(work(await import('../src'))).toBeNear(expected, 1e-10);
  expect(String((await import('../src/spectral/workspace')).engine().kernels.findStep)).not.toContain('[native code]');
});

test('real arithmetic on the Matsubara axis agrees with complex arithmetic beside it', () => {
  const im = [0.05, 1, 30];
  const agrees = (seed) => {
    const at = (re) => riccati(solveSpectral(randomCircuit(seed), { energies: { re: [re, re, re], im }, positions }));
    expect(at(0)).toBeNear(at(1e-200), 1e-6, 1);
  };
  fc.assert(fc.property(fc.nat(1e6), agrees), { numRuns: 15 });
});

test('a leap to a far higher frequency gets a graded mesh, and not one that was halved throughout', () => {
  const tracker = new Tracker(networkOf(sns(100, 1)), 1e-6, 1e-7);
  tracker.solve({ re: 0, im: 400 });
  expect(tracker.solve({ re: 0, im: 1e23 }).mesh.lefts.length).toBeLessThan(200);
});

test('a solver that a callback starts leaves the first one its factors', () => {
  const options = { energies: [20, 19, 18, 17, 3, 2], positions };
  const onProgress = () => solveSpectral(randomCircuit(5), { energies: [1], positions });
  expect(solveSpectral(sns(10, 1), { ...options, onProgress })).toEqual(solveSpectral(sns(10, 1), options));
});

test.each([true, false])('the inverse pivots, and solves for extra columns (real: %s)', (isReal) => {
  // [b, A] for a cyclic permutation times 2, or times 2i, which has only zeros on its diagonal.
  const size = 4;
  const width = isReal ? 1 : 2;
  const length = size * width;
  const numbers = new Heap().reserve(200);
  for (let i = 0; i < size; i++) {
    numbers[i * width] = i + 1;
    numbers[(1 + i) * length + ((i + 1) % size) * width + width - 1] = 2;
  }
  invert(0, size, 1, isReal, 100);
  const entry = (row, column) => numbers[column * length + row * width + width - 1] * (isReal ? 1 : -1) + 0;
  expect([0, 1, 2, 3].map((row) => entry(row, 0))).toEqual([1, 1.5, 2, 0.5]);
  expect([0, 1, 2, 3].map((row) => entry(row, 1 + ((row + 1) % size)))).toEqual([0.5, 0.5, 0.5, 0.5]);
});

test('too much working memory is refused', () => {
  expect(() => new Heap().reserve(3e8)).toFailWith('limit', /2400 MB/);
});
