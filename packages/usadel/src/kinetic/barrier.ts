import { type Complex, complexDivide, complexMultiply, complexSqrt } from '@num/core';
import type { Terminal } from '../circuit/types';
import { bulkPair, normalizer, type Pair } from '../spectral/nodes';

/**
 * The Keldysh part of the Kupriyanov-Lukichev condition. With currents taken from the barrier into the wire, and Δf the
 * value in the wire less that beyond the barrier,
 *
 *     R σ jL = DL ΔfL - TT ΔfT + jS <fT>,    R σ jT = DT ΔfT + TT ΔfL + jS <fL>,
 *
 * where <f> is the mean of the two sides.
 */
export interface BarrierCoefficients {
  DL: number;
  DT: number;
  TT: number;
  jS: number;
}

/** The density of states, and the anomalous functions A and B. */
type Green = [density: number, A: Complex, B: Complex];

function greenOf(pair: Pair): Green {
  const q = normalizer(pair);
  return [Math.max(0, 2 * q.re - 1), complexMultiply(pair[0], q), complexMultiply(pair[1], q)];
}

export function barrierCoefficients(near: Pair, far: Pair): BarrierCoefficients {
  return coefficientsBetween(greenOf(near), greenOf(far));
}

/** For a barrier with a terminal beyond it. */
export function contactCoefficients(near: Pair, terminal: Terminal, energy: Complex): BarrierCoefficients {
  const far = greenOf(bulkPair(terminal, energy));
  if (terminal.type === 'superconductor' && energy.re < terminal.gap) {
    // From a and b, this density is rounding noise, which would swamp the Andreev current of an opaque barrier.
    const { gap, inelastic } = terminal;
    const im = (energy.im + inelastic) / gap;
    const [below, above] = [-gap, gap].map((edge) => complexSqrt({ re: (energy.re + edge) / gap, im }));
    if (im < 1) far[0] = Math.abs(complexDivide({ re: energy.re / gap, im }, complexMultiply(below, above)).re);
  }
  return coefficientsBetween(greenOf(near), far);
}

function coefficientsBetween([density, A, B]: Green, [farDensity, farA, farB]: Green): BarrierCoefficients {
  const [farAB, farBA] = [complexMultiply(farA, B).re, complexMultiply(farB, A).re];
  const overlapA = A.re * farA.re + A.im * farA.im;
  const overlapB = B.re * farB.re + B.im * farB.im;
  const shared = density * farDensity - farAB - farBA;
  return {
    DL: Math.max(0, shared - overlapA - overlapB),
    DT: shared + overlapA + overlapB,
    TT: overlapB - overlapA,
    jS: 2 * (farBA - farAB),
  };
}
