import type { Complex } from '@num/core';
import { peakIn } from './grid';
import { innerProduct } from './krylov';

/** The complex inner product of two gaps. */
export function overlap(u: Float64Array, v: Float64Array, weights: Float64Array): Complex {
  let im = 0;
  for (let k = 0; k < u.length; k += 2) im += weights[k] * (u[k] * v[k + 1] - u[k + 1] * v[k]);
  return { re: innerProduct(u, v, weights), im };
}

/** Turns each entry of a gap by an angle. */
export function turned(gap: Float64Array, angleAt: (point: number) => number): Float64Array {
  return gap.map((part, k) => {
    const angle = angleAt(k >> 1);
    return angle === 0 ? part : part * Math.cos(angle) + (k & 1 ? 1 : -1) * gap[k ^ 1] * Math.sin(angle);
  });
}

/** A gap with the overall phase that brings it closest to another. */
export function inPhase(gap: Float64Array, model: Float64Array, weights: Float64Array): Float64Array {
  const peak = peakIn(model) || 1;
  const { re, im } = overlap(
    gap,
    model.map((part) => part / peak),
    weights,
  );
  return im === 0 ? gap.map((part) => (re < 0 ? 0 - part : part)) : turned(gap, () => Math.atan2(im, re));
}
