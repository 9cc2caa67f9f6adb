import { isCoupled } from '../circuit/define';
import { spectralScales } from '../energies';
import { type GapGrid, peakIn } from './grid';
import type { Island } from './islands';
import { innerProduct, orthonormalise } from './krylov';
import { inPhase, turned } from './phase';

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
const LINEAR = 1e-7;

/** About the energy below which a gap is too small to matter, on a free island. */
export function pairBreaking({ network, bulkGap }: Island, temperature: number): number {
  const rates = network.circuit.wires.filter(isCoupled).map((wire) => wire.inelastic + wire.spinFlip);
  const leakage = network.contacts.length > 0 ? Math.min(spectralScales(network)[0], bulkGap) : 0;
  return 2 * temperature + Math.min(...rates) + leakage + 1e-12 * bulkGap;
}

/**
 * Adds an angle at each of the first `points` complex unknowns, which takes up changes of phase except near a zero. A
 * phase is often held only weakly, and can then be extrapolated along a line instead of around a circle.
 */
export function withAngles(inner: Unknowns, points: number): Unknowns {
  const count = inner.start.length;
  const angleIn = (x: Float64Array, point: number): number => (point < points ? x[count + point] : 0);
  const innerOf = (x: Float64Array): Float64Array => turned(x.subarray(0, count), (point) => angleIn(x, point));
  return {
    start: Float64Array.from([...inner.start, ...new Float64Array(points)]),
    gapOf: (x) => inner.gapOf(innerOf(x)),
    next(x, image) {
      const next = x.slice();
      next.set(turned(inner.next(innerOf(x), image), (point) => -angleIn(x, point)));
      for (let k = 0; k < 2 * points; k += 2) {
        const angle = (x[k] * next[k + 1] - x[k + 1] * next[k]) / (x[k] ** 2 + x[k + 1] ** 2 + 0.01);
        next[k] += angle * x[k + 1];
        next[k + 1] -= angle * x[k];
        next[count + k / 2] += angle;
      }
      return next;
    },
    isNormal: (x) => inner.isNormal(innerOf(x)),
    softness: (x) => inner.softness(innerOf(x)),
  };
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
 * simply negative. A plain step goes as far as a uniform film would have left.
 */
export function freeUnknowns(grid: GapGrid, gap: Float64Array, theta: number): Unknowns {
  const { island } = grid;
  const weights = grid.evenWeights();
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
      const old = shapeIn(x);
      const size = sizeIn(x);
      const gain = innerProduct(old, image, weights) / size;
      // Making up a gain below 1 lets the least stable mode lead, even where others are large and negative.
      const shifted = image.map((part, k) => part / size + Math.max(0, 1 - gain) * old[k]);
      const shape = inPhase(split(shifted)[0], old, weights);
      const next = x.map((_, k) => shape[k] / unit);
      // The gain of a film falls by λ times the logarithm of its gap, which is half the level.
      const rise = (2 * (gain - 1)) / Math.min(island.coupling, 1) + heldLevelIn(x) - levelIn(x);
      next[count] = x[count] + rise;
      return next;
    },
    isNormal: (x) => levelIn(x) <= 0,
    softness: (x) => Math.max(1, 0.1 / Math.abs(levelIn(x))),
  };
}
