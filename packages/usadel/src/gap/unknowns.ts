import type { Complex } from '@num/core';
import { isCoupled } from '../circuit/define';
import { type GapGrid, peakIn } from './grid';
import { innerProduct, orthonormalise } from './krylov';

/** The variables in which a gap is iterated, which are all of order 1. */
export interface Unknowns {
  start: Float64Array;
  gapOf(x: Float64Array): Float64Array;
  /** The next unknowns, given the right-hand side of the gap equation for these. */
  next(x: Float64Array, image: Float64Array): Float64Array;
  /** Whether they stand for Δ = 0. The gap is then a vanishing multiple of the least stable mode. */
  isNormal(x: Float64Array): boolean;
  /** By how much an error in the gap equation is amplified in the gap, as it is near a transition. */
  softness(x: Float64Array): number;
}

/** A gap this far below the energies that act on it obeys the linearised equation. */
export const LINEAR = 1e-7;

/** The complex inner product of two gaps. */
export function overlap(u: Float64Array, v: Float64Array, weights: Float64Array): Complex {
  let im = 0;
  for (let k = 0; k < u.length; k += 2) im += weights[k] * (u[k] * v[k + 1] - u[k + 1] * v[k]);
  return { re: innerProduct(u, v, weights), im };
}

/** The gap itself, for an island on which a fixed gap acts. */
export function heldUnknowns(gap: Float64Array, size: number): Unknowns {
  return {
    start: gap.map((part) => part / size),
    gapOf: (x) => x.map((part) => part * size),
    next: (_, image) => image.map((part) => part / size),
    isNormal: () => false,
    softness: () => 1,
  };
}

/**
 * For a free island: the gap's shape, with its overall phase held, and last the level log(1 + Δ² / θ²) of its size,
 * where θ is about the pair-breaking energy. The gain of the gap equation falls almost linearly with the level, and the
 * solution is where it is 1. So Δ = 0 does not attract, nothing slows down at a transition, and past it the level is
 * simply negative.
 */
export function freeUnknowns(grid: GapGrid, gap: Float64Array, temperature: number): Unknowns {
  const { weights, island } = grid;
  const rates = island.network.circuit.wires.filter(isCoupled).map((wire) => wire.inelastic + wire.spinFlip);
  const theta = 2 * temperature + Math.min(...rates) + 1e-12 * island.bulkGap;
  const levelOf = (size: number): number => Math.log1p((size / theta) ** 2);
  const split = (values: Float64Array): [shape: Float64Array, size: number] => {
    const peak = peakIn(values) || 1;
    const shape = values.map((part) => part / peak);
    return [shape, peak * orthonormalise(shape, [], weights)[0]];
  };
  const [firstShape, firstSize] = split(gap);
  const highest = levelOf(4 * island.bulkGap);
  const firstLevel = Math.min(levelOf(firstSize), highest);
  const unit = peakIn(firstShape);
  const count = gap.length;
  const levelIn = (x: Float64Array): number => firstLevel + x[count];
  const heldLevelIn = (x: Float64Array): number => Math.max(0, Math.min(levelIn(x), highest));
  const sizeIn = (x: Float64Array): number => theta * Math.max(Math.sqrt(Math.expm1(heldLevelIn(x))), LINEAR);
  const shapeIn = (x: Float64Array): Float64Array => split(x.subarray(0, count))[0];
  return {
    start: Float64Array.from([...firstShape.map((part) => part / unit), 0]),
    gapOf(x) {
      const size = sizeIn(x);
      return shapeIn(x).map((part) => part * size);
    },
    next(x, image) {
      const [old, size] = [shapeIn(x), sizeIn(x)];
      const gain = innerProduct(old, image, weights) / size;
      const shape = peakIn(image) > 0 ? split(image)[0] : old;
      const { re, im } = overlap(shape, firstShape, weights);
      const angle = Math.atan2(im, re);
      const [cos, sin] = [Math.cos(angle) / unit, im && Math.sin(angle) / unit];
      const next = x.map((_, k) => cos * shape[k] + (k & 1 ? sin : -sin) * shape[k ^ 1]);
      const rise = (2 * (gain - 1)) / Math.min(island.coupling, 1) + heldLevelIn(x) - levelIn(x);
      next[count] = x[count] + 0.7 * rise;
      return next;
    },
    isNormal: (x) => levelIn(x) <= 0,
    softness: (x) => Math.max(1, 0.1 / Math.abs(levelIn(x))),
  };
}
