import { expect, test, vi } from 'vitest';
import { eigen, eigenSymmetric, svd } from '../src/index';
import { random } from './matrices';

// No matrix is known that exhausts the iterations, so the steps of the plain kernels, which tiny matrices take, are broken.
vi.mock('../src/kernels/orthogonal/bulge', async (original) => ({ ...(await original()), chaseBulge() {} }));
vi.mock('../src/kernels/orthogonal/rotation', () => ({ cos: 1, sin: 0, makeRotation: (x) => x, rotateColumns() {} }));

test('running out of iterations is no-convergence', () => {
  expect(() => eigen(random(4, 4))).toFailWith('no-convergence', /300 steps/);
  expect(() => svd(random(4, 4))).toFailWith('no-convergence', /100 steps/);
  expect(() =>
    eigenSymmetric([
      [1, 2],
      [2, 3],
    ]),
  ).toFailWith('no-convergence', /100 steps/);
});
