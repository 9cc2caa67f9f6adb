import { engine } from '../spectral/workspace';
import * as plain from './kernels';
import { base64 } from './kernels/index.wasm';
import type { Vector } from './types';

let linked: typeof plain | undefined;

/** The stacks' kernels, on the heap of the spectral solver. */
export function spinKernels(): typeof plain {
  linked ??= engine().heap.link(base64, plain);
  return linked;
}

/** The entries of scalar + factor v·σ, in the kernels' order, where the factor is real, or imaginary if `timesI`. */
export function spinMatrix([x, y, z]: Vector, factor: number, timesI: boolean, scalar = 0): number[] {
  const entries = timesI ? [0, z, 0, -z, y, x, -y, x] : [z, 0, -z, 0, x, -y, x, y];
  return entries.map((entry, k) => factor * entry + (k === 0 || k === 2 ? scalar : 0));
}

/** A matrix followed by its conjugate: the coefficients of g, and those of w. */
export function bothSides(matrix: number[]): number[] {
  return [...matrix, ...matrix.map((entry, k) => (k & 1 ? -entry : entry))];
}
